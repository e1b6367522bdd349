// Which matches in a redacted file are no fault of the redaction.
import { memoized } from '../../core/memo.ts';
import { selectorKey } from '../../match/selectors.ts';
import type { SelectorId } from '../../match/types.ts';
import { type BoxIndex, indexBoxes, indexBy } from '../../pdf/content/box-index.ts';
import { boundsOf, type Box, centreOf } from '../../pdf/content/geometry.ts';
import { glyphCentre } from '../../pdf/content/glyphs.ts';
import { isMarked, OVERLAY_TAG } from '../../pdf/content/marks.ts';
import { boxesMeet, cornersOf, encloses, type Region, regionAround } from '../../pdf/content/region.ts';
import type { Content, Drawn } from '../../pdf/content/types.ts';
import type { PageHit } from '../search/types.ts';
import type { Sighting } from './second-reading.ts';

/** What a redaction did on one page. */
export interface PageFacts {
  /** Everywhere that something was removed. */
  cleared: Region[];
  /** The part of that in which no text at all may remain. */
  areas: Region[];
  /** Matches that the user chose to leave. */
  kept: Region[];
}

type IndexedFacts = Record<keyof PageFacts, BoxIndex<Region>>;

const indexed = memoized(({ cleared, areas, kept }: PageFacts): IndexedFacts => ({
  cleared: indexBoxes(cleared),
  areas: indexBoxes(areas),
  kept: indexBoxes(kept),
}));

/** A match that the search has already reported or allowed. */
export interface KnownMatch {
  selector: SelectorId;
  boxes: Box[];
}

/** In points: rounding must not decide whether a glyph on the edge is inside. */
const MARGIN = 0.25;

const isOverlay = (drawn: Drawn): boolean => isMarked(drawn, ({ tag }) => tag === OVERLAY_TAG);

/** Whether one of the regions has all the points inside, or at most `margin` outside. */
function isWithin(regionsAt: BoxIndex<Region>, points: readonly number[], margin: number): boolean {
  return regionsAt(boundsOf(points), MARGIN).some(({ edges }) => encloses(edges, points, margin));
}

/** The glyphs that belong to the document and leave ink. */
function ownGlyphs({ runs, glyphs }: Content, among: Iterable<number>): number[] {
  return [...among].filter(
    (glyph) => glyphs.char[glyph].text.trim() !== '' && !isOverlay(runs[glyphs.run[glyph]]),
  );
}

const heightOf = (quad: readonly number[]): number => Math.hypot(quad[0] - quad[4], quad[1] - quad[5]);

/** Whether it ends where a removal begins. Two lines that are merely next to each other do not count. */
function bordersRemoval(box: Box, reach: number, facts: PageFacts): boolean {
  const [x, y] = centreOf(box);
  const cross: Box[] = [
    [box[0] - reach, y, box[2] + reach, y],
    [x, box[1] - reach, x, box[3] + reach],
  ];
  const isTall = box[3] - box[1] > 1.5 * (box[2] - box[0]);
  return cross.slice(0, isTall ? 2 : 1).some((arm) => indexed(facts).cleared(arm).length > 0);
}

export function hasGlyphInRemoval(hit: PageHit, content: Content, facts: PageFacts): boolean {
  const { cleared } = indexed(facts);
  return ownGlyphs(content, hit.glyphs).some((glyph) =>
    isWithin(cleared, glyphCentre(content, glyph), -MARGIN),
  );
}

/**
 * Taking text out brings its neighbours together and gives words new ends, so the result can match where
 * the input did not: "Ann [Ann Lee] Lee". Such a match borders a removal and has no glyph inside one.
 */
export function isHitExcused(hit: PageHit, content: Content, facts: PageFacts, wholeWord: boolean): boolean {
  if (hit.glyphs.length === 0 && hit.annotations.length > 0) return false;
  const centres = ownGlyphs(content, hit.glyphs).map((glyph) => glyphCentre(content, glyph));
  const { cleared, kept } = indexed(facts);
  if (facts.kept.length > 0 && centres.every((centre) => isWithin(kept, centre, MARGIN))) return true;
  if (hasGlyphInRemoval(hit, content, facts)) return false;
  // A removal also changes which line stands under which, and which seems to fill its cell.
  if (
    hit.isInOtherReading &&
    hit.quads.some((quad) => cleared(boundsOf(quad), 2 * heightOf(quad)).length > 0)
  )
    return true;
  if (
    hit.selector.kind === 'text' &&
    !wholeWord &&
    hit.quads.length === 1 &&
    !hit.continued &&
    !hit.continues
  ) {
    // Plain text on one line needs no context, so it is new only if the removal lies within it.
    const own = regionAround(hit.quads[0]);
    return cleared(own.box).some(({ box }) => encloses(own.edges, centreOf(box), -MARGIN));
  }
  return hit.quads.some((quad) => bordersRemoval(boundsOf(quad), heightOf(quad), facts));
}

export function isSightingExcused(
  { selector, boxes, fontSize }: Sighting,
  facts: PageFacts,
  wholeWord: boolean,
): boolean {
  const standsAlone = selector.kind === 'text' && !wholeWord && boxes.length === 1;
  if (standsAlone || boxes.some((box) => isWithin(indexed(facts).cleared, cornersOf(box), 0))) return false;
  return boxes.some((box) => bordersRemoval(box, fontSize, facts));
}

/** A match that the search knows of accounts for one sighting by each selector, and for overprinted copies of it. */
export function unaccounted(sightings: Sighting[], known: KnownMatch[]): Sighting[] {
  const accounted = new Set<Sighting>();
  const knownAt = indexBy(known, ({ boxes }) => boundsOf(boxes.flat()));
  const taken = new Set<KnownMatch>();
  // A piece may be a whole line with thousands of matches, so those in it are looked up once, and then used up.
  const inPieces = new Map<string, KnownMatch[]>();
  function take({ selector, pieces }: Sighting): boolean {
    const key = `${selectorKey(selector)} ${pieces.join()}`;
    const fits = (match: KnownMatch): boolean =>
      selectorKey(match.selector) === selectorKey(selector) &&
      match.boxes.some((box) => pieces.some((piece) => boxesMeet(box, piece)));
    const open = inPieces.get(key) ?? knownAt(boundsOf(pieces.flat())).filter(fits).reverse();
    inPieces.set(key, open);
    let match = open.pop();
    while (match && taken.has(match)) match = open.pop();
    if (match) taken.add(match);
    return match !== undefined;
  }
  const sightingsAt = indexBy(sightings, ({ boxes }) => boxes[0]);
  return sightings.filter((sighting) => {
    const { boxes, fontSize } = sighting;
    const isCopy = (other: Sighting): boolean =>
      accounted.has(other) &&
      other.boxes[0].every((edge, at) => Math.abs(edge - boxes[0][at]) < fontSize / 3);
    if (sightingsAt(boxes[0], fontSize / 3).some(isCopy)) return false;
    if (!take(sighting)) return true;
    accounted.add(sighting);
    return false;
  });
}

export function hasGlyphInArea(content: Content, facts: PageFacts): boolean {
  if (facts.areas.length === 0) return false;
  const { areas } = indexed(facts);
  return ownGlyphs(content, content.glyphs.char.keys()).some((glyph) =>
    isWithin(areas, glyphCentre(content, glyph), -MARGIN),
  );
}
