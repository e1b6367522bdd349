import type { Report } from '../../core/report.ts';
import { byPosition } from '../../match/ranges.ts';
import type { Matcher, SelectorId } from '../../match/types.ts';
import type { QuadPoints } from '../../pdf/content/geometry.ts';
import type { DocumentText, PageSource } from '../../pdf/text/document-text.ts';
import { glyphRanges } from '../../pdf/text/page-text.ts';
import { openSearchedText, type SearchedTextOptions } from '../scans/searched-text.ts';
import { warnOfUnmatched } from '../unmatched.ts';
import { contextOf, type ContextSize, contextSize } from './context.ts';
import { findMatches, firstGlyphOf } from './find-matches.ts';
import { hitOn, textOfMatch } from './hits.ts';
import { nearMatchFinder, warnOfNearMatch } from './near-matches.ts';
import type { DocumentMatch, PdfSelectors } from './types.ts';
import { warnOfUnreadPages } from './warnings.ts';

export interface SearchMatch {
  /** Where it starts, counted from 1. */
  page: number;
  text: string;
  /** The match with the text around it. */
  context: string;
  /** One for each line, in PDF user space. */
  quads: { page: number; points: QuadPoints }[];
  /** Set if some of it is not the page's own text. */
  within?: 'field' | 'annotation';
}

export interface ListOptions extends PdfSelectors {
  /** Start at the end and go backwards. */
  reverse?: boolean;
  context?: ContextSize;
}

/** A glyph, or with none a whole page. Unlike an offset, it means the same however the page is read. */
interface Place {
  index: number;
  glyph?: number;
  /** The glyph is in a field or an annotation, which come after the page's own text. */
  isAdded?: boolean;
}

/** What a search has passed last: a match or a page. */
export interface Bookmark {
  first: Place;
  last: Place;
}

/** A match, or without one the end of a page. */
interface Step {
  page: number;
  match?: SearchMatch;
  bookmark: Bookmark;
}

/** The offset just before or just after a place, with the page that a search goes on from. */
function locate(
  document: DocumentText,
  { index, glyph, isAdded }: Place,
  side: 'start' | 'end',
): { position: number; offset: number } {
  const position = document.indices.filter(
    (other) => other < index || (other === index && glyph === undefined && side === 'end'),
  ).length;
  if (position === document.count) return { position, offset: Infinity };
  const page = document.page(position);
  if (page.index === index && isAdded) return { position, offset: page.offset + page.text.length };
  const range = page.index === index && glyph !== undefined ? glyphRanges(page)(glyph) : undefined;
  return { position, offset: page.offset + (range?.[side] ?? 0) };
}

function stepOf(
  document: DocumentText,
  match: DocumentMatch,
  isBlock: boolean,
  size: Required<ContextSize>,
): Step {
  const text = textOfMatch(document, match, isBlock);
  const quads: SearchMatch['quads'] = [];
  const places: Place[] = [];
  let within: SearchMatch['within'];
  for (let position = match.firstPosition; position <= match.lastPosition; position++) {
    const index = document.indices[position];
    const hit = hitOn(document, match, position, isBlock);
    for (const points of hit.quads)
      quads.push({
        page: index + 1,
        points: points.map((value) => Math.round(value * 1000) / 1000 + 0) as QuadPoints,
      });
    for (const { annotation } of hit.annotations) within = annotation.isField ? 'field' : 'annotation';
    const added = { index, glyph: firstGlyphOf(match), isAdded: true };
    if (within && hit.glyphs.length === 0) places.push(added);
    else places.push({ index, glyph: hit.glyphs.at(0) ?? -1 }, { index, glyph: hit.glyphs.at(-1) ?? -1 });
  }
  const page = places[0].index + 1;
  return {
    page,
    match: { page, text, context: contextOf(document, match, text, size), quads, ...(within && { within }) },
    bookmark: { first: places[0], last: places[places.length - 1] },
  };
}

/** The matches and page ends that lie beyond a bookmark, in the direction of the search. */
export async function* listMatches(
  reader: PageSource,
  matcher: Matcher,
  options: ListOptions & SearchedTextOptions,
  report: Report,
  bookmark?: Bookmark,
): AsyncGenerator<Step> {
  const size = contextSize(options.context);
  const document = openSearchedText(reader, options);
  if (bookmark)
    await document.prepare(document.indices.filter((index) => index <= bookmark.last.index).length);
  const from = bookmark && !options.reverse ? locate(document, bookmark.last, 'end') : undefined;
  const until = bookmark && options.reverse ? locate(document, bookmark.first, 'start') : undefined;
  const matched = new Set<SelectorId>();
  const pageEnd = (index: number): Step => ({
    page: index + 1,
    bookmark: { first: { index }, last: { index } },
  });
  // Blocks pair up from the front, so a backward search finds everything first.
  const held: Step[] = [];
  const findNearMatches = nearMatchFinder(document, options);

  /** Whether a match in a field or an annotation lies on the wrong side of the bookmark. */
  function isPassed({ bookmark: { first } }: Step): boolean {
    const mark = bookmark?.first;
    if (!mark?.isAdded || !first.isAdded || first.index !== mark.index) return false;
    return ((first.glyph ?? 0) - (mark.glyph ?? 0)) * (options.reverse ? -1 : 1) <= 0;
  }

  // The latest match may have run over page ends that have not been told yet.
  if (bookmark && from) {
    for (const index of document.indices) {
      if (index >= bookmark.first.index && index < bookmark.last.index)
        yield { page: index + 1, bookmark: { first: { ...bookmark.last }, last: bookmark.last } };
    }
  }

  for await (const { page, matches } of findMatches(document, matcher, options, report, from)) {
    if (until && page.position >= until.position + Number(bookmark?.first.glyph !== undefined)) break;
    if (options.reverse) held.push(pageEnd(page.index));
    for (const [index, match] of matches.entries()) {
      matched.add(match.selector);
      const before = matches[index - 1];
      const isRepeat =
        index > 0 && byPosition(before, match) === 0 && firstGlyphOf(before) === firstGlyphOf(match);
      if (isRepeat || (until && match.end > until.offset)) continue;
      const step = stepOf(document, match, matcher.isBlock(match.selector), size);
      if (isPassed(step)) continue;
      if (options.reverse) held.push(step);
      else yield step;
    }
    // On the page from which a search goes on, the matches that it has passed are not known.
    const nearMatches = page.position === from?.position ? [] : findNearMatches(page.position, matches);
    for (const near of nearMatches) warnOfNearMatch(report, near, page.index + 1);
    if (!options.reverse) yield pageEnd(page.index);
  }
  yield* held.reverse();
  warnOfUnreadPages(document, report);
  warnOfUnmatched(matcher, matched, report);
}
