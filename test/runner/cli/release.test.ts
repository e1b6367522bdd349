import { writeFileSync } from 'node:fs';
import { workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { textPdf } from '../../support/pdf.ts';
import { paragraphTexts } from '../../support/read-docx.ts';

const FILES = {
  'in/a.pdf': textPdf(['Marigold Quennell rang about Project Heron.']),
  'in/b.docx': docx(p('Ask Ms Quennell.')),
  'codes.txt': 'Project Heron\n',
  'release.yaml': `version: 1
redact:
  groups:
    - { label: Witness A, names: [Marigold Quennell] }
    - { label: (b)(4), terms: [codes.txt] }
`,
};
const linesOf = (bytes) => new TextDecoder().decode(bytes).trimEnd().split('\r\n');

test('one log covers a batch, also when it is resumed', async () => {
  const { run, read } = workspace(FILES);
  const expected = [
    'file,page,place,selector,label',
    'a.pdf,1,,name 1 of group 1,Witness A',
    'a.pdf,1,,text 1 of group 2,(b)(4)',
    'b.docx,,"the body, paragraph 1",name 1 of group 1,Witness A',
  ];
  expect((await run('redact in -o out --recipe release.yaml --log log.csv')).status).toBe(0);
  expect(linesOf(read('log.csv'))).toEqual(expected);
  const resumed = await run('redact in -o out --recipe release.yaml --log again.csv --resume');
  expect(resumed.stdout).toContain('2 up to date');
  expect(linesOf(read('again.csv'))).toEqual(expected);
});

test.each(['codes.txt', 'in/a.pdf'])('the log does not overwrite %s', async (file) => {
  const { run, list } = workspace(FILES);
  const { status, stderr } = await run(`redact in -o out --recipe release.yaml --log ${file}`);
  expect([status, list('out')]).toEqual([2, []]);
  expect(stderr).toContain('The log');
});

test('from suggestions to a labelled and verified release', async () => {
  const { run, json, read, path } = workspace(FILES);
  const suggested = await json('suggest in -o terms.csv');
  expect(suggested.files[1].suggestions).toMatchObject([{ kind: 'person', text: 'Quennell', count: 1 }]);
  expect(suggested.stderr).toContain('misses some names');
  const [header, first] = linesOf(read('terms.csv'));
  expect(first).toBe('Marigold Quennell,person,,2');

  writeFileSync(path('terms.csv'), `${header}\n${first.replace(',,', ',Witness A,')}\n`);
  expect((await run('redact in -o out --terms terms.csv')).status).toBe(0);
  expect(paragraphTexts(read('out/b.docx'))).toEqual(['Ask Ms Witness A.']);
  const verified = await json('verify in out --terms terms.csv');
  expect(verified.files.map(({ ok }) => ok)).toEqual([false, false, true, true]);
});
