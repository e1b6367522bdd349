// A photo says who took it, where and with what. Only which way is up has a bearing on the page.
import { concatBytes, isSameBytes, startsWithBytes } from '../../core/bytes.ts';
import { metadataOf, orientationOf, orientationSegment, withoutSpans } from '../../core/picture-metadata.ts';
import { JPEG } from '../../core/signatures.ts';
import { contentTypeOf } from '../../word/package/content-types.ts';
import { bytesOf, type Package, putPart } from '../../word/package/parts.ts';

function stripped(bytes: Uint8Array): Uint8Array {
  const spans = metadataOf(bytes) ?? [];
  if (spans.length === 0) return bytes;
  const bare = withoutSpans(bytes, spans);
  const orientation = startsWithBytes(bytes, JPEG) ? orientationOf(bytes) : 1;
  if (orientation < 2 || orientation > 8) return bare;
  const at = spans[0].start;
  return concatBytes([bare.subarray(0, at), orientationSegment(orientation), bare.subarray(at)]);
}

/** Returns how many pictures had something to lose. */
export function stripPictures(file: Package): number {
  let count = 0;
  for (const part of [...file.parts.values()]) {
    const isPicture = contentTypeOf(file, part.name)?.startsWith('image/') || /\/media\//i.test(part.name);
    if (!isPicture) continue;
    const bytes = bytesOf(part);
    const result = stripped(bytes);
    if (result === bytes || isSameBytes(result, bytes)) continue;
    putPart(file, { name: part.name, bytes: result });
    count++;
  }
  return count;
}
