import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ownerMark } from '../../../src/runner/leftovers.ts';
import { filesIn, until, workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { paragraphTexts } from '../../support/read-docx.ts';

const letter = (text = 'Dear {name}') => docx(p(text));
const many = (count, make) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`in/${index % 7}/${index}.docx`, make(index)]),
  );

const tree = {
  'in/a.docx': letter(),
  'in/deep/B.DOCX': letter(),
  'in/~$a.docx': 'lock',
  'in/._a.docx': 'resource fork',
  'in/a.clean.docx': letter(),
  'in/notes.txt': 'text',
};

test('a folder keeps its structure, without lock files and earlier outputs', async () => {
  const space = workspace(tree);
  for (let time = 0; time < 2; time++) {
    const { status, stdout } = await space.run('clean in -o in/out --set name=Ada');
    expect(stdout).toContain('2 files: 2 done. Passed over 1 earlier output.');
    expect(status).toBe(0);
  }
  expect(space.list('in/out')).toEqual(['a.docx', 'deep/B.DOCX']);
});

test.each([
  ['in/*.docx', ['a.docx']],
  ['in/**/[aB].{docx,DOCX}', ['a.docx', 'deep/B.DOCX']],
  ['./in/*.clean.docx', ['a.clean.docx']],
  ['in/a.clean.docx in/a.docx in/~$a.docx in/a.docx', ['a.docx']],
  ['in/*.docm', []],
])('%s selects %j', async (inputs, outputs) => {
  const space = workspace(tree);
  const { status } = await space.run(`clean ${inputs} -o out`);
  expect(space.list('out')).toEqual(outputs);
  expect(status).toBe(outputs.length > 0 ? 0 : 2);
});

test('no output overwrites another input or another output', async () => {
  const space = workspace({ 'x/a.docx': letter('x'), 'y/a.docx': letter('y') });
  const codesOf = async (line) => (await space.json(line)).files.map(({ error }) => error?.code);
  expect(await codesOf('clean x y -o out')).toEqual([undefined, 'output-collision']);
  expect(paragraphTexts(space.read('out/a.docx'))).toEqual(['x']);
  expect(await codesOf('clean x y -o y')).toEqual(['output-is-input', 'output-is-input']);
  expect(paragraphTexts(space.read('y/a.docx'))).toEqual(['y']);
});

test('1,000 files, some bad, end with an exact summary in less memory than they fill', async () => {
  const filler = p('x'.repeat(100_000));
  const good = docx(p('Dear {name}') + filler);
  const bad = ['', good.subarray(0, 300), '%PDF-1.7', 'plain text'];
  const space = workspace(many(1000, (index) => (index % 25 < 4 ? bad[index % 25] : good)));
  const { status, files, stderr } = await space.json('clean in -o out --set name=Ada --jobs 2', {
    nodeFlags: ['--max-old-space-size=40'],
  });
  const failed = files.filter(({ ok }) => !ok);
  expect(failed.every(({ input }) => parseInt(path.basename(input)) % 25 < 4)).toBe(true);
  expect([status, files.length, failed.length]).toEqual([2, 1000, 160]);
  const [, summary] = stderr.split('1,000 files: 840 done, 160 failed.\n');
  expect(summary.trim().split('\n')).toHaveLength(160);
  expect(space.list('out')).toHaveLength(840);
});

describe('--resume', () => {
  const redone = async (space, line) =>
    (await space.json(`${line} --resume`)).files
      .filter(({ upToDate }) => !upToDate)
      .map(({ input }) => input);

  test('carries on after kill -9, which left only whole outputs', async () => {
    const space = workspace(many(300, (index) => docx(p(`{name} ${index}`) + p('filler').repeat(500))));
    const line = 'clean in -o out --set name=Ada';
    const { child, printed, ended } = space.start(line);
    await until(() => printed.stdout.split('\n').length > 10);
    child.kill('SIGKILL');
    await ended;
    const left = space.list('out').filter((name) => name.endsWith('.docx'));
    for (const name of left) {
      expect(paragraphTexts(space.read(`out/${name}`))[0]).toBe(`Ada ${parseInt(path.basename(name))}`);
    }

    const draft = `out/0/.cleancopy-${ownerMark().replace(/\d+$/, child.pid)}-left.tmp`;
    writeFileSync(space.path(draft), 'half');
    const first = statSync(space.path('out/0/0.docx'));
    const { summary } = await space.json(`${line} --resume`);
    expect(summary.upToDate).toBeGreaterThanOrEqual(10);
    expect(summary.done).toBeGreaterThan(0);
    expect(statSync(space.path('out/0/0.docx')).ino).toBe(first.ino);
    expect(space.list('out')).toEqual(space.list('in'));
  });

  test('redoes what a change of input, include, data, recipe or output affects', async () => {
    const space = workspace({
      'in/a.docx': letter(),
      'in/b.docx': letter('#include "clause.txt"'),
      'clauses/clause.txt': 'One',
      'data.json': '{ "name": "Confidential" }',
      'r.yaml': 'version: 1',
    });
    const line = 'clean in -o out --data data.json --recipe r.yaml --include-dir clauses';
    const after = (file, contents) => {
      writeFileSync(space.path(file), contents);
      return redone(space, line);
    };
    const both = ['in/a.docx', 'in/b.docx'];
    expect(await redone(space, line)).toEqual(both);
    expect(await after('in/a.docx', letter())).toEqual([]);
    expect(await after('in/a.docx', letter('Hi {name}'))).toEqual(['in/a.docx']);
    expect(await after('clauses/clause.txt', 'Two')).toEqual(['in/b.docx']);
    expect(await after('in/clause.txt', 'Nearer')).toEqual(['in/b.docx']);
    expect(await after('out/a.docx', 'tampered')).toEqual(['in/a.docx']);
    expect(await after('data.json', '{ "name": "Confidential too" }')).toEqual(both);
    expect(await after('r.yaml', 'version: 1\nclean: { maxBlank: 0 }')).toEqual(both);
    rmSync(space.path('out/b.docx'));
    expect(await redone(space, line)).toEqual(['in/b.docx']);

    const record = path.join(space.cache, filesIn(space.cache)[0]);
    const text = readFileSync(record, 'utf8');
    expect(text).not.toContain('Confidential');
    writeFileSync(record, text.replaceAll('"version":1', '"version":2') + '{"cut');
    expect(await redone(space, line)).toEqual(both);
  });

  test('knows a file that was changed in place', async () => {
    const space = workspace({ 'in/a.docx': letter() });
    await space.run('clean in --in-place --set name=Ada');
    expect(await redone(space, 'clean in --in-place --set name=Ada')).toEqual([]);
  });
});
