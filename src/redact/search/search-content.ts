import { withoutJoints } from '../../match/joints.ts';
import type { Matcher } from '../../match/types.ts';
import type { Content } from '../../pdf/content/types.ts';
import { glyphsIn, readPageText } from '../../pdf/text/page-text.ts';
import { quadsOf } from '../../pdf/text/quads.ts';
import type { PageHit } from './types.ts';

/** Searches one page or form on its own. A block that does not close in it is passed over. */
export function searchContent(content: Content, matcher: Matcher): PageHit[] {
  if (content.glyphs.count === 0) return [];
  const page = readPageText(content, {});
  const hits: PageHit[] = [];
  const taken = new Set<number>();
  for (const reading of page.asDrawn ? [page, page.asDrawn] : [page]) {
    for (const match of matcher.find(reading.text, { unclosed: 'ignore' })) {
      const glyphs = [...glyphsIn(reading, match)];
      if (reading !== page && glyphs.every((glyph) => taken.has(glyph))) continue;
      for (const glyph of glyphs) taken.add(glyph);
      hits.push({
        selector: match.selector,
        matchId: hits.length,
        text: withoutJoints(reading.text.slice(match.start, match.end)),
        glyphs,
        annotations: [],
        isInOtherReading: false,
        quads: quadsOf(content, glyphs),
        continued: false,
        continues: false,
        regions: [],
      });
    }
  }
  return hits;
}
