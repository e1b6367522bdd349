// Has some blots of a sheet read: cuts them out, turns them upright and sizes them for the engine.
import {
  boundsOf,
  type Box,
  type Matrix,
  multiply,
  transformBox,
  transformQuad,
} from '../../pdf/content/geometry.ts';
import { blankGrey, blankSheet, copySheet, fillBox, fromPage, type Sheet, WHITE } from './drawing/grey.ts';
import type { Guess, Request } from './engines/types.ts';
import { type Blot, heightOf, widthOf } from './ink/blots.ts';
import type { Direction } from './ink/direction.ts';
import { tidy } from './ink/tidy.ts';
import type { Word } from './types.ts';
import { wordsOf } from './words.ts';

export type Read = (request: Request) => Promise<Guess[][]>;

export interface Reader {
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
export const [SURE, DOUBTFUL] = [70, 45];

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
export const worthOf = (words: Word[]): number =>
  words.reduce(
    (sum, { text, confidence }) => sum + (confidence >= SURE && text.length > 2 ? text.length : 0),
    0,
  );

/** Reads the rows, and again the other way up if that gave little. */
export async function readRows(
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
