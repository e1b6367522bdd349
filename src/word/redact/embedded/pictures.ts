// Pixels are not searched. A picture's metadata is, and so is the text that a vector picture draws.
import { concatBytes, dataViewOf, startsWithBytes } from '../../../core/bytes.ts';
import { JPEG, PNG } from '../../../core/signatures.ts';
import { LIKELY_SPACE } from '../../../match/joints.ts';
import type { TextMatch } from '../../../match/types.ts';
import type { Span } from '../../stories/types.ts';
import type { Secrets } from '../secrets.ts';
import { readingsOfBytes } from '../secrets.ts';

/** GIF, BMP, TIFF both ways, JPEG XR, WebP. */
const OTHER_BITMAP = /^(GIF8|BM|II[*\xbc]|MM\0\*|RIFF....WEBP)/s;
const [START_OF_SCAN, COMMENT] = [0xda, 0xfe];
/** The application segments that say how to read the colours. */
const NEEDED_SEGMENT = /^(JFIF\0|ICC_PROFILE\0|Adobe\0)/;
const METADATA_CHUNK = /^([tzi][ET]Xt|eXIf)$/;

const latin1 = (bytes: Uint8Array, start: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(start, start + length));

export function isBitmap(bytes: Uint8Array): boolean {
  return (
    startsWithBytes(bytes, JPEG) || startsWithBytes(bytes, PNG) || OTHER_BITMAP.test(latin1(bytes, 0, 12))
  );
}

function jpegMetadata(bytes: Uint8Array): Span[] {
  const spans: Span[] = [];
  for (
    let start = 2;
    bytes[start] === 0xff && bytes[start + 1] !== START_OF_SCAN && start + 4 < bytes.length;
  ) {
    const marker = bytes[start + 1];
    const end = start + 2 + dataViewOf(bytes).getUint16(start + 2);
    const isExtra = marker >> 4 === 0xe && !NEEDED_SEGMENT.test(latin1(bytes, start + 4, 12));
    if (marker === COMMENT || isExtra) spans.push({ start, end });
    start = end;
  }
  return spans;
}

function pngMetadata(bytes: Uint8Array): Span[] {
  const spans: Span[] = [];
  for (let start = 8; start + 12 <= bytes.length;) {
    const end = start + 12 + dataViewOf(bytes).getUint32(start);
    if (METADATA_CHUNK.test(latin1(bytes, start + 4, 4))) spans.push({ start, end });
    start = end;
  }
  return spans;
}

/** The blocks of captions, names and places in a JPEG or PNG. Undefined for any other file. */
export function metadataOf(bytes: Uint8Array): Span[] | undefined {
  if (startsWithBytes(bytes, JPEG)) return jpegMetadata(bytes);
  return startsWithBytes(bytes, PNG) ? pngMetadata(bytes) : undefined;
}

/** Compressed text is not worth unpacking: it goes unread. */
export function isCompressedText(block: Uint8Array): boolean {
  const type = latin1(block, 4, 4);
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
