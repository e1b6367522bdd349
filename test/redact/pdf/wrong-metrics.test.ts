import { redactPdf, verifyRedaction } from '../../../src/index.ts';
import { buildPdf, indirect, stream } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { coloursIn, PDF_READERS, pdfText, renderPage } from '../../support/read-pdf.ts';

/** Letters that are red bars 60 units tall, set 12 points tall on two lines. `flips` turn the font and the text over. */
function bars({ flips: [font, text] = [1, 1], FontBBox, height = 60, over = '' }) {
  const [low, high] = font * text > 0 ? [0, height] : [-height, 0];
  const bar = stream(`50 0 5 ${low} 45 ${high} d1 5 ${low} 40 ${height} re f`);
  const Bars = indirect({
    Type: '/Font',
    Subtype: '/Type3',
    FontMatrix: [1, 0, 0, font, 0, 0],
    FontBBox,
    FirstChar: 97,
    LastChar: 98,
    Widths: [50, 50],
    Encoding: { Differences: [97, '/a', '/b'] },
    CharProcs: { a: bar, b: bar },
  });
  const line = (y, letters) => `BT /Bars .2 Tf 1 0 0 ${text} 100 ${y} Tm (${letters}) Tj ET `;
  return buildPdf({
    pages: [`1 0 0 rg ${line(700, 'aaaa')} ${line(690 - height / 5, 'bbbb')} ${over}`],
    resources: { Font: { Bars } },
  });
}

const UPSIDE_DOWN = { flips: [-1, -1], FontBBox: [0, 0, 1, -1] };

describeWith(PDF_READERS, 'a Type 3 font', () => {
  test.each([
    ['that is upside down', { flips: [-1, -1], FontBBox: [0, -15, 50, 60] }],
    ['that is upside down and has no true bounds', UPSIDE_DOWN],
    ['whose glyphs are drawn downwards', { flips: [-1, 1], FontBBox: [0, 0, 0, 0] }],
    ['that is far taller than it says', { FontBBox: [0, 0, 50, 60], height: 150 }],
  ])('%s gets a box on its letters, and not on the next line', async (_, font) => {
    const { bytes, report } = await redactPdf(bars(font), { text: ['aaaa'] });
    const [page, height] = [renderPage(bytes), (font.height ?? 60) / 5];
    expect(coloursIn(page, [101, 93 - height, 139, 92])).toEqual(['0,0,0']);
    expect(coloursIn(page, [103, 103, 107, 101 + height])).toEqual(['255,0,0']);
    expect(report.warnings).toEqual([]);
  });

  test('that is upside down loses the letters in an area', async () => {
    const { bytes } = await redactPdf(bars(UPSIDE_DOWN), { areas: [{ page: 1, rect: [99, 703, 141, 712] }] });
    expect(pdfText(bytes).trim()).toBe('bbbb');
  });

  test('that is upside down is seen under a box', async () => {
    const { traces } = await verifyRedaction(bars({ ...UPSIDE_DOWN, over: '99 700 42 13 re f' }));
    expect(traces).toMatchObject([{ code: 'covered-text' }]);
  });
});
