// What is drawn depends on state and resources that are set elsewhere. An edit must follow them, and keep them.
import { replaceInPdf } from '../../../src/replace/replace-pdf.ts';
import { buildPdf, form, standardFont, stream, textAt } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { coloursIn, expandedPdf, PDF_READERS, pdfText, renderPage } from '../../support/read-pdf.ts';
import { area, changedOutside, expectOtherWordsInPlace, image, pixelsOf, redacted } from './support.ts';

const RECT = [200, 400, 400, 500];
const UNFILLED = { areas: [area(...RECT)], fill: 'none' };
const onePage = (content, resources?) => buildPdf({ pages: [content], resources });
const filled = async (input, NAME) => (await replaceInPdf(input, { values: { NAME } })).bytes;

/** Grey, with rows 30 to 33 in a shade whose bytes spell Z. */
const picture = () =>
  image('A'.repeat(64 * 30) + 'Z'.repeat(64 * 4) + 'A'.repeat(64 * 30), { ColorSpace: '/DeviceGray' });
/** RECT covers those rows of a picture that is drawn so. */
const DRAW_PICTURE = 'q 128 0 0 256 230 320 cm /Im Do Q';

async function expectPixelsDestroyed(input) {
  expect(expandedPdf(input)).toContain('ZZZZ');
  const output = await redacted(input, UNFILLED);
  expect(expandedPdf(output)).not.toContain('ZZZZ');
  expect(changedOutside(input, output, [pixelsOf(RECT, 6)])).toBe(0);
}

describeWith(PDF_READERS, 'settings between a path and its painting, as PDFKit writes them', () => {
  test.each([
    ['is cut', '250 300 50 150 re /DeviceRGB cs 1 0 0 scn f'],
    ['goes', '250 420 50 50 re 1 0 0 rg f'],
    ['is a line', '100 450 m 8 w 300 450 l 1 0 0 RG S'],
  ])('stay when the path %s', async (_, path) => {
    const input = onePage(`${path} 50 50 100 100 re B`);
    expect(changedOutside(input, await redacted(input, UNFILLED), [pixelsOf(RECT, 2)])).toBe(0);
  });

  test('stay when an underline follows a token', async () => {
    const input = onePage(`${textAt(72, 700, '[NAME]')} 72 698 41 1 re 1 0 0 rg f 50 50 100 100 re f`);
    expect(coloursIn(renderPage(await filled(input, 'Ada')), pixelsOf([60, 60, 70, 70]))).toEqual([
      '255,0,0',
    ]);
  });
});

describeWith(PDF_READERS, 'text that clips a gradient or a colour', () => {
  const clipping = (text) =>
    onePage(`q BT 7 Tr /F1 40 Tf 210 430 Td (${text}) Tj ET 1 0 0 rg 0 0 612 792 re f Q`);

  test.each([
    ['by a match', 'Secret', { text: ['Secret'], fill: 'none' }],
    ['but for a space', 'Secret ', { text: ['Secret'], fill: 'none' }],
    ['in part', 'A Secret', { text: ['Secret'], fill: 'none' }],
    ['by an area', 'Secret', UNFILLED],
  ])('does not let it flood the page when it is removed %s', async (_, text, options) => {
    const input = clipping(text);
    const output = await redacted(input, options);
    expect(
      changedOutside(input, output, [pixelsOf([text[0] === 'A' ? 240 : 200, 400, 400, 500])]),
    ).toBeLessThan(2);
  });

  test('nor when its token is filled with nothing', async () => {
    const input = clipping('[NAME]');
    expect(changedOutside(input, await filled(input, ''), [pixelsOf(RECT)])).toBeLessThan(2);
    expect(coloursIn(renderPage(await filled(input, 'Ada')), pixelsOf(RECT))).toContain('255,0,0');
  });
});

