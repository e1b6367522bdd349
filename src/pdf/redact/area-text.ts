// The text that redacting an area would remove. It lets `search` and `verify` take areas as selectors.
import { emptyReport } from '../../core/report.ts';
import { withoutJoints } from '../../match/joints.ts';
import { createContentReader } from '../content/reader.ts';
import type { Content } from '../content/types.ts';
import { openPdf } from '../document/open.ts';
import type { SearchMatch } from '../search/list-matches.ts';
import { readPageText } from '../search/page-text.ts';
import { quadsOf } from '../search/quads.ts';
import type { ReadingOptions } from '../search/types.ts';
import type { RedactOptions } from './options.ts';
import { quadsOfAreas } from './selection.ts';
import { glyphsUnder, zoneAround } from './zones.ts';

/** The covered glyphs in reading order, and what they say. A space stands for whatever lies between them. */
function readCovered(content: Content, covered: Set<number>, options: ReadingOptions): [string, number[]] {
  const { text, glyphAt } = readPageText(content, options);
  const units = Array.from(glyphAt, (glyph, at) => (glyph < 0 || covered.has(glyph) ? text[at] : ' '));
  const glyphs = new Set(glyphAt.filter((glyph) => covered.has(glyph)));
  return [withoutJoints(units.join('')).replace(/\s+/g, ' ').trim(), [...glyphs]];
}

/** One match for each area that has text in it. */
export async function searchAreas(
  bytes: Uint8Array,
  options: RedactOptions,
  report = emptyReport(),
): Promise<SearchMatch[]> {
  const pdf = await openPdf(bytes, options);
  const reader = await createContentReader(pdf);
  return [...quadsOfAreas(pdf, options.areas ?? [], report)].flatMap(([{ number: page }, areas]) => {
    const content = reader.readPage(page - 1);
    return areas.flatMap((corners) => {
      const covered = new Set(glyphsUnder(content, [zoneAround(corners, 'area')]));
      const [text, glyphs] = readCovered(content, covered, options);
      const quads = quadsOf(content, glyphs).map((points) => ({ page, points }));
      return text === '' ? [] : [{ page, text, context: text, quads }];
    });
  });
}
