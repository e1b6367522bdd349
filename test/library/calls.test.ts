import * as library from '../../src/runner/index.ts';
import { docx, p } from '../support/docx.ts';
import { textPdf } from '../support/pdf.ts';

const pdf = textPdf(['Ada Lovelace']);
const word = docx(p('Ada Lovelace'));

const calls = {
  ...library,
  async searchPdf(bytes, options) {
    const matches = [];
    for await (const match of library.searchPdf(bytes, options)) matches.push(match);
    return matches;
  },
};
const NAMES = Object.keys(library).filter((name) => !['CleancopyError', 'formatLog'].includes(name));
const inputOf = (name) => (/Docx|export/.test(name) ? word : pdf);
const failure = (code, message) => ({
  name: 'CleancopyError',
  status: 2,
  code,
  message: expect.stringMatching(message),
});

describe.each(NAMES)('%s', (name) => {
  test.each([
    ['a path', 'a.pdf', /read the file first/],
    ['an ArrayBuffer', new ArrayBuffer(8), /new Uint8Array\(buffer\)/],
    ['a promise', Promise.resolve(pdf), /await it/],
    ['a result', { bytes: pdf }, /pass its "bytes"/],
    ['nothing', undefined, /as a Uint8Array\.$/],
  ])('says what to do with %s in place of bytes', async (_, input, message) => {
    await expect(calls[name](input, {})).rejects.toMatchObject(failure('not-bytes', message));
  });

  test('takes no options that it would ignore', async () => {
    const call = (options) => expect(calls[name](inputOf(name), options)).rejects;
    await call({ singal: undefined }).toMatchObject(failure('bad-option', /Did you mean "signal"/));
    await call(['Ada']).toMatchObject(failure('bad-option', /options as an object/));
  });
});

test.each(['redactPdf', 'redactDocx', 'markPdf', 'searchPdf'])(
  '%s without options asks for a selector',
  async (name) => {
    await expect(calls[name](inputOf(name))).rejects.toMatchObject({ code: 'no-selectors' });
  },
);

test.each([
  ['redactPdf', { text: ['Ada'], preset: ['email'] }, /Did you mean "presets"/],
  ['redactPdf', { text: ['Ada'], concealLength: true }, /no option "concealLength"/],
  ['redactPdf', { text: 'Ada' }, /"text" must be a list/],
  ['redactPdf', { text: ['Ada', undefined] }, /"text\[1\]" must be a string/],
  ['redactPdf', { text: ['Ada'], wholeWord: 'false' }, /true or false/],
  ['redactPdf', { areas: ['1:0,0,9,9'] }, /"areas\[0\]" must be an object with page, rect/],
  ['verifyRedaction', { texts: ['Ada'] }, /Did you mean "text"/],
  ['applyRedactions', { text: ['Ada'] }, /no option "text"/],
  ['searchPdf', { text: ['Ada'], areas: [{ page: 1, rect: [0, 0, 9, 9] }] }, /cannot take "areas"/],
  ['cleanDocx', { blocks: ['<<', '>>'] }, /"blocks\[0\]" must be a pair/],
  ['cleanDocx', { values: new Map([['a', 'b']]) }, /plain object/],
  ['cleanDocx', { protect: { style: ['Quote'] } }, /Did you mean "styles"/],
  ['replaceInPdf', { imageIn: [{ rect: [0, 0, 9, 9], image: 'seal.png' }] }, /Uint8Array/],
  ['replaceInPdf', { textIn: [{ rect: [0, 0, 9, 9] }] }, /needs "text"/],
  ['run', { clean: { block: [['<<', '>>']] } }, /Did you mean "blocks"/],
])('%s refuses %j', async (name, options, message) => {
  await expect(calls[name](inputOf(name), options)).rejects.toMatchObject(failure('bad-option', message));
});

test('the options of a redaction verify it, areas included', async () => {
  const options = { areas: [{ page: 1, rect: [0, 0, 600, 790] }], label: 'Gone', keepMetadata: true };
  const codes = async (bytes) =>
    (await library.verifyRedaction(bytes, options)).traces.map(({ code }) => code);
  expect(await codes(pdf)).toEqual(['text-in-area']);
  expect(await codes((await library.redactPdf(pdf, options)).bytes)).toEqual([]);
});

test.each(['text', new ArrayBuffer(1), { name: 'a.txt', bytes: 'text' }])(
  'an include given as %j is a clear error',
  async (answer) => {
    const cleaning = library.cleanDocx(docx(p('#include "a.txt"')), { resolveInclude: () => answer });
    await expect(cleaning).rejects.toMatchObject(failure('bad-option', /must return a Uint8Array/));
  },
);
