import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { area, changedOutside, image, pixelsOf, redacted, samples, WHITE } from '../../redact/pdf/support.ts';
import { buildPdf, stream, textAt } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import {
  changedPixels,
  coloursIn,
  expandedPdf,
  PDF_READERS,
  pdfDictionaries,
  pdfImages,
  pdfText,
  renderPage,
} from '../../support/read-pdf.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** Pictures are drawn at two points to a pixel. The area covers pixels 8 to 24 across and 16 to 40 down. */
const PLACE = '128 0 0 128 100 500 cm';
const RECT = [116, 548, 148, 596];
const COVERED = [8, 16, 24, 40];
const UNFILLED = { areas: [area(...RECT)], fill: 'none' };
const showing = (picture, content = `${PLACE} /P Do`) =>
  buildPdf({ pages: [content], resources: { XObject: { P: picture } } });

const gradient = samples((x, y) => [3 * x, 3 * y, 50]);
const grey = samples((x, y) => x + y);
const GREY = { ColorSpace: '/DeviceGray' };
const BILEVEL = { ...GREY, BitsPerComponent: 1 };
const stripes = new Uint8Array(512).fill(0xf0);

/** Poppler's rendering of a colourful page, as a JPEG of `size` by `size` pixels. */
function jpeg(size, ...flags) {
  const content = `.8 .5 .2 rg 0 0 400 400 re f .1 .2 .6 rg ${textAt(10, 150, 'Agx', 220)}`;
  const input = buildPdf({ pages: [{ content, MediaBox: [0, 0, 400, 400] }] });
  return execFileSync('pdftoppm', [...flags, '-scale-to', `${size}`, '-'], { input });
}

/** A JBIG2 page with one region, which holds Group 4 fax data. */
function jbig2(fax) {
  const words = (...values) =>
    values.flatMap((value) => [24, 16, 8, 0].map((shift) => (value >> shift) & 255));
  const segment = (number, type, body) => [...words(number), type, 0, 1, ...words(body.length), ...body];
  return Uint8Array.from([
    ...segment(0, 48, [...words(64, 64, 0, 0), 0, 0, 0]),
    ...segment(1, 38, [...words(64, 64, 0, 0), 0, 1, ...fax]),
  ]);
}

const fax = (name, DecodeParms) =>
  image(fixture(name), {
    ...BILEVEL,
    Filter: '/CCITTFaxDecode',
    DecodeParms: { Columns: 64, ...DecodeParms },
  });

