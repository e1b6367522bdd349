import { badInput } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import {
  BYTE_KINDS,
  readHexString,
  readLiteralString,
  readName,
  readNumber,
  readWord,
  REGULAR,
  skipSpace,
  SPACE,
  startsNumber,
  StringBuffer,
} from '../document/tokens.ts';
import { findImageEnd } from './inline-image.ts';
import { leadingOperator, operatorAt } from './operators.ts';
import type { Operand, OperandDict } from './types.ts';

/** An inline image is one operation, `BI`, whose operands are its dictionary and its data. */
export interface Operation {
  operator: string;
  operands: Operand[];
  /** From the first operand to the end of the operator. */
  start: number;
  end: number;
}

const KEYWORDS = new Map<string, Operand>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const [OPEN_STRING, SLASH, LESS, GREATER, OPEN_ARRAY, CLOSE_ARRAY] = Array.from('(/<>[]', (sign) =>
  sign.charCodeAt(0),
);

const buffer = new StringBuffer();

/** Reads operations one at a time. It also reads CMaps, which have the same syntax. */
export class Lexer {
  readonly bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  next(): Operation | undefined {
    skipSpace(this);
    const start = this.at;
    const operands: Operand[] = [];
    this.readOperands(operands, -1, 0);
    if (this.at >= this.bytes.length) return undefined;
    const operator = this.readOperator();
    return { operator, operands: operator === 'BI' ? this.readInlineImage() : operands, start, end: this.at };
  }

  /** Stops after `closer`, before an operator, or at the end. */
  private readOperands(into: Operand[], closer: number, depth: number): void {
    if (depth > 2) checkLimit('nesting', depth);
    const { bytes } = this;
    for (skipSpace(this); this.at < bytes.length; skipSpace(this)) {
      const byte = bytes[this.at];
      if (startsNumber(byte)) into.push(readNumber(this));
      else if (byte === SLASH) into.push(readName(this));
      else if (byte === LESS && bytes[this.at + 1] === LESS) {
        this.at += 2;
        into.push(this.readEntries(GREATER, depth + 1));
      } else if (byte === OPEN_STRING || byte === LESS) into.push(this.readString());
      else if (byte === OPEN_ARRAY) {
        const items: Operand[] = [];
        this.at++;
        this.readOperands(items, CLOSE_ARRAY, depth + 1);
        into.push(items);
      } else if (BYTE_KINDS[byte] !== REGULAR) {
        this.at += byte === GREATER && bytes[this.at + 1] === GREATER ? 2 : 1;
        if (byte === closer) return;
      } else if (!this.readKeyword(into, closer)) return;
    }
  }

  /** False at an operator. Inside brackets readers pass over stray words, unless the bracket is left open. */
  private readKeyword(into: Operand[], closer: number): boolean {
    const { bytes, at } = this;
    if (closer < 0 && BYTE_KINDS[bytes[at + 1] ?? 0] + BYTE_KINDS[bytes[at + 2] ?? 0] !== REGULAR)
      return false;
    const word = readWord(this);
    const value = KEYWORDS.get(word);
    if (value !== undefined) into.push(value);
    else if (closer < 0 || /^(TJ|BDC|ET)$/.test(word)) this.at = at;
    return this.at > at;
  }

  private readString(): Uint8Array {
    buffer.length = 0;
    if (this.bytes[this.at] === LESS) readHexString(this, buffer);
    else readLiteralString(this, buffer);
    const { bytes, length } = buffer;
    if (length > 64) return bytes.slice(0, length);
    const copy = new Uint8Array(length);
    for (let at = 0; at < length; at++) copy[at] = bytes[at];
    return copy;
  }

  private readEntries(closer: number, depth: number): OperandDict {
    const items: Operand[] = [];
    this.readOperands(items, closer, depth);
    const dict: OperandDict = new Map();
    for (let at = 0; at + 1 < items.length; at++) {
      const key = items[at];
      if (typeof key === 'string') dict.set(key, items[++at]);
    }
    return dict;
  }

  private readOperator(): string {
    const { bytes, at: start } = this;
    let end = start;
    while (end < bytes.length && BYTE_KINDS[bytes[end]] === REGULAR) end++;
    let operator = operatorAt(bytes, start, end);
    if (operator === undefined) {
      const word = readWord(this);
      operator = leadingOperator(word) ?? word;
    }
    this.at = start + operator.length;
    return operator;
  }

  private readInlineImage(): Operand[] {
    const { bytes } = this;
    const dict = this.readEntries(-1, 1);
    const hasData = operatorAt(bytes, this.at, this.at + 2) === 'ID';
    const start = this.at + (BYTE_KINDS[bytes[this.at + 2]] === SPACE ? 3 : 2);
    const ends = hasData ? findImageEnd(bytes, start, dict) : undefined;
    if (!ends) {
      throw badInput(
        'damaged-content',
        'A picture in the PDF has no end, so what follows it cannot be read. Get a fresh copy of the file.',
      );
    }
    this.at = ends[1];
    return [dict, bytes.subarray(start, ends[0])];
  }
}

/** The operations of a decoded stream, or of its bytes `start` up to `end`. */
export function* readOperations(bytes: Uint8Array, start = 0, end = bytes.length): Generator<Operation> {
  const lexer = new Lexer(bytes.subarray(0, end), start);
  for (let operation = lexer.next(); operation; operation = lexer.next()) yield operation;
}
