import { readFileSync } from 'node:fs';
import { parseArguments } from '../../../src/runner/cli/arguments.ts';
import { COMMANDS } from '../../../src/runner/cli/commands.ts';
import { workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';

const space = workspace({ 'a.docx': docx(p('Hello')) });
const wordsOf = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));

test.each(Object.keys(COMMANDS))('%s --help has examples that it accepts', async (name) => {
  const { status, stdout } = await space.run([name, '--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples?:\\n  cleancopy ${name}`));
  for (const example of COMMANDS[name].examples) {
    expect(() => parseArguments(name, wordsOf(example).slice(1))).not.toThrow();
  }
});

test('help does not offer flags that the command refuses', async () => {
  expect((await space.run('worker --help')).stdout).not.toMatch(/--recipe|--strict|--timeout/);
  expect((await space.run('export --help')).stdout).not.toContain('--in-place');
});

test('the manual names every flag', () => {
  const manual = readFileSync('docs/command.md', 'utf8');
  const flags = Object.values(COMMANDS).flatMap(({ groups }) => groups.flatMap((group) => group.flags));
  expect(
    flags.map(({ usage }) => /--[\w-]+/.exec(usage)[0]).filter((name) => !manual.includes(name)),
  ).toEqual([]);
});

test('--version and --help succeed, and no command at all is bad usage', async () => {
  expect((await space.run('--version')).stdout).toBe(`${JSON.parse(readFileSync('package.json')).version}\n`);
  expect(await space.run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('redact') });
  expect(await space.run([])).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage') });
});

test('flags take two values, values with dashes, and may come before the input', () => {
  const given = parseArguments(
    'run',
    wordsOf(`--delimiters <!-- --> a.docx --text=--json --set a=b=c --no-track -- -x`),
  );
  expect(given).toMatchObject({
    operands: ['a.docx', '-x'],
    clean: { delimiters: ['<!--', '-->'], values: { a: 'b=c' }, track: false },
    redact: { text: ['--json'] },
  });
});

test('a document, a folder or a glob may follow a value', () => {
  const given = parseArguments('redact', wordsOf('--terms a.txt b.pdf --preset email src --label X in/*'));
  expect(given.operands).toEqual(['b.pdf', 'src', 'in/*']);
});

test.each([
  ['claen a.docx', 'Did you mean "clean"?'],
  ['clean', 'needs a file'],
  ['clean a.docx --max-blanks 1', 'Did you mean "--max-blank"?'],
  ['clean a.docx --max-blank -1', '--max-blank must be a whole number'],
  ['clean a.docx --set Secret', '--set must be KEY=VALUE'],
  ['clean a.docx --block #A#', '--block needs two values'],
  ['clean a.docx --text Secret', 'It belongs to run, search'],
  ['clean a.docx --data a --data b', 'only once'],
  ['clean a.docx --timeout soon', 'a number of seconds'],
  ['clean a.docx -o a.pdf', 'wrong extension'],
  ['clean a.docx a.docx -o b.docx', 'Name a folder'],
  ['clean missing.docx', 'missing.docx: Cannot read it: there is no such file'],
  ['export a.pdf', 'a PDF already'],
  ['redact a.pdf', 'Nothing is selected'],
  ['redact a.pdf --txet=Secret', 'Did you mean "--text"?'],
  ['redact a.pdf --text --json', '--text needs a value'],
  ['redact a.pdf --text Top Secret', 'Put text with spaces in quotes'],
  ['redact a.docx --text a --label --text=Secret', '--label needs a value'],
  ['redact a.docx --text --no-strict', '--text needs a value'],
  ['redact a.docx --text a --label Top Secret', 'Put text with spaces in quotes'],
  ['redact a.docx --preset email phone', 'once for each value'],
  ['redact a.docx --terms lists/a.txt lists/b.txt', 'once for each value'],
  ['redact a.docx --text a --preset ,', '--preset must be one of'],
  ['redact a.docx --preset email —text Secret', '--text is written with a dash'],
  ['clean a.docx –check', '--check is written with a dash'],
  ['clean a.docx --strip comments, hidden', 'once for each value'],
  ['clean a.docx --out b.docx', 'Did you mean "--output"?'],
  ['redact a.pdf --preset emial', 'Did you mean "email"?'],
  ['redact a.pdf --area 0:1,2,3,4', 'Pages count from 1'],
  ['redact *.pdf --regex Secret(', 'is not valid'],
  ['search a.docx --text Secret', 'not a PDF'],
  ['init a.yaml -o b.yaml', 'writes one file'],
  ['doctor a.docx', 'takes no file'],
])('%s is refused in one line', async (line, message) => {
  const { status, stderr } = await space.run(line);
  expect(stderr).toContain(message);
  expect(stderr.trimEnd().split('\n')).toHaveLength(1);
  expect(stderr).not.toContain('Secret');
  expect(status).toBe(2);
  expect(space.list()).toEqual(['a.docx']);
});

test('bad usage under --json still gives one object', async () => {
  expect(await space.json('clean a.docx --nope')).toMatchObject({
    status: 2,
    version: 1,
    files: [],
    error: { code: 'bad-usage' },
  });
});
