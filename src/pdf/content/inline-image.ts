import { latin1 } from '../../core/bytes.ts';
import { BYTE_KINDS, REGULAR, SPACE } from '../document/tokens.ts';
import { ARITIES } from './operators.ts';
import type { OperandDict } from './types.ts';

const COMPONENTS = new Map<unknown, number>(
  Object.entries({ G: 1, DeviceGray: 1, I: 1, Indexed: 1, RGB: 3, DeviceRGB: 3, CMYK: 4, DeviceCMYK: 4 }),
);
const LOOKAHEAD = 32;

/** How long the data is, if the dictionary tells. */
function statedLength(dict: OperandDict): number | undefined {
  const entry = (short: string, long: string): unknown => dict.get(short) ?? dict.get(long);
  const length = entry('L', 'Length');
  if (typeof length === 'number') return length;
  if (entry('F', 'Filter') !== undefined) return undefined;

  const isMask = entry('IM', 'ImageMask') === true;
  const space = entry('CS', 'ColorSpace');
  const components = isMask ? 1 : COMPONENTS.get(Array.isArray(space) ? space[0] : space);
  const bits = isMask ? 1 : Number(entry('BPC', 'BitsPerComponent'));
  const size =
    Math.ceil((Number(entry('W', 'Width')) * Number(components) * bits) / 8) * Number(entry('H', 'Height'));
  return size >= 0 ? size : undefined;
}

function isEndAt(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0x45 && bytes[at + 1] === 0x49 && BYTE_KINDS[bytes[at + 2] ?? 0] !== REGULAR;
}

/** Picture data may hold the letters EI by chance. After the real ones come operands and an operator. */
function isFollowedByContent(bytes: Uint8Array, at: number): boolean {
  const [ahead] = latin1(bytes.subarray(at, at + LOOKAHEAD)).split(/[(<%]|\bID\s/);
  if (/[^\s!-~]/.test(ahead.replace(/\0+$/, ''))) return false;
  const word = /(?:^|[\s\]])([A-Za-z'"][^\s/[]*)[\s/[]/.exec(ahead)?.[1];
  return word === undefined || ARITIES.has(word);
}

/** Where the data that starts at `start` ends, and where the `EI` after it does. */
export function findImageEnd(
  bytes: Uint8Array,
  start: number,
  dict: OperandDict,
): [dataEnd: number, end: number] | undefined {
  const length = statedLength(dict);
  if (length !== undefined && Number.isInteger(length) && length >= 0) {
    let at = start + length;
    while (BYTE_KINDS[bytes[at]] === SPACE) at++;
    if (isEndAt(bytes, at)) return [start + length, at + 2];
  }
  const filter = [dict.get('F') ?? dict.get('Filter')].flat()[0];
  const isAscii = typeof filter === 'string' && /^(A85|ASCII85Decode)$/.test(filter);
  const from = isAscii ? Math.max(start, bytes.indexOf(0x7e, start)) : start;
  for (let at = bytes.indexOf(0x45, from); at >= 0; at = bytes.indexOf(0x45, at + 1)) {
    if (!isEndAt(bytes, at) || !isFollowedByContent(bytes, at + 2)) continue;
    const isSpaced = at > start && BYTE_KINDS[bytes[at - 1]] === SPACE && bytes[at - 1] !== 0;
    return [isSpaced ? at - 1 : at, at + 2];
  }
  return undefined;
}
