import { type CallOptions, checkpoint } from '../../core/progress.ts';
import { type Report, warn } from '../../core/report.ts';
import { pairBlocks, unclosedBlock } from '../../match/blocks.ts';
import { byPosition } from '../../match/ranges.ts';
import type { Find, Matcher, SelectorId, TextMatch, TextRange } from '../../match/types.ts';
import type { DocumentPage, DocumentText } from '../../pdf/text/document-text.ts';
import { glyphRanges, glyphsIn } from '../../pdf/text/page-text.ts';
import { findAcrossSeam } from './seams.ts';

/** What a match has that was found on a second reading. */
interface Reread {
  text?: string;
  /** A footer and header in its middle. */
  skipped?: TextRange;
  /** Its glyphs, if they say something other than their ActualText. */
  glyphs?: Set<number>;
}

/** Its range is in the text of all the chosen pages. */
export interface DocumentMatch extends TextMatch, Reread {
  firstPosition: number;
  lastPosition: number;
}

/** How far an expression can look back from where a scan resumes. */
const LOOKBEHIND = 512;
/** Once this much text is undecided, it is scanned again only when it has grown by half. */
const LONG_WAIT = 20_000;

function findAsDrawn(page: DocumentPage, matcher: Matcher): (Find & Reread)[] {
  const { asDrawn } = page;
  if (!asDrawn) return [];
  const { finds } = matcher.scan(asDrawn.text, 0, true);
  if (finds.length === 0) return [];
  const rangeOf = glyphRanges(page);
  return finds.map((find) => {
    const glyphs = glyphsIn(asDrawn, find);
    const ends = [asDrawn.glyphAt[find.start], asDrawn.glyphAt[find.end - 1]].flatMap(
      (glyph) => rangeOf(glyph) ?? [],
    );
    const start = page.offset + Math.min(page.text.length - 1, ...ends.map((range) => range.start));
    const end = Math.max(start + 1, ...ends.map((range) => page.offset + range.end));
    return { ...find, start, end, glyphs, text: asDrawn.text.slice(find.start, find.end) };
  });
}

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
export async function* findMatches(
  document: DocumentText,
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
    const page = document.page(position);
    const isLast = position === document.count - 1;
    finds = finds.concat(
      scan.add(page, isLast),
      findAcrossSeam(page, matcher, document.raw),
      findAsDrawn(page, matcher),
    );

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
      const own = matches.filter(({ start }) => start < end).sort(byPosition);
      matches = matches.filter(({ start }) => start >= end);
      yield {
        page: done,
        matches: own.map((match) => ({
          ...match,
          firstPosition: next,
          lastPosition: positionOf(match.end - 1, next),
        })),
      };
    }
  }
}
