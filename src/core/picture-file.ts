// What a PNG or JPEG file says of itself, without its pixels being decoded.
import { dataViewOf, latin1, startsWithBytes } from './bytes.ts';
import { metadataOf, withoutSpans } from './picture-metadata.ts';
import { PNG } from './signatures.ts';

export interface PictureFile {
  type: 'png' | 'jpeg';
  /** In pixels, as they are stored. */
  width: number;
  height: number;
  /** Pixels to the inch, if the file says. */
  density?: number;
  /** The file without what it says of its camera, place and author. */
  bare: Uint8Array;
}

const START_OF_SCAN = 0xda;
const INCHES_A_METRE = 39.37;

function readPng(bytes: Uint8Array): PictureFile | undefined {
  const view = dataViewOf(bytes);
  let density: number | undefined;
  for (let at = 8, end; at + 12 <= bytes.length; at = end) {
    const name = latin1(bytes.subarray(at + 4, at + 8));
    end = at + 12 + view.getUint32(at);
    if (end > bytes.length || (at === 8 && (name !== 'IHDR' || end < 33))) return undefined;
    if (name === 'pHYs' && bytes[at + 16] === 1) density = view.getUint32(at + 8) / INCHES_A_METRE;
    if (name === 'IEND')
      return { type: 'png', width: view.getUint32(16), height: view.getUint32(20), density, bare: bytes };
  }
  return undefined;
}

function readJpeg(bare: Uint8Array): PictureFile | undefined {
  const wordAt = (at: number): number => 256 * bare[at] + bare[at + 1];
  let [at, width, height] = [2, 0, 0];
  let density: number | undefined;
  for (
    ;
    at < bare.length && bare[at + 1] !== START_OF_SCAN;
    at += bare[at + 1] === 0xff ? 1 : 2 + wordAt(at + 2)
  ) {
    const marker = bare[at + 1];
    if (marker >= 0xc0 && marker <= 0xc2) [height, width] = [wordAt(at + 5), wordAt(at + 7)];
    if (marker === 0xe0 && bare[at + 11] > 0) density = wordAt(at + 12) * (bare[at + 11] === 2 ? 2.54 : 1);
  }
  const isWhole = latin1(bare.subarray(Math.max(at, bare.length - 8))).includes('\xff\xd9');
  return isWhole ? { type: 'jpeg', width, height, density, bare } : undefined;
}

/** Undefined unless it is a whole PNG or JPEG file. */
export function readPictureFile(bytes: Uint8Array): PictureFile | undefined {
  const metadata = metadataOf(bytes);
  const file = metadata && (startsWithBytes(bytes, PNG) ? readPng : readJpeg)(withoutSpans(bytes, metadata));
  return file && file.width > 0 && file.height > 0 ? file : undefined;
}
