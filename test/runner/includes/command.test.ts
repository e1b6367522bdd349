import { workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { paragraphTexts } from '../../support/read-docx.ts';

test('each row takes its own clause from an include folder', async () => {
  const { run, read } = workspace({
    'job/letter.docx': docx(p('#include "{country}.docx"')),
    'job/rows.csv': 'name,country\nada,uk\nkurt,de\n',
    'library/UK.docx': docx(p('Dear {name}')),
    'library/de.docx': docx(p('#include "greeting.txt" {name}')),
    'library/greeting.txt': 'Lieber\n',
  });
  const { status } = await run(
    'clean job/letter.docx --each job/rows.csv --include-dir library -o out/{name}.docx',
  );
  expect(status).toBe(0);
  expect(['ada', 'kurt'].flatMap((name) => paragraphTexts(read(`out/${name}.docx`)))).toEqual([
    'Dear ada',
    'Lieber kurt',
  ]);
});

test.each([
  ['gone.docx', /#include "gone.docx" in paragraph 1: .*Looked in .*job/],
  ['{file}', /outside the folders that may be read/],
  ['a.docx', /a\.docx → a\.docx/],
])('including %s fails and writes nothing', async (path, message) => {
  const { run, list } = workspace({ 'job/a.docx': docx(p(`#include "${path}"`)), 'private.txt': 'secret' });
  const { status, stderr } = await run('clean job/a.docx -o out.docx --set file=../private.txt');
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(list()).toEqual(['job/a.docx', 'private.txt']);
});
