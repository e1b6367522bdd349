// Finds patches of letters whose lines run at an angle of their own, as those of a rubber stamp do.
import { indexBoxes } from '../../../pdf/content/box-index.ts';
import { type Blot, extentOf, quantile } from './blots.ts';
import { type Direction, sharpnessOf } from './direction.ts';

export interface Stamp {
  letters: Blot[];
  direction: Direction;
}

/** Fewer letters fit many angles, and more are a page's own text or a photograph's grain. */
const LETTERS = { fewest: 10, most: 400 };
/** How much sharper a stamp's lines are than the same letters along the page's lines, and at most other angles. */
const SHARPER = { thanPage: 1.1, thanMost: 1.5 };
/** Each costs a reading. */
const MOST_STAMPS = 6;
const DEGREES = Array.from({ length: 360 }, (_, step) => step / 2 - 90);

/** Letters of a like size that are no further apart than they are large. */
export function patchesOf(letters: readonly Blot[]): Blot[][] {
  const near = indexBoxes(letters);
  const left = new Set(letters);
  const patches: Blot[][] = [];
  for (const first of left) {
    left.delete(first);
    const patch = [first];
    for (const blot of patch) {
      const extent = extentOf(blot);
      for (const other of near(blot.box, extent))
        if (extentOf(other) < 3 * extent && extent < 3 * extentOf(other) && left.delete(other))
          patch.push(other);
    }
    patches.push(patch);
  }
  return patches;
}

function stampOf(letters: Blot[], pageAngle: number): Stamp[] {
  const size = quantile(letters.map(extentOf), 0.3);
  const sharpness = sharpnessOf(letters, size);
  const values = DEGREES.map((degrees) => sharpness(pageAngle + degrees));
  const best = Math.max(...values);
  const isSlanted =
    best > SHARPER.thanPage * Math.max(sharpness(pageAngle), sharpness(pageAngle + 90)) &&
    best > SHARPER.thanMost * quantile(values, 0.5);
  return isSlanted
    ? [{ letters, direction: { angle: pageAngle + DEGREES[values.indexOf(best)], size } }]
    : [];
}

export function findStamps(letters: readonly Blot[], pageAngle: number): Stamp[] {
  return patchesOf(letters)
    .filter(({ length }) => length >= LETTERS.fewest && length <= LETTERS.most)
    .flatMap((patch) => stampOf(patch, pageAngle))
    .sort((one, other) => other.letters.length - one.letters.length)
    .slice(0, MOST_STAMPS);
}
