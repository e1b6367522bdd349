import fc from 'fast-check';
import { cleanDocx } from '../../../src/cleanup/clean-docx.ts';
import { redactDocx } from '../../../src/redact/word/redact-docx.ts';
import { control, docx, field, p, run, table, textBox } from '../../support/docx.ts';
import { partDom, partXml } from '../../support/read-docx.ts';
import { deleted, deletedMark, deletedRuns, hidden, inserted, stamp } from '../../support/word-pieces.ts';

// What must stay is "k", what is deleted "d", what is hidden "h".
const { body } = fc.letrec((tie) => ({
  inline: fc.oneof(
    { maxDepth: 2, withCrossShrink: true },
    fc.constantFrom(
      run('k'),
      inserted('k'),
      deleted('d'),
      hidden('h'),
      field('PAGE', 'k'),
      deletedRuns(field('PAGE', 'd')),
      `<w:hyperlink w:anchor="a">${deleted('d')}${hidden('h')}</w:hyperlink>`,
      control('', deleted('d')),
    ),
    fc.constantFrom(run('k'), deleted('d'), hidden('h')),
    tie('paragraph').map((paragraph) => textBox(paragraph)),
  ),
  paragraph: fc
    .tuple(
      fc.constantFrom('<w:pPr/>', deletedMark(), '<w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>'),
      fc.array(tie('inline'), { maxLength: 3 }),
    )
    .map(([properties, content]) => p(properties, ...content)),
  block: fc.oneof(
    { maxDepth: 2 },
    tie('paragraph'),
    tie('paragraph'),
    tie('body').map((blocks) => control('', blocks)),
    tie('body').map((blocks) => table([blocks])),
    fc.constant(table([p(deleted('d'))]).replace('<w:tr>', `<w:tr><w:trPr><w:del ${stamp()}/></w:trPr>`)),
  ),
  body: fc
    .tuple(fc.array(tie('block'), { maxLength: 3 }), tie('paragraph'))
    .map(([blocks, last]) => blocks.join('') + last),
}));

const lettersOf = (bytes) => partDom(bytes).documentElement.textContent.replaceAll('PAGE', '');
const SETTINGS = { seed: 7, numRuns: 150 };

test('stripping keeps exactly the text that showed, in a whole structure', async () => {
  const property = fc.asyncProperty(body, async (xml) => {
    const file = docx(xml);
    const { bytes } = await cleanDocx(file, { strip: ['revisions', 'hidden'], maxBlank: 99 });
    expect(lettersOf(bytes)).toBe(lettersOf(file).replace(/[dh]/g, ''));
    const result = partXml(bytes);
    expect(result).not.toMatch(/<w:(ins|del)\b/);
    expect(result.split('"begin"')).toHaveLength(result.split('"end"').length);
    expect(result).not.toMatch(/(<w:tc>|<\/w:tbl>)<\/w:tc>|<w:txbxContent><\/|<\/w:tblGrid><\/w:tbl>/);
  });
  await fc.assert(property, SETTINGS);
}, 120_000);

test('redacting the same documents changes nothing but the matches', async () => {
  const property = fc.asyncProperty(body, fc.constantFrom('k', 'd', 'h'), async (xml, letter) => {
    const file = docx(xml);
    const { bytes } = await redactDocx(file, { text: [letter], caseSensitive: true, label: '*' });
    expect(lettersOf(bytes)).toBe(lettersOf(file).replaceAll(letter, '*'));
  });
  await fc.assert(property, { ...SETTINGS, numRuns: 60 });
}, 120_000);
