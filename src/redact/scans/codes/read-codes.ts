// ZXing, as WebAssembly, reads QR, Data Matrix, Aztec, PDF417 and the common barcodes.
import { readCodeProgram } from '#scan-assets';
import { prepareZXingModule, readBarcodes, type ReadResult } from 'zxing-wasm/reader';
import { boundsOf, type Box, transformQuad } from '../../../pdf/content/geometry.ts';
import { boxesMeet } from '../../../pdf/content/region.ts';
import { rgbaOf, type Sheet } from '../drawing/grey.ts';
import { type Blot, extentOf, findBlots } from '../ink/blots.ts';
import type { Code } from '../types.ts';

let prepared: Promise<unknown> | undefined;

/** Left to itself, the library would fetch its program from the web. */
async function prepare(): Promise<unknown> {
  const wasmBinary = new Uint8Array(await readCodeProgram()).buffer;
  return prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
}

/** Of a barcode the reader tells only the rows that it read, so the box is grown to the whole bars. */
function boxOf({ position }: ReadResult, blots: Blot[]): Box {
  const box = boundsOf(Object.values(position).flatMap(({ x, y }: { x: number; y: number }) => [x, y]));
  const length = extentOf({ box });
  const parts = blots.filter((blot) => boxesMeet(blot.box, box) && extentOf(blot) < 1.2 * length);
  const [left, top, right, bottom] = boundsOf([...box, ...parts.flatMap((blot) => blot.box)]);
  const margin = 2 + length / 100;
  return [left - margin, top - margin, right + margin, bottom + margin];
}

/** An address in a code has its spaces and accents escaped. */
function readable(text: string): string {
  try {
    return decodeURIComponent(text) === text ? text : `${text}\n${decodeURIComponent(text)}`;
  } catch {
    return text;
  }
}

export async function readCodes(sheet: Sheet): Promise<Code[]> {
  await (prepared ??= prepare());
  const found = (await readBarcodes(rgbaOf(sheet), { textMode: 'Plain' })).filter(({ text }) => text !== '');
  const blots = found.length > 0 ? findBlots(sheet, 128) : [];
  return found.map((result) => {
    const [left, top, right, bottom] = boxOf(result, blots);
    return { text: readable(result.text), quad: transformQuad(sheet.toPage, [left, bottom, right, top]) };
  });
}
