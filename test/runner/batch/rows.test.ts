import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { createPool } from '../../../src/runner/batch/pool.ts';
import { safeName } from '../../../src/runner/batch/row-names.ts';
import { workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { paragraphTexts } from '../../support/read-docx.ts';

const template = docx(p('{name} owes {sum} to {firm}'));
const each = (rows, name = 'rows.csv') => workspace({ 'letter.docx': template, [name]: rows });

test('each row makes an output named after it, over the shared values', async () => {
  const space = each('Name;Sum\r\nAda;007\r\nZoë;1,50\r\n');
  const { status, files } = await space.json(
    'clean letter.docx --each rows.csv -o out/{name}.docx --set firm=Acme --set sum=0',
  );
  expect(status).toBe(0);
  expect(files).toMatchObject([
    { row: 1, output: 'out/Ada.docx' },
    { row: 2, output: 'out/Zoë.docx' },
  ]);
  expect(paragraphTexts(space.read('out/Ada.docx'))).toEqual(['Ada owes 007 to Acme']);
  expect(paragraphTexts(space.read('out/Zoë.docx'))).toEqual(['Zoë owes 1,50 to Acme']);
});

test('no row sees the values of another, and a folder gets numbered names', async () => {
  const space = each('{"name":"Ada","sum":1}\n{"name":"Bo"}\n', 'rows.jsonl');
  await space.run('clean letter.docx --each rows.jsonl -o out --jobs 1');
  expect(space.list('out')).toEqual(['letter-1.docx', 'letter-2.docx']);
  expect(paragraphTexts(space.read('out/letter-2.docx'))).toEqual(['Bo owes {sum} to {firm}']);
});

test('a bad row fails alone, and no value leaves the folder', async () => {
  const space = each('name,sum\nAda,1\nAda,2\n,7\n../../up,4\n..,5\n/root,6\n');
  const { status, files } = await space.json('clean letter.docx --each rows.csv -o out/{name}/x.docx');
  expect(files.map(({ error }) => error?.code).slice(0, 4)).toEqual([
    undefined,
    'output-collision',
    'bad-output',
    undefined,
  ]);
  expect(status).toBe(2);
  expect(space.list('out')).toEqual(['Ada/x.docx', '_.._up/x.docx', '_/x.docx', '_root/x.docx']);
  expect(paragraphTexts(space.read('out/Ada/x.docx'))[0]).toContain('owes 1');
});

describe('rows that follow each other in one process', () => {
  async function twoRows(poolOptions, between) {
    const space = each('');
    const pool = createPool({ size: 1, quickStart: true, ...poolOptions });
    const job = { action: 'clean', input: space.path('letter.docx'), timeout: 0, settings: {} };
    await pool.perform({ ...job, row: { name: 'Ada' }, output: space.path('1.docx') });
    await pool.perform({ ...job, row: { name: 'Bo' }, output: space.path('2.docx'), ...between(job) });
    await pool.close();
    return paragraphTexts(space.read('2.docx'));
  }
  const saveOver = ({ input }) => writeFileSync(input, docx(p('New {name}')));

  test('of one batch keep the template that the first had', async () => {
    expect(await twoRows({ oneInput: true }, saveOver)).toEqual(['Bo owes {sum} to {firm}']);
  });

  test('from a queue each get the template as it is now', async () => {
    expect(await twoRows({}, saveOver)).toEqual(['New Bo']);
  });

  test('from a queue each get their own settings', async () => {
    const settings = { clean: { blocks: [[' owes', ' to']] } };
    expect(await twoRows({}, () => ({ settings }))).toEqual(['Bo {firm}']);
  });
});

test('two names that lead to one file through a link collide', async () => {
  const space = each('name,firm\nAda,real\nAda,link\n');
  mkdirSync(space.path('real'));
  symlinkSync(space.path('real'), space.path('link'), 'junction');
  const { files } = await space.json('clean letter.docx --each rows.csv -o {firm}/{name}.docx');
  expect(files.map(({ error }) => error?.code)).toEqual([undefined, 'output-collision']);
});

test.each([
  ['--each rows.csv -o one.docx', 'Put a column in the name'],
  ['--each rows.csv -o {nmae}.docx', 'Did you mean "name"?'],
  ['--each absent.csv -o out', 'Cannot read absent.csv: there is no such file'],
  ['--each rows.csv --in-place', '--in-place'],
])('%s is explained', async (flags, message) => {
  const space = each('name,sum\nAda,1\n');
  expect(await space.run(`clean letter.docx ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(space.list()).toEqual(['letter.docx', 'rows.csv']);
});

test.each([
  ['rows.csv', 'name,sum\n'],
  ['rows.json', '[]'],
])('%s with no rows is an error', async (name, rows) => {
  expect(await each(rows, name).run(`clean letter.docx --each ${name} -o out`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no rows'),
  });
});

test('any value becomes one harmless name', () => {
  expect(['CON', 'a:b?', 'end. ', '-rf', 'O’Brien & Søn'].map(safeName)).toEqual([
    '_CON',
    'a_b_',
    'end',
    'rf',
    'O’Brien & Søn',
  ]);
  const unit = fc.oneof(
    fc.constantFrom('.', '/', '\\', ' ', '\0'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 200, size: 'max' }), (value) => {
      expect(safeName(value)).toMatch(/^(?![. ])[^/\\:\p{Cc}]+(?<![. ])$/u);
      expect(Buffer.byteLength(safeName(value))).toBeLessThanOrEqual(101);
    }),
    { seed: 1 },
  );
});
