// Empties glyphs of a TrueType font. Their numbers stay, so nothing that refers to the others changes.
import { concatBytes } from '../../../core/bytes.ts';
import { numberBytes } from '../../../pdf/fonts/binary.ts';
import { readCharacterMaps, writeCharacterMaps } from '../../../pdf/fonts/character-map.ts';
import { codeOf } from '../../../pdf/fonts/cmap.ts';
import type { Tables } from './sfnt.ts';

const [WORD_ARGUMENTS, ONE_SCALE, MORE_COMPONENTS, TWO_SCALES, FOUR_SCALES] = [0x01, 0x08, 0x20, 0x40, 0x80];
const LONG_OFFSETS_AT = 50;
/** Tables with entries for each glyph that no PDF reader needs. */
const OPTIONAL_TABLES = ['hdmx', 'LTSH', 'kern', 'GSUB', 'GPOS', 'GDEF', 'DSIG'];

/** Each glyph's outline, or nothing if the tables do not fit together. */
export function readOutlines(tables: Tables): Uint8Array[] | undefined {
  const [head, maxp, loca, glyf] = ['head', 'maxp', 'loca', 'glyf'].map((tag) => tables.get(tag));
  if (!head || !maxp || !loca || !glyf || head.length < LONG_OFFSETS_AT + 2) return undefined;
  const size = codeOf(head, LONG_OFFSETS_AT, 2) === 0 ? 2 : 4;
  const count = codeOf(maxp, 4, 2);
  const offsets = Array.from(
    { length: count + 1 },
    (_, glyph) => codeOf(loca, size * glyph, size) * (size === 2 ? 2 : 1),
  );
  if (offsets.some((offset, glyph) => offset < offsets[glyph - 1])) return undefined;
  return offsets.slice(1).map((end, glyph) => glyf.subarray(offsets[glyph], end));
}

function componentsOf(outline: Uint8Array | undefined): number[] {
  const components: number[] = [];
  if (!outline || outline.length < 10 || outline[0] < 0x80) return components;
  for (let at = 10, flags = MORE_COMPONENTS; flags & MORE_COMPONENTS && at < outline.length;) {
    flags = codeOf(outline, at, 2);
    components.push(codeOf(outline, at + 2, 2));
    const scales = flags & ONE_SCALE ? 2 : flags & TWO_SCALES ? 4 : flags & FOUR_SCALES ? 8 : 0;
    at += (flags & WORD_ARGUMENTS ? 8 : 6) + scales;
  }
  return components;
}

/** The last full entry also gives the width of all the glyphs after it, so that width stays. */
function clearMetrics(
  metrics: Uint8Array | undefined,
  header: Uint8Array | undefined,
  glyph: number,
  count: number,
): void {
  if (!metrics || !header) return;
  const full = codeOf(header, 34, 2);
  if (glyph >= full) metrics.fill(0, 2 * (full + glyph), 2 * (full + glyph + 1));
  else metrics.fill(0, 4 * glyph + (glyph === full - 1 && full < count ? 2 : 0), 4 * glyph + 4);
}

export function keepOutlines(tables: Tables, outlines: Uint8Array[], used: Iterable<number>): void {
  const kept = new Set([0, ...used]);
  for (const glyph of kept) for (const component of componentsOf(outlines[glyph])) kept.add(component);
  const post = tables.get('post');
  const offsets = [0];
  const chunks: Uint8Array[] = [];
  outlines.forEach((outline, glyph) => {
    const own = kept.has(glyph) ? [outline, new Uint8Array(-outline.length & 3)] : [];
    chunks.push(...own);
    offsets.push(own.reduce((end, chunk) => end + chunk.length, offsets[glyph]));
    if (kept.has(glyph)) return;
    clearMetrics(tables.get('hmtx'), tables.get('hhea'), glyph, outlines.length);
    clearMetrics(tables.get('vmtx'), tables.get('vhea'), glyph, outlines.length);
    if (post && codeOf(post, 0, 2) === 2) post.fill(0, 34 + 2 * glyph, 36 + 2 * glyph);
  });
  // Some readers reject an empty table.
  tables.set('glyf', concatBytes([...chunks, new Uint8Array(offsets.at(-1) ? 0 : 4)]));
  tables.set('loca', numberBytes(offsets, 4));
  tables.get('head')?.set([0, 1], LONG_OFFSETS_AT);
  const maps = readCharacterMaps(tables.get('cmap'));
  for (const { glyphs } of maps)
    for (const [code, glyph] of glyphs) if (!kept.has(glyph)) glyphs.delete(code);
  if (maps.length > 0) tables.set('cmap', writeCharacterMaps(maps));
  for (const tag of OPTIONAL_TABLES) tables.delete(tag);
}
