// Reads one picture of a page: turns it upright, has it read, and goes back to the ink that gave no sure word.
import { indexBoxes } from '../../pdf/content/box-index.ts';
import {
  boundsOf,
  type Box,
  centreOf,
  type Matrix,
  multiply,
  transformBox,
  transformQuad,
} from '../../pdf/content/geometry.ts';
import { encloses, type Region, regionAround, transformPoints } from '../../pdf/content/region.ts';
import { blankGrey, blankSheet, copySheet, fromPage, pixelsIn, type Sheet } from './drawing/grey.ts';
import type { Guess, Request } from './engines/types.ts';
import { type Blot, findBlots, heightOf, widthOf } from './ink/blots.ts';
import {
  type Axis,
  type Direction,
  directionOf,
  findRows,
  isLetterSized,
  sizeAcross,
} from './ink/direction.ts';
import { inkShadeOf, isPaper, level } from './ink/level.ts';
import { tidy } from './ink/tidy.ts';
import type { PageReading, Word } from './types.ts';
import { quadOfWord, wordsOf } from './words.ts';

export type Read = (request: Request) => Promise<Guess[][]>;

interface Reader {
  sheet: Sheet;
  ink: number;
  read: Read;
}

/** The heights of small letters that are read best, in pixels. */
const BEST_SIZE = { least: 19, most: 36 };
const MOST_PIXELS = 36_000_000;
/** Confidences. */
const [SURE, DOUBTFUL] = [70, 45];
/** Fewer letters than these are not worth another reading. */
const FEWEST_LETTERS = { along: 3, turned: 6, reversed: 10 };
/** The part of a page's ink that may give no word without a warning. A letterhead and a signature are less. */
const MOST_UNREAD = 0.2;

function upright(
  { sheet }: Reader,
  blots: readonly Blot[],
  { angle, size }: Direction,
): { picture: Sheet; size: number } {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  // It is its own inverse.
  const frame: Matrix = [cos, sin, sin, -cos, 0, 0];
  const [left, bottom, right, top] = boundsOf(blots.flatMap(({ box }) => transformQuad(frame, box))).map(
    Math.round,
  );
  const box: Box = [left - 2 * size, bottom - 2 * size, right + 2 * size, top + 2 * size];
  const wanted = Math.max(BEST_SIZE.least, Math.min(BEST_SIZE.most, size)) / size;
  const scale = Math.min(wanted, Math.sqrt(MOST_PIXELS / (widthOf({ box }) * heightOf({ box }))));
  const picture = blankSheet(box, scale, multiply(frame, sheet.toPage));
  copySheet(picture, sheet);
  return { picture, size: size * scale };
}

async function readTurned(
  reader: Reader,
  blots: readonly Blot[],
  direction: Direction,
  layout: Request['layout'],
): Promise<Word[]> {
  const { picture, size } = upright(reader, blots, direction);
  const left = tidy(picture, reader.ink, size);
  return wordsOf(await reader.read({ picture, layout }), left, picture.toPage);
}

/** How many letters were read for certain. Short words come out of anything. */
const worthOf = (words: Word[]): number =>
  words.reduce(
    (sum, { text, confidence }) => sum + (confidence >= SURE && text.length > 2 ? text.length : 0),
    0,
  );

/** Reads the rows, and again the other way up if that gave little. */
async function readRows(
  reader: Reader,
  blots: readonly Blot[],
  count: number,
  direction: Direction,
  layout: Request['layout'],
): Promise<{ words: Word[]; direction: Direction }> {
  const words = await readTurned(reader, blots, direction, layout);
  const letters = words.reduce((sum, { text }) => sum + text.length, 0);
  if (count < FEWEST_LETTERS.reversed || worthOf(words) > 0.4 * letters) return { words, direction };
  const reversed = { ...direction, angle: direction.angle + 180 };
  const others = await readTurned(reader, blots, reversed, layout);
  return worthOf(others) > worthOf(words) ? { words: others, direction: reversed } : { words, direction };
}

function regionsOf(sheet: Sheet, words: Word[]): (Region & { word: Word })[] {
  const toSheet = fromPage(sheet);
  return words.map((word) => ({ ...regionAround(transformPoints(toSheet, quadOfWord(word))), word }));
}

function outside(sheet: Sheet, blots: readonly Blot[], words: Word[]): Blot[] {
  const wordsAt = indexBoxes(regionsOf(sheet, words));
  return blots.filter(({ box }) => !wordsAt(box).some(({ edges }) => encloses(edges, centreOf(box))));
}

