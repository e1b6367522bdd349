import { createTerminal, printable, printableJson } from '../../../src/runner/cli/terminal.ts';

/** What an error line puts on standard error, with this environment. */
function printed(env, isTTY) {
  const { stderr } = process;
  const before = { env: process.env, stream: { isTTY: stderr.isTTY, write: stderr.write } };
  let text = '';
  process.env = env;
  Object.assign(stderr, { isTTY, write: (more) => (text += more) });
  try {
    createTerminal({}).alert([['red', 'error: '], 'No.']);
  } finally {
    process.env = before.env;
    Object.assign(stderr, before.stream);
  }
  return text;
}

test.each([{}, { NO_COLOR: '' }])('a terminal gets colour with %j', (env) => {
  expect(printed(env, true)).toBe('\x1b[31merror: \x1b[0mNo.\n');
});

test.each([
  ['under NO_COLOR', { NO_COLOR: '1' }, true],
  ['on a dumb terminal', { TERM: 'dumb' }, true],
  ['in a pipe', {}, false],
])('there is no colour %s', (_, env, isTTY) => {
  expect(printed(env, isTTY)).toBe('error: No.\n');
});

test('control codes are stripped for people and escaped in JSON', () => {
  const hostile = 'a\x1b[2Jb\x1b]0;title\x07c\x9b\x08\u202Ed\r\ne';
  expect(printable(hostile)).toBe('abcd e');
  expect(printableJson(hostile)).toMatch(/^[ -~]+$/);
  expect(JSON.parse(printableJson(hostile))).toBe(hostile);
});
