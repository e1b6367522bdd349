import { latin1 } from '../../core/bytes.ts';
import { codeOf } from './cmap.ts';
import { standardGlyphNames } from './standard-fonts.ts';

// Numbers from Adobe's Technical Note 5176, The Compact Font Format Specification.
const CHARSET = 15;
const ENCODING = 16;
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

/** The last whole-number operand of each one-byte operator. */
function readDict(dict: Uint8Array): Map<number, number> {
  const entries = new Map<number, number>();
  let operand = 0;
  for (let at = 0; at < dict.length;) {
    const byte = dict[at++];
    if (byte === 12) at++;
    else if (byte <= 21) entries.set(byte, operand);
    else if (byte === 28) operand = codeOf(dict, (at += 2) - 2, 2);
    else if (byte === 29) operand = codeOf(dict, (at += 4) - 4, 4);
    else if (byte === 30) while (at < dict.length && (dict[at++] & 0x0f) !== 0x0f);
    else if (byte <= 246) operand = byte - 139;
    else operand = (byte <= 250 ? 1 : -1) * (((byte - 247) % 4) * 256 + dict[at++] + 108);
  }
  return entries;
}

/** The string identifiers of the first 256 glyphs, which are all that codes can reach. */
function readCharset(font: Uint8Array, start: number): number[] {
  if (start <= LAST_PREDEFINED_CHARSET) return Array.from({ length: 229 }, (_, glyph) => glyph);
  const format = Math.min(font[start] ?? 0, 2);
  const strings = [0];
  for (let at = start + 1; strings.length <= 256; at += 2 + format) {
    const more = Math.min(codeOf(font, at + 2, format), 256);
    for (let offset = 0; offset <= more; offset++) strings.push(codeOf(font, at, 2) + offset);
  }
  return strings;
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
  const start = top.get(ENCODING) ?? 0;
  if (start <= LAST_PREDEFINED_ENCODING) return undefined;

  const own = readIndex(font, tops.end).items;
  const nameOf = (id: number): string => nameOfString(id, own);

  const strings = readCharset(font, top.get(CHARSET) ?? 0);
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
