import type { PDFDict } from 'pdf-lib';
import { numberAt } from './objects.ts';

interface Layout {
  colours: number;
  bits: number;
  columns: number;
  rowBytes: number;
}

const TIFF = 2;
const FIRST_PNG = 10;

/** Undoes the prediction that Flate and LZW data may have been through (ISO 32000-2, 7.4.4.4). */
export function undoPredictor(data: Uint8Array, parameters: PDFDict | undefined): Uint8Array {
  const predictor = numberAt(parameters, 'Predictor') ?? 1;
  if (predictor !== TIFF && predictor < FIRST_PNG) return data;
  const colours = numberAt(parameters, 'Colors') ?? 1;
  const bits = numberAt(parameters, 'BitsPerComponent') ?? 8;
  const columns = numberAt(parameters, 'Columns') ?? 1;
  if (![colours, bits, columns].every((value) => Number.isInteger(value) && value > 0) || bits > 16) {
    throw new Error('The predictor has impossible parameters.');
  }
  const layout = { colours, bits, columns, rowBytes: Math.ceil((colours * bits * columns) / 8) };
  return predictor === TIFF ? undoTiff(data, layout) : undoPng(data, layout);
}

function paeth(left: number, up: number, upLeft: number): number {
  const toLeft = Math.abs(up - upLeft);
  const toUp = Math.abs(left - upLeft);
  const toUpLeft = Math.abs(left + up - 2 * upLeft);
  if (toLeft <= toUp && toLeft <= toUpLeft) return left;
  return toUp <= toUpLeft ? up : upLeft;
}

function undoPng(data: Uint8Array, { colours, bits, rowBytes }: Layout): Uint8Array {
  const step = Math.ceil((colours * bits) / 8);
  const rows = Math.ceil(data.length / (rowBytes + 1));
  const out = new Uint8Array(data.length - rows);
  for (let row = 0; row < rows; row++) {
    const start = row * rowBytes;
    const end = Math.min(start + rowBytes, out.length);
    const method = data[start + row];
    out.set(data.subarray(start + row + 1, end + row + 1), start);
    if (method === 0) continue;
    for (let at = start; at < end; at++) {
      const hasLeft = at - start >= step;
      const left = hasLeft ? out[at - step] : 0;
      const up = row > 0 ? out[at - rowBytes] : 0;
      if (method === 1) out[at] += left;
      else if (method === 2) out[at] += up;
      else if (method === 3) out[at] += (left + up) >> 1;
      else if (method === 4) out[at] += paeth(left, up, hasLeft && row > 0 ? out[at - rowBytes - step] : 0);
    }
  }
  return out;
}

function undoTiff(data: Uint8Array, { colours, bits, columns, rowBytes }: Layout): Uint8Array {
  const out = new Uint8Array(data);
  const mask = (1 << bits) - 1;
  for (let start = 0; start < out.length; start += rowBytes) {
    const row = out.subarray(start, start + rowBytes);
    const samples = Math.min(colours * columns, Math.floor((row.length * 8) / bits));
    const shiftOf = (index: number): number => 8 - bits - ((index * bits) % 8);
    const read = (index: number): number =>
      bits === 16
        ? (row[2 * index] << 8) | row[2 * index + 1]
        : (row[(index * bits) >> 3] >> shiftOf(index)) & mask;
    for (let index = colours; index < samples; index++) {
      const sample = (read(index) + read(index - colours)) & mask;
      const at = (index * bits) >> 3;
      if (bits === 16) row.set([sample >> 8, sample], at);
      else row[at] = (row[at] & ~(mask << shiftOf(index))) | (sample << shiftOf(index));
    }
  }
  return out;
}
