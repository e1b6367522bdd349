// Which matches in a redacted file are no fault of the redaction.
import type { SelectorId } from '../../match/types.ts';
import { boundsOf, type Box } from '../content/geometry.ts';
import { glyphCentre } from '../content/glyphs.ts';
import { boxesMeet, cornersOf, encloses, type Region, regionAround } from '../content/region.ts';
import type { Content, Drawn } from '../content/types.ts';
import type { PageHit } from '../search/types.ts';
import { OVERLAY_TAG } from './pieces.ts';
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

/** A match that the search has already reported or allowed. */
export interface KnownMatch {
  selector: SelectorId;
  boxes: Box[];
}

/** In points: rounding must not decide whether a glyph on the edge is inside. */
const MARGIN = 0.25;

function isOverlay({ mark }: Drawn): boolean {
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
export function isHitExcused(hit: PageHit, content: Content, facts: PageFacts, wholeWord: boolean): boolean {
  const centres = ownGlyphs(content, hit.glyphs).map((glyph) => glyphCentre(content, glyph));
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

export function isSightingExcused(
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
export function unaccounted(sightings: Sighting[], known: KnownMatch[]): Sighting[] {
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

export function hasGlyphInArea(content: Content, { areas }: PageFacts): boolean {
  if (areas.length === 0) return false;
  const all = Array.from({ length: content.glyphs.count }, (_, glyph) => glyph);
  return (
    ownGlyphs(
      content,
      all.filter((glyph) => isWithin(areas, glyphCentre(content, glyph))),
    ).length > 0
  );
}
