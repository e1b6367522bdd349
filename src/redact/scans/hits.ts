// Hands the matches on a scan over to redaction, which knows only what a page draws.
import type { QuadPoints } from '../../pdf/content/geometry.ts';
import type { Content } from '../../pdf/content/types.ts';
import { glyphsUnder, zoneAround } from '../pdf/zones.ts';
import type { PageHit } from '../search/types.ts';
import { layerOf } from './detect.ts';
import { drawnPartOf, isRecognised } from './glyphs.ts';
import type { ScanOptions } from './types.ts';

/** Without the glyphs that were recognised. The quads of those hold their ink already. */
export function drawnHit(content: Content, hit: PageHit): PageHit {
  if (drawnPartOf(content) === content) return hit;
  const recognised = hit.glyphs.filter((glyph) => isRecognised(content, glyph));
  const glyphs = hit.glyphs.filter((glyph) => !isRecognised(content, glyph));
  return recognised.length === 0 ? hit : { ...hit, glyphs, recognised };
}

function isPartOfWord({ glyphs: { char } }: Content, { glyphs }: PageHit): boolean {
  return [glyphs[0] - 1, glyphs[glyphs.length - 1] + 1].some((glyph) =>
    /\p{L}/u.test(char[glyph]?.text ?? ''),
  );
}

/**
 * The hits, of which those in a scan's own text layer are told where their ink is. That is the ink of whole words,
 * so where the layer is to be taken as it is, a part of a word keeps the layer's box.
 */
export async function withInk(content: Content, hits: PageHit[], { ocr }: ScanOptions): Promise<PageHit[]> {
  const layer = hits.length > 0 ? layerOf(content) : undefined;
  if (!layer?.size) return hits;
  const isInLayer = (glyph: number): boolean => layer.has(content.runs[content.glyphs.run[glyph]]);
  const loose = hits.filter(
    (hit) =>
      !hit.recognised &&
      !(ocr === false && isPartOfWord(content, hit)) &&
      hit.annotations.length === 0 &&
      hit.regions.length === 0 &&
      hit.glyphs.some(isInLayer),
  );
  if (loose.length === 0) return hits;
  const quads = loose.flatMap((hit) => hit.quads);
  const found = await (await import('./layer-ink.ts')).inkUnder(content, quads);
  const ink = new Map<QuadPoints, QuadPoints>(
    quads.flatMap((quad, at) => (found[at] ? [[quad, found[at]]] : [])),
  );
  const isLoose = new Set(loose);
  return hits.map((hit) => (isLoose.has(hit) ? { ...hit, ink } : hit));
}

/** What a scan's own text has where a match was recognised. It is the same word, read worse. */
export function layerUnder(content: Content, hits: readonly PageHit[]): number[] {
  const zones = hits.flatMap(({ recognised, quads }) =>
    recognised ? quads.map((quad) => zoneAround(quad, 'text')) : [],
  );
  return glyphsUnder(content, zones).filter((glyph) =>
    layerOf(content).has(content.runs[content.glyphs.run[glyph]]),
  );
}
