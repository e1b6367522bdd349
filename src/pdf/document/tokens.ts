// What the objects of a file and the operators of its pages are both written in.
import { latin1 } from '../../core/bytes.ts';

export interface Cursor {
  readonly bytes: Uint8Array;
  at: number;
}

export const REGULAR = 0;
export const SPACE = 1;
const DELIMITER = 2;

/** What each byte is to the syntax (ISO 32000-2, 7.2.3). */
export const BYTE_KINDS = new Uint8Array(256);
for (const byte of [0, 9, 10, 12, 13, 32]) BYTE_KINDS[byte] = SPACE;
for (const sign of '()<>[]{}/%') BYTE_KINDS[sign.charCodeAt(0)] = DELIMITER;

/** -1 for a byte that is no hexadecimal digit. */
export const HEX_VALUES = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);
/** What each byte stands for after a backslash. */
export const ESCAPES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const letter = 'nrtbf'.indexOf(String.fromCharCode(byte));
  return letter < 0 ? byte : '\n\r\t\b\f'.charCodeAt(letter);
});
const [LINE_FEED, RETURN, PERCENT, OPEN, CLOSE, PLUS, MINUS, DOT, ZERO, GREATER, BACKSLASH] = Array.from(
  '\n\r%()+-.0>\\',
  (sign) => sign.charCodeAt(0),
);

/** Moves past white space and comments. */
export function skipSpace(cursor: Cursor): void {
  const { bytes } = cursor;
  let { at } = cursor;
  for (; at < bytes.length; at++) {
    if (bytes[at] === PERCENT) {
      while (at + 1 < bytes.length && bytes[at + 1] !== LINE_FEED && bytes[at + 1] !== RETURN) at++;
    } else if (BYTE_KINDS[bytes[at]] !== SPACE) break;
  }
  cursor.at = at;
}

export function startsNumber(byte: number): boolean {
  return (byte >= ZERO && byte <= ZERO + 9) || byte === MINUS || byte === DOT || byte === PLUS;
}

/** As readers do, it takes a doubled sign as one, and ignores what follows a sign in mid-number. */
export function readNumber(cursor: Cursor): number {
  const { bytes } = cursor;
  let { at } = cursor;
  const sign = bytes[at] === MINUS ? -1 : 1;
  while (at < bytes.length && (bytes[at] === MINUS || bytes[at] === PLUS)) at++;
  let value = 0;
  let divisor = 0;
  let ignoring = false;
  for (; at < bytes.length; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (ignoring || divisor > 1e15) continue;
      value = value * 10 + digit;
      divisor *= 10;
    } else if (bytes[at] === DOT && divisor === 0) divisor = 1;
    else if (bytes[at] === MINUS) ignoring = true;
    else break;
  }
  cursor.at = at;
  return divisor > 1 ? (sign * value) / divisor : sign * value;
}

/** The regular bytes at the cursor. */
export function readWord(cursor: Cursor): string {
  const { bytes, at: start } = cursor;
  let at = start;
  while (at < bytes.length && BYTE_KINDS[bytes[at]] === REGULAR) at++;
  cursor.at = at;
  if (at - start > 12) return latin1(bytes.subarray(start, at));
  let word = '';
  for (let index = start; index < at; index++) word += String.fromCharCode(bytes[index]);
  return word;
}

export function readName(cursor: Cursor): string {
  cursor.at++;
  const word = readWord(cursor);
  if (!word.includes('#')) return word;
  return word.replace(/#([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Collects the bytes of one string at a time, so that reading it allocates nothing. */
export class StringBuffer {
  bytes = new Uint8Array(1024);
  length = 0;

  add(byte: number): void {
    if (this.length === this.bytes.length) {
      const larger = new Uint8Array(this.length * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.length++] = byte;
  }
}

export function readHexString(cursor: Cursor, into: StringBuffer): void {
  const { bytes } = cursor;
  let at = cursor.at + 1;
  let high = -1;
  for (; at < bytes.length && bytes[at] !== GREATER; at++) {
    const value = HEX_VALUES[bytes[at]];
    if (value < 0) continue;
    if (high < 0) high = value;
    else {
      into.add(high * 16 + value);
      high = -1;
    }
  }
  if (high >= 0) into.add(high * 16);
  cursor.at = Math.min(at + 1, bytes.length);
}

function isOctal(byte: number): boolean {
  return byte >= ZERO && byte < ZERO + 8;
}

export function readLiteralString(cursor: Cursor, into: StringBuffer): void {
  const { bytes } = cursor;

  let at = cursor.at + 1;
  for (let depth = 1; at < bytes.length;) {
    const byte = bytes[at++];
    if (byte === OPEN) depth++;
    else if (byte === CLOSE && --depth === 0) break;

    if (byte !== BACKSLASH) into.add(byte);
    else if (isOctal(bytes[at])) {
      let value = 0;
      for (const end = at + 3; at < end && isOctal(bytes[at]); at++) value = value * 8 + bytes[at] - ZERO;
      into.add(value);
    } else if (bytes[at] === RETURN) at += bytes[at + 1] === LINE_FEED ? 2 : 1;
    else if (bytes[at] === LINE_FEED) at++;
    else if (at++ < bytes.length) into.add(ESCAPES[bytes[at - 1]]);
  }
  cursor.at = at;
}
