// Checks that the paragraphs which the engine sees are the ones that Word lists.
import { child, closest, type Paragraph, valueOf } from '../../../src/pane/word.ts';

/** Without white space, and the marks for notes, comments, pictures and hyphens that the two spell differently. */
export function significant(text: string): string {
  return text.replace(/[\s\p{Cc}\u00ad\u2011\ufffc]/gu, '');
}

/** Word may give any text for an equation or a symbol, and on the web it gives deleted text too. */
function readsAs({ text, pieces }: Paragraph, wordText: string): boolean {
  const actual = significant(wordText);
  const gaps = pieces.filter(({ kind }) => kind === 'object' || kind === 'deleted').map(({ start }) => start);
  if (gaps.length === 0) return significant(text) === actual;
  const known = [0, ...gaps].map((start, index) => significant(text.slice(start, gaps[index])));
  let at = 0;
  for (const segment of known) {
    const found = actual.indexOf(segment, at);
    if (found < 0) return false;
    at = found + segment.length;
  }
  return actual.startsWith(known[0]) && actual.endsWith(known[known.length - 1]);
}

function isMergedAway({ element }: Paragraph): boolean {
  const merge = child(closest(element, 'w:tc'), 'w:tcPr', 'w:vMerge');
  return merge !== undefined && valueOf(merge) !== 'restart';
}

/** Pairs from one end for as long as they agree. Blank ones agree with anything blank, so text must follow. */
function pairsFromOneEnd(ours: Paragraph[], texts: string[]): number {
  let paired = 0;
  for (let at = 0; at < Math.min(ours.length, texts.length) && readsAs(ours[at], texts[at]); at++) {
    if (significant(ours[at].text) !== '') paired = at + 1;
  }
  return paired;
}

/** By the index of each of our paragraphs, the index of Word's. Where they do not line up there is none. */
export function alignParagraphs(all: Paragraph[], texts: string[]): Map<number, number> {
  // Word may not list the hidden lower parts of merged cells.
  const shown = all.length === texts.length ? all : all.filter((paragraph) => !isMergedAway(paragraph));
  if (shown.length === texts.length) {
    return new Map(
      shown.flatMap((paragraph, at) => (readsAs(paragraph, texts[at]) ? [[paragraph.index, at]] : [])),
    );
  }
  const head = pairsFromOneEnd(all, texts);
  const tail = pairsFromOneEnd(all.slice(head).reverse(), texts.slice(head).reverse());
  return new Map([
    ...all.slice(0, head).map(({ index }) => [index, index] as const),
    ...all.slice(all.length - tail).map(({ index }) => [index, index + texts.length - all.length] as const),
  ]);
}
