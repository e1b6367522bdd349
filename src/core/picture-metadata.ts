// What a JPEG or PNG file holds besides its pixels.
import { concatBytes, dataViewOf, latin1, latin1Bytes, startsWithBytes } from './bytes.ts';
import { jpegMetadata } from './jpeg-metadata.ts';
import { JPEG, PNG } from './signatures.ts';

interface Span {
  start: number;
  end: number;
}

const ORIENTATION_TAG = 0x112;
/** The chunks that a PNG is drawn from. Any other may hold anything. */
const PICTURE_CHUNK = /^([A-Z]...|tRNS|gAMA|cHRM|sRGB|iCCP|cICP|sBIT|bKGD|hIST|pHYs|acTL|fcTL|fdAT)$/s;

function pngMetadata(bytes: Uint8Array): Span[] {
  const spans: Span[] = [];
  for (let start = 8; start + 12 <= bytes.length;) {
    const end = start + 12 + dataViewOf(bytes).getUint32(start);
    const type = latin1(bytes.subarray(start + 4, start + 8));
    if (type === 'IEND') return end < bytes.length ? [...spans, { start: end, end: bytes.length }] : spans;
    if (!PICTURE_CHUNK.test(type)) spans.push({ start, end });
    start = end;
  }
  return spans;
}

/** The blocks of captions, names and places in a JPEG or PNG. Undefined for any other file. */
export function metadataOf(bytes: Uint8Array): Span[] | undefined {
  if (startsWithBytes(bytes, JPEG)) return jpegMetadata(bytes).map(([start, end]) => ({ start, end }));
  return startsWithBytes(bytes, PNG) ? pngMetadata(bytes) : undefined;
}

export function withoutSpans(bytes: Uint8Array, spans: readonly Span[]): Uint8Array {
  const kept = spans.map(({ start }, index) => bytes.subarray(spans[index - 1]?.end ?? 0, start));
  return concatBytes([...kept, bytes.subarray(spans.at(-1)?.end ?? 0)]);
}

/** The Exif orientation, from 1 for upright to 8. */
export function orientationOf(bytes: Uint8Array): number {
  const found = /(Exif\0\0|eXIf)(II\*\0|MM\0\*)/.exec(latin1(bytes.subarray(0, 1 << 18)));
  if (!found) return 1;
  const tiff = new DataView(bytes.buffer, bytes.byteOffset + found.index + found[1].length);
  const isLittle = found[2].startsWith('II');
  const directory = tiff.getUint32(4, isLittle);
  const end = directory + 2 > tiff.byteLength ? 0 : directory + 2 + 12 * tiff.getUint16(directory, isLittle);
  for (let entry = directory + 2; entry + 12 <= Math.min(end, tiff.byteLength); entry += 12) {
    if (tiff.getUint16(entry, isLittle) === ORIENTATION_TAG) return tiff.getUint16(entry + 8, isLittle);
  }
  return 1;
}

/** An Exif segment with one entry. */
export function orientationSegment(orientation: number): Uint8Array {
  const entry = `\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation)}\0\0`;
  return latin1Bytes(`\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01${entry}\0\0\0\0`);
}
