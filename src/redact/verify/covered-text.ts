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
/** An arrow or a signature that crosses a line may hide fewer by chance, and a scan may have a blot. */
const FEWEST_BEYOND_CHANCE = 4;

/** A scribble may spare a letter here and there. */
function follows(letter: HiddenLetter, last: HiddenLetter): boolean {
  const size = Math.max(last.box[2] - last.box[0], last.box[3] - last.box[1]);
  return letter.index <= last.index + 2 && boxesMeet(letter.box, last.box, 2 * size);
}

function stretchesOf(letters: HiddenLetter[]): HiddenLetter[][] {
  const stretches: HiddenLetter[][] = [];
  letters.forEach((letter, at) => {
    if (at === 0 || !follows(letter, letters[at - 1])) stretches.push([]);
    stretches[stretches.length - 1].push(letter);
  });
  return stretches;
}

function isBeyondChance(stretch: HiddenLetter[]): boolean {
  if (stretch.length >= FEWEST_BEYOND_CHANCE) return true;
  if (stretch.every(({ isInPicture }) => isInPicture)) return false;
  const isWholeWord = stretch.length > 1 && stretch[0].startsWord && stretch[stretch.length - 1].endsWord;
  return isWholeWord || stretch.some(({ piece }) => piece.kind !== 'drawing');
}

/** Stretches belong together if one piece hides some of each. */
function groupsOf(stretches: HiddenLetter[][]): HiddenLetter[][] {
  const groups: HiddenLetter[][] = [];
  const byPiece = new Map<Piece, HiddenLetter[]>();
  for (const stretch of stretches) {
    const known = stretch.map(({ piece }) => byPiece.get(piece)).find((group) => group !== undefined);
    const group = known ?? groups[groups.push([]) - 1];
    for (const letter of stretch) {
      group.push(letter);
      byPiece.set(letter.piece, group);
    }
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
  const stretches = stretchesOf(await findHiddenLetters(reader, content, page)).filter(isBeyondChance);
  return groupsOf(stretches)
    .filter((letters) => letters.length >= FEWEST_LETTERS)
    .map(coverOf);
}
