// An area, a mark or a block removes text that no selector names. Its lines are secrets too.
import { LIKELY_SPACE, withoutJoints } from '../../match/joints.ts';
import { isUnspaced } from '../../match/scripts.ts';
import type { Content } from '../../pdf/content/types.ts';
import { UNKNOWN_TEXT } from '../../pdf/fonts/types.ts';

/** In font sizes, from the end of one glyph to the start of the next. */
const WORD_GAP = 0.15;
const COLUMN_GAP = 2;
const LINE_SHIFT = 0.6;
const FEWEST_LETTERS = 3;
const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;

/** How far the next glyph starts from this one's end, along the line and across it, in font sizes. */
function stepAfter({ runs, glyphs }: Content, glyph: number): { along: number; across: number } {
  const { matrix, state } = runs[glyphs.run[glyph]];
  const [dx, dy] = state.font.vertical ? [matrix[2], matrix[3]] : [matrix[0], matrix[1]];
  const scale = (dx * dx + dy * dy) * state.fontSize;
  const [x, y] = [glyphs.x[glyph + 1] - glyphs.x[glyph], glyphs.y[glyph + 1] - glyphs.y[glyph]];
  const advance = glyphs.char[glyph].advance * (state.font.vertical ? 1 : state.horizontalScale);
  return {
    along: Math.abs((x * dx + y * dy) / scale - advance),
    across: Math.abs((y * dx - x * dy) / scale),
  };
}

/** The text of the glyphs, in drawing order: one list of lines for each unbroken stretch. */
export function linesOf(content: Content, sortedGlyphs: readonly number[]): string[][] {
  const stretches: string[][] = [];
  let lines: string[] = [];
  sortedGlyphs.forEach((glyph, index) => {
    const { text } = content.glyphs.char[glyph];
    if (sortedGlyphs[index - 1] !== glyph - 1) return void stretches.push((lines = [text]));
    const { along, across } = stepAfter(content, glyph - 1);
    if (along > COLUMN_GAP || across > LINE_SHIFT) lines.push(text);
    else lines[lines.length - 1] += along > WORD_GAP ? LIKELY_SPACE + text : text;
  });
  return stretches.map((stretch) => stretch.map(withoutJoints));
}

/** Without the punctuation around it. Nothing, if it is too short to mean anything alone. */
export function asPhrase(text: string): string | undefined {
  const phrase = /[\p{L}\p{N}](?:[^]*[\p{L}\p{N}\p{M}])?/u.exec(text)?.[0].replace(/\s+/g, ' ') ?? '';
  const letters = phrase.match(/[\p{L}\p{N}]/gu) ?? [];
  const isLongEnough = letters.length >= (letters.some(isUnspaced) ? 2 : FEWEST_LETTERS);
  return isLongEnough && !phrase.includes(UNKNOWN_TEXT) ? phrase : undefined;
}

/** Each line, and the addresses and long numbers in it, which mean something without the rest. */
export function phrasesOf(stretch: readonly string[]): string[] {
  return stretch.flatMap((line) => {
    // The last word of a paragraph is not a secret just because it has a line to itself.
    if (stretch.length > 1 && /^\s*\p{Ll}+\p{P}*\s*$/u.test(line)) return [];
    const identifiers = line.split(/\s+/).filter((word) => /\w@\w|:\/\/|^www\.|(\d\D?){6}/.test(word));
    const reversed = RIGHT_TO_LEFT.test(line) ? [[...line].reverse().join('')] : [];
    return [line, ...identifiers, ...reversed];
  });
}

function wordsOf(text: string): string {
  return ` ${text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()} `;
}

/** Tells whether a text, such as a bookmark's title, is a part of the removed lines. */
export function containedIn(stretches: readonly string[][]): (text: string) => boolean {
  const removed = wordsOf(stretches.flat().join(' '));
  return (text) => asPhrase(text) !== undefined && removed.includes(wordsOf(text));
}
