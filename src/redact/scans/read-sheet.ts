// Reads one picture of a page: turns it upright, has it read, and goes back to the ink that gave no sure word.
import { skeletonOf } from '../../match/look-alikes.ts';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import {
  boundsOf,
  type Box,
  centreOf,
  type Matrix,
  multiply,
  type QuadPoints,
  transformBox,
  transformQuad,
} from '../../pdf/content/geometry.ts';
import { encloses, type Region, regionAround, transformPoints } from '../../pdf/content/region.ts';
import { blankGrey, blankSheet, copySheet, fillBox, fromPage, type Sheet, WHITE } from './drawing/grey.ts';
import type { Guess, Request } from './engines/types.ts';
import { quadOfWord } from './glyphs.ts';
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
import type { Code, PageReading, Word } from './types.ts';
import { wordsOf } from './words.ts';

export type Read = (request: Request) => Promise<Guess[][]>;

interface Reader {
  sheet: Sheet;
  ink: number;
  read: Read;
  /** In a later turn, the letters that are read already. */
  known?: Blot[];
}

/** The heights of small letters that are read best, in pixels. */
const BEST_SIZE = { least: 19, most: 26 };
const MOST_PIXELS = 36_000_000;
/** Confidences. */
const [SURE, DOUBTFUL] = [70, 45];
/** Fewer letters than these are not worth another reading. */
const FEWEST_LETTERS = { along: 3, turned: 6, reversed: 10 };
/** The part of a page's ink that may give no word without a warning. A letterhead and a signature are less. */
const MOST_UNREAD = 0.2;
/** In heights of a small letter. A frame or a band counts for no more than a written word. */
const LONGEST_BLOT = 6;
/** In pixels of ink. */
const SMALLEST_CODE = 200;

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

/** Leaves only the surroundings of some blots of the sheet on the picture, and not those that are read already. */
function excerpt(
  picture: Sheet,
  size: number,
  sheet: Sheet,
  blots: readonly Blot[],
  known: readonly Blot[],
): void {
  const toPicture = multiply(sheet.toPage, fromPage(picture));
  function around({ box }: Blot, x: number, y: number): Box {
    const [left, top, right, bottom] = transformBox(toPicture, box);
    return [left - x, top - y, right + x, bottom + y];
  }
  const cover = blankGrey(picture.width, picture.height);
  for (const blot of blots) fillBox(cover, around(blot, 2.5 * size, 0.5 * size), 0);
  for (const blot of known) fillBox(cover, around(blot, 1, 1), WHITE);
  for (let at = 0; at < cover.data.length; at++) picture.data[at] |= cover.data[at];
}

async function readTurned(reader: Reader, blots: readonly Blot[], direction: Direction): Promise<Word[]> {
  const { picture, size } = upright(reader, blots, direction);
  const left = tidy(picture, reader.ink, size);
  if (reader.known) excerpt(picture, size, reader.sheet, blots, reader.known);
  const layout = reader.known ? 'lines' : 'page';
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
  mayBeReversed: boolean,
  direction: Direction,
): Promise<{ words: Word[]; direction: Direction }> {
  const words = await readTurned(reader, blots, direction);
  const letters = words.reduce((sum, { text }) => sum + text.length, 0);
  if (!mayBeReversed || worthOf(words) > 0.4 * letters) return { words, direction };
  const reversed = { ...direction, angle: direction.angle + 180 };
  const others = await readTurned(reader, blots, reversed);
  return worthOf(others) > worthOf(words) ? { words: others, direction: reversed } : { words, direction };
}

function regionsOf(sheet: Sheet, words: Word[]): (Region & { word: Word })[] {
  const toSheet = fromPage(sheet);
  return words.map((word) => ({ ...regionAround(transformPoints(toSheet, quadOfWord(word))), word }));
}

const quadsOf = (words: Word[], least: number): QuadPoints[] =>
  words.filter(({ confidence }) => confidence >= least).map(quadOfWord);

