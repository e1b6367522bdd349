import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { buildPdf, linesAt, textAt, textPdf } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import {
  coloursIn,
  expandedPdf,
  pageTexts,
  PDF_READERS,
  pdfImages,
  renderPage,
} from '../../support/read-pdf.ts';
import { BLACK, codesOf, image, redacted, samples, WHITE } from './support.ts';

const BLOCK = { between: [['#START#', '#END#']] };
const XObject = { Inside: image(samples(() => [200, 0, 0])), Outside: image(samples(() => [0, 0, 200])) };
const picture = (name, y) => `q 100 0 0 100 100 ${y} cm /${name} Do Q\n`;
const withFurniture = (body, index) =>
  `${textAt(72, 760, 'Annual report')}72 755 m 540 755 l S\n${body}${textAt(300, 30, `Page ${index + 1}`)}`;

const report = buildPdf({
  resources: { XObject },
  pages: [
    picture('Outside', 590) +
      linesAt(72, 560, ['before', 'also #START# first secret']) +
      picture('Inside', 200),
    linesAt(72, 700, ['second secret']) + '72 333.25 m 540 333.25 l S\n' + picture('Inside', 200),
    picture('Inside', 590) + linesAt(72, 560, ['third secret #END# after', 'the end']),
    '',
  ].map(withFurniture),
});

describeWith(PDF_READERS, 'blocks', () => {
  test.each([
    ['markers', BLOCK],
    ['an expression', { regex: ['#START#((.|\\r\\n)*?)#END#'] }],
  ])('a block selected by %s goes with its pictures and rules', async (_, selectors) => {
    const output = await redacted(report, selectors);
    expect(pageTexts(output)).toEqual([
      'Annual report before also Page 1',
      'Annual report Page 2',
      'Annual report after the end Page 3',
      'Annual report Page 4',
    ]);
    expect(pdfImages(output).map(({ at }) => at(5, 5))).toEqual([[0, 0, 200]]);
    expect(expandedPdf(output).match(/\/Subtype \/Image/g)).toHaveLength(1);
    expect(expandedPdf(output)).not.toContain('333.25');
  });

  test('a page that is left empty can be dropped, but not one that was blank before', async () => {
    const result = await redactPdf(report, { ...BLOCK, dropEmptyPages: true });
    expect(pageTexts(result.bytes).map((text) => text.at(-1))).toEqual(['1', '3', '4']);
    expect(result.report.changes).toContainEqual({ rule: 'dropped-pages', count: 1 });
    expect(result.report.changes).toContainEqual({ rule: 'redacted-blocks', count: 1 });
  });

  test('a page that still has a picture is not empty', async () => {
    const pages = [
      textAt(72, 700, 'Lovelace') + picture('Outside', 300),
      textAt(72, 400, 'Lovelace'),
      textAt(72, 500, 'end'),
    ];
    const output = await redacted(buildPdf({ pages, resources: { XObject } }), {
      text: ['Lovelace'],
      dropEmptyPages: true,
    });
    expect(pageTexts(output)).toEqual(['', 'end']);
  });

  test('the box covers what the block held, and leaves the margins white', async () => {
    const page = renderPage(await redacted(report, BLOCK), 2);
    expect(coloursIn(page, [72, 85, 540, 592])).toEqual([BLACK]);
    expect(coloursIn(page, [0, 0, 65, 792])).toEqual([WHITE]);
  });

  test('boxes that overlap get one label', async () => {
    const output = await redacted(textPdf('#START# all #END#'), { ...BLOCK, text: ['all'], label: 'Gone' });
    expect(expandedPdf(output).match(/ Tj/g)).toHaveLength(1);
  });

  test('a block that starts low in one column takes the pictures high in the next', async () => {
    const prose = (count) => Array(count).fill('words that fill up a line of this column');
    const first =
      picture('Outside', 620) +
      linesAt(72, 600, [...prose(20), '#START#', ...prose(10)]) +
      linesAt(330, 700, prose(5)) +
      'q 100 0 0 100 350 520 cm /Inside Do Q\n' +
      linesAt(330, 500, prose(24));
    const input = buildPdf({ pages: [first, textAt(72, 700, '#END# after')], resources: { XObject } });
    expect(pdfImages(await redacted(input, BLOCK)).map((kept) => coloursIn(kept, [0, 0, 64, 64]))).toEqual([
      ['0,0,200'],
    ]);
  });

  test('the last page is never dropped', async () => {
    const result = await redactPdf(textPdf('#START# all #END#'), { ...BLOCK, dropEmptyPages: true });
    expect(pageTexts(result.bytes)).toEqual(['']);
    expect(codesOf(result.report)).toEqual(['all-pages-empty']);
  });

  test('an unclosed block is an error', async () => {
    await expect(redactPdf(textPdf('#START# all'), BLOCK)).rejects.toMatchObject({ status: 2 });
  });
});