/** A sheet with only the surroundings of the rows on it, and without the blots that are read already. */
function excerpt(sheet: Sheet, rows: Blot[][], axis: Axis, read: Blot[]): Sheet {
  const part = { ...sheet, ...blankGrey(sheet.width, sheet.height) };
  function copy(box: Box, from?: Uint8Array): void {
    const [left, top, right, bottom] = pixelsIn(sheet, box);
    for (let start = top * sheet.width; start < bottom * sheet.width; start += sheet.width) {
      if (from) part.data.set(from.subarray(start + left, start + right), start + left);
      else part.data.fill(255, start + left, start + right);
    }
  }
  const grown = ([left, top, right, bottom]: Box, x: number, y: number): Box => [
    left - x,
    top - y,
    right + x,
    bottom + y,
  ];
  for (const blot of rows.flat()) {
    const size = sizeAcross(blot, axis);
    const [along, across] = [1.5 * size, 0.5 * size];
    copy(axis === 0 ? grown(blot.box, along, across) : grown(blot.box, across, along), sheet.data);
  }
  for (const { box } of read) copy(grown(box, 1, 1));
  return part;
}

/** A word of a later reading takes the place of those that it overlaps, if it is surer than all of them. */
function merged(sheet: Sheet, earlier: Word[], later: Word[]): Word[] {
  const earlierAt = indexBoxes(regionsOf(sheet, earlier));
  const toSheet = fromPage(sheet);
  const kept = new Set(earlier);
  for (const word of later.filter(({ confidence }) => confidence >= DOUBTFUL)) {
    const core: Box = [0.1 * word.width, 0.2, 0.9 * word.width, 0.45];
    const rivals = earlierAt(transformBox(multiply(word.matrix, toSheet), core)).map((region) => region.word);
    if (rivals.some(({ confidence }) => confidence >= word.confidence)) continue;
    for (const rival of rivals) kept.delete(rival);
    kept.add(word);
  }
  return [...kept];
}

/** The sheet is levelled in place. */
export async function readSheet(sheet: Sheet, read: Read): Promise<Omit<PageReading, 'codes'>> {
  level(sheet);
  const reader = { sheet, read, ink: inkShadeOf(sheet) };
  const blots = findBlots(sheet, reader.ink).filter(({ area }) => area > 3);
  const letters = blots.filter(isLetterSized);
  const rows = findRows(letters);
  const counts = rows.map((own) => own.flat().length);
  const axis: Axis = counts[1] > counts[0] ? 1 : 0;
  if (counts[axis] === 0 && !isPaper(sheet)) return { words: [] };
  if (letters.length === 0) return { words: [], problem: 'blank' };

  const guessed = counts[axis] > 0 ? directionOf(rows[axis], axis) : directionOf([letters], 0);
  const inked = blots.filter((blot) => Math.max(widthOf(blot), heightOf(blot)) >= guessed.size / 2);
  const first = await readRows(reader, inked, counts[axis], guessed, 'page');
  let { words } = first;
  // The engine takes some text for a picture, and reads no note that runs up the margin.
  for (const own of [axis, 1 - axis] as Axis[]) {
    const left = outside(
      sheet,
      letters,
      words.filter(({ confidence }) => confidence >= SURE),
    );
    const leftRows = findRows(left)[own];
    const count = leftRows.flat().length;
    const longest = leftRows.reduce((most, row) => Math.max(most, row.length), 0);
    if (longest < (own === axis ? FEWEST_LETTERS.along : FEWEST_LETTERS.turned)) continue;
    const unread = new Set(left);
    const part = {
      ...reader,
      sheet: excerpt(
        sheet,
        leftRows,
        own,
        letters.filter((blot) => !unread.has(blot)),
      ),
    };
    const found = directionOf(leftRows, own);
    const direction = own === axis ? { ...found, angle: first.direction.angle } : found;
    const isNew =
      own !== axis ||
      outside(
        sheet,
        leftRows.flat(),
        words.filter(({ confidence }) => confidence >= DOUBTFUL),
      ).length >
        0.7 * count;
    const later = await readRows(
      part,
      leftRows.flat(),
      isNew ? Math.max(count, own === axis ? 0 : FEWEST_LETTERS.reversed) : 0,
      direction,
      'lines',
    );
    words = merged(sheet, words, later.words);
  }

  const lengthOf = (some: Blot[]): number =>
    some.reduce((sum, blot) => sum + sizeAcross(blot, (1 - axis) as Axis), 0);
  const large = letters.filter((blot) => sizeAcross(blot, axis) >= 0.7 * guessed.size);
  const unread = lengthOf(
    outside(
      sheet,
      large,
      words.filter(({ confidence }) => confidence >= DOUBTFUL),
    ),
  );
  const isDoubtful = unread > MOST_UNREAD * lengthOf(large) && unread > 8 * guessed.size;
  return { words, problem: isDoubtful && (isPaper(sheet) || worthOf(words) > 50) ? 'doubtful' : undefined };
}
