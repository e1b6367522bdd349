// The `cmap` table of a TrueType font. In a subset it lists exactly the characters that were used.
import { concatBytes } from '../../core/bytes.ts';
import { numberBytes } from './binary.ts';
import { codeOf } from './cmap.ts';

export interface CharacterMap {
  platform: number;
  encoding: number;
  glyphs: Map<number, number>;
}

export const MACINTOSH = 1;
export const WINDOWS = 3;
const MOST_MAPS = 16;
const MOST_MAPPINGS = 300_000;
const LAST_SHORT = 0xffff;
/** The length of a format 4 table must fit in two bytes. */
const MOST_SEGMENTS = 8000;

function readGlyphs(table: Uint8Array): Map<number, number> | undefined {
  const short = (at: number): number => codeOf(table, at, 2);
  const long = (at: number): number => codeOf(table, at, 4);
  const glyphs = new Map<number, number>();
  let budget = MOST_MAPPINGS;
  function add(first: number, last: number, glyphOf: (index: number) => number): void {
    for (let code = first; code <= last && budget-- > 0; code++) {
      const glyph = glyphOf(code - first);
      if (glyph !== 0) glyphs.set(code, glyph);
    }
  }
  const format = short(0);
  if (format === 0) add(0, 255, (index) => table[6 + index] ?? 0);
  else if (format === 6) add(short(6), short(6) + short(8) - 1, (index) => short(10 + 2 * index));
  else if (format === 12) {
    for (let at = 16; at < Math.min(table.length, 16 + 12 * long(12)); at += 12)
      add(long(at), long(at + 4), (index) => long(at + 8) + index);
  } else if (format === 4) {
    const stride = short(6);
    for (let end = 14; end < 14 + stride; end += 2) {
      const [first, delta, offsetAt] = [
        short(end + 2 + stride),
        short(end + 2 + 2 * stride),
        end + 2 + 3 * stride,
      ];
      add(first, Math.min(short(end), LAST_SHORT - 1), (index) => {
        const glyph = short(offsetAt) === 0 ? first + index : short(offsetAt + short(offsetAt) + 2 * index);
        return glyph === 0 && short(offsetAt) !== 0 ? 0 : (glyph + delta) & LAST_SHORT;
      });
    }
  } else return undefined;
  return budget > 0 ? glyphs : undefined;
}

/** Those of its maps that are in one of the usual formats. */
export function readCharacterMaps(cmap: Uint8Array | undefined): CharacterMap[] {
  const maps: CharacterMap[] = [];
  for (let index = 0; cmap && index < Math.min(codeOf(cmap, 2, 2), MOST_MAPS); index++) {
    const at = 4 + 8 * index;
    const glyphs = readGlyphs(cmap.subarray(codeOf(cmap, at + 4, 4)));
    if (glyphs) maps.push({ platform: codeOf(cmap, at, 2), encoding: codeOf(cmap, at + 2, 2), glyphs });
  }
  return maps;
}

function writeGlyphs({ platform, glyphs }: CharacterMap): Uint8Array {
  const pairs = [...glyphs].sort(([one], [other]) => one - other);
  const last = pairs.at(-1)?.[0] ?? 0;
  if (platform === MACINTOSH && last < 256) {
    const listed = Array.from({ length: last + 1 }, (_, code) => glyphs.get(code) ?? 0);
    return numberBytes([6, 10 + 2 * listed.length, 0, 0, listed.length, ...listed], 2);
  }
  if (last >= LAST_SHORT || pairs.length > MOST_SEGMENTS) {
    const groups = pairs.flatMap(([code, glyph]) => [code, code, glyph]);
    return numberBytes([12 << 16, 16 + 4 * groups.length, 0, pairs.length, ...groups], 4);
  }
  pairs.push([LAST_SHORT, 0]);
  const codes = pairs.map(([code]) => code);
  const deltas = pairs.map(([code, glyph]) => (glyph - code) & LAST_SHORT);
  const power = Math.floor(Math.log2(pairs.length));
  const header = [
    4,
    16 + 8 * pairs.length,
    0,
    2 * pairs.length,
    2 << power,
    power,
    2 * pairs.length - (2 << power),
  ];
  return numberBytes([...header, ...codes, 0, ...codes, ...deltas, ...codes.map(() => 0)], 2);
}

export function writeCharacterMaps(maps: CharacterMap[]): Uint8Array {
  const tables = maps.map(writeGlyphs);
  let offset = 4 + 8 * maps.length;
  const records = maps.map(({ platform, encoding }, index) => {
    const record = numberBytes([(platform << 16) | encoding, offset], 4);
    offset += tables[index].length;
    return record;
  });
  return concatBytes([numberBytes([0, maps.length], 2), ...records, ...tables]);
}
