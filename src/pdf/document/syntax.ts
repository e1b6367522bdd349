// The syntax of objects (ISO 32000-2, 7.3), read as forgivingly as viewers read it.
import {
  PDFArray,
  PDFBool,
  type PDFContext,
  PDFDict,
  PDFHexString,
  type PDFName,
  PDFNull,
  PDFNumber,
  type PDFObject,
  PDFRef,
  PDFString,
} from 'pdf-lib';
import { latin1 } from '../../core/bytes.ts';
import { checkLimit } from '../../core/limits.ts';
import { damagedPdf } from './damage.ts';
import { name } from './objects.ts';
import { BYTE_KINDS, type Cursor, readName, readWord, skipSpace, SPACE } from './tokens.ts';

const code = (char: string): number => char.charCodeAt(0);
const [SLASH, BACKSLASH, LETTER_R] = [...'/\\R'].map(code);
const [OPEN_PAREN, CLOSE_PAREN, LESS, GREATER, OPEN_BRACKET] = [...'()<>['].map(code);

const WORDS = new Map<string, PDFObject>([
  ['true', PDFBool.True],
  ['false', PDFBool.False],
  ['null', PDFNull],
]);

export function isSpace(byte: number): boolean {
  return BYTE_KINDS[byte] === SPACE;
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

export function hasTextAt(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (bytes[at + index] !== text.charCodeAt(index)) return false;
  }
  return true;
}

export function indexOfText(bytes: Uint8Array, text: string, from = 0): number {
  let at = bytes.indexOf(code(text), from);
  while (at >= 0 && !hasTextAt(bytes, at, text)) at = bytes.indexOf(code(text), at + 1);
  return at;
}

export function lastIndexOfText(bytes: Uint8Array, text: string): number {
  let at = bytes.length - text.length;
  while (at >= 0 && !hasTextAt(bytes, at, text)) at--;
  return Math.max(at, -1);
}

/** Steps over `keyword` if it comes next. */
export function skipKeyword(cursor: Cursor, keyword: string): boolean {
  skipSpace(cursor);
  const found = hasTextAt(cursor.bytes, cursor.at, keyword);
  if (found) cursor.at += keyword.length;
  return found;
}

export function readInteger(cursor: Cursor): number | undefined {
  skipSpace(cursor);
  const { bytes } = cursor;
  if (!isDigit(bytes[cursor.at])) return undefined;
  let value = 0;
  while (isDigit(bytes[cursor.at])) value = value * 10 + bytes[cursor.at++] - 0x30;
  return value;
}

function readLiteralString(cursor: Cursor): PDFString {
  const { bytes } = cursor;
  const start = cursor.at + 1;
  for (let at = start, depth = 1; at < bytes.length; at++) {
    if (bytes[at] === BACKSLASH) at++;
    else if (bytes[at] === OPEN_PAREN) depth++;
    else if (bytes[at] === CLOSE_PAREN && --depth === 0) {
      cursor.at = at + 1;
      const written = latin1(bytes.subarray(start, at));
      // pdf-lib takes only half of a continued line's CR LF away.
      return PDFString.of(written.replace(/\\(\r\n|[^])/g, (escape) => (escape.length > 2 ? '' : escape)));
    }
  }
  throw damagedPdf('a string never ends');
}

function readHexString(cursor: Cursor): PDFHexString {
  const end = cursor.bytes.indexOf(GREATER, cursor.at);
  if (end < 0) throw damagedPdf('a string never ends');
  const digits = latin1(cursor.bytes.subarray(cursor.at + 1, end)).replace(/[^\da-f]/gi, '');
  cursor.at = end + 1;
  return PDFHexString.of(digits);
}

function readReference(cursor: Cursor): PDFRef | undefined {
  const start = cursor.at;
  const number = readInteger(cursor);
  const generation = readInteger(cursor);
  skipSpace(cursor);
  const isReference =
    cursor.bytes[cursor.at] === LETTER_R && number !== undefined && generation !== undefined;
  cursor.at = isReference ? cursor.at + 1 : start;
  // Only one generation of a number is ever in use, so the number alone names the object.
  return isReference ? PDFRef.of(number) : undefined;
}

function readNumberOrWord(cursor: Cursor): PDFObject {
  const start = cursor.at;
  const word = readWord(cursor);
  if (word === '') cursor.at++;
  const digits = /^[+-]*(\d+\.?\d*|\.\d+)/.exec(word);
  if (!digits) return WORDS.get(word) ?? PDFNull;
  if (word.endsWith('endobj')) cursor.at = start + digits[0].length;
  const value = Number(digits[1]);
  return PDFNumber.of(Number.isFinite(value) ? (word[0] === '-' ? -value : value) : 0);
}

/** Whether an array or dictionary is over. Viewers let the end of the object close one. */
function isClosed(cursor: Cursor, closer: string): boolean {
  if (skipKeyword(cursor, closer) || hasTextAt(cursor.bytes, cursor.at, 'endobj')) return true;
  if (cursor.at >= cursor.bytes.length) throw damagedPdf('an object never ends');
  return false;
}

function readDict(cursor: Cursor, context: PDFContext, depth: number): PDFDict {
  const entries = new Map<PDFName, PDFObject>();
  cursor.at += 2;
  while (!isClosed(cursor, '>>')) {
    if (cursor.bytes[cursor.at] !== SLASH) {
      readValue(cursor, context, depth + 1);
      continue;
    }
    const key = name(readName(cursor));
    if (isClosed(cursor, '>>')) break;
    entries.set(key, readValue(cursor, context, depth + 1));
  }
  return PDFDict.fromMapWithContext(entries, context);
}

function readArray(cursor: Cursor, context: PDFContext, depth: number): PDFArray {
  const array = PDFArray.withContext(context);
  cursor.at++;
  while (!isClosed(cursor, ']')) array.push(readValue(cursor, context, depth + 1));
  return array;
}

/** Reads any object but a stream. What is no object reads as null. */
export function readValue(cursor: Cursor, context: PDFContext, depth = 0): PDFObject {
  checkLimit('nesting', depth);
  skipSpace(cursor);
  const byte = cursor.bytes[cursor.at];
  if (byte === SLASH) return name(readName(cursor));
  if (byte === OPEN_PAREN) return readLiteralString(cursor);
  if (byte === OPEN_BRACKET) return readArray(cursor, context, depth);
  if (byte === LESS) {
    return cursor.bytes[cursor.at + 1] === LESS ? readDict(cursor, context, depth) : readHexString(cursor);
  }
  return (isDigit(byte) ? readReference(cursor) : undefined) ?? readNumberOrWord(cursor);
}
