import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { strFromU8 } from 'fflate';
import { CLI, startProgram, workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { testOnPosix } from '../../support/programs.ts';
import { paragraphTexts, partXml } from '../../support/read-docx.ts';

const draft = docx(p('Dear {name}') + p().repeat(4) + p('End'));
const cleaned = ['Dear Ada', '', '', 'End'];

test('the output goes beside the input, and the report has the agreed shape', async () => {
  const space = workspace({ 'a.docx': draft });
  const { status, version, files } = await space.json('clean a.docx --set name=Ada');
  expect([status, version]).toEqual([0, 1]);
  expect(files).toMatchObject([{ input: 'a.docx', output: 'a.clean.docx', ok: true, warnings: [] }]);
  expect(files[0].changes).toContainEqual({ rule: 'blank-paragraphs', count: 2 });
  expect(paragraphTexts(space.read('a.clean.docx'))).toEqual(cleaned);
  expect(space.read('a.docx')).toEqual(draft);
});

test('--check writes nothing, and answers with its status', async () => {
  const space = workspace({ 'a.docx': draft, 'b.docx': docx(p('Fine')) });
  expect(await space.run('clean --check a.docx')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('2 blank paragraphs'),
  });
  expect((await space.run('clean --check b.docx')).status).toBe(0);
  expect(space.list()).toEqual(['a.docx', 'b.docx']);
});

test('--quiet is silent on success', async () => {
  const space = workspace({ 'a.docx': draft });
  expect(await space.run('clean a.docx --set name=Ada --quiet')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

test('a warning is printed, and under --strict leaves the old output alone', async () => {
  const space = workspace({ 'a.docx': draft, 'out.docx': 'old' });
  const strict = await space.json('clean a.docx -o out.docx --strict');
  expect(strict).toMatchObject({ status: 2, files: [{ ok: false, warnings: [{ code: 'unknown-token' }] }] });
  expect(strFromU8(space.read('out.docx'))).toBe('old');
  expect(await space.run('clean a.docx -o out.docx')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: a\.docx: .*name/),
  });
});

test('standard output carries the document and nothing else', async () => {
  const space = workspace();
  const { status, bytes } = await space.run('clean - --set name=Ada', { input: draft });
  expect(status).toBe(0);
  expect(strFromU8(bytes.subarray(-22, -18))).toBe('PK\x05\x06');
  expect(paragraphTexts(bytes)).toEqual(cleaned);
  expect((await space.json('clean - -o -', { input: draft })).error.code).toBe('bad-usage');
});

testOnPosix(
  'an input is overwritten only with --in-place, through a link too, and keeps its mode',
  async () => {
    const space = workspace({ 'a.docx': draft });
    symlinkSync('a.docx', space.path('link.docx'));
    chmodSync(space.path('a.docx'), 0o640);
    for (const output of ['a.docx', './link.docx', '.']) {
      expect((await space.json(`clean a.docx -o ${output}`)).files[0].error.code).toBe('output-is-input');
    }
    expect(space.read('a.docx')).toEqual(draft);

    expect((await space.run('clean link.docx --in-place --set name=Ada')).status).toBe(0);
    expect(paragraphTexts(space.read('a.docx'))).toEqual(cleaned);
    expect(lstatSync(space.path('link.docx')).isSymbolicLink()).toBe(true);
    expect(statSync(space.path('a.docx')).mode & 0o777).toBe(0o640);
  },
);

test('--in-place does not touch a file that needs no change', async () => {
  const space = workspace({ 'a.docx': docx(p('Fine')) });
  const { ino } = statSync(space.path('a.docx'));
  expect((await space.run('clean a.docx --in-place')).status).toBe(0);
  expect(statSync(space.path('a.docx')).ino).toBe(ino);
});

test.each(['--data - -o out/Ada.docx', '--each - -o out/{name}.docx'])(
  '%s reads standard input',
  async (flags) => {
    const space = workspace({ 'a.docx': draft });
    await space.run(`clean a.docx ${flags}`, { input: '{ "name": "Ada" }' });
    expect(paragraphTexts(space.read('out/Ada.docx'))).toEqual(cleaned);
  },
);

testOnPosix('a write that fails part way leaves the old file and no draft', async () => {
  const noise = Array.from({ length: 3000 }, (_, index) => p(String(Math.sin(index)))).join('');
  const space = workspace({ 'a.docx': docx(noise), 'out.docx': 'old' });
  const limited = ['-c', 'trap "" XFSZ; ulimit -f 8; exec "$@"', 'sh', process.execPath, CLI];
  const { status, stderr } = await startProgram('sh', [...limited, 'clean', 'a.docx', '-o', 'out.docx'], {
    cwd: space.folder,
  }).ended;
  expect(stderr).toContain('Cannot write out.docx');
  expect(status).toBe(2);
  expect(strFromU8(space.read('out.docx'))).toBe('old');
  expect(space.list()).toEqual(['a.docx', 'out.docx']);
});

test('a template saved under a document name becomes a document, or Word would not open it', async () => {
  const space = workspace({ 'a.docx': draft });
  await space.run('clean a.docx -o a.dotx');
  expect(partXml(space.read('a.dotx'), '[Content_Types].xml')).toContain('template.main+xml');
  for (const [line, output] of [
    ['clean a.dotx', 'b.docx'],
    ['redact a.dotx --text Dear', 'c.docx'],
  ]) {
    await space.run(`${line} -o ${output}`);
    expect(partXml(space.read(output), '[Content_Types].xml')).toContain('document.main+xml');
  }
});

test('control codes in names and documents never reach the terminal', async () => {
  const space = workspace({ 'in/\x1b[31ma.docx': docx(p('#START# \x9b2J never closed')) });
  const { stdout, stderr } = await space.run('clean in');
  expect(stderr).toContain('in/a.docx');
  expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});
