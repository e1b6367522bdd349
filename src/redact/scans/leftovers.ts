// Goes back to the ink of a sheet that gave no sure word, and merges what is read there with the first reading.
import { skeletonOf } from '../../match/look-alikes.ts';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { type Box, centreOf, multiply, type QuadPoints, transformBox } from '../../pdf/content/geometry.ts';
import { encloses, type Region, regionAround, transformPoints } from '../../pdf/content/region.ts';
import { fromPage, type Sheet } from './drawing/grey.ts';
import { quadOfWord } from './glyphs.ts';
import type { Blot } from './ink/blots.ts';
import { type Axis, directionOf, findRows } from './ink/direction.ts';
import { findStamps } from './ink/stamps.ts';
import { DOUBTFUL, type Reader, readRows, SURE, worthOf } from './read-rows.ts';
import type { PageReading, Word } from './types.ts';

/** Fewer letters than these are not worth another reading. */
export const FEWEST_LETTERS = { along: 3, turned: 6, reversed: 10 };

function regionsOf(sheet: Sheet, words: Word[]): (Region & { word: Word })[] {
  const toSheet = fromPage(sheet);
  return words.map((word) => ({ ...regionAround(transformPoints(toSheet, quadOfWord(word))), word }));
}

export const quadsOf = (words: Word[], least: number): QuadPoints[] =>
  words.filter(({ confidence }) => confidence >= least).map(quadOfWord);

export function outside(sheet: Sheet, blots: readonly Blot[], quads: QuadPoints[]): Blot[] {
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
export async function withLeftovers(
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

/**
 * Reads each stamp at its own angle, and takes that reading whole: words that were read at two angles make no line.
 * A stamp that touches other text stands out only among the letters that gave no sure word.
 */
export async function withStamps(
  reader: Reader,
  letters: Blot[],
  { words, outvoted }: Merged,
  angle: number,
): Promise<Merged & { stamped: Blot[] }> {
  const { sheet } = reader;
  const tried = new Set<Blot>();
  for (const isApart of [true, false]) {
    const among = isApart
      ? letters
      : outside(sheet, letters, quadsOf(words, SURE)).filter((blot) => !tried.has(blot));
    for (const stamp of findStamps(among, angle)) {
      for (const blot of stamp.letters) tried.add(blot);
      const later = (await readRows({ ...reader, known: [] }, stamp.letters, true, stamp.direction)).words;
      const isOnStamp = (word: Word): boolean =>
        outside(sheet, stamp.letters, [quadOfWord(word)]).length < stamp.letters.length;
      const earlier = words.filter(isOnStamp);
      const isBetter = isApart && worthOf(later) > 0 && worthOf(later) >= 0.8 * worthOf(earlier);
      // The box around a slanted word reaches over words beside it, which are no rivals.
      const beside = words.filter((word) => !earlier.includes(word));
      const merging = merged(sheet, isBetter ? [] : earlier, later.filter(isOnStamp));
      const lost = earlier.filter(
        ({ text }) => isBetter && text.length > 2 && !later.some((word) => word.text === text),
      );
      words = [...beside, ...merging.words];
      outvoted = [...outvoted, ...merging.outvoted, ...lost];
    }
  }
  return { words, outvoted, stamped: [...tried] };
}
