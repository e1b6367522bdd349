// Writes a JPEG with the block grid, sampling and quantisation of the one it was decoded from.
// Untouched blocks then quantise back to what they were, so neither quality nor size changes much.
// The JavaScript encoders that exist choose those settings themselves, and only take RGB.
import { concatBytes } from '../../core/bytes.ts';
import { type JpegComponent, type JpegFrame, MARKER } from './jpeg-frame.ts';
import type { Raster } from './raster.ts';

const ZIGZAG = Uint8Array.from({ length: 64 }, (_, index) => index).sort((one, other) => {
  const diagonal = (index: number): number => (index >> 3) + (index & 7);
  return diagonal(one) - diagonal(other) || (diagonal(one) % 2 ? one - other : other - one);
});

const [C1, C2, C3, C4, C5, C6, C7] = [1, 2, 3, 4, 5, 6, 7].map((step) => Math.cos((step * Math.PI) / 16) / 2);

const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
const LONGEST_CODE = 16;
/** Symbols of the first coefficient are numbered from here, after those of the others. */
const FIRST_DC_SYMBOL = 256;

/** Transforms each row and writes it as a column: done twice, this is the two-dimensional transform. */
function transformRows(from: Float64Array, to: Float64Array): void {
  for (let row = 0, at = 0; row < 8; row++, at += 8) {
    // The even frequencies depend only on the sums of mirrored samples, and the odd ones on their differences.
    const s0 = from[at] + from[at + 7];
    const s1 = from[at + 1] + from[at + 6];
    const s2 = from[at + 2] + from[at + 5];
    const s3 = from[at + 3] + from[at + 4];
    const d0 = from[at] - from[at + 7];
    const d1 = from[at + 1] - from[at + 6];
    const d2 = from[at + 2] - from[at + 5];
    const d3 = from[at + 3] - from[at + 4];
    to[row] = C4 * (s0 + s1 + s2 + s3);
    to[8 + row] = C1 * d0 + C3 * d1 + C5 * d2 + C7 * d3;
    to[16 + row] = C2 * (s0 - s3) + C6 * (s1 - s2);
    to[24 + row] = C3 * d0 - C7 * d1 - C1 * d2 - C5 * d3;
    to[32 + row] = C4 * (s0 - s1 - s2 + s3);
    to[40 + row] = C5 * d0 - C1 * d1 + C7 * d2 + C3 * d3;
    to[48 + row] = C6 * (s0 - s3) - C2 * (s1 - s2);
    to[56 + row] = C7 * d0 - C5 * d1 + C3 * d2 - C1 * d3;
  }
}

/** The quantised blocks in the order of the scan, 64 coefficients each, the first as a difference. */
function quantise(raster: Raster, components: JpegComponent[], tables: JpegFrame['tables']): Int16Array {
  const { width, height, data } = raster;
  const unitWidth = 8 * Math.max(...components.map(({ across }) => across));
  const unitHeight = 8 * Math.max(...components.map(({ down }) => down));
  const blocksPerUnit = components.reduce((sum, { across, down }) => sum + across * down, 0);
  const units = Math.ceil(width / unitWidth) * Math.ceil(height / unitHeight);
  const coefficients = new Int16Array(64 * blocksPerUnit * units);
  const [block, scratch] = [new Float64Array(64), new Float64Array(64)];
  const columns = new Int32Array(8);
  const previous = components.map(() => 0);
  let at = 0;

  function addBlocks(component: number, unitLeft: number, unitTop: number): void {
    const { across, down, table } = components[component];
    const steps = tables.get(table);
    if (!steps) throw new Error('The JPEG lacks a quantisation table.');
    const [stepX, stepY] = [unitWidth / 8 / across, unitHeight / 8 / down];
    for (let index = 0; index < across * down; index++, at += 64) {
      const [left, top] = [8 * (index % across), 8 * Math.floor(index / across)];
      for (let column = 0; column < 8; column++) {
        const x = Math.min(width - 1, unitLeft + Math.ceil((left + column) * stepX));
        columns[column] = x * raster.components + component;
      }
      for (let row = 0; row < 8; row++) {
        const y = Math.min(height - 1, unitTop + Math.ceil((top + row) * stepY));
        const start = y * width * raster.components;
        for (let column = 0; column < 8; column++)
          block[8 * row + column] = data[start + columns[column]] - 128;
      }
      transformRows(block, scratch);
      transformRows(scratch, block);
      // Math.round branches, which on a noisy scan takes as long as the transform.
      for (let k = 0; k < 64; k++) coefficients[at + k] = Math.floor(block[ZIGZAG[k]] / steps[k] + 0.5);
      coefficients[at] -= previous[component];
      previous[component] += coefficients[at];
    }
  }

  for (let top = 0; top < height; top += unitHeight) {
    for (let left = 0; left < width; left += unitWidth) {
      for (let component = 0; component < components.length; component++) addBlocks(component, left, top);
    }
  }
  return coefficients;
}

