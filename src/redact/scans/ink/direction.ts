// Which way the lines of a scan run, told from the ink alone: an engine reads only upright text well.
import { indexBoxes } from '../../../pdf/content/box-index.ts';
import { boundsOf, centreOf } from '../../../pdf/content/geometry.ts';
import { type Blot, heightOf, quantile, widthOf } from './blots.ts';

/** 0 for lines that run across the picture, 1 for those that run down it. */
export type Axis = 0 | 1;

/** In pixels. */
const LETTER = { least: 5, most: 400, leastArea: 8 };
const FEWEST_IN_A_ROW = 3;
const STEEPEST_SKEW = 20;

export function isLetterSized(blot: Blot): boolean {
  const [short, long] = [widthOf(blot), heightOf(blot)].sort((one, other) => one - other);
  return long >= LETTER.least && short <= LETTER.most && long <= 14 * short && blot.area >= LETTER.leastArea;
}

/** A letter's height, if its line runs along the axis. */
export const sizeAcross = (blot: Blot, axis: Axis): number => (axis === 0 ? heightOf(blot) : widthOf(blot));

interface Link {
  next: Blot;
  gap: number;
}

/** For each blot, the nearest one of a like size that follows it along the axis. */
function linksAlong(blots: readonly Blot[], axis: Axis): Map<Blot, Link> {
  const near = indexBoxes(blots);
  const links = new Map<Blot, Link>();
  for (const blot of blots) {
    const { box } = blot;
    const size = sizeAcross(blot, axis);
    if (size < LETTER.least) continue;
    const ahead: [number, number, number, number] = [...box];
    ahead[axis + 2] += 1.2 * size;
    for (const next of near(ahead)) {
      const other = sizeAcross(next, axis);
      const shared =
        Math.min(box[3 - axis], next.box[3 - axis]) - Math.max(box[1 - axis], next.box[1 - axis]);
      const gap = next.box[axis] - box[axis + 2];
      const isBeside = next.box[axis] > box[axis] && shared > 0.5 * Math.min(size, other);
      if (isBeside && other < 2.2 * size && size < 2.2 * other && gap < (links.get(blot)?.gap ?? Infinity))
        links.set(blot, { next, gap });
    }
  }
  return links;
}

/** The rows of letters along each axis. A letter belongs to the axis on which it has the nearer neighbour. */
export function findRows(letters: readonly Blot[]): [Blot[][], Blot[][]] {
  const links = [linksAlong(letters, 0), linksAlong(letters, 1)];
  const nearest = links.map((own) => {
    const gaps = new Map<Blot, number>();
    for (const [blot, { next, gap }] of own)
      for (const one of [blot, next]) gaps.set(one, Math.min(gap, gaps.get(one) ?? Infinity));
    return (blot: Blot): number => gaps.get(blot) ?? Infinity;
  });
  function rowsAlong(axis: Axis): Blot[][] {
    const left = new Set(letters.filter((blot) => nearest[axis](blot) <= nearest[1 - axis](blot)));
    const rows: Blot[][] = [];
    for (const first of [...left].sort((one, other) => one.box[axis] - other.box[axis])) {
      const row: Blot[] = [];
      for (let blot: Blot | undefined = first; blot && left.delete(blot); blot = links[axis].get(blot)?.next)
        row.push(blot);
      if (row.length >= FEWEST_IN_A_ROW) rows.push(row);
    }
    return rows;
  }
  return [rowsAlong(0), rowsAlong(1)];
}

/** For an angle in degrees, how much the letters' middles crowd into lines that run at it. */
export function sharpnessOf(letters: readonly Blot[], size: number): (degrees: number) => number {
  const [left, top, right, bottom] = boundsOf(letters.flatMap(({ box }) => box));
  const centres = letters.map(({ box }) => centreOf(box)).map(([x, y]) => [x - left, y - top]);
  const reach = right - left + bottom - top;
  const band = Math.max(2, size / 3);
  const counts = new Float32Array(Math.ceil((2 * reach) / band) + 3);
  return (degrees) => {
    const angle = (degrees * Math.PI) / 180;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    counts.fill(0);
    for (const [x, y] of centres) {
      const place = (y * cos - x * sin + reach) / band;
      counts[Math.floor(place)] += 1 - (place % 1);
      counts[Math.floor(place) + 1] += place % 1;
    }
    let sum = 0;
    for (let at = 1; at < counts.length; at++) sum += (counts[at] + counts[at - 1]) ** 2;
    return sum;
  };
}

/** The angle near the axis at which the lines are sharpest. */
function skewOf(rows: Blot[][], axis: Axis, size: number): number {
  const sharpness = sharpnessOf(rows.flat(), size);
  const straight = 90 * axis;
  // A word or two fit many angles nearly as well, and are then taken to be straight.
  let [best, most] = [straight, 1.03 * sharpness(straight)];
  for (const [step, range] of [
    [0.5, STEEPEST_SKEW],
    [0.05, 0.5],
  ]) {
    for (let around = best, offset = -range; offset <= range; offset += step) {
      const value = sharpness(around + offset);
      if (value > most) [best, most] = [around + offset, value];
    }
  }
  return best;
}

/** More letters rise above their neighbours than hang below them. Capitals and figures give no sign. */
function isUpsideDown(rows: Blot[][], axis: Axis, size: number): boolean {
  let votes = 0;
  for (const row of rows) {
    for (let at = 1; at < row.length; at++) {
      const differs = (side: number): number =>
        Number(Math.abs(row[at].box[side] - row[at - 1].box[side]) > 0.2 * size);
      // Text that runs down the picture has its feet on the left.
      votes += axis === 0 ? differs(3) - differs(1) : differs(0) - differs(2);
    }
  }
  return votes > 0.05 * rows.flat().length;
}

export interface Direction {
  /** In degrees, clockwise in the picture. */
  angle: number;
  /** The height of the smaller letters, in pixels. */
  size: number;
}

export function directionOf(rows: Blot[][], axis: Axis): Direction {
  const size = quantile(
    rows.flat().map((blot) => sizeAcross(blot, axis)),
    0.4,
  );
  return { angle: skewOf(rows, axis, size) + (isUpsideDown(rows, axis, size) ? 180 : 0), size };
}
