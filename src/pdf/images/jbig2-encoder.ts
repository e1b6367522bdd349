// JBIG2 (ITU-T T.88) without loss: one generic region. No symbol is kept, as one may be a removed letter.
import { concatBytes } from '../../core/bytes.ts';
import { arithmeticCoder } from './arithmetic-coder.ts';
import { type Raster, rowBytesOf } from './raster.ts';

const [PAGE_INFORMATION, GENERIC_REGION] = [48, 38];
/** Where template 0 usually has its four movable pixels, as signed bytes. */
const MOVABLE_PIXELS = [3, -1, -3, -1, 2, -2, -2, -2];

const words = (...values: number[]): number[] =>
  values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]);

function segment(
  number: number,
  type: number,
  header: number[],
  data: Uint8Array = new Uint8Array(),
): Uint8Array {
  return concatBytes([
    Uint8Array.from([...words(number), type, 0, 1, ...words(header.length + data.length), ...header]),
    data,
  ]);
}

/** Each pixel is coded by the sixteen before and above it. */
function codePixels(raster: Raster): Uint8Array {
  const { width, height, data } = raster;
  const [coder, contexts, rowBytes] = [arithmeticCoder(), new Uint8Array(1 << 16), rowBytesOf(raster)];
  let [far, near, own] = [0, 1, 2].map(() => new Uint8Array(width + 4));
  for (let y = 0; y < height; y++) {
    [far, near, own] = [near, own, far];
    // In JBIG2 black is 1, and in a PDF's picture 0.
    for (let x = 0; x < width; x++) own[x] = ~(data[y * rowBytes + (x >> 3)] >> (7 - (x & 7))) & 1;
    let [top, middle, left] = [(far[0] << 1) | far[1], (near[0] << 2) | (near[1] << 1) | near[2], 0];
    for (let x = 0; x < width; x++) {
      top = ((top << 1) | far[x + 2]) & 0x1f;
      middle = ((middle << 1) | near[x + 3]) & 0x7f;
      coder.write(contexts, (top << 11) | (middle << 4) | left, own[x]);
      left = ((left << 1) | own[x]) & 0xf;
    }
  }
  return coder.finish();
}

/** The segments that a PDF's stream holds. */
export function encodeJbig2(raster: Raster): Uint8Array {
  const size = words(raster.width, raster.height, 0, 0);
  return concatBytes([
    segment(0, PAGE_INFORMATION, [...size, 1, 0, 0]),
    segment(1, GENERIC_REGION, [...size, 0, 0, ...MOVABLE_PIXELS], codePixels(raster)),
  ]);
}
