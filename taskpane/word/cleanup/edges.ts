// Word has no offsets: a place in a paragraph is its start, its end, or one hit of a search.
import type { Paragraph, Span } from '../../../src/pane/word.ts';

interface Needle {
  text: string;
  /** Which hit is meant, of how many. If Word finds another number, it sees the paragraph differently. */
  occurrence: number;
  total: number;
}

export type Edge = 'Start' | 'End' | Needle;

/** From the start of one edge to the end of the other. */
export interface Stretch {
  from: Edge;
  to: Edge;
}

const MAX_SEARCH_LENGTH = 255;
const SEARCH_CODES: Record<string, string> = {
  '^': '^^',
  '\t': '^t',
  '\n': '^l',
  '\u00a0': '^s',
  '\u2011': '^~',
};

export function searchString(text: string): string {
  return text.replace(/[\^\t\n\u00a0\u2011]/g, (character) => SEARCH_CODES[character]);
}

/** Word's search takes one kind of quote or space for another, so its hits are checked. */
export function isHitFor(text: string, hitText: string): boolean {
  return hitText.replaceAll('\v', '\n').replaceAll('\x1e', '\u2011') === text;
}

/** Where comment anchors, field marks and tracked deletions stand. A search does not see across them. */
function barriersIn({ pieces }: Paragraph, { start, end }: Span): number[] {
  const inside = pieces.filter(
    (piece) => piece.start === piece.end && start < piece.start && piece.start < end,
  );
  return [...new Set(inside.filter(({ kind }) => kind !== 'text').map((piece) => piece.start))];
}

function offsetsOf(text: string, needle: string): number[] {
  const offsets = [];
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + needle.length))
    offsets.push(at);
  return offsets;
}

function needleFor({ text: whole }: Paragraph, text: string, offset: number): Needle {
  const offsets = offsetsOf(whole, text);
  return { text, occurrence: offsets.indexOf(offset), total: offsets.length };
}

export function characterAt(paragraph: Paragraph, offset: number): Needle {
  const [character] = paragraph.text.slice(offset, offset + 2);
  return needleFor(paragraph, character, offset);
}

export function characterBefore(paragraph: Paragraph, offset: number): Needle {
  const character = [...paragraph.text.slice(Math.max(0, offset - 2), offset)].at(-1)!;
  return needleFor(paragraph, character, offset - character.length);
}

/** The text itself where one search can be trusted to find it, else its first and last characters. */
export function stretchOf(paragraph: Paragraph, span: Span): Stretch {
  const text = paragraph.text.slice(span.start, span.end);
  const offsets = offsetsOf(paragraph.text, text);
  const isSearchable =
    searchString(text).length <= MAX_SEARCH_LENGTH &&
    !/^\s|\s$|\ufffc/.test(text) &&
    offsets.includes(span.start) &&
    offsets.every((start) => barriersIn(paragraph, { start, end: start + text.length }).length === 0);
  if (!isSearchable)
    return { from: characterAt(paragraph, span.start), to: characterBefore(paragraph, span.end) };
  const needle = needleFor(paragraph, text, span.start);
  return { from: needle, to: needle };
}

/** The parts of a span between its barriers: replacing them one by one leaves the barriers in place. */
export function segmentsOf(paragraph: Paragraph, span: Span): Span[] {
  const cuts = barriersIn(paragraph, span);
  return [span.start, ...cuts].map((start, index) => ({ start, end: cuts[index] ?? span.end }));
}
