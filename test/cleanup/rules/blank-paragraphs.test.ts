import { blanks, clean } from '../../support/clean.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  fieldChar,
  fieldStart,
  imagePart,
  p,
  picture,
  run,
  style,
  table,
  wordPart,
} from '../../support/docx.ts';

const cell = (text) => table([p(text)]);

test.each([
  [undefined, ['a', '', '', 'b']],
  [1, ['a', '', 'b']],
  [0, ['a', 'b']],
  [9, ['a', '', '', '', '', 'b']],
])('keeps at most %s in a row, and none at the end', async (maxBlank, expected) => {
  expect((await clean(p('a') + blanks(4) + p('b') + blanks(2), { maxBlank })).texts).toEqual(expected);
});

test('counts spaces, tabs, no-break spaces and line breaks as blank', async () => {
  const body = p('a') + p('  ') + p('<w:r><w:tab/></w:r>') + p('\u00a0') + p('<w:r><w:br/></w:r>') + p('b');
  const { texts, report } = await clean(body, { maxBlank: 0 });
  expect(texts).toEqual(['a', 'b']);
  expect(report.changes).toEqual([{ rule: 'blank-paragraphs', count: 4 }]);
});

test('trims only the last text, over any runs', async () => {
  const { texts, xml } = await clean(p('a  ') + p('b ', ' \u00a0', '<w:r><w:tab/></w:r>') + p(' '));
  expect(texts).toEqual(['a  ', 'b']);
  expect(xml).toBe(p('a  ') + p('b'));
});

test('leaves a line to sign on at the end of the last text', async () => {
  const body = p('Signed: ', run('     ', '<w:u w:val="single"/>'));
  expect((await clean(body)).xml).toBe(body);
});

const revision = 'w:id="1" w:author="Ada"';
const styles = wordPart(
  'styles',
  '<w:style w:styleId="List"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>' +
    '<w:style w:styleId="Clause"><w:basedOn w:val="List"/></w:style>',
);

test.each([
  ['a section break', p('<w:pPr><w:sectPr/></w:pPr>')],
  ['a picture', p(picture('logo'))],
  ['an equation', p('<m:oMath/>')],
  ['a symbol', p('<w:r><w:sym w:font="Wingdings" w:char="F0FC"/></w:r>')],
  ['a page break', p('<w:r><w:br w:type="page"/></w:r>')],
  ['a break that clears a picture', p('<w:r><w:br w:clear="all"/></w:r>')],
  ['a page break before it', p('<w:pPr><w:pageBreakBefore/></w:pPr>')],
  ['a border', p('<w:pPr><w:pBdr><w:bottom w:val="single"/></w:pBdr></w:pPr>')],
  ['shading', p('<w:pPr><w:shd w:val="clear" w:fill="FF0000"/></w:pPr>')],
  ['a number', p('<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>')],
  ['a number from its style', p(style('Clause'))],
  ['field marks', p(fieldStart('QUOTE x')) + blanks(3) + p(fieldChar('end'))],
  ['deleted text', p(`<w:del ${revision}><w:r><w:delText>old</w:delText></w:r></w:del>`)],
  ['a tracked mark', p(`<w:pPr><w:rPr><w:ins ${revision}/></w:rPr></w:pPr>`)],
  ['a bookmark', p(bookmarkStart(1, 'Here'), bookmarkEnd(1))],
  ['an empty control', p(control('', ''))],
  ['underlined spaces', p(run('   ', '<w:u w:val="single"/>'))],
  [
    'a dotted tab',
    p('<w:pPr><w:tabs><w:tab w:val="left" w:leader="dot" w:pos="900"/></w:tabs></w:pPr><w:r><w:tab/></w:r>'),
  ],
])('keeps a paragraph with %s', async (_, paragraph) => {
  const parts = { related: [imagePart('logo'), styles] };
  const { xml } = await clean(p('a') + p() + paragraph + p() + p('b'), { maxBlank: 0 }, parts);
  expect(xml).toBe(p('a') + paragraph + p('b'));
});

test('removes a paragraph whose numbering is switched off, or that holds only the last-edit marker', async () => {
  const unnumbered = p('<w:pPr><w:pStyle w:val="List"/><w:numPr><w:numId w:val="0"/></w:numPr></w:pPr>');
  const body = p('a') + unnumbered + p(bookmarkStart(0, '_GoBack'), bookmarkEnd(0));
  expect((await clean(body, {}, { related: [styles] })).xml).toBe(p('a'));
});

test('keeps one paragraph between two tables and after the last', async () => {
  const { xml } = await clean(cell('a') + blanks(3) + control('', cell('b')) + blanks(3), { maxBlank: 0 });
  expect(xml).toBe(cell('a') + blanks(1) + control('', cell('b')) + blanks(1));
});

test('keeps one paragraph for an empty last section, and for an empty document', async () => {
  const broken = p('<w:pPr><w:sectPr/></w:pPr>', 'a');
  expect((await clean(broken + blanks(3))).xml).toBe(broken + blanks(1));
  expect((await clean(blanks(5))).xml).toBe(blanks(1));
});

test('cleans each cell, and leaves each a last paragraph', async () => {
  const body = table([p('a') + blanks(2) + p('b ') + blanks(1), blanks(3), cell('c') + blanks(2)]) + p('end');
  const { xml } = await clean(body, { maxBlank: 0 });
  expect(xml).toBe(table([p('a') + p('b'), blanks(1), cell('c') + blanks(1)]) + p('end'));
});

test('collapses inside a content control', async () => {
  const { xml } = await clean(control('', p('a') + blanks(4) + p('b')) + p('c'));
  expect(xml).toBe(control('', p('a') + blanks(2) + p('b')) + p('c'));
});

test('leaves headers alone', async () => {
  const { report } = await clean(p('a'), {}, { related: [wordPart('header', p('h') + blanks(5))] });
  expect(report.changes).toEqual([]);
});

test.each([-1, 1.5, NaN])('refuses a limit of %s', async (maxBlank) => {
  await expect(clean(p('a'), { maxBlank })).rejects.toMatchObject({ code: 'bad-option' });
});
