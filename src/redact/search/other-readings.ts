// Matches in a page's other readings. These are told by their glyphs, as they need not be one range of its text.
import { addToGroup } from '../../core/groups.ts';
import { withPlainJoints } from '../../match/joints.ts';
import { selectorKey } from '../../match/selectors.ts';
import type { Find, Matcher, TextRange } from '../../match/types.ts';
import { annotationAt } from '../../pdf/text/annotation-text.ts';
import type { DocumentPage, DocumentText } from '../../pdf/text/document-text.ts';
import { glyphRanges, type Written } from '../../pdf/text/page-text.ts';
import { type PageEnds, readOverleaf } from '../../pdf/text/readings/overleaf.ts';
import type { Reading } from '../../pdf/text/readings/links.ts';
import { readOtherWays } from '../../pdf/text/readings/readings.ts';
import { firstIndex } from '../../core/sorted.ts';
import { memoized } from '../../core/memo.ts';
import { codesOf } from '../scans/glyphs.ts';
import { type CorrectedReading, correctedReadings } from '../scans/misread.ts';
import type { SearchedText } from '../scans/searched-text.ts';
import { sharesOf } from './hits.ts';
import type { DocumentMatch, OtherReading } from './types.ts';

const rangesOf = memoized((page: DocumentPage) => glyphRanges(page));

function findIn({ changes, ...reading }: CorrectedReading, matcher: Matcher): Find[] {
  if (changes) {
    return findIn(reading, matcher).filter(
      ({ selector, marker, start, end }) =>
        (marker || !matcher.isBlock(selector)) &&
        changes[firstIndex(changes, (change) => change.end > start)]?.start < end,
    );
  }
  const { text, turns, captionLength, isApart } = reading;
  if (isApart) return matcher.find(text, { unclosed: 'ignore' });
  return matcher.scan(text, 0, true).finds.filter(({ selector, marker, start, end }) => {
    if (captionLength) return selector.kind === 'preset' && start >= captionLength;
    // What lies between two ends is decided by the main text.
    return (
      !turns ||
      ((marker || !matcher.isBlock(selector)) && turns[firstIndex(turns, (turn) => turn > start)] < end - 1)
    );
  });
}

/** Where the glyphs are in the main text. Those of fields and annotations count as its very end. */
function rangeOf(page: DocumentPage, { glyphAt }: Written, { start, end }: TextRange): TextRange {
  const own = [...glyphAt.subarray(start, end)].flatMap((glyph) =>
    glyph < 0 ? [] : (rangesOf(page)(glyph) ?? []),
  );
  return {
    start: page.offset + own.reduce((least, range) => Math.min(least, range.start), page.text.length),
    end:
      page.offset +
      (own.length > 0 ? own.reduce((most, range) => Math.max(most, range.end), 0) : page.text.length),
  };
}

function matchOf(reading: Reading, find: Find, parts: [DocumentPage, TextRange][]): DocumentMatch & Find {
  const [[first, head], [last, tail]] = [parts[0], parts[parts.length - 1]];
  const other: OtherReading = {
    reading,
    range: { start: find.start, end: find.end },
    parts: new Map(parts.map(([{ position }, range]) => [position, range])),
  };
  const [start, end] = [rangeOf(first, reading, head).start, rangeOf(last, reading, tail).end];
  return { ...find, start, end, other, firstPosition: first.position, lastPosition: last.position };
}

