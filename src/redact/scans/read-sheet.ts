// Reads one picture of a page, and tells whether its words account for its ink.
import type { Sheet } from './drawing/grey.ts';
import { type Blot, extentOf, findBlots } from './ink/blots.ts';
import { type Axis, directionOf, findRows, isLetterSized, sizeAcross } from './ink/direction.ts';
import { inkShadeOf, isPaper, level } from './ink/level.ts';
import { patchesOf } from './ink/stamps.ts';
import { FEWEST_LETTERS, outside, quadsOf, withLeftovers, withStamps } from './leftovers.ts';
import { DOUBTFUL, type Read, readRows, SURE, worthOf } from './read-rows.ts';
import type { Code, PageReading } from './types.ts';

/** The part of a page's ink that may give no word without a warning. A letterhead and a signature are less. */
const MOST_UNREAD = 0.2;
/** As many unread letters in one place are a passage. Fewer do where their slant shows that they are a stamp's. */
const PASSAGE = { anywhere: 25, stamped: 12 };
/** In heights of a small letter. A frame or a band counts for no more than a written word. */
const LONGEST_BLOT = 6;
/** In pixels of ink. */
const SMALLEST_CODE = 200;

/** The sheet is levelled in place. Codes are asked for unless its words account for all its ink. */
export async function readSheet(
  sheet: Sheet,
  read: Read,
  readCodes: () => Promise<Code[]>,
): Promise<PageReading> {
  level(sheet);
  const reader = { sheet, read, ink: inkShadeOf(sheet) };
  const blots = findBlots(sheet, reader.ink).filter(({ area }) => area > 3);
  const letters = blots.filter(isLetterSized);
  const rows = findRows(letters);
  const counts = rows.map((own) => own.flat().length);
  const axis: Axis = counts[1] > counts[0] ? 1 : 0;
  if (counts[axis] === 0 && !isPaper(sheet)) return { words: [], codes: await readCodes() };
  if (letters.length === 0)
    return { words: [], codes: blots.length > 0 ? await readCodes() : [], problem: 'blank' };

  const guessed = counts[axis] > 0 ? directionOf(rows[axis], axis) : directionOf([letters], 0);
  const inked = blots.filter((blot) => extentOf(blot) >= guessed.size / 2);
  const first = await readRows(reader, inked, counts[axis] >= FEWEST_LETTERS.reversed, guessed);

  // Bars may be read as a row of strokes.
  const legible = quadsOf(
    first.words.filter(({ text }) => /[^\W1Il]/.test(text)),
    DOUBTFUL,
  );
  const otherInk = outside(sheet, inked, legible).reduce((sum, { area }) => sum + area, 0);
  const codes = otherInk < SMALLEST_CODE ? [] : await readCodes();
  const written = outside(
    sheet,
    letters,
    codes.map(({ quad }) => quad),
  );
  const { angle } = first.direction;
  const straight = await withLeftovers(reader, written, first.words, axis, angle);
  const { words, outvoted, stamped } = await withStamps(reader, written, straight, angle);

  const lengthOf = (some: Blot[]): number =>
    some.reduce(
      (sum, blot) => sum + Math.min(LONGEST_BLOT * guessed.size, sizeAcross(blot, (1 - axis) as Axis)),
      0,
    );
  const large = written.filter((blot) => sizeAcross(blot, axis) >= 0.7 * guessed.size);
  const unread = lengthOf(outside(sheet, large, quadsOf(words, DOUBTFUL)));
  const sure = quadsOf(words, SURE);
  const hasPassage = (some: Blot[], fewest: number): boolean =>
    patchesOf(outside(sheet, some, sure)).some(({ length }) => length >= fewest);
  const isDoubtful =
    (unread > MOST_UNREAD * lengthOf(large) && unread > 8 * guessed.size) ||
    hasPassage(large, PASSAGE.anywhere) ||
    hasPassage(stamped, PASSAGE.stamped);
  return {
    words,
    outvoted,
    codes,
    problem: isDoubtful && (isPaper(sheet) || worthOf(words) > 50) ? 'doubtful' : undefined,
  };
}
