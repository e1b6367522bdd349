// What an embedded font says about its own glyphs: the last resort when its dictionary says nothing.
import type { PDFDict } from 'pdf-lib';
import { latin1 } from '../../core/bytes.ts';
import { streamAt } from '../document/objects.ts';
import { tryDecodeStream } from '../document/streams.ts';
import { codeOf } from './cmap.ts';
import { readCompactEncoding } from './compact-font.ts';

const LONGEST_TYPE1_HEADER = 32_768;
const MOST_MAPPINGS = 300_000;

function programOf(descriptor: PDFDict | undefined, key: string): Uint8Array | undefined {
  const stream = streamAt(descriptor, key);
  return stream && tryDecodeStream(stream);
}

export function isEmbedded(descriptor: PDFDict | undefined): boolean {
  return ['FontFile', 'FontFile2', 'FontFile3'].some((key) => streamAt(descriptor, key));
}

/** The glyph name of each code in a Type 1 font, unless it uses StandardEncoding. */
export function builtInEncoding(descriptor: PDFDict | undefined): Map<number, string> | undefined {
  const compact = programOf(descriptor, 'FontFile3');
  if (compact) return readCompactEncoding(compact);
  const header = latin1(
    programOf(descriptor, 'FontFile')?.subarray(0, LONGEST_TYPE1_HEADER) ?? new Uint8Array(),
  );
  const entries = [...header.split('eexec')[0].matchAll(/dup\s+(8#)?(\d+)\s*\/([^\s/]+)\s+put/g)];
  if (entries.length === 0) return undefined;
  return new Map(entries.map(([, octal, code, name]) => [parseInt(code, octal ? 8 : 10), name]));
}

/** The character of each glyph in a TrueType or OpenType font, from its Unicode `cmap` tables. */
export function charactersByGlyph(descriptor: PDFDict | undefined): Map<number, string> {
  const characters = new Map<number, string>();
  const font = programOf(descriptor, 'FontFile2') ?? programOf(descriptor, 'FontFile3');
  if (!font) return characters;
  const short = (at: number): number => codeOf(font, at, 2);
  const long = (at: number): number => codeOf(font, at, 4);
  let budget = MOST_MAPPINGS;

  function addRange(first: number, last: number, glyphOf: (point: number) => number): void {
    for (let point = first; point <= Math.min(last, 0x10ffff) && budget-- > 0; point++) {
      const glyph = glyphOf(point);
      if (glyph !== 0 && point >= 32 && !characters.has(glyph))
        characters.set(glyph, String.fromCodePoint(point));
    }
  }

  function readSegments(table: number): void {
    const stride = short(table + 6);
    for (let end = table + 14; end < table + 14 + stride; end += 2) {
      const [first, delta, offsetAt] = [
        short(end + 2 + stride),
        short(end + 2 + 2 * stride),
        end + 2 + 3 * stride,
      ];
      addRange(first, short(end), (point) => {
        if (short(offsetAt) === 0) return (point + delta) & 0xffff;
        const glyph = short(offsetAt + short(offsetAt) + 2 * (point - first));
        return glyph && (glyph + delta) & 0xffff;
      });
    }
  }

  function readGroups(table: number): void {
    const end = Math.min(font?.length ?? 0, table + 16 + 12 * long(table + 12));
    for (let group = table + 16; group < end; group += 12) {
      addRange(long(group), long(group + 4), (point) => long(group + 8) + point - long(group));
    }
  }

  const records = Array.from({ length: Math.min(short(4), 100) }, (_, index) => 12 + 16 * index);
  const record = records.find((at) => latin1(font.subarray(at, at + 4)) === 'cmap');
  if (record === undefined) return characters;
  const cmap = long(record + 8);
  for (let index = 0; index < Math.min(short(cmap + 2), 16); index++) {
    const entry = cmap + 4 + 8 * index;
    const isUnicode = short(entry) === 0 || (short(entry) === 3 && [1, 10].includes(short(entry + 2)));
    const table = cmap + long(entry + 4);
    if (isUnicode && short(table) === 4) readSegments(table);
    if (isUnicode && short(table) === 12) readGroups(table);
  }
  return characters;
}