/** Makes a function that is called with each page in turn. A match that it gives may start on the page before. */
export function otherReadingsFinder(
  document: SearchedText,
  matcher: Matcher,
): (page: DocumentPage) => (DocumentMatch & Find)[] {
  let before: { page: DocumentPage; ends: PageEnds } | undefined;
  return (page) => {
    if (matcher.selectors.length === 0) return [];
    const { position } = page;
    const { readings, ends } = readOtherWays(
      page,
      document.annotations(position),
      document.content(position),
      document.raw,
    );
    const codes = codesOf(document.content(position)).map((code) => ({ ...code, isApart: true }));
    const corrected = correctedReadings(document, position, [page, ...readings, ...codes]);
    const matches = [...readings, ...codes, ...corrected].flatMap((reading) =>
      findIn(reading, matcher).map((find) => matchOf(reading, find, [[page, find]])),
    );
    if (before && before.page === page.previous) {
      const overleaf = readOverleaf(before.ends, ends, document.raw);
      for (const reading of [...overleaf, ...correctedReadings(document, position, overleaf)]) {
        const [turn] = reading.turns;
        for (const find of findIn(reading, matcher)) {
          const [tail, head] = [
            { start: find.start, end: turn },
            { start: turn, end: find.end },
          ];
          matches.push(
            matchOf(reading, find, [
              [before.page, tail],
              [page, head],
            ]),
          );
        }
      }
    }
    if (page.text !== '') before = { page, ends };
    return matches;
  };
}

/** More than any page has glyphs. */
const PAGE_STRIDE = 2 ** 32;

function inkOf(document: DocumentText, match: DocumentMatch): Set<number> {
  const ink = new Set<number>();
  for (const position of new Set([match.firstPosition, match.lastPosition])) {
    const { written, ranges } = sharesOf(document, match, position);
    // One glyph may speak for a whole word, where the page gives other text for it.
    const { companions, asDrawn } = document.page(position);
    for (const { start, end } of ranges) {
      const text = withPlainJoints(written.text.slice(start, end));
      for (let at = start; at < end; at++) {
        const glyph = written.glyphAt[at];
        if (glyph < 0 || /\s/.test(text[at - start])) continue;
        for (const own of [glyph, ...((asDrawn && companions.get(glyph)) ?? [])])
          ink.add(position * PAGE_STRIDE + own);
      }
    }
  }
  return ink;
}

/** A field that shows its value in another form, as with dashes or cut short, has one match and not two. */
function withoutEchoes(document: DocumentText, matches: DocumentMatch[]): DocumentMatch[] {
  const shown = new Set<string>();
  const keyed = matches.map((match) => {
    const glyph = match.other?.reading.glyphAt[match.other.range.start] ?? -1;
    const own = annotationAt(document.annotations(match.firstPosition), glyph);
    const key = own && `${own.firstGlyph} ${selectorKey(match.selector)}`;
    if (own && key && glyph < own.firstUnseen) shown.add(key);
    return { match, echoOf: own && glyph >= own.firstUnseen ? key : undefined };
  });
  return keyed.filter(({ echoOf }) => !echoOf || !shown.has(echoOf)).map(({ match }) => match);
}

/**
 * The matches that start on one page, each once. Of two by one selector, the one that has all the other's
 * glyphs stays: a web address may go on further in one reading than in another.
 */
export function withOtherMatches(
  document: DocumentText,
  main: DocumentMatch[],
  others: DocumentMatch[],
): DocumentMatch[] {
  if (others.length === 0) return main;
  const selectors = new Set(others.map(({ selector }) => selector));
  const rivals = [
    ...main.filter(({ selector }) => selectors.has(selector)),
    ...withoutEchoes(document, others),
  ]
    .map((match) => ({ match, ink: inkOf(document, match) }))
    .sort((one, other) => other.ink.size - one.ink.size);
  const holders = new Map<number, typeof rivals>();
  const kept = main.filter(({ selector }) => !selectors.has(selector));
  for (const rival of rivals) {
    const { match, ink } = rival;
    const glyphs = [...ink];
    const covers = (holder: typeof rival): boolean =>
      holder.match.selector === match.selector && glyphs.every((glyph) => holder.ink.has(glyph));
    if (holders.get(glyphs[0])?.some(covers) || (match.other && ink.size === 0)) continue;
    for (const glyph of glyphs) addToGroup(holders, glyph, rival);
    kept.push(match);
  }
  return kept;
}
