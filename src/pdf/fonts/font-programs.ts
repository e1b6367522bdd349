// What an embedded font says about its own glyphs: the last resort when its dictionary says nothing.
import type { PDFDict } from 'pdf-lib';
import { latin1 } from '../../core/bytes.ts';
import { streamAt } from '../document/objects.ts';
import { tryDecodeStream } from '../document/streams.ts';
import { type CharacterMap, readCharacterMaps, WINDOWS } from './character-map.ts';
import { codeOf } from './cmap.ts';
import { readCompactEncoding } from './compact-font.ts';

const LONGEST_TYPE1_HEADER = 32_768;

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

function isUnicode({ platform, encoding }: CharacterMap): boolean {
  return platform === 0 || (platform === WINDOWS && [1, 10].includes(encoding));
}

/** A TrueType or OpenType font from the start of one of its tables. */
function tableOf(descriptor: PDFDict | undefined, tag: string): Uint8Array | undefined {
  const font = programOf(descriptor, 'FontFile2') ?? programOf(descriptor, 'FontFile3');
  if (!font) return undefined;
  const records = Array.from({ length: Math.min(codeOf(font, 4, 2), 100) }, (_, index) => 12 + 16 * index);
  const record = records.find((at) => latin1(font.subarray(at, at + 4)) === tag);
  return record === undefined ? undefined : font.subarray(codeOf(font, record + 8, 4));
}

export function glyphCountOf(descriptor: PDFDict): number {
  const table = tableOf(descriptor, 'maxp');
  return table ? codeOf(table, 4, 2) : 0;
}

/** The character of each glyph in a TrueType or OpenType font, from its Unicode `cmap` tables. */
export function charactersByGlyph(descriptor: PDFDict | undefined): Map<number, string> {
  const characters = new Map<number, string>();
  for (const { glyphs } of readCharacterMaps(tableOf(descriptor, 'cmap')).filter(isUnicode)) {
    for (const [point, glyph] of glyphs) {
      if (point >= 32 && point <= 0x10ffff && !characters.has(glyph))
        characters.set(glyph, String.fromCodePoint(point));
    }
  }
  return characters;
}
