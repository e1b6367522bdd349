import type { PDFRef } from 'pdf-lib';
import { writeNumber } from '../../pdf/edit/syntax.ts';

/** Text in a font's own codes. */
interface Encoded {
  hex: string;
  /** At size 1, without letter spacing. */
  width: number;
  glyphCount: number;
}

/** A font that can write the text it was chosen for. */
export interface Typeface {
  /** Missing for the PDF's own font, which is already selected. */
  ref?: PDFRef;
  /** Nothing only for a space that the font lacks. */
  encode(word: string): Encoded | undefined;
}

/** A line of new text, ready to be drawn. Lengths are in ems. */
export interface SetText {
  face: Typeface;
  /** The operand of a TJ. */
  operand: string;
  width: number;
  letterSpacing: number;
}

const USUAL_SPACE = 0.27;
const RIGHT_TO_LEFT = String.raw`[\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Syriac}\p{Script=Thaana}]`;
const RIGHT_TO_LEFT_WORD = new RegExp(`(?:(?!\\p{N})${RIGHT_TO_LEFT}\\p{M}*)+`, 'u');
const STARTS_RIGHT_TO_LEFT = new RegExp(`^\\P{L}*${RIGHT_TO_LEFT}`, 'u');
const WORDS = new RegExp(`${RIGHT_TO_LEFT_WORD.source}| |(?:(?!${RIGHT_TO_LEFT_WORD.source})[^ ])+`, 'gu');

/** The words and spaces from left to right. The font turns the letters within a right-to-left word. */
function inDrawingOrder(text: string): string[] {
  const isRightToLeftLine = STARTS_RIGHT_TO_LEFT.test(text);
  const runsAgainst = (word: string): boolean =>
    /[\p{L}\p{N}]/u.test(word) && RIGHT_TO_LEFT_WORD.test(word) !== isRightToLeftLine;
  const words = [...(text.match(WORDS) ?? [])];
  for (let start = words.findIndex(runsAgainst); start >= 0 && start < words.length; start++) {
    if (!runsAgainst(words[start])) continue;
    let end = start + 1;
    while (words[end] === ' ' && runsAgainst(words[end + 1] ?? '')) end += 2;
    words.splice(start, end - start, ...words.slice(start, end).reverse());
    start = end - 1;
  }
  return isRightToLeftLine ? words.reverse() : words;
}

export function setText(face: Typeface, text: string, letterSpacing: number): SetText {
  let [operand, width] = ['', 0];
  for (const word of inDrawingOrder(text)) {
    const encoded = face.encode(word);
    operand += encoded ? `<${encoded.hex}>` : writeNumber(-1000 * (USUAL_SPACE + letterSpacing), 2);
    width += encoded ? encoded.width + letterSpacing * encoded.glyphCount : USUAL_SPACE + letterSpacing;
  }
  return { face, operand: `[${operand.replaceAll('><', '')}]`, width, letterSpacing };
}
