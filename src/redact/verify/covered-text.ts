// The commonest failed redaction: something is drawn over the text, and the text stays under it.
import type { PDFDict } from 'pdf-lib';
import { boundsOf } from '../../pdf/content/geometry.ts';
import type { ContentReader } from '../../pdf/content/reader.ts';
import { boxesMeet } from '../../pdf/content/region.ts';
import type { Content } from '../../pdf/content/types.ts';
import type { Piece } from '../../pdf/paint/shapes.ts';
import { findHiddenLetters, type HiddenLetter } from './hidden-letters.ts';
import { PAPER } from './letter-cover.ts';

interface Cover extends Piece {
  isWhite: boolean;
}

const FEWEST_LETTERS = 2;
const FEWEST_LETTERS_IN_A_PICTURE = 4;

function follows(letter: HiddenLetter, last: HiddenLetter): boolean {
  const size = Math.max(last.box[2] - last.box[0], last.box[3] - last.box[1]);
  return letter.index === last.index + 1 && boxesMeet(letter.box, last.box, size);
}

/** Letters belong together if one piece hides them, or if they follow each other on a line. */
function groupsOf(letters: HiddenLetter[]): HiddenLetter[][] {
  const groups: HiddenLetter[][] = [];
  const byPiece = new Map<Piece, HiddenLetter[]>();
  let current: HiddenLetter[] = [];
  for (const letter of letters) {
    const last = current.at(-1);
    const known = last && follows(letter, last) ? current : byPiece.get(letter.piece);
    current = known ?? groups[groups.push([]) - 1];
    current.push(letter);
    byPiece.set(letter.piece, current);
  }
  return groups;
}

function coverOf(letters: HiddenLetter[]): Cover {
  const pieces = [...new Set(letters.map(({ piece }) => piece))];
  return {
    kind: pieces.every(({ kind }) => kind === pieces[0].kind) ? pieces[0].kind : 'drawing',
    box: boundsOf(pieces.flatMap(({ box }) => box)),
    isWhite: letters.every(({ brightness = 0 }) => brightness >= PAPER),
  };
}

/** What hides letters: by lying over them, or by lying right behind them in their own colour. */
export async function findCovers(reader: ContentReader, content: Content, page: PDFDict): Promise<Cover[]> {
  const fewest = (letters: HiddenLetter[]): number =>
    letters.every(({ isInPicture }) => isInPicture) ? FEWEST_LETTERS_IN_A_PICTURE : FEWEST_LETTERS;
  return groupsOf(await findHiddenLetters(reader, content, page))
    .filter((letters) => letters.length >= fewest(letters))
    .map(coverOf);
}
