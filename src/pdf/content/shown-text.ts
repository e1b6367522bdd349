import {
  BYTE_KINDS,
  type Cursor,
  ESCAPES,
  HEX_VALUES,
  readHexString,
  readLiteralString,
  readNumber,
  REGULAR,
  skipSpace,
  startsNumber,
  StringBuffer,
} from '../document/tokens.ts';
import type { Operand } from './types.ts';

const [OPEN_STRING, LESS, OPEN_ARRAY, CLOSE_ARRAY, CAPITAL_T, CAPITAL_J, SMALL_J] = Array.from(
  '(<[]TJj',
  (sign) => sign.charCodeAt(0),
);
const [CLOSE_STRING, GREATER, MINUS, ZERO, BACKSLASH, SMALL_A] = Array.from(')>-0\\a', (sign) =>
  sign.charCodeAt(0),
);

/** The strings and adjustments that a text-showing operator is given. */
function shownOperands(operands: Operand[]): Operand[] {
  const last = operands[operands.length - 1];
  if (Array.isArray(last)) return last;
  return last instanceof Uint8Array ? [last] : [];
}

/**
 * The operands of one text-showing operator, in buffers that are used again for the next. Kerned text
 * has a string for nearly every letter, and an object for each would take most of a search's time.
 */
export class ShownText {
  /** All the strings, end to end. */
  readonly codes = new StringBuffer();
  /** For each string: the adjustment before it, and where it ends. An empty one follows the last adjustment. */
  readonly adjustments: number[] = [];
  readonly ends: number[] = [];
  count = 0;

  private endString(adjustment: number): void {
    this.adjustments[this.count] = adjustment;
    this.ends[this.count++] = this.codes.length;
  }

  /**
   * Reads on while whole numbers alternate with simple strings, which is most of a kerned page, and stops
   * after the last such string. Whatever else comes is left to the readers that know the whole syntax.
   */
  private readKerned(cursor: Cursor): void {
    const { bytes } = cursor;
    const { codes } = this;
    const into = codes.bytes;
    const hexValues = HEX_VALUES;
    let { length } = codes;
    let { at } = cursor;
    // A code takes a byte at least, so all that comes before this fits the buffer.
    const limit = Math.min(bytes.length - 2, at + into.length - length);
    while (at < limit) {
      const sign = bytes[at] === MINUS ? -1 : 1;
      if (sign < 0) at++;
      let adjustment = 0;
      for (; at < limit && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
        adjustment = adjustment * 10 + sign * (bytes[at] - ZERO);
      const opener = bytes[at++];
      if (opener === LESS) {
        for (; at < limit; at += 2) {
          const code = (hexValues[bytes[at]] << 4) | hexValues[bytes[at + 1]];
          if (code < 0) break;
          into[length++] = code;
        }
        if (bytes[at++] !== GREATER) return;
      } else if (opener === OPEN_STRING) {
        for (; at < limit && bytes[at] !== CLOSE_STRING && bytes[at] !== OPEN_STRING; at++) {
          if (bytes[at] !== BACKSLASH) into[length++] = bytes[at];
          // From `a` up, an escape is neither octal nor a line end.
          else if (bytes[++at] >= SMALL_A) into[length++] = ESCAPES[bytes[at]];
          else return;
        }
        if (bytes[at++] !== CLOSE_STRING) return;
      } else return;
      cursor.at = at;
      codes.length = length;
      this.endString(adjustment);
    }
  }

  /** Reads a plain `Tj` or `TJ` operation. If anything else is next, the cursor stays where it is. */
  read(cursor: Cursor): 'Tj' | 'TJ' | undefined {
    const { bytes, at: start } = cursor;
    const isArray = bytes[start] === OPEN_ARRAY;
    if (!isArray && bytes[start] !== OPEN_STRING && bytes[start] !== LESS) return undefined;
    this.count = this.codes.length = 0;
    if (isArray) cursor.at++;

    let adjustment = 0;
    do {
      if (isArray && adjustment === 0) this.readKerned(cursor);
      const byte = bytes[cursor.at];
      if (byte === OPEN_STRING || (byte === LESS && bytes[cursor.at + 1] !== LESS)) {
        if (byte === LESS) readHexString(cursor, this.codes);
        else readLiteralString(cursor, this.codes);
        this.endString(adjustment);
        adjustment = 0;
      } else if (startsNumber(byte)) adjustment += readNumber(cursor);
      else if (byte <= 32 && BYTE_KINDS[byte] !== REGULAR) cursor.at++;
      else break;
    } while (isArray);
    this.endString(adjustment);

    const isClosed = !isArray || bytes[cursor.at++] === CLOSE_ARRAY;
    skipSpace(cursor);
    const { at } = cursor;
    const isShown =
      isClosed &&
      bytes[at] === CAPITAL_T &&
      bytes[at + 1] === (isArray ? CAPITAL_J : SMALL_J) &&
      BYTE_KINDS[bytes[at + 2] ?? 0] !== REGULAR;
    cursor.at = isShown ? at + 2 : start;
    if (!isShown) return undefined;
    return isArray ? 'TJ' : 'Tj';
  }

  /** Takes operands that the lexer has read. */
  fill(operands: Operand[]): void {
    this.count = this.codes.length = 0;
    for (const item of shownOperands(operands)) {
      if (item instanceof Uint8Array) for (const byte of item) this.codes.add(byte);
      this.endString(typeof item === 'number' ? item : 0);
    }
  }
}
