// An engine's box is a guess, and often a letter short. This finds the ink of the words that it stands for.
import type { BoxIndex } from '../../../pdf/content/box-index.ts';
import { type Box, centreOf } from '../../../pdf/content/geometry.ts';
import { type Blot, heightOf, quantile } from './blots.ts';

/** In the pixels of an upright picture. */
export interface LineShape {
  baseline: number;
  /** The height of its capitals. */
  capital: number;
}

/** The nearest edges of the words on each side, as they were guessed. */
export interface Neighbours {
  before?: number;
  after?: number;
}

type Interval = [from: number, to: number];

// In heights of a capital.
const WORD_GAP = 0.27;
const REACH = { inwards: 0.6, outwards: 8, pastNeighbour: 1.3 };
const BAND = { above: 1.05, accents: 1.35, below: 0.3 };
const USUAL = { above: 1.03, below: 0.3 };
const FARTHEST = { above: 1.5, below: 0.55 };
const MARGIN = 0.08;

/** The shape of the line that the blots in a box belong to. */
export function shapeOfLine(blotsIn: BoxIndex<Blot>, boxes: readonly Box[]): LineShape | undefined {
  const held = boxes.flatMap((box) =>
    blotsIn(box).filter((blot) => {
      const [, y] = centreOf(blot.box);
      return y >= box[1] && y <= box[3] && heightOf(blot) <= 1.6 * (box[3] - box[1]);
    }),
  );
  const tall = quantile(held.map(heightOf), 0.8);
  const letters = held.filter((blot) => heightOf(blot) >= 0.5 * tall);
  if (letters.length === 0) return undefined;
  const baseline = quantile(
    letters.map(({ box }) => box[3]),
    0.35,
  );
  return {
    baseline,
    capital: Math.max(
      3,
      quantile(
        letters.map(({ box }) => baseline - box[1]),
        0.88,
      ),
    ),
  };
}

/** The bare stretches between the blots, with an endless one at each end. */
function gapsBetween(blots: Blot[]): Interval[] {
  const gaps: Interval[] = [];
  let reached = -Infinity;
  for (const { box } of blots.toSorted((one, other) => one.box[0] - other.box[0])) {
    if (box[0] >= reached) gaps.push([reached, box[0]]);
    reached = Math.max(reached, box[2]);
  }
  return [...gaps, [reached, Infinity]];
}

/** The gap at which a word ends, whose guessed box runs from `start` to `end`. */
function gapAfter(
  gaps: Interval[],
  [start, end]: Interval,
  neighbour: number | undefined,
  capital: number,
): Interval {
  const widthOf = ([from, to]: Interval): number => to - from;
  // A typewriter leaves more room between its letters than a printer between words.
  const wordGap = Math.min(
    0.7 * capital,
    Math.max(WORD_GAP * capital, 2.2 * quantile(gaps.slice(1, -1).map(widthOf), 0.4)),
  );
  const farthest = Math.min(
    end + REACH.outwards * capital,
    Math.max(end, neighbour ?? Infinity) + REACH.pastNeighbour * capital,
  );
  const within = gaps.filter(
    ([from, to]) =>
      from > start && to >= Math.max((start + end) / 2, end - REACH.inwards * capital) && from <= farthest,
  );
  // To stop short leaves a letter in sight, so it has to be much the nearer.
  const distance = ([from, to]: Interval): number => Math.max(0, from - end, 3 * (end - to));
  const [nearest] = within
    .filter((gap) => widthOf(gap) >= wordGap)
    .sort((one, other) => distance(one) - distance(other));
  const [widest] = within
    .filter(([, to]) => to >= end - 0.1 * capital)
    .sort((one, other) => widthOf(other) - widthOf(one));
  return nearest ?? widest ?? [end, end];
}

const mirrored = ([from, to]: Interval): Interval => [-to, -from];

/** The box around the ink of the words in a guessed box, with a margin. It is at least as high as their line. */
export function fitToInk(
  blotsIn: BoxIndex<Blot>,
  [left, , right]: Box,
  { baseline, capital }: LineShape,
  { before, after }: Neighbours,
): Box {
  const reach = (REACH.outwards + 1) * capital;
  const line = blotsIn([
    left - reach,
    baseline - BAND.accents * capital,
    right + reach,
    baseline + BAND.below * capital,
  ]);
  const riseOf = (blot: Blot): number => (baseline - centreOf(blot.box)[1]) / capital;
  // Where two lines touch, one blot has a letter of each.
  const crossesLine = ({ box }: Blot): boolean =>
    box[1] < baseline - 0.6 * capital && box[3] > baseline - 0.2 * capital;
  const letters = line.filter(
    (blot) => (riseOf(blot) <= BAND.above && riseOf(blot) >= -BAND.below) || crossesLine(blot),
  );
  const gaps = gapsBetween(
    letters.filter((blot) => heightOf(blot) < 4 * capital && blot.area > (0.08 * capital) ** 2),
  );
  const [to, next] = gapAfter(gaps, [left, right], after, capital);
  const [previous, from] = mirrored(
    gapAfter(gaps.map(mirrored), [-right, -left], before && -before, capital),
  );

  const isAccent = (blot: Blot): boolean =>
    heightOf(blot) < 0.4 * capital && riseOf(blot) > 0 && riseOf(blot) <= BAND.accents;
  const own = [...letters, ...line.filter(isAccent)].filter(({ box }) => box[2] > from && box[0] < to);
  const top = Math.min(baseline - USUAL.above * capital, ...own.map(({ box }) => box[1]));
  const bottom = Math.max(baseline + USUAL.below * capital, ...own.map(({ box }) => box[3]));
  const margin = Math.max(1.5, MARGIN * capital);
  const side = (gap: number): number => Math.max(1, Math.min(1.5 * margin, gap / 2));
  return [
    from - side(from - previous),
    Math.max(top, baseline - FARTHEST.above * capital) - margin,
    to + side(next - to),
    Math.min(bottom, baseline + FARTHEST.below * capital) + margin,
  ];
}
