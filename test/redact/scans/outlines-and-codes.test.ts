import { readFileSync } from 'node:fs';
import fontkit from '@cantoo/fontkit';
import { prepareZXingModule, writeBarcode } from 'zxing-wasm/writer';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { buildPdf, stream, textAt } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { coloursIn, PDF_READERS, pdfImages, renderPage } from '../../support/read-pdf.ts';
import { changedOutside, codesOf, pixelsOf, redacted, WHITE } from '../pdf/support.ts';
import { NAME } from './scanner.ts';

const options = { text: [NAME], fill: 'none' };
const CAPTION = textAt(72, 700, 'Show this at the gate.');
const PLACE = [72, 500, 192, 620];

beforeAll(() => {
  const wasmBinary = new Uint8Array(readFileSync('node_modules/zxing-wasm/dist/writer/zxing_writer.wasm'))
    .buffer;
  return prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
});

const symbolOf = async (text, format = 'QRCode') => (await writeBarcode(text, { format })).symbol;

function asPicture({ data, width, height }) {
  const layout = { Subtype: '/Image', Width: width, Height: height, ColorSpace: '/DeviceGray' };
  const XObject = { Code: stream(data, { ...layout, BitsPerComponent: 8 }) };
  return buildPdf({
    pages: [{ content: `${CAPTION} 120 0 0 120 72 500 cm /Code Do`, resources: { XObject } }],
  });
}

function asSquares({ data, width, height }) {
  const squares = [...data.keys()]
    .filter((at) => data[at] === 0)
    .map((at) => `${at % width} ${Math.floor(at / width)} 1 1 re f`);
  return buildPdf({
    pages: [`${CAPTION} ${120 / width} 0 0 ${-120 / height} 72 620 cm ${squares.join(' ')}`],
  });
}

describeWith(PDF_READERS, 'a code', () => {
  test.each([
    ['a picture', asPicture, 'QRCode'],
    ['many squares', asSquares, 'QRCode'],
    ['bars', asPicture, 'Code128'],
  ])('that holds a match goes, as %s', async (_, draw, format) => {
    const input = draw(await symbolOf(`For ${NAME}`, format));
    const bytes = await redacted(input, options);
    expect(coloursIn(renderPage(bytes), pixelsOf(PLACE))).toEqual([WHITE]);
    for (const stored of pdfImages(bytes))
      expect(coloursIn(stored, [0, 0, stored.width, stored.height])).toEqual([WHITE]);
    expect(changedOutside(input, bytes, [pixelsOf(PLACE, 2)])).toBe(0);
  });

  test('that holds something else stays', async () => {
    const input = asSquares(await symbolOf('Seat 14, row C'));
    expect(changedOutside(input, await redacted(input, options), [])).toBe(0);
  });

  test('that holds the words in another order is warned of', async () => {
    const { report } = await redactPdf(asPicture(await symbolOf('M1DENHOLM/HARRIET')), options);
    expect(codesOf(report)).toContain('barcode');
  });
});

describeWith([...PDF_READERS, 'tesseract'], 'text that is drawn as outlines', () => {
  const font = fontkit.create(
    readFileSync('node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf'),
  );

  function outlined(x, text) {
    const scale = 14 / font.unitsPerEm;
    return font
      .layout(text)
      .glyphs.map(({ path, advanceWidth }) => {
        const steps = path.commands.map(({ command, args }) => {
          const operator = { moveTo: 'm', lineTo: 'l', quadraticCurveTo: 'v', closePath: 'h' }[command];
          return `${args.join(' ')} ${operator}`;
        });
        const placed = `q ${scale} 0 0 ${scale} ${x} 600 cm ${steps.join(' ')} f Q`;
        x += scale * advanceWidth;
        return steps.length > 0 ? placed : '';
      })
      .join('\n');
  }

  test('is warned of, and read if that is asked for', async () => {
    const [before, after] = [outlined(72, 'Paid in full to'), outlined(275, 'last winter')];
    const input = buildPdf({ pages: [`${before} ${outlined(162, NAME)} ${after}`] });
    expect(codesOf((await redactPdf(input, options)).report)).toContain('no-text');
    const bytes = await redacted(input, { ...options, ocr: 'always' });
    expect(changedOutside(buildPdf({ pages: [`${before} ${after}`] }), bytes, [])).toBe(0);
  });
});
