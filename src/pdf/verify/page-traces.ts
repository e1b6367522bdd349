// Looks for selected text on the pages, with two readers that share no parser: the search and pdf.js.
import { startSecondReading } from '#second-reading';
import { CleancopyError } from '../../core/errors.ts';
import { type CallOptions, checkpoint } from '../../core/progress.ts';
import { emptyReport, type Report } from '../../core/report.ts';
import type { Trace } from '../../core/traces.ts';
import { compileSelectors, hasTextSelectors } from '../../match/matcher.ts';
import type { SelectorId } from '../../match/types.ts';
import { boundsOf, type Box } from '../content/geometry.ts';
import type { ContentReader } from '../content/reader.ts';
import type { Content, Drawn } from '../content/types.ts';
import { boxesMeet, cornersOf, encloses, type Region, regionAround } from '../redact/region.ts';
import { centreOf } from '../scrub/removal.ts';
import { selectPages } from '../search/page-range.ts';
import { searchPages } from '../search/search-pages.ts';
import type { PageHit, PdfSelectors } from '../search/types.ts';
import { OVERLAY_TAG } from './pieces.ts';
import type { PageReading, Sighting } from './second-reading.ts';

/** What a redaction did on one page. */
export interface PageFacts {
  /** Everywhere that something was removed. */
  cleared: Region[];
  /** The part of that in which no text at all may remain. */
  areas: Region[];
  /** Matches that the user chose to leave. */
  kept: Region[];
}

export interface PageCheck extends CallOptions {
  bytes: Uint8Array;
  password?: string;
  reader: ContentReader;
  selectors: PdfSelectors;
  /** By page number. */
  facts: Map<number, PageFacts>;
  onContent?: (page: number, content: Content) => void;
}

export interface PageFindings {
  traces: Trace[];
  /** The pages that pdf.js could not read. */
  unreadable: number[];
}

const NO_FACTS: PageFacts = { cleared: [], areas: [], kept: [] };
/** In points: rounding must not decide whether a glyph on the edge is inside. */
const MARGIN = 0.25;

export function pageTrace(code: string, page: number, message: string): Trace {
  return { code, message, where: `page ${page}`, page };
}

export function isOverlay({ mark }: Drawn): boolean {
  for (; mark; mark = mark.parent) if (mark.tag === OVERLAY_TAG) return true;
  return false;
}

function isWithin(regions: Region[], point: readonly number[]): boolean {
  return regions.some(({ edges }) => encloses(edges, point, -MARGIN));
}

/** The glyphs that belong to the document and leave ink. */
function ownGlyphs({ runs, glyphs }: Content, among: Iterable<number>): number[] {
  return [...among].filter(
    (glyph) => glyphs.char[glyph].text.trim() !== '' && !isOverlay(runs[glyphs.run[glyph]]),
  );
}

/** Whether it ends where a removal begins. Two lines that are merely next to each other do not count. */
function bordersRemoval(box: Box, reach: number, { cleared }: PageFacts): boolean {
  const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  const cross: Box[] = [
    [box[0] - reach, y, box[2] + reach, y],
    [x, box[1] - reach, x, box[3] + reach],
  ];
  const isTall = box[3] - box[1] > 1.5 * (box[2] - box[0]);
  return cleared.some(
    (region) => boxesMeet(region.box, cross[0]) || (isTall && boxesMeet(region.box, cross[1])),
  );
}

/**
 * Taking text out brings its neighbours together and gives words new ends, so the result can match where
 * the input did not: "Ann [Ann Lee] Lee". Such a match borders a removal and has no glyph inside one.
 */
function isExcused(hit: PageHit, content: Content, facts: PageFacts, wholeWord: boolean): boolean {
  const centres = ownGlyphs(content, hit.glyphs).map((glyph) => centreOf(content, glyph));
  if (
    facts.kept.length > 0 &&
    centres.every((centre) => facts.kept.some(({ edges }) => encloses(edges, centre, MARGIN)))
  )
    return true;
  if (centres.some((centre) => isWithin(facts.cleared, centre))) return false;
  if (
    hit.selector.kind === 'text' &&
    !wholeWord &&
    hit.quads.length === 1 &&
    !hit.continued &&
    !hit.continues
  ) {
    // Plain text on one line needs no context, so it is new only if the removal lies within it.
    return facts.cleared.some(({ box }) =>
      isWithin([regionAround(hit.quads[0])], [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]),
    );
  }
  return hit.quads.some((quad) =>
    bordersRemoval(boundsOf(quad), Math.hypot(quad[0] - quad[4], quad[1] - quad[5]), facts),
  );
}

function isSightingExcused(
  { selector, boxes, fontSize }: Sighting,
  facts: PageFacts,
  wholeWord: boolean,
): boolean {
  const standsAlone = selector.kind === 'text' && !wholeWord && boxes.length === 1;
  if (standsAlone || boxes.some((box) => facts.cleared.some(({ edges }) => encloses(edges, cornersOf(box)))))
    return false;
  return boxes.some((box) => bordersRemoval(box, fontSize, facts));
}

