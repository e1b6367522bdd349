// The metadata of a picture, which is searched whether or not its pixels are.
import { latin1, startsWithBytes } from '../../../core/bytes.ts';
import { JPEG, PNG } from '../../../core/signatures.ts';
import { LIKELY_SPACE } from '../../../match/joints.ts';
import type { TextMatch } from '../../../match/types.ts';
import { readingsOfBytes, type Secrets } from '../secrets.ts';

/** GIF, BMP, TIFF both ways, JPEG XR, WebP. */
const OTHER_BITMAP = /^(GIF8|BM|II[*\xbc]|MM\0\*|RIFF....WEBP)/s;

export function isBitmap(bytes: Uint8Array): boolean {
  return (
    startsWithBytes(bytes, JPEG) ||
    startsWithBytes(bytes, PNG) ||
    OTHER_BITMAP.test(latin1(bytes.subarray(0, 12)))
  );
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