describeWith(PDF_READERS, 'pictures under a mark', () => {
  test.each([
    ['Flate', () => image(deflateSync(gradient), { Filter: '/FlateDecode' })],
    [
      '16-bit',
      () =>
        image(
          samples((x) => [x, x]),
          { ...GREY, BitsPerComponent: 16 },
        ),
    ],
    ['inverted', () => image(grey, { ...GREY, Decode: [1, 0] })],
    [
      'CMYK',
      () =>
        image(
          samples((x, y) => [x, y, 90, 9]),
          { ColorSpace: '/DeviceCMYK' },
        ),
    ],
    [
      'indexed 2-bit',
      () =>
        image(new Uint8Array(1024).fill(0x1c), {
          BitsPerComponent: 2,
          ColorSpace: ['/Indexed', '/DeviceRGB', 3, '<ff0000 00ff00 ffffff 0000ff>'],
        }),
    ],
    ['JPEG', () => image(jpeg(64, '-jpeg', '-gray'), { Filter: '/DCTDecode' })],
    ['JPEG 2000', () => image(fixture('quarters.jp2'), { Filter: '/JPXDecode' })],
    [
      'JPEG 2000 with its own colours',
      () => image(fixture('quarters.jp2'), { Filter: '/JPXDecode', ColorSpace: undefined }),
    ],
    ['Group 4', () => fax('stripes.g4', { K: -1 })],
    ['Group 3', () => fax('stripes.g3', { K: 0, EndOfLine: true, BlackIs1: true })],
    ['JBIG2', () => image(jbig2(fixture('stripes.g4')), { ...BILEVEL, Filter: '/JBIG2Decode' })],
  ])('%s: the covered pixels are overwritten and the rest stay', async (_, picture) => {
    const input = showing(picture());
    const output = await redacted(input, UNFILLED);
    const [[before], [after]] = [pdfImages(input), pdfImages(output)];
    expect(coloursIn(before, COVERED)).not.toEqual([WHITE]);
    expect(coloursIn(after, COVERED)).toEqual([WHITE]);
    expect(changedPixels(before, after, { outside: [COVERED], tolerance: 3 })).toBe(0);
    expect(expandedPdf(output).match(/\/Subtype \/Image/g)).toHaveLength(1);
  });

  test('a fax is stored as JBIG2, in a version of PDF that has it', async () => {
    const input = Buffer.from(showing(fax('stripes.g4', { K: -1 })));
    input.write('%PDF-1.2');
    const output = Buffer.from(await redacted(input, UNFILLED)).toString('latin1');
    expect(output).toMatch(/^%PDF-1\.4[^]*\/JBIG2Decode/);
  });

  test.each([
    ['baseline', () => jpeg(650, '-jpeg'), {}],
    ['progressive', () => jpeg(650, '-jpeg', '-jpegopt', 'progressive=y'), {}],
    ['CMYK', () => fixture('cmyk.jpg'), { ColorSpace: '/DeviceCMYK', Decode: [1, 0, 1, 0, 1, 0, 1, 0] }],
  ])('a large %s JPEG stays one, of about its size and without its comments', async (_, make, entries) => {
    const file = make();
    const data = Buffer.concat([
      file.subarray(0, 2),
      Buffer.from('\xff\xfe\0\x09preview', 'latin1'),
      file.subarray(2),
    ]);
    const input = showing(image(data, { Width: 650, Height: 650, Filter: '/DCTDecode', ...entries }));
    const output = await redacted(input, UNFILLED);
    const [[before], [after]] = [pdfImages(input), pdfImages(output)];
    expect(coloursIn(after, [112, 192, 208, 384])).toEqual([WHITE]);
    expect(changedPixels(before, after, { outside: [[64, 144, 272, 432]], tolerance: 12 })).toBe(0);
    expect(output.length).toBeLessThan(2 * input.length);
    expect(expandedPdf(output)).toContain('/DCTDecode');
    expect(expandedPdf(output)).not.toContain('preview');
  });

  test.each([
    ['a soft mask', { SMask: image(grey, GREY) }],
    [
      'a stencil mask',
      { Mask: image(stripes, { ImageMask: true, BitsPerComponent: 1, ColorSpace: undefined }) },
    ],
    [
      'a JBIG2 soft mask',
      { SMask: image(jbig2(fixture('stripes.g4')), { ...BILEVEL, Filter: '/JBIG2Decode' }) },
    ],
  ])('%s is overwritten too, and keeps its effect elsewhere', async (_, entries) => {
    const input = showing(image(gradient, entries));
    const output = await redacted(input, UNFILLED);
    expect(pdfImages(output).map((stored) => coloursIn(stored, COVERED).length)).toEqual([1, 1]);
    expect(changedOutside(input, output, [pixelsOf(RECT, 3)])).toBe(0);
  });

  test('opacity inside a JPEG 2000 picture becomes a soft mask', async () => {
    const input = showing(
      image(fixture('quarters-half-opaque.jp2'), { Filter: '/JPXDecode', SMaskInData: 1 }),
    );
    const [colours, mask] = pdfImages(await redacted(input, UNFILLED));
    expect([colours.at(2, 2), colours.at(10, 20), mask.at(2, 2)[0]]).toEqual([
      [200, 0, 0],
      [255, 255, 255],
      128,
    ]);
  });

  test.each([
    ['a stencil', `/IM true ID ${Buffer.from(stripes).toString('hex')}>`],
    ['a grey picture', `/BPC 8 /CS /G ID ${Buffer.from(grey).toString('hex')}>`],
    ['a named colour space', `/BPC 8 /CS /Named ID ${Buffer.from(grey).toString('hex')}>`],
  ])('inline: %s', async (_, rest) => {
    const input = buildPdf({
      pages: [`${PLACE} BI /W 64 /H 64 /F /AHx ${rest} EI`],
      resources: { ColorSpace: { Named: ['/CalGray', { WhitePoint: [1, 1, 1] }] } },
    });
    const output = await redacted(input, UNFILLED);
    expect(coloursIn(renderPage(output), pixelsOf(RECT, -2))).toEqual([WHITE]);
    expect(changedOutside(input, output, [pixelsOf(RECT, 3)])).toBe(0);
    expect(expandedPdf(output)).not.toMatch(/\bBI\b/);
  });

  test('a turned picture loses the pixels that are under the mark', async () => {
    const input = showing(image(gradient), '100 80 -80 100 130 480 cm /P Do');
    const output = await redacted(input, UNFILLED);
    expect(coloursIn(renderPage(output), pixelsOf(RECT, -4))).toEqual([WHITE]);
    expect(changedOutside(input, output, [pixelsOf(RECT, 4)])).toBe(0);
  });

  test('another placement of the picture stays whole', async () => {
    const input = showing(image(gradient), `q ${PLACE} /P Do Q 128 0 0 128 300 200 cm /P Do`);
    const [marked, other] = pdfImages(await redacted(input, UNFILLED));
    expect(coloursIn(marked, COVERED)).toEqual([WHITE]);
    expect(changedPixels(pdfImages(input)[1], other, { tolerance: 0 })).toBe(0);
  });

  test('other versions of the picture do not survive it', async () => {
    const input = showing(
      image(gradient, { Alternates: [{ Image: image(gradient) }], Metadata: stream('<x/>') }),
    );
    const output = await redacted(input, { ...UNFILLED, keepMetadata: true });
    expect(pdfDictionaries(output).filter((dict) => dict['/Subtype'] === '/Image')).toHaveLength(1);
  });

  test('the scan under recognised text is destroyed', async () => {
    const input = showing(image(gradient), `q ${PLACE} /P Do Q 3 Tr ${textAt(110, 560, 'Lovelace kept')}`);
    const output = await redacted(input, { text: ['Lovelace'] });
    expect(pdfText(output)).toBe('kept');
    expect(coloursIn(pdfImages(output)[0], [5, 29, 29, 36])).toEqual([WHITE]);
    expect(changedPixels(pdfImages(input)[0], pdfImages(output)[0], { outside: [[3, 26, 31, 38]] })).toBe(0);
  });

  test('a stretched gradient behind a match gets no stripe', async () => {
    const input = showing(
      image(grey, { ...GREY, Width: 1 }),
      `q 612 0 0 128 0 500 cm /P Do Q ${textAt(110, 560, 'Lovelace')}`,
    );
    expect(
      changedOutside(input, await redacted(input, { text: ['Lovelace'] }), [pixelsOf([108, 555, 162, 573])]),
    ).toBe(0);
  });

  test.each(['/DCTDecode', '/JPXDecode', '/JBIG2Decode', '/FlateDecode', '/Unknown'])(
    'a picture that %s cannot read is refused, unless all of it goes',
    async (Filter) => {
      const input = showing(image('not a picture at all', { Filter }));
      await expect(redactPdf(input, UNFILLED)).rejects.toMatchObject({ code: 'unreadable-image', status: 3 });
      expect(expandedPdf(await redacted(input, { areas: [area(100, 500, 228, 628)] }))).not.toContain(
        '/Image',
      );
    },
  );
});