/** A match that the search knows of accounts for one sighting by each selector, and for overprinted copies of it. */
function unaccounted(sightings: Sighting[], known: { selector: SelectorId; boxes: Box[] }[]): Sighting[] {
  const open = new Set(known);
  const accounted: Sighting[] = [];
  const sameSelector = (one: SelectorId, other: SelectorId): boolean =>
    one.kind === other.kind && one.index === other.index;
  return sightings.filter((sighting) => {
    const { selector, pieces, boxes, fontSize } = sighting;
    const isCopy = (other: Sighting): boolean =>
      other.boxes[0].every((edge, at) => Math.abs(edge - boxes[0][at]) < fontSize / 3);
    if (accounted.some(isCopy)) return false;
    for (const match of open) {
      if (
        !sameSelector(match.selector, selector) ||
        !match.boxes.some((box) => pieces.some((piece) => boxesMeet(box, piece)))
      )
        continue;
      open.delete(match);
      accounted.push(sighting);
      return false;
    }
    return true;
  });
}

type Known = Map<number, { selector: SelectorId; boxes: Box[] }[]>;

function remember(known: Known, page: number, hits: PageHit[]): void {
  const matches = hits.map(({ selector, quads }) => ({ selector, boxes: quads.map(boundsOf) }));
  known.set(page, [...(known.get(page) ?? []), ...matches]);
}

/** pdf.js knows no layers, and may break a word or an exception elsewhere. So what those rule out is looked up. */
async function rememberRuledOut(
  { reader, selectors, signal }: PageCheck,
  readings: PageReading[],
  known: Known,
): Promise<void> {
  const { except, wholeWord, layers = 'all' } = selectors;
  const pages = readings.filter(({ sightings }) => sightings.length > 0).map(({ number }) => number);
  if (pages.length === 0 || (!except?.length && !wholeWord && layers === 'all')) return;
  const loose = {
    ...selectors,
    pages,
    signal,
    between: [],
    except: [],
    wholeWord: false,
    layers: 'all' as const,
  };
  for await (const { index, hits } of searchPages(reader, loose, emptyReport())) {
    known.set(index + 1, known.get(index + 1)?.filter(({ selector }) => selector.kind === 'between') ?? []);
    remember(known, index + 1, hits);
  }
}

function hasGlyphInArea(content: Content, { areas }: PageFacts): boolean {
  if (areas.length === 0) return false;
  const inside = Array.from(content.glyphs.char.keys()).filter(
    (glyph) => glyph < content.glyphs.count && isWithin(areas, centreOf(content, glyph)),
  );
  return ownGlyphs(content, inside).length > 0;
}

export async function findPageTraces(check: PageCheck, report: Report): Promise<PageFindings> {
  const { bytes, password, reader, selectors, facts, signal } = check;
  const { text, regex, presets, between, except, caseSensitive, wholeWord = false, raw } = selectors;
  const matcher = compileSelectors(selectors);
  const factsOf = (page: number): PageFacts => facts.get(page) ?? NO_FACTS;
  const searched = new Set(selectPages(selectors.pages, reader.pageCount).map((index) => index + 1));
  const pages = Array.from({ length: reader.pageCount }, (_, index) => index + 1).map((number) => ({
    number,
    searched: searched.has(number),
    areas: factsOf(number).areas,
  }));
  const traces: Trace[] = [];
  const known: Known = new Map();
  const addMatch = (page: number, selector: SelectorId): unknown =>
    traces.push(
      pageTrace('page-text', page, `The page's text has a match for ${matcher.describe(selector)}.`),
    );
  const withTextInArea = new Set<number>();
  const progress = (done: number): Promise<void> =>
    checkpoint(check, { stage: 'verify', done, total: 2 * pages.length });

  const second = startSecondReading({
    bytes,
    password,
    pages,
    selectors: { text, regex, presets, between, except, caseSensitive, wholeWord, raw },
  });
  let readings: PageReading[];
  try {
    const wanted = hasTextSelectors(selectors) || check.onContent ? searched : new Set<number>();
    const found =
      wanted.size > 0 ? searchPages(reader, { ...selectors, signal, onProgress: undefined }, report) : [];
    for await (const { index, content, hits } of found) {
      const page = index + 1;
      for (const hit of hits)
        if (!isExcused(hit, content, factsOf(page), wholeWord)) addMatch(page, hit.selector);
      remember(known, page, hits);
      if (hasGlyphInArea(content, factsOf(page))) withTextInArea.add(page);
      check.onContent?.(page, content);
      await progress(page);
    }
    for (const { number, areas } of pages) {
      if (
        areas.length > 0 &&
        !wanted.has(number) &&
        hasGlyphInArea(reader.readPage(number - 1), factsOf(number))
      )
        withTextInArea.add(number);
    }
    readings = await second
      .finish((done) => progress(pages.length + done))
      .catch((error: unknown) => {
        if (error instanceof CleancopyError) throw error;
        return pages.map(({ number }) => ({ number, sightings: [], hasTextInArea: false, unreadable: true }));
      });
  } finally {
    await second.stop();
  }

  await rememberRuledOut(check, readings, known);
  for (const { number, sightings, hasTextInArea } of readings) {
    for (const sighting of unaccounted(sightings, known.get(number) ?? [])) {
      if (!isSightingExcused(sighting, factsOf(number), wholeWord)) addMatch(number, sighting.selector);
    }
    if (hasTextInArea || withTextInArea.has(number))
      traces.push(pageTrace('text-in-area', number, 'An area still has text in it.'));
  }
  return {
    traces: traces.sort((one, other) => (one.page ?? 0) - (other.page ?? 0)),
    unreadable: readings
      .filter((reading) => reading.unreadable)
      .map(({ number }) => number)
      .sort((one, other) => one - other),
  };
}
