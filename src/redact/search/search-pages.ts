import { groupBy } from '../../core/groups.ts';
import type { CallOptions } from '../../core/progress.ts';
import type { Report } from '../../core/report.ts';
import { compileSelectors } from '../../match/matcher.ts';
import type { SelectorId } from '../../match/types.ts';
import { transformBox } from '../../pdf/content/geometry.ts';
import type { PageSource } from '../../pdf/text/document-text.ts';
import { frameMatrix } from '../../pdf/text/layout.ts';
import { glyphsIn } from '../../pdf/text/page-text.ts';
import { runningOn } from '../../pdf/text/running.ts';
import { drawnPartOf } from '../scans/glyphs.ts';
import { drawnHit } from '../scans/hits.ts';
import { openSearchedText } from '../scans/searched-text.ts';
import { warnOfUnmatched } from '../unmatched.ts';
import { findMatches } from './find-matches.ts';
import { hitOn, textOfMatch } from './hits.ts';
import { isInAreas, nearMatchFinder, warnOfNearMatch } from './near-matches.ts';
import type { DocumentMatch, PdfSelectors, SearchedPage } from './types.ts';
import { warnOfUnreadPages } from './warnings.ts';

/**
 * Yields every chosen page once, in order, with all that matches on it. A page is not read again once
 * it has been yielded, so the caller may edit it there and then.
 */
export async function* searchPages(
  reader: PageSource,
  options: PdfSelectors & CallOptions & { areas?: readonly { page: number; rect: readonly number[] }[] },
  report: Report,
): AsyncGenerator<SearchedPage> {
  const matcher = compileSelectors(options);
  const document = openSearchedText(reader, options);
  const matched = new Set<SelectorId>();
  let current: { match: DocumentMatch; matchId: number; text: string }[] = [];
  let matchCount = 0;
  const findNearMatches = nearMatchFinder(document, options);
  const areas = groupBy(options.areas ?? [], ({ page }) => page);

  for await (const { page, matches } of findMatches(document, matcher, options, report)) {
    const { position } = page;
    current = current.filter(({ match }) => match.lastPosition >= position);
    for (const match of matches) {
      matched.add(match.selector);
      current.push({
        match,
        matchId: matchCount++,
        text: textOfMatch(document, match, matcher.isBlock(match.selector)),
      });
    }
    const rects = areas.get(page.index + 1)?.map(({ rect }) => rect) ?? [];
    for (const near of findNearMatches(position, matches)) {
      if (!isInAreas(near, rects)) warnOfNearMatch(report, near, page.index + 1);
    }
    const content = document.content(position);
    const hits = current.map(({ match, ...whole }) =>
      drawnHit(content, { ...whole, ...hitOn(document, match, position, matcher.isBlock(match.selector)) }),
    );
    yield {
      index: page.index,
      content: drawnPartOf(content),
      hits,
      words: document.readings.get(page.index)?.words ?? [],
      runningGlyphs() {
        const glyphs = new Set<number>();
        for (const { start, end } of runningOn(document, position).lines)
          glyphsIn(page, { start, end: end + 1 }, glyphs);
        return glyphs;
      },
      bodyBox: () => transformBox(frameMatrix(page.frame), runningOn(document, position).body),
    };
  }
  if (matcher.selectors.length > 0) warnOfUnreadPages(document, report);
  warnOfUnmatched(matcher, matched, report);
}