function outside(sheet: Sheet, blots: readonly Blot[], quads: QuadPoints[]): Blot[] {
  const toSheet = fromPage(sheet);
  const regionsAt = indexBoxes(quads.map((quad) => regionAround(transformPoints(toSheet, quad))));
  return blots.filter(({ box }) => !regionsAt(box).some(({ edges }) => encloses(edges, centreOf(box))));
}

type Merged = Required<Pick<PageReading, 'words' | 'outvoted'>>;

/** A word of a later reading takes the place of those that it overlaps, if it is surer than all of them. */
function merged(sheet: Sheet, earlier: Word[], later: Word[]): Merged {
  const earlierAt = indexBoxes(regionsOf(sheet, earlier));
  const toSheet = fromPage(sheet);
  const [kept, outvoted] = [new Set(earlier), new Set<Word>()];
  const skeleton = (words: Word[]): string => skeletonOf(words.map(({ text }) => text).join('')).text;
  for (const word of later.filter(({ confidence }) => confidence >= DOUBTFUL)) {
    const core: Box = [0.1 * word.width, 0.2, 0.9 * word.width, 0.45];
    const rivals = earlierAt(transformBox(multiply(word.matrix, toSheet), core)).map((region) => region.word);
    const wins = rivals.every(({ confidence }) => confidence < word.confidence);
    const [winners, losers] = wins ? [[word], rivals] : [rivals, [word]];
    if (wins) kept.add(word);
    for (const loser of losers) {
      kept.delete(loser);
      if (loser.text.length > 2 && skeleton([loser]) !== skeleton(winners)) outvoted.add(loser);
    }
  }
  return { words: [...kept], outvoted: [...outvoted] };
}

/** The engine takes some text for a picture, and reads no note that runs up the margin. */
async function withLeftovers(
  reader: Reader,
  letters: Blot[],
  words: Word[],
  axis: Axis,
  angle: number,
): Promise<Merged> {
  const { sheet } = reader;
  const outvoted: Word[] = [];
  for (const own of [axis, 1 - axis] as Axis[]) {
    const left = outside(sheet, letters, quadsOf(words, SURE));
    const rows = findRows(left)[own];
    const longest = rows.reduce((most, row) => Math.max(most, row.length), 0);
    if (longest < (own === axis ? FEWEST_LETTERS.along : FEWEST_LETTERS.turned)) continue;
    const [unread, blots] = [new Set(left), rows.flat()];
    const part = { ...reader, known: letters.filter((blot) => !unread.has(blot)) };
    const direction = own === axis ? { ...directionOf(rows, own), angle } : directionOf(rows, own);
    const gaveNoWords = (): boolean =>
      outside(sheet, blots, quadsOf(words, DOUBTFUL)).length > 0.7 * blots.length;
    const mayBeReversed = own !== axis || (blots.length >= FEWEST_LETTERS.reversed && gaveNoWords());
    const later = (await readRows(part, blots, mayBeReversed, direction)).words;
    const merging = merged(sheet, words, later);
    words = merging.words;
    outvoted.push(...merging.outvoted);
  }
  return { words, outvoted };
}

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
  const inked = blots.filter((blot) => Math.max(widthOf(blot), heightOf(blot)) >= guessed.size / 2);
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
  const { words, outvoted } = await withLeftovers(reader, written, first.words, axis, first.direction.angle);

  const lengthOf = (some: Blot[]): number =>
    some.reduce(
      (sum, blot) => sum + Math.min(LONGEST_BLOT * guessed.size, sizeAcross(blot, (1 - axis) as Axis)),
      0,
    );
  const large = written.filter((blot) => sizeAcross(blot, axis) >= 0.7 * guessed.size);
  const unread = lengthOf(outside(sheet, large, quadsOf(words, DOUBTFUL)));
  const isDoubtful = unread > MOST_UNREAD * lengthOf(large) && unread > 8 * guessed.size;
  return {
    words,
    outvoted,
    codes,
    problem: isDoubtful && (isPaper(sheet) || worthOf(words) > 50) ? 'doubtful' : undefined,
  };
}
