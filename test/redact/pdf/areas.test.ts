import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { buildPdf, form, linesAt, standardFont, stream, textAt, textPdf } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { coloursIn, expandedPdf, PDF_READERS, pdfText, renderPage } from '../../support/read-pdf.ts';
import { area, BLACK, changedOutside, codesOf, pixelsOf, redacted, WHITE } from './support.ts';

const RECT = [200, 400, 400, 500];
const UNFILLED = { areas: [area(...RECT)], fill: 'none' };
const onePage = (content, resources?) => buildPdf({ pages: [content], resources });

describeWith(PDF_READERS, 'areas', () => {
  test('an area around one of several tight lines takes only that line', async () => {
    const input = onePage(linesAt(72, 700, ['jumpy gypsy', 'secret words', 'Tall bolts'], 11));
    expect(pdfText(await redacted(input, { areas: [area(70, 685.5, 200, 700.5)] }))).toBe(
      'jumpy gypsy Tall bolts',
    );
  });

  test('an area over blank space changes no text and no line', async () => {
    const content = `${textAt(72, 700, 'bold')}${textAt(72.3, 700, 'bold')}0 w 72 650 m 500 650 l S`;
    const output = await redacted(onePage(content), { areas: [area(...RECT)] });
    expect(expandedPdf(output)).toContain(content);
    expect(coloursIn(renderPage(output), pixelsOf(RECT))).toEqual([BLACK]);
  });

  // 333.25 stands for a coordinate that must not survive.
  test.each([
    ['a stroke', '250 420 m 333.25 480 l 350 420 l S'],
    ['a white shape', '1 g 250 420 m 333.25 480 l 350 420 l f'],
    ['a path that is never painted', '250 420 m 333.25 480 l n'],
    ['a clip', 'q 250 420 m 333.25 480 l 350 420 l W n 0 0 612 792 re f Q'],
    ['one shape of several in a path', '50 50 20 20 re 333.25 420 20 20 re 500 50 20 20 re B'],
    ['the end of a line', '3 w 100 450 m 333.25 450 l S'],
    ['the middle of a signature', '2 w 100 450 m 150 600 250 420 333.25 450 c 380 480 450 300 500 450 c S'],
    ['the top of a bar', '1 0 0 rg 300 100 m 360 100 l 360 450 l 333.25 450 l b'],
    ['part of a disc', '300 200 m 100 200 200 440 333.25 440 c 380 440 560 200 300 200 c f*'],
    ['a turned shape', 'q 0 1 -1 0 0 0 cm 420 -250 m 480 -333.25 l 420 -350 l f Q'],
  ])('%s inside an area goes, and the page looks the same outside', async (_, content) => {
    const input = onePage(content);
    const output = await redacted(input, UNFILLED);
    expect(expandedPdf(output)).not.toContain('333.25');
    expect(coloursIn(renderPage(output), pixelsOf(RECT, -3))).toEqual([WHITE]);
    // Poppler flattens the halves of a curve a little differently from the whole.
    expect(changedOutside(input, output, [pixelsOf(RECT, 2)])).toBeLessThan(4);
  });

  test('backgrounds and rules that pass through are not touched', async () => {
    const content =
      '.9 g 0 0 612 792 re f .7 g 300 450 200 200 re f 0 g 100 430 400 .5 re f 250 100 m 250 700 l S';
    expect(expandedPdf(await redacted(onePage(content), UNFILLED))).toContain(content);
  });

  test('a gradient inside an area goes with its definition', async () => {
    const Function = { FunctionType: 2, Domain: [0, 1], N: 1 };
    const Shading = {
      S: { ShadingType: 2, ColorSpace: '/DeviceGray', Coords: [250, 0, 333.25, 0], Function },
    };
    const output = await redacted(onePage('q 250 420 100 50 re W n /S sh Q', { Shading }), UNFILLED);
    expect(expandedPdf(output)).not.toContain('333.25');
  });

  test('outlines under invisible text go with it, but a rule through it stays', async () => {
    const rule = '0 704 m 612 704 l S';
    const input = onePage(`80.125 700 m 84 708 l 88 700 l f ${rule} 3 Tr ${textAt(72, 700, 'Lovelace')}`);
    const file = expandedPdf(await redacted(input, { text: ['Lovelace'] }));
    expect(file).not.toContain('80.125');
    expect(file).toContain(rule);
  });

  const Resources = { Font: { F1: standardFont() } };
  const lines = textAt(220, 450, 'hidden', 30) + textAt(220, 600, 'shown', 30);
  const pattern = (content, size) =>
    stream(content, {
      PatternType: 1,
      PaintType: 1,
      TilingType: 1,
      BBox: [0, 0, size, size],
      XStep: size,
      YStep: size,
      Resources,
    });
  const mask = { S: '/Alpha', G: form(lines, { Resources, Group: { S: '/Transparency' } }) };

  test.each([
    ['a pattern of one tile', '/Pattern cs /P scn', { Pattern: { P: pattern(lines, 800) } }],
    ['a soft mask', '/M gs', { ExtGState: { M: { SMask: mask } } }],
  ])('text that %s draws goes from under an area', async (_, setting, resources) => {
    const input = onePage(`${setting} 0 0 612 792 re f`, resources);
    const output = await redacted(input, UNFILLED);
    expect(expandedPdf(output)).not.toContain('hidden');
    expect(coloursIn(renderPage(input), pixelsOf(RECT))).toContain(BLACK);
    expect(coloursIn(renderPage(output), pixelsOf(RECT))).toEqual([WHITE]);
    expect(changedOutside(input, output, [pixelsOf(RECT)])).toBe(0);
  });

  test('a pattern that shows only inside an area leaves the file', async () => {
    const input = onePage('/Pattern cs /P scn 220 420 100 60 re f', {
      Pattern: { P: pattern(textAt(0, 5, 'hidden', 6), 20) },
    });
    expect(expandedPdf(await redacted(input, UNFILLED))).not.toContain('hidden');
  });

  test('a repeating pattern keeps its look outside an area', async () => {
    const input = onePage('/Pattern cs /P scn 0 0 612 792 re f', {
      Pattern: { P: pattern('2 2 6 6 re f', 20) },
    });
    expect(changedOutside(input, await redacted(input, UNFILLED), [pixelsOf(RECT)])).toBe(0);
  });

  test('an area off its page is reported', async () => {
    const { report } = await redactPdf(textPdf('text'), { areas: [area(700, 0, 800, 50)] });
    expect(codesOf(report)).toEqual(['area-off-page']);
  });
});

test.each([
  ['no-selectors', {}],
  ['no-such-page', { areas: [{ page: 2, rect: RECT }] }],
  ['bad-area', { areas: [area(5, 5, 5, 50)] }],
  ['bad-area', { areas: [area(5, 5, NaN, 50)] }],
  ['bad-colour', { text: ['text'], fill: 'blakc' }],
  ['bad-option', { text: ['text'], labelAlign: 'middle' }],
  ['label-matches', { text: ['text'], label: 'The text' }],
  ['unsupported-label', { text: ['text'], label: '秘密' }],
])('%s is bad input', async (code, options) => {
  await expect(redactPdf(textPdf('text'), options)).rejects.toMatchObject({ code, status: 2 });
});
