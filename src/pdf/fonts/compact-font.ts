import { latin1 } from '../../core/bytes.ts';
import { codeOf } from './cmap.ts';
import { standardGlyphNames } from './standard-fonts.ts';

// Numbers from Adobe's Technical Note 5176, The Compact Font Format Specification.
export const CHARSET = 15;
export const ENCODING = 16;
export const FIRST_OWN_STRING = 391;
const LAST_PREDEFINED_CHARSET = 2;
const LAST_PREDEFINED_ENCODING = 1;

/** The standard strings 150 to 228, which follow those of StandardEncoding, as characters. */
const LATIN_STRINGS = '¹¬µ™Ð½±Þ¼÷¦°þ¾²®−ð×³©ÁÂÄÀÅÃÇÉÊËÈÍÎÏÌÑÓÔÖÒÕŠÚÛÜÙÝŸŽáâäàåãçéêëèíîïìñóôöòõšúûüùýÿž';
const LIGATURE_STRINGS: Readonly<Partial<Record<number, string>>> = { 266: 'ff', 267: 'ffi', 268: 'ffl' };

export function readIndex(font: Uint8Array, start: number): { items: Uint8Array[]; end: number } {
  const count = codeOf(font, start, 2);
  const size = font[start + 2];
  if (count === 0 || !(size <= 4)) return { items: [], end: start + 2 };
  const place = (index: number): number =>
    start + 2 + (count + 1) * size + codeOf(font, start + 3 + index * size, size);
  return {
    items: Array.from({ length: count }, (_, index) => font.subarray(place(index), place(index + 1))),
    end: place(count),
  };
}

/** The operands of each operator, as they are written. Two-byte operators are 0x0c00 and up. */
export type Dict = Map<number, Uint8Array[]>;

export function readDict(bytes: Uint8Array): Dict {
  const dict: Dict = new Map();
  let operands: Uint8Array[] = [];
  for (let at = 0; at < bytes.length;) {
    const [start, byte] = [at, bytes[at++]];
    if (byte <= 21) {
      dict.set(byte === 12 ? 0x0c00 + bytes[at++] : byte, operands);
      operands = [];
      continue;
    }
    if (byte === 30) while (at < bytes.length && (bytes[at++] & 0x0f) !== 0x0f);
    else at += byte === 28 ? 2 : byte === 29 ? 4 : Number(byte >= 247);
    operands.push(bytes.subarray(start, at));
  }
  return dict;
}

/** Sizes and offsets are never negative. */
export function integerIn(dict: Dict, operator: number, index = 0): number {
  const operand = dict.get(operator)?.[index];
  if (!operand) return 0;
  const [byte] = operand;
  if (byte <= 29) return codeOf(operand, 1, operand.length - 1);
  return byte <= 246 ? byte - 139 : (byte - 247) * 256 + operand[1] + 108;
}

/** The string identifier, or the CID, of each of the first `count` glyphs. */
export function readCharset(font: Uint8Array, start: number, count: number): number[] {
  if (start <= LAST_PREDEFINED_CHARSET) return Array.from({ length: count }, (_, glyph) => glyph);
  const format = Math.min(font[start] ?? 0, 2);
  const identifiers = [0];
  for (let at = start + 1; identifiers.length < count; at += 2 + format) {
    for (let step = 0; step <= codeOf(font, at + 2, format); step++)
      identifiers.push(codeOf(font, at, 2) + step);
  }
  return identifiers.slice(0, count);
}

/** The glyph name for a string identifier, given the font's own strings. Empty for rare standard ones. */
export function nameOfString(id: number, own: Uint8Array[]): string {
  if (id >= FIRST_OWN_STRING) return latin1(own.at(id - FIRST_OWN_STRING) ?? new Uint8Array());
  const standard = standardGlyphNames();
  const latin = LATIN_STRINGS.charCodeAt(id - standard.length - 1);
  return latin
    ? `uni${latin.toString(16).padStart(4, '0')}`
    : (standard[id - 1] ?? LIGATURE_STRINGS[id] ?? '');
}

/** The glyph name of each code, if the font has an encoding of its own. */
export function readCompactEncoding(font: Uint8Array): Map<number, string> | undefined {
  if (font[0] !== 1) return undefined;
  const tops = readIndex(font, readIndex(font, font[2]).end);
  const top = readDict(tops.items.at(0) ?? new Uint8Array());
  const start = integerIn(top, ENCODING);
  if (start <= LAST_PREDEFINED_ENCODING) return undefined;

  const own = readIndex(font, tops.end).items;
  const nameOf = (id: number): string => nameOfString(id, own);

  // Codes reach only the 256 glyphs after the first.
  const strings = readCharset(font, integerIn(top, CHARSET), 257);
  const names = new Map<number, string>();
  const hasRanges = (font[start] & 0x7f) === 1;
  let at = start + 2;
  for (let entry = 0, glyph = 1; entry < font[start + 1]; entry++) {
    const first = font[at++];
    const last = first + (hasRanges ? font[at++] : 0);
    for (let code = first; code <= last; code++) names.set(code, nameOf(strings[glyph++] ?? 0));
  }
  const supplements = font[start] & 0x80 ? font[at++] : 0;
  for (let entry = 0; entry < supplements; entry++, at += 3)
    names.set(font[at], nameOf(codeOf(font, at + 1, 2)));
  return names;
}
