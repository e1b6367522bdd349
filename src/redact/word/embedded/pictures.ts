// Pixels are not searched. A picture's metadata is, and so is the text that a vector picture draws.
import { concatBytes, dataViewOf, latin1, startsWithBytes } from '../../../core/bytes.ts';
import { jpegMetadata } from '../../../core/jpeg-metadata.ts';
import { JPEG, PNG } from '../../../core/signatures.ts';
import { LIKELY_SPACE } from '../../../match/joints.ts';
import type { TextMatch } from '../../../match/types.ts';
import type { Span } from '../../../word/stories/types.ts';
import { readingsOfBytes, type Secrets } from '../secrets.ts';

/** GIF, BMP, TIFF both ways, JPEG XR, WebP. */
const OTHER_BITMAP = /^(GIF8|BM|II[*\xbc]|MM\0\*|RIFF....WEBP)/s;
/** The chunks that a PNG is drawn from. Any other may hold anything. */
const PICTURE_CHUNK = /^([A-Z]...|tRNS|gAMA|cHRM|sRGB|iCCP|cICP|sBIT|bKGD|hIST|pHYs|acTL|fcTL|fdAT)$/s;

export function isBitmap(bytes: Uint8Array): boolean {
  return (
    startsWithBytes(bytes, JPEG) ||
    startsWithBytes(bytes, PNG) ||
    OTHER_BITMAP.test(latin1(bytes.subarray(0, 12)))
  );
}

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

/** Compressed text is not worth unpacking: it goes unread. */
export function isCompressedText(block: Uint8Array): boolean {
  const type = latin1(block.subarray(4, 8));
  return type === 'zTXt' || (type === 'iTXt' && block[block.indexOf(0, 8) + 1] === 1);
}

export function findInMetadata(secrets: Secrets, block: Uint8Array): TextMatch | undefined {
  const words = readingsOfBytes(block)
    .map((reading) => reading.replace(/xmlns:\w+="[^"]*"|<\/?[\w:]+|[\w:]+=(?=")/g, LIKELY_SPACE))
    .flatMap((reading) => reading.match(/[\p{L}\p{N}\p{M}\x20-\x7e]{3,}/gu) ?? []);
  return secrets.inValue(words.join('\0')).at(0);
}

export function withoutSpans(bytes: Uint8Array, spans: readonly Span[]): Uint8Array {
  const kept = spans.map(({ start }, index) => bytes.subarray(spans[index - 1]?.end ?? 0, start));
  return concatBytes([...kept, bytes.subarray(spans.at(-1)?.end ?? 0)]);
}
