import { addToGroup } from '../../core/groups.ts';
import { type CallOptions, checkpoint } from '../../core/progress.ts';
import { type Report, warn } from '../../core/report.ts';
import { pairBlocks, unclosedBlock } from '../../match/blocks.ts';
import { byPosition } from '../../match/ranges.ts';
import type { Find, Matcher, SelectorId, TextMatch, TextRange } from '../../match/types.ts';
import type { DocumentPage } from '../../pdf/text/document-text.ts';
import type { SearchedText } from '../scans/searched-text.ts';
import { otherReadingsFinder, withOtherMatches } from './other-readings.ts';
import { findAcrossSeam } from './seams.ts';
import type { DocumentMatch, Reread } from './types.ts';

/** How far an expression can look back from where a scan resumes. */
const LOOKBEHIND = 512;
/** Once this much text is undecided, it is scanned again only when it has grown by half. */
const LONG_WAIT = 20_000;

/** Scans a text that grows page by page, and keeps only the end that is still undecided. */
function scanner(
  matcher: Matcher,
  from: number,
): { add(page: DocumentPage, isLast: boolean): Find[]; settled(): number } {
  let text = '';
  let base = 0;
  let settled = from;
  let waiting = 0;
  return {
    settled: () => settled,
    add(page, isLast) {
      if (text === '') base = page.offset - page.joint.length;
      text += page.joint + page.text;
      const undecided = base + text.length - settled;
      if (!isLast && waiting > LONG_WAIT && undecided < 1.5 * waiting) return [];
      const scan = matcher.scan(text, Math.max(0, settled - base), isLast);
      const finds = scan.finds.map((find) => ({ ...find, start: base + find.start, end: base + find.end }));
      const dropped = Math.max(0, scan.settled - LOOKBEHIND);
      settled = base + scan.settled;
      waiting = text.length - scan.settled;
      text = text.slice(dropped);
      base += dropped;
      return finds;
    },
  };
}

/**
 * Yields each page from `from` on, with the matches that start on it, as soon as no later text can
 * change them. That is mostly one page later, but a block holds its pages back until it closes.
 */
export async function* findMatches(...search: Parameters<typeof matchPages>): ReturnType<typeof matchPages> {
  try {
    yield* matchPages(...search);
  } finally {
    search[0].close();
  }
}

async function* matchPages(
  document: SearchedText,
  matcher: Matcher,
  options: CallOptions,
  report: Report,
  from = { position: 0, offset: 0 },
): AsyncGenerator<{ page: DocumentPage; matches: DocumentMatch[] }> {
  const scan = scanner(matcher, from.offset);
  const blocks = pairBlocks();
  const latest = new Map<SelectorId, TextRange>();
  let finds: (Find & Reread)[] = [];
  let matches: (TextMatch & Reread)[] = [];
  let next = from.position;
  const findInOtherReadings = otherReadingsFinder(document, matcher);
  /** By the position of their first page. */
  const others = new Map<number, DocumentMatch[]>();

  function positionOf(offset: number, position: number): number {
    for (
      let page = document.page(position);
      offset >= page.offset + page.text.length && position + 1 < document.count;
    ) {
      page = document.page(++position);
    }
    return position;
  }
  const whereIs = (find: Find): string => `page ${document.indices[positionOf(find.start, 0)] + 1}`;

  /** A second reading adds nothing where the first already has a match of the same selector. */
  function isNew(find: Find & Reread): boolean {
    const known = latest.get(find.selector);
    if (find.text !== undefined && known && find.start < known.end) {
      // It may reach further, as a name does past a footer. A block that does has skipped its own end.
      const isExtension = find.start === known.start && find.end > known.end;
      if (!isExtension || matcher.isBlock(find.selector)) return false;
    }
    if (!known || find.end > known.end) latest.set(find.selector, find);
    return find.start >= from.offset;
  }

  for (let position = from.position; position < document.count; position++) {
    await document.prepare(position);
    const page = document.page(position);
    const isLast = position === document.count - 1;
    finds = finds.concat(scan.add(page, isLast), findAcrossSeam(page, matcher, document.raw));
    for (const found of findInOtherReadings(page)) {
      const { selector, marker, start, end } = found;
      if (!marker && start >= from.offset) addToGroup(others, found.firstPosition, found);
      else if (marker && start < end) finds.push({ selector, marker, start, end });
    }

    // The next page end may yet bring a match that starts on the last page with text.
    const frontier = isLast
      ? Infinity
      : Math.min(scan.settled(), (page.text ? page : (page.previous ?? page)).offset);
    const isFirstReading = (find: Reread): number => Number(find.text === undefined);
    finds.sort(
      (one, other) =>
        one.start - other.start || isFirstReading(other) - isFirstReading(one) || other.end - one.end,
    );
    for (const find of finds.filter(({ start }) => start < frontier).filter(isNew)) {
      const match = blocks.add(find);
      if (match) matches.push(match);
    }
    finds = finds.filter(({ start }) => start >= frontier);

    const open = blocks.open().at(0);
    if (open && isLast) throw unclosedBlock(matcher.describe(open.selector), ` on ${whereIs(open)}`);
    for (const stray of blocks.strays.splice(0)) {
      const message = `An end marker of ${matcher.describe(stray.selector)} has no start marker, so the text before it is not selected.`;
      warn(report, { code: 'unopened-block', message, where: whereIs(stray) });
    }

    await checkpoint(options, { stage: 'search', done: position + 1, total: document.count });
    for (; next <= position; next++) {
      const done = document.page(next);
      const end = done.offset + done.text.length;
      if (end > Math.min(frontier, open?.start ?? Infinity) || (!isLast && next === position)) break;
      const own = matches
        .filter(({ start }) => start < end)
        .map((match) => ({ ...match, firstPosition: next, lastPosition: positionOf(match.end - 1, next) }));
      matches = matches.filter(({ start }) => start >= end);
      const all = withOtherMatches(document, own, others.get(next) ?? []);
      others.delete(next);
      yield {
        page: done,
        matches: all.sort((one, other) => byPosition(one, other) || firstGlyphOf(one) - firstGlyphOf(other)),
      };
    }
  }
}

/** Puts the matches in a page's fields and annotations in order, which all count as the end of its text. */
export function firstGlyphOf({ other }: DocumentMatch): number {
  return other?.reading.glyphAt.subarray(other.range.start).find((glyph) => glyph >= 0) ?? -1;
}
