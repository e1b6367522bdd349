// Counts each word in the document and in the PDF. No warning quotes one, as it may be about to be redacted.
import { type Report, warn } from '../../../core/report.ts';
import type { Expected } from './expected.ts';
import { type Printed, SEAM } from './printed.ts';
import { fold, tally, wordsIn } from './words.ts';

/** Other scripts are reordered or joined as they are set, so their glyphs do not spell the word. */
const COMPARABLE =
  /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\d]+$/u;
const MOST_PLACES = 20;
/** In words. Short enough to fit between the page breaks and line numbers that part a paragraph. */
const PHRASE = 4;
/** Not all, since headers and fields print words that make up for some. */
const MOST = 0.8;

interface Letters {
  text: string;
  /** 1 at each offset where a word may begin or end. */
  edges: Uint8Array;
}

function lettersOf(printed: string): Letters {
  const pieces = wordsIn(printed.replaceAll(SEAM, ' '));
  const text = pieces.join('');
  const edges = new Uint8Array(text.length + 1);
  let at = 0;
  edges[0] = 1;
  for (const { length } of pieces) edges[(at += length)] = 1;
  return { text, edges };
}

/** Also where it is hyphenated, or set in two fonts. */
function timesPrinted({ text, edges }: Letters, word: string, enough: number): number {
  let count = 0;
  for (let at = text.indexOf(word); at >= 0 && count < enough; at = text.indexOf(word, at + 1)) {
    count += edges[at] & edges[at + word.length];
  }
  return count;
}

/** How many times fewer each word is printed than the document has it. */
function lackingWords(texts: string[][], printed: string): { lacking: Map<string, number>; letters: string } {
  const whole = tally(wordsIn(printed.replaceAll(SEAM, ' ')));
  const doubtful = [...tally(texts.flat())].filter(
    ([word, count]) => (whole.get(word) ?? 0) < count && COMPARABLE.test(word),
  );
  const letters = lettersOf(doubtful.length > 0 ? printed : '');
  // A header or a note may stand between the halves of a word that is broken over two pages.
  const isBroken = (word: string): boolean =>
    [...word].some(
      (_, at) =>
        at > 1 &&
        whole.has(word.slice(at)) &&
        [' ', SEAM].some((edge) => printed.includes(`${edge}${word.slice(0, at)}${SEAM}`)),
    );
  const lacking = doubtful
    .map(([word, count]) => [word, count - timesPrinted(letters, word, count)] as const)
    .filter(([word, count]) => count > 1 || (count === 1 && !isBroken(word)));
  return { lacking: new Map(lacking), letters: letters.text };
}

/** The indexes of the paragraphs that the lacking words are from. */
function* culprits(texts: string[][], printed: string): Generator<number> {
  const { lacking, letters } = lackingWords(texts, printed);
  const isPrinted = (words: string[]): boolean => letters.includes(words.join(''));
  const hasNeighbours = (words: string[], at: number): boolean =>
    Array.from({ length: PHRASE }, (_, before) => at - before).some(
      (from) => from >= 0 && from + PHRASE <= words.length && isPrinted(words.slice(from, from + PHRASE)),
    );
  const left = new Map(lacking);
  for (const [index, words] of texts.entries()) {
    const count = words.filter((word) => lacking.has(word)).length;
    if (count === 0 || isPrinted(words)) continue;
    const isMostlyLacking = count > words.length * MOST;
    if (!isMostlyLacking && words.every((word, at) => !lacking.has(word) || hasNeighbours(words, at)))
      continue;
    for (const word of words) left.delete(word);
    yield index;
  }
  // What is left is from a paragraph that the document has twice, and the PDF once.
  for (const [index, words] of [...texts.entries()].reverse()) {
    if (words.length === 0 || !words.every((word) => left.get(word))) continue;
    for (const word of words) left.set(word, Math.max(0, (left.get(word) ?? 0) - 1));
    yield index;
  }
}

export function warnOfMissingText(
  paragraphs: Expected['paragraphs'],
  printed: Printed,
  report: Report,
): void {
  const texts = paragraphs.map(({ text }) => wordsIn(fold(text)));
  let places = 0;
  for (const index of culprits(texts, printed.text)) {
    warn(report, {
      code: 'text-missing',
      message:
        'Some of the text is missing from the PDF, or lies off its page. Look at the page: a table may be too wide, or a row or text box too small.',
      where: paragraphs[index].where,
    });
    if (++places === MOST_PLACES) return;
  }
}
