// Objects as a file stores them: numbered, perhaps with a stream, perhaps packed in an object stream.
import { type PDFContext, PDFDict, PDFNumber, type PDFObject, PDFRawStream, PDFRef } from 'pdf-lib';
import { checkLimit } from '../../core/limits.ts';
import { damagedPdf, unlessDamaged } from './damage.ts';
import { numberAt, rawAt } from './objects.ts';
import { decodeStream } from './streams.ts';
import { hasTextAt, indexOfText, isDigit, isSpace, readInteger, readValue, skipKeyword } from './syntax.ts';
import type { Cursor } from './tokens.ts';

export interface StoredObject {
  number: number;
  generation: number;
  value: PDFObject;
  /** Its bytes in the file. */
  start: number;
  end: number;
}

/** Gives a stream's length where that is an object of its own. */
type LengthOf = (reference: PDFRef) => number | undefined;

const [LF, CR, BLANK] = [0x0a, 0x0d, 0x20];

function readStreamData(cursor: Cursor, length: number | undefined): Uint8Array {
  const { bytes } = cursor;
  let start = cursor.at;
  while (bytes[start] === BLANK) start++;
  if (bytes[start] !== CR && bytes[start] !== LF) start = cursor.at;
  if (bytes[start] === CR) start++;
  if (bytes[start] === LF) start++;

  if (length !== undefined && Number.isInteger(length) && length >= 0) {
    cursor.at = start + length;
    while (isSpace(bytes[cursor.at])) cursor.at++;
    if (hasTextAt(bytes, cursor.at, 'endstream')) {
      cursor.at += 'endstream'.length;
      return bytes.subarray(start, start + length);
    }
  }
  let end = indexOfText(bytes, 'endstream', start);
  if (end < 0) throw damagedPdf('a stream never ends');
  cursor.at = end + 'endstream'.length;
  if (end > start && bytes[end - 1] === LF) end--;
  if (end > start && bytes[end - 1] === CR) end--;
  return bytes.subarray(start, end);
}

/** The object that starts at `start`, if one does. */
export function readStoredObject(
  bytes: Uint8Array,
  start: number,
  context: PDFContext,
  lengthOf?: LengthOf,
): StoredObject | undefined {
  const cursor = { bytes, at: start };
  const number = readInteger(cursor);
  const generation = readInteger(cursor);
  if (number === undefined || generation === undefined || !skipKeyword(cursor, 'obj')) return undefined;
  let value = readValue(cursor, context);
  let end = cursor.at;
  if (value instanceof PDFDict && skipKeyword(cursor, 'stream')) {
    const length = rawAt(value, 'Length');
    const stated = length instanceof PDFNumber ? length.asNumber() : undefined;
    value = PDFRawStream.of(
      value,
      readStreamData(cursor, length instanceof PDFRef ? lengthOf?.(length) : stated),
    );
    end = cursor.at;
  }
  return { number, generation, value, start, end };
}

/** Real object streams unpack about tenfold. Objects take far more memory than their text does. */
const GENEROUS_RATIO = 50;
const excessByFile = new WeakMap<PDFContext, number>();

function countExcess({ dict, contents }: PDFRawStream, unpacked: number): void {
  const excess = (excessByFile.get(dict.context) ?? 0) + unpacked - GENEROUS_RATIO * contents.length;
  excessByFile.set(dict.context, excess);
  checkLimit('packedObjectBytes', excess);
}

/** The objects in an object stream, by number. */
export function readObjectStream(stream: PDFRawStream): Map<number, PDFObject> {
  const bytes = decodeStream(stream);
  countExcess(stream, bytes.length);
  const first = numberAt(stream, 'First') ?? 0;
  const index = { bytes, at: 0 };
  const members = new Map<number, PDFObject>();
  for (let left = numberAt(stream, 'N') ?? 0, read = 0; left > 0; left--) {
    const number = readInteger(index);
    const offset = readInteger(index);
    if (
      number === undefined ||
      offset === undefined ||
      first + offset > bytes.length ||
      read > 2 * bytes.length
    ) {
      throw damagedPdf('some of its objects are missing');
    }
    const cursor = { bytes, at: first + offset };
    members.set(number, readValue(cursor, stream.dict.context));
    read += cursor.at - first - offset;
  }
  return members;
}

/** Steps back from the keyword `obj` over two numbers. */
function startOfHeader(bytes: Uint8Array, keyword: number): number | undefined {
  let at = keyword;
  for (let numbers = 0; numbers < 2; numbers++) {
    while (isSpace(bytes[at - 1])) at--;
    if (!isDigit(bytes[at - 1])) return undefined;
    while (isDigit(bytes[at - 1])) at--;
  }
  return at;
}

/** Each failure may have read to the end of the file, so there cannot be many. */
const MOST_FAILURES = 100;

/** Every object that can be found by reading the file from start to end, whatever its index says. */
export function scanStoredObjects(bytes: Uint8Array, context: PDFContext): StoredObject[] {
  const found: StoredObject[] = [];
  let failures = 0;
  for (let at = indexOfText(bytes, 'obj'); at >= 0; at = indexOfText(bytes, 'obj', at)) {
    const start = startOfHeader(bytes, at);
    at += 'obj'.length;
    if (start === undefined) continue;
    const object = unlessDamaged(() => readStoredObject(bytes, start, context));
    if (object) {
      found.push(object);
      at = Math.max(at, object.end);
    } else if (++failures > MOST_FAILURES) throw damagedPdf('too many of its objects are unreadable');
  }
  return found;
}