/** A symbol's low four bits say how many bits of `value` follow it. */
function forEachSymbol(coefficients: Int16Array, visit: (symbol: number, value: number) => void): void {
  const sizeOf = (value: number): number => 32 - Math.clz32(Math.abs(value));
  for (let at = 0; at < coefficients.length; at += 64) {
    visit(FIRST_DC_SYMBOL + sizeOf(coefficients[at]), coefficients[at]);
    let zeros = 0;
    for (let k = 1; k < 64; k++) {
      const value = coefficients[at + k];
      if (value === 0) zeros++;
      else {
        for (; zeros > 15; zeros -= 16) visit(SIXTEEN_ZEROS, 0);
        visit((zeros << 4) | sizeOf(value), value);
        zeros = 0;
      }
    }
    if (zeros > 0) visit(END_OF_BLOCK, 0);
  }
}

interface Code {
  symbol: number;
  length: number;
  bits: number;
}

/** Shannon's code lengths, then shortened while there is room. The code of all ones must stay unused. */
function assignCodes(counts: Uint32Array, first: number, end: number): Code[] {
  const symbols = Array.from({ length: end - first }, (_, index) => first + index).filter(
    (s) => counts[s] > 0,
  );
  const total = symbols.reduce((sum, symbol) => sum + counts[symbol], 0);
  const codes = symbols
    .sort((one, other) => counts[other] - counts[one])
    .map((symbol) => {
      const length = Math.min(LONGEST_CODE, Math.ceil(Math.log2((1.01 * total) / counts[symbol])));
      return { symbol, length, bits: 0 };
    });
  let used = codes.reduce((sum, { length }) => sum + 2 ** -length, 0);
  for (const code of codes) if (used + 2 ** -code.length < 1) used += 2 ** -code.length--;
  let next = 0;
  for (const code of codes.sort((one, other) => one.length - other.length)) {
    code.bits = next * 2 ** code.length;
    next += 2 ** -code.length;
  }
  return codes;
}

function writeScan(coefficients: Int16Array, codes: Code[], counts: Uint32Array): Uint8Array {
  const bySymbol: Code[] = [];
  for (const code of codes) bySymbol[code.symbol] = code;
  const bitCount = codes.reduce(
    (sum, { symbol, length }) => sum + counts[symbol] * (length + (symbol & 15)),
    0,
  );
  // At worst every byte is 0xFF and needs a zero after it.
  const bytes = new Uint8Array(2 * Math.ceil(bitCount / 8));
  let [size, pending, pendingBits] = [0, 0, 0];
  function put(bits: number, length: number): void {
    pending = (pending << length) | (bits & ((1 << length) - 1));
    for (pendingBits += length; pendingBits >= 8; pendingBits -= 8) {
      bytes[size] = pending >> (pendingBits - 8);
      size += bytes[size] === 0xff ? 2 : 1;
    }
  }
  forEachSymbol(coefficients, (symbol, value) => {
    put(bySymbol[symbol].bits, bySymbol[symbol].length);
    put(value < 0 ? value - 1 : value, symbol & 15);
  });
  put(0x7f, 7);
  return bytes.subarray(0, size);
}

const word = (value: number): number[] => [value >> 8, value & 0xff];

function segment(marker: number, body: number[]): number[] {
  return [0xff, marker, ...word(body.length + 2), ...body];
}

function huffmanSegment(slot: number, codes: Code[]): number[] {
  const perLength = new Array<number>(LONGEST_CODE).fill(0);
  for (const { length } of codes) perLength[length - 1]++;
  return segment(MARKER.huffman, [slot, ...perLength, ...codes.map(({ symbol }) => symbol & 0xff)]);
}

/** `raster` holds the components as the file stores them, before any colour transform. */
export function encodeJpeg(raster: Raster, frame: JpegFrame): Uint8Array {
  // A lone component is never interleaved, whatever sampling it declares.
  const components =
    raster.components > 1 ? frame.components : [{ ...frame.components[0], across: 1, down: 1 }];
  const tables = new Map(
    [...frame.tables].map(([slot, steps]) => [slot, steps.map((step) => Math.min(255, Math.max(1, step)))]),
  );
  const coefficients = quantise(raster, components, tables);
  const counts = new Uint32Array(FIRST_DC_SYMBOL + 16);
  forEachSymbol(coefficients, (symbol) => counts[symbol]++);
  const [ac, dc] = [
    assignCodes(counts, 0, FIRST_DC_SYMBOL),
    assignCodes(counts, FIRST_DC_SYMBOL, counts.length),
  ];

  const adobe = [...new TextEncoder().encode('Adobe'), ...word(100), ...word(0), ...word(0)];
  const size = [...word(raster.height), ...word(raster.width), components.length];
  const layout = components.flatMap(({ id, across, down, table }) => [id, (across << 4) | down, table]);
  const header = [
    [0xff, MARKER.start],
    frame.adobeTransform === undefined ? [] : segment(MARKER.adobe, [...adobe, frame.adobeTransform]),
    ...[...tables].map(([slot, steps]) => segment(MARKER.quantisation, [slot, ...steps])),
    segment(MARKER.baseline, [8, ...size, ...layout]),
    huffmanSegment(0x00, dc),
    huffmanSegment(0x10, ac),
    segment(MARKER.scan, [components.length, ...components.flatMap(({ id }) => [id, 0]), 0, 63, 0]),
  ];
  const scan = writeScan(coefficients, [...ac, ...dc], counts);
  return concatBytes([Uint8Array.from(header.flat()), scan, Uint8Array.of(0xff, MARKER.end)]);
}
