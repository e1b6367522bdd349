// The text that redacting an area would remove. It lets `search` and `verify` take areas as selectors.
import { emptyReport } from '../../core/report.ts';
import { withoutJoints } from '../../match/joints.ts';
import { byPosition } from '../../match/ranges.ts';
import type { TextRange } from '../../match/types.ts';
import { createContentReader } from '../../pdf/content/reader.ts';
import type { Content } from '../../pdf/content/types.ts';
import { openPdf } from '../../pdf/document/open.ts';
import { glyphRanges, type PageText, readPageText } from '../../pdf/text/page-text.ts';
import { quadsOf } from '../../pdf/text/quads.ts';
import type { ReadingOptions } from '../../pdf/text/types.ts';
import { openSearchedText } from '../scans/searched-text.ts';
import type { SearchMatch } from '../search/list-matches.ts';
import type { RedactOptions } from './options.ts';
import { quadsOfAreas } from './selection.ts';
import { glyphsByZone, zoneAround } from './zones.ts';

/** What these ranges say. A space stands for any other glyphs between them. */
function readRanges({ text, glyphAt }: PageText, ranges: TextRange[]): string {
  const parts = ranges.map(({ start, end }, index) => {
    let next = end;
    while (glyphAt[next] < 0) next++;
    return next === ranges.at(index + 1)?.start ? text.slice(start, next) : `${text.slice(start, end)} `;
  });
  return withoutJoints(parts.join('')).replace(/\s+/g, ' ').trim();
}

function searchPage(
  content: Content,
  page: number,
  areas: number[][],
  options: ReadingOptions,
): SearchMatch[] {
  const zones = areas.map((corners) => zoneAround(corners, 'area'));
  const covered = glyphsByZone(content, zones);
  const pageText = readPageText(content, options);
  const rangeOf = glyphRanges(pageText);
  return zones.flatMap((zone) => {
    const ranges = (covered.get(zone) ?? [])
      .flatMap((glyph) => {
        const range = rangeOf(glyph);
        return range && pageText.glyphAt[range.start] === glyph ? [range] : [];
      })
      .sort(byPosition);
    const text = readRanges(pageText, ranges);
    const glyphs = ranges.map(({ start }) => pageText.glyphAt[start]);
    const quads = quadsOf(content, glyphs).map((points) => ({ page, points }));
    return text === '' ? [] : [{ page, text, context: text, quads }];
  });
}

/** One match for each area that has text in it. */
export async function searchAreas(
  bytes: Uint8Array,
  options: RedactOptions,
  report = emptyReport(),
): Promise<SearchMatch[]> {
  const pdf = await openPdf(bytes, options);
  const reader = await createContentReader(pdf);
  const byPage = quadsOfAreas(pdf, options.areas ?? [], report);
  const document = openSearchedText(
    reader,
    { ...options, pages: [...byPage.keys()].map(({ number }) => number) },
    true,
  );
  const matches: SearchMatch[][] = [];
  try {
    for (const [position, index] of document.indices.entries()) {
      await document.prepare(position);
      matches.push(
        searchPage(document.content(position), index + 1, byPage.get(pdf.pages[index]) ?? [], options),
      );
    }
  } finally {
    document.close();
  }
  return matches.flat();
}