describeWith(PDF_READERS, 'a form that leans on what draws it', () => {
  test('loses the pixels of a picture that only the page lists', async () => {
    const XObject = { Fm: form(DRAW_PICTURE, { Resources: {} }), Im: picture() };
    await expectPixelsDestroyed(onePage('/Fm Do', { XObject }));
  });

  test('keeps its words in place in a font that only the page lists', async () => {
    const Fm = form(textAt(72, 700, 'till illicit will', 12, 'F2'), { Resources: {} });
    const input = onePage('/Fm Do', { XObject: { Fm } });
    expectOtherWordsInPlace(input, await redacted(input, { text: ['illicit'] }), ['illicit']);
  });

  test.each([
    ['no resources', {}],
    ['resources that lack the name', { Resources: {} }],
  ])('still draws each page’s own picture if it has %s', async (_, entries) => {
    const Fm = form(`${textAt(72, 700, 'Secret')} ${DRAW_PICTURE}`, entries);
    const pages = ['A', 'z'].map((shade) => ({
      content: '/Fm Do',
      resources: { XObject: { Fm, Im: image(shade.repeat(64 * 64 * 3)) } },
    }));
    const input = buildPdf({ pages });
    const output = await redacted(input, { text: ['Secret'] });
    for (const page of [1, 2])
      expect(changedOutside(input, output, [pixelsOf([60, 690, 120, 720])], page)).toBe(0);
  });

  test('keeps the page’s font after a token, though it has another of that name', async () => {
    const Resources = { Font: { F2: standardFont('Symbol', { Encoding: undefined }) } };
    const Fm = form('BT 72 700 Td ([NAME] and more) Tj ET', { Resources });
    const input = onePage('BT /F2 12 Tf ET /Fm Do', { XObject: { Fm } });
    expect(pdfText(await filled(input, 'Ada'))).toBe('Ada and more');
  });
});

describeWith(PDF_READERS, 'a picture under an area loses its pixels', () => {
  /** One below the area, one in it and one above it. */
  const LINES = [340, 440, 540].map((y) => textAt(240, y, 'Letters', 30)).join(' ');
  const pattern = () =>
    stream(DRAW_PICTURE, {
      PatternType: 1,
      PaintType: 1,
      TilingType: 1,
      BBox: [0, 0, 612, 792],
      XStep: 612,
      YStep: 792,
      Resources: { XObject: { Im: picture() } },
    });

  test('in a soft mask over a group that switches masks off inside', async () => {
    const Group = { S: '/Transparency', CS: '/DeviceGray' };
    const G = form(DRAW_PICTURE, { Group, Resources: { XObject: { Im: picture() } } });
    const Fm = form('/Plain gs 230 320 128 256 re f', {
      Group,
      Resources: { ExtGState: { Plain: { SMask: '/None' } } },
    });
    const ExtGState = { Masked: { SMask: { S: '/Luminosity', G } } };
    await expectPixelsDestroyed(onePage('/Masked gs /Fm Do', { ExtGState, XObject: { Fm } }));
  });

  test('in a pattern that the page chooses and a form fills with', async () => {
    const Fm = form('230 320 128 256 re f', { Resources: {} });
    await expectPixelsDestroyed(
      onePage('/Pattern cs /P scn /Fm Do', { Pattern: { P: pattern() }, XObject: { Fm } }),
    );
  });

  test.each([
    ['letters', `/Pattern cs /P scn ${LINES}`],
    ['outlined letters', `/Pattern CS /P SCN 1 Tr ${LINES}`],
    ['a line', '/Pattern CS /P SCN 100 w 300 320 m 300 576 l S'],
    ['a wide line that runs beside the area', '/Pattern CS /P SCN 300 w 100 380 m 500 380 l S'],
    ['a shape and its outline', '/Pattern cs /P scn /Pattern CS /P SCN 230 320 128 256 re B'],
  ])('in a pattern that paints %s', async (_, content) => {
    await expectPixelsDestroyed(onePage(content, { Pattern: { P: pattern() } }));
  });

  test('in a soft mask that is only over letters', async () => {
    const Group = { S: '/Transparency', CS: '/DeviceGray' };
    const G = form(DRAW_PICTURE, { Group, Resources: { XObject: { Im: picture() } } });
    const ExtGState = { Masked: { SMask: { S: '/Luminosity', G } } };
    await expectPixelsDestroyed(onePage(`/Masked gs ${LINES}`, { ExtGState }));
  });

  test('in a pattern that is painted through a stencil', async () => {
    const Im = image(new Uint8Array(8 * 64), { ImageMask: true, BitsPerComponent: 1, ColorSpace: undefined });
    await expectPixelsDestroyed(
      onePage(`/Pattern cs /P scn ${DRAW_PICTURE}`, { Pattern: { P: pattern() }, XObject: { Im } }),
    );
  });
});
