// From an engine's guesses to words that know where their ink is on the page.
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { type Box, type Matrix, multiply } from '../../pdf/content/geometry.ts';
import type { Guess } from './engines/types.ts';
import { type Blot, heightOf, quantile, widthOf } from './ink/blots.ts';
import { fitToInk, shapeOfLine } from './ink/fit.ts';
import type { Word } from './types.ts';

/** In ems. */
const CAPITAL = 0.68;
const TYPEWRITER_PITCH = 0.56;

/** An engine's box sometimes runs on over the next word. */
function withoutOverlaps(line: Guess[]): Guess[] {
  const sorted = line.toSorted((one, other) => one.box[0] - other.box[0]);
  return sorted.map((guess, at) => {
    const [left, top, right, bottom] = guess.box;
    const next = sorted.at(at + 1)?.box[0] ?? Infinity;
    return next < right && next > left ? { ...guess, box: [left, top, next, bottom] } : guess;
  });
}

/** The box of a word that runs up the margin would be taken for huge upright letters. It is read in a later turn. */
const isUpright = (guess: Guess): boolean => guess.text.length < 4 || heightOf(guess) < 1.5 * widthOf(guess);

/** The blots are those of the upright picture that the engine read, and `toPage` is its matrix. */
export function wordsOf(lines: Guess[][], blots: readonly Blot[], toPage: Matrix): Word[] {
  const blotsIn = indexBoxes(blots);
  return lines.flatMap((guesses) => {
    const line = withoutOverlaps(guesses.filter((guess) => guess.text.trim() !== '' && isUpright(guess)));
    const boxes = line.map(({ box }): Box => box);
    const whole = shapeOfLine(blotsIn, boxes);
    if (!whole) return [];
    // A typewriter's capitals are low for its size, and its spaces would pass for the gaps between columns.
    const pitch = quantile(
      line.map((guess) => widthOf(guess) / guess.text.length),
      0.5,
    );
    const lineSize = Math.max(
      whole.capital / CAPITAL,
      Math.min(pitch / TYPEWRITER_PITCH, whole.capital / TYPEWRITER_PITCH),
    );
    return line.map(({ text, confidence, box }, at) => {
      // A line may bend, or run on into a cell with other type.
      const around = boxes
        .slice(Math.max(0, at - 2), at + 3)
        .filter((other) => Math.max(other[0] - box[2], box[0] - other[2]) < 2 * lineSize);
      const near = shapeOfLine(blotsIn, around) ?? whole;
      const own = shapeOfLine(blotsIn, [box]) ?? near;
      const capital = own.capital > 1.25 * whole.capital ? own.capital : whole.capital;
      const baseline =
        Math.abs(own.baseline - near.baseline) > 0.5 * capital && own.capital > 0.6 * capital
          ? own.baseline
          : near.baseline;
      const neighbours = { before: boxes[at - 1]?.[2], after: boxes[at + 1]?.[0] };
      const [left, top, right, bottom] = fitToInk(blotsIn, box, { baseline, capital }, neighbours);
      const size = (lineSize * capital) / whole.capital;
      return {
        text: text.trim(),
        confidence,
        matrix: multiply([size, 0, 0, -size, left, baseline], toPage),
        width: Math.max(1, right - left) / size,
        ascent: (baseline - top) / size,
        descent: (baseline - bottom) / size,
      };
    });
  });
}
