// Forgiving access to PDF objects: a missing value, or one of the wrong type, reads as undefined.
import {
  PDFArray,
  PDFBool,
  type PDFContext,
  PDFDict,
  PDFName,
  PDFNull,
  PDFNumber,
  type PDFObject,
  PDFRawStream,
  PDFRef,
  PDFStream,
} from 'pdf-lib';
import type { Matrix } from '../content/geometry.ts';
import { bytesOfString, decodeText, isString } from './strings.ts';

/** Something that holds values: a dictionary or stream by key, an array by index. */
type Holder = PDFDict | PDFStream | PDFArray | undefined;
type Key = string | number;

const MAX_REFERENCE_CHAIN = 32;
const MAX_CACHED_NAMES = 10_000;
const names = new Map<string, PDFName>();

/** The name object for `text`, which has no slash and one character for each byte. */
export function name(text: string): PDFName {
  let found = names.get(text);
  if (!found) {
    if (names.size > MAX_CACHED_NAMES) names.clear();
    // PDFName.of reads # as the start of an escape.
    found = PDFName.of(text.replaceAll('#', '#23'));
    names.set(text, found);
  }
  return found;
}

/** The inverse of `name`. */
export function nameText(value: PDFName): string {
  const written = value.asString();
  return written.includes('#') ? value.decodeText() : written.slice(1);
}

/** Follows references. Null, and a reference to nothing, are undefined. */
export function resolve(context: PDFContext, value: PDFObject | undefined): PDFObject | undefined {
  for (let hops = 0; value instanceof PDFRef; hops++) {
    if (hops > MAX_REFERENCE_CHAIN) return undefined;
    value = context.lookup(value);
  }
  return value === PDFNull ? undefined : value;
}

export function dictOf(value: PDFObject | undefined): PDFDict | undefined {
  if (value instanceof PDFStream) return value.dict;
  return value instanceof PDFDict ? value : undefined;
}

/** The value as it is stored, so perhaps a reference. */
export function rawAt(holder: Holder, key: Key): PDFObject | undefined {
  if (holder instanceof PDFArray) return typeof key === 'number' ? holder.get(key) : undefined;
  return dictOf(holder)?.get(name(String(key)));
}

export function valueAt(holder: Holder, key: Key): PDFObject | undefined {
  const value = rawAt(holder, key);
  if (!(value instanceof PDFRef)) return value === PDFNull ? undefined : value;
  // An array has a context too, though pdf-lib's types hide it.
  const { context } = (dictOf(holder) ?? holder) as { context: PDFContext };
  return resolve(context, value);
}

export function dictAt(holder: Holder, key: Key): PDFDict | undefined {
  const value = valueAt(holder, key);
  return value instanceof PDFDict ? value : undefined;
}

export function arrayAt(holder: Holder, key: Key): PDFArray | undefined {
  const value = valueAt(holder, key);
  return value instanceof PDFArray ? value : undefined;
}

export function streamAt(holder: Holder, key: Key): PDFRawStream | undefined {
  const value = valueAt(holder, key);
  return value instanceof PDFRawStream ? value : undefined;
}

export function numberAt(holder: Holder, key: Key): number | undefined {
  const value = valueAt(holder, key);
  return value instanceof PDFNumber ? value.asNumber() : undefined;
}

export function booleanAt(holder: Holder, key: Key): boolean | undefined {
  const value = valueAt(holder, key);
  return value instanceof PDFBool ? value.asBoolean() : undefined;
}

/** A name, without its slash. */
export function nameAt(holder: Holder, key: Key): string | undefined {
  const value = valueAt(holder, key);
  return value instanceof PDFName ? nameText(value) : undefined;
}

/** A string's bytes. */
export function bytesAt(holder: Holder, key: Key): Uint8Array | undefined {
  const value = valueAt(holder, key);
  return isString(value) ? bytesOfString(value) : undefined;
}

/** A string, read as text. */
export function textAt(holder: Holder, key: Key): string | undefined {
  const bytes = bytesAt(holder, key);
  return bytes && decodeText(bytes);
}

/** An array's items, resolved. */
export function itemsOf(array: PDFArray | undefined): (PDFObject | undefined)[] {
  return Array.from({ length: array?.size() ?? 0 }, (_, index) => valueAt(array, index));
}

/** The items of an entry that may be one value or an array of them, resolved, without nulls. */
export function listAt(holder: Holder, key: Key): PDFObject[] {
  const value = valueAt(holder, key);
  return (value instanceof PDFArray ? itemsOf(value) : [value]).filter((item) => item !== undefined);
}

export function dictsAt(holder: Holder, key: Key): PDFDict[] {
  return listAt(holder, key).filter((item) => item instanceof PDFDict);
}

/** An array of numbers, or undefined if any item is something else. */
export function numbersAt(holder: Holder, key: Key): number[] | undefined {
  const array = arrayAt(holder, key);
  const items = itemsOf(array);
  return array && items.every((item) => item instanceof PDFNumber)
    ? items.map((item) => item.asNumber())
    : undefined;
}

/** Left, bottom, right, top. */
export type Rectangle = [x0: number, y0: number, x1: number, y1: number];

/** A rectangle with its corners put in order. */
export function rectangleAt(holder: Holder, key: Key): Rectangle | undefined {
  const numbers = numbersAt(holder, key);
  if (!numbers || numbers.length < 4) return undefined;
  const [x0, y0, x1, y1] = numbers;
  return [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
}

export function matrixAt(holder: Holder, key: Key): Matrix | undefined {
  const numbers = numbersAt(holder, key);
  return numbers?.length === 6 ? (numbers as unknown as Matrix) : undefined;
}

/** A dictionary's keys with their resolved values, without nulls. */
export function entriesOf(dict: PDFDict | undefined): [string, PDFObject][] {
  const entries: [string, PDFObject][] = [];
  for (const [key, stored] of dict?.entries() ?? []) {
    const value = dict && resolve(dict.context, stored);
    if (value) entries.push([nameText(key), value]);
  }
  return entries;
}

export function setAt(holder: PDFDict | PDFStream, key: string, value: PDFObject): void {
  dictOf(holder)?.set(name(key), value);
}

/** Deletes the keys, and says how many of them were there. */
export function deleteAt(holder: PDFDict | PDFStream | undefined, ...keys: string[]): number {
  return keys.filter((key) => dictOf(holder)?.delete(name(key))).length;
}

/** The nearest dictionary that has `key`, going up through Parent as pages and form fields inherit. */
export function ownerOf(dict: PDFDict | undefined, key: string): PDFDict | undefined {
  const seen = new Set<PDFDict>();
  for (; dict && !seen.has(dict); dict = dictAt(dict, 'Parent')) {
    if (valueAt(dict, key)) return dict;
    seen.add(dict);
  }
  return undefined;
}
