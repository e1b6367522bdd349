import { cleanDocx } from '../../../src/index.ts';
import { clean } from '../../support/clean.ts';
import { danglingIds } from '../../support/dangling.ts';
import { control, field, fieldChar, fieldStart, instruction, p, run } from '../../support/docx.ts';
import { block, contents, heading, locked, marked, PARTS, styled, TAB } from '../../support/fields.ts';
import { paragraphTexts, partDom, validationErrors } from '../../support/read-docx.ts';

const parts = { related: PARTS };
const update = (body, options) => clean(body, { updateFields: true, ...options }, parts);

/** Each entry as its style, its words, and the text of the paragraph that it links to. */
function entries(bytes) {
  const dom = partDom(bytes);
  const all = (name, from = dom) => Array.from(from.getElementsByTagName(`w:${name}`));
  const textOf = (paragraph) => paragraphTexts(bytes)[all('p').indexOf(paragraph)];
  return all('hyperlink').map((link) => {
    const target = all('bookmarkStart').find(
      (next) => next.getAttribute('w:name') === link.getAttribute('w:anchor'),
    );
    const style = all('pStyle', link.parentNode)[0]?.getAttribute('w:val') ?? 'plain';
    return `${style} ${textOf(link.parentNode).replace(/\t\d+$/, '')} > ${textOf(target.parentNode)}`;
  });
}

const TABLE = contents([
  ['For {who}', '_Toc1', '2'],
  ['Margins', '_Toc2', '3'],
]);
const OFFER = heading('For {who}', '_Toc1') + block(heading('Margins', '_Toc2')) + heading('Returns', '', 2);
const values = { who: 'R & <D>' };

test('a plain cleanup changes no byte of a stale table, and warns', async () => {
  const { xml, codes } = await clean(TABLE + OFFER, { values }, parts);
  expect(xml.startsWith(TABLE)).toBe(true);
  expect(codes).toContain('stale-toc');
});

test.each([
  ['on its own', TABLE],
  [
    "in Word's control",
    control('<w:docPartObj><w:docPartGallery w:val="Table of Contents"/></w:docPartObj>', TABLE),
  ],
  ['that was never filled', contents([])],
  ['as a simple field', p('<w:fldSimple w:instr="TOC \\o \\h"/>')],
])('a table %s lists the headings in its own styles, with links', async (_, table) => {
  const { bytes, xml, codes } = await update(table + OFFER, { values });
  expect(entries(bytes)).toEqual(['TOC1 For R & <D> > For R & <D>', 'TOC2 Returns > Returns']);
  expect(xml).not.toContain('Margins');
  expect(xml.match(/TOC \\o|PAGEREF/g)).toEqual(['TOC \\o', 'PAGEREF', 'PAGEREF']);
  // Without a converter nothing can number the pages.
  expect(codes).toEqual(['toc-page-numbers']);
  expect([danglingIds(bytes), await validationErrors(bytes)]).toEqual([[], []]);
  expect((await cleanDocx(bytes, { updateFields: true })).bytes).toEqual(bytes);
});

test.each([
  ['\\o "1-1"', ['One']],
  ['\\o "2-3"', ['1.\tTwo']],
  ['\\o "1-3" \\u', ['One', '1.\tTwo', 'Outlined']],
  ['\\t "Annex Title;2"', ['Annex']],
  ['\\c "Figure"', ['Figure 1: Quay']],
  ['\\a "Figure"', ['Quay']],
  ['\\f', ['Typed']],
  ['\\o \\b Part', ['One']],
])('TOC %s lists %j', async (switches, titles) => {
  const { bytes } = await update(
    contents([], `${switches} \\h`) +
      p(styled('Heading1'), marked('Part', 'One'), run(' hidden', '<w:vanish/>')) +
      heading('Two', '', 2, '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>') +
      p(styled('Heading1')) +
      p('<w:pPr><w:outlineLvl w:val="0"/></w:pPr>', 'Outlined') +
      p(styled('Annex'), 'Annex') +
      p('Figure ', field('SEQ Figure', '4'), ': Quay') +
      p('Text', fieldChar('begin'), instruction('TC "Typed"'), fieldChar('end')),
  );
  expect(entries(bytes).map((entry) => / (.*) > /.exec(entry)[1])).toEqual(titles);
});

test('a current table stays, also where an entry shows no page', async () => {
  const table = contents([['Fees', '_Toc1', '2']]).replace(TAB + field(' PAGEREF _Toc1 \\h ', '2'), '');
  const body = table + heading('Fees', '_Toc1');
  expect(await update(body)).toMatchObject({ xml: body, codes: [] });
});

test("entries keep the styles of a table that has neither links nor Word's names for them", async () => {
  const start = fieldStart('TOC \\o \\h');
  const table = p(styled('Annex'), start, 'Returns', TAB, '4') + p(fieldChar('end'));
  const { bytes } = await update(table + heading('Returns') + heading('Notice'));
  expect(entries(bytes)).toEqual(['Annex Returns > Returns', 'Annex Notice > Notice']);
});

test.each([
  ['it is locked', locked(TABLE), {}],
  ['does not know its switch \\s', TABLE.replace('\\z', '\\s chapter'), {}],
  ['protected content control', control('<w:tag w:val="fixed"/>', TABLE), { protect: { tags: ['fixed'] } }],
  ['only Word can make one', p(field('INDEX \\c "2"', 'Ropes, 2')), {}],
])('a listing stays, with the warning "%s"', async (reason, table, options) => {
  const { xml, report } = await update(table + OFFER, { values, ...options });
  expect(xml.startsWith(table)).toBe(true);
  expect(report.warnings).toContainEqual(
    expect.objectContaining({ code: 'stale-field', message: expect.stringContaining(reason) }),
  );
});
