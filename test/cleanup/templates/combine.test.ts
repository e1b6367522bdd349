import { combineDocx } from '../../../src/index.ts';
import { workspace } from '../../support/command.ts';
import { danglingIds } from '../../support/dangling.ts';
import { docx, field, imagePart, p, picture, PNG, style, wordPart } from '../../support/docx.ts';
import { paragraphTexts, partNames, partXml, validationErrors } from '../../support/read-docx.ts';
import { footnoteReference, footnotes } from '../../support/word-pieces.ts';

const numbering = wordPart(
  'numbering',
  '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum>' +
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
);
const styles = wordPart(
  'styles',
  '<w:style w:type="paragraph" w:styleId="Heading1"><w:name w:val="heading 1"/><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>',
);
const letter = (footer) =>
  docx(p(style('Heading1'), 'Dear {name}', footnoteReference) + p(picture('seal'), '{%logo}'), {
    related: [
      numbering,
      styles,
      footnotes('On {name}'),
      imagePart('seal'),
      wordPart('header', p('Ref {name}')),
      wordPart('footer', footer),
    ],
    section:
      '<w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="default" r:id="footer"/><w:type w:val="continuous"/>',
  });
const rows = ['Ana', 'Bo', 'Cy'].map((name) => ({ name }));
const named = (bytes, kind) => partNames(bytes).filter((name) => name.includes(kind));

test('each row starts a page, with its own header, notes, page numbers and list numbers', async () => {
  const { bytes, report } = await combineDocx(letter(p('Acme')), { rows, values: { logo: PNG } });
  const xml = partXml(bytes);
  expect(paragraphTexts(bytes).filter(Boolean)).toEqual(['Dear Ana', 'Dear Bo', 'Dear Cy']);
  expect(named(bytes, 'word/header').flatMap((name) => paragraphTexts(bytes, name))).toEqual([
    'Ref Ana',
    'Ref Bo',
    'Ref Cy',
  ]);
  expect(paragraphTexts(bytes, 'word/footnotes.xml')).toEqual(['On Ana', 'On Bo', 'On Cy']);
  expect(xml.match(/<w:type w:val="nextPage"\/><w:pgNumType w:start="1"\/>/g)).toHaveLength(2);
  expect(new Set(xml.match(/<w:numId w:val="[^1]"/g)).size).toBe(2);
  expect([named(bytes, 'word/footer').length, named(bytes, 'media/').length]).toEqual([1, 2]);
  expect(report).toMatchObject({ changes: [{ rule: 'tokens', count: 12 }], warnings: [] });
  expect([...danglingIds(bytes), ...(await validationErrors(bytes))]).toEqual([]);
});

test('the count of pages is that of each row', async () => {
  const { bytes } = await combineDocx(letter(p(field('NUMPAGES', '1'))), { rows, missing: 'empty' });
  const counted = named(bytes, 'word/footer').map((name) => /PAGEREF (\w+)/.exec(partXml(bytes, name))[1]);
  expect([...partXml(bytes).matchAll(/bookmarkStart [^>]*w:name="(\w+)"/g)].map(([, name]) => name)).toEqual(
    counted,
  );
  expect(new Set(counted).size).toBe(3);
});

test('a warning is given once and an error stops all, each with its row', async () => {
  const { report } = await combineDocx(letter(p()), { rows: [{ name: 'A', logo: '' }, ...rows] });
  expect(report.warnings).toMatchObject([{ code: 'unknown-token', where: 'row 2, paragraph 2' }]);
  await expect(combineDocx(letter(p()), { rows: [{ logo: '' }, { logo: 'a.png' }] })).rejects.toThrow(
    /^Row 2: \{%logo\}/,
  );
  await expect(combineDocx(letter(p()), { rows: [] })).rejects.toMatchObject({ code: 'no-rows' });
});

test('the command combines a spreadsheet’s rows, and takes pictures only from beside it', async () => {
  const space = workspace({
    'letter.docx': docx(p('{name}{#vip}*{/vip}{%logo}')),
    'secret.png': PNG,
    'data/logo.png': PNG,
    'data/rows.csv': '\ufeffName;VIP;Logo\r\nAna;TRUE;logo.png\r\nBo;No;\r\n',
    'data/bad.csv': 'name,vip,logo\nCy,,../secret.png\n',
  });
  const [good, bad, alone] = await Promise.all(
    ['--each data/rows.csv -o all.docx --strict', '--each data/bad.csv -o bad.docx', '-o alone.docx'].map(
      (flags) => space.run(`clean letter.docx --combine ${flags}`),
    ),
  );
  expect(good.status).toBe(0);
  expect(paragraphTexts(space.read('all.docx'))).toEqual(['Ana*', 'Bo']);
  expect(named(space.read('all.docx'), 'media/')).toHaveLength(1);
  expect(bad).toMatchObject({ status: 2, stderr: expect.stringMatching(/Row 1.*outside the folders/) });
  expect(alone).toMatchObject({ status: 2, stderr: expect.stringContaining('Give --each') });
  expect(space.list().filter((name) => name.endsWith('.docx'))).toEqual(['all.docx', 'letter.docx']);
});
