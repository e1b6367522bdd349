// Moves between a story's text, its part's source, and words that tell a person where to look.
import { firstIndex } from '../../core/sorted.ts';
import {
  type Field,
  OBJECT,
  type Paragraph,
  type Piece,
  type Position,
  type Span,
  type Story,
} from './types.ts';

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function isBlank(text: string): boolean {
  return /^\p{White_Space}*$/u.test(text);
}

/** The paragraphs that a span of the part's source reaches into. */
export function paragraphsIn({ paragraphs }: Pick<Story, 'paragraphs'>, source: Span): Paragraph[] {
  const first = firstIndex(paragraphs, ({ element }) => element.end > source.start);
  return paragraphs.slice(
    first,
    firstIndex(paragraphs, ({ element }) => element.start >= source.end),
  );
}

/** The pieces that a span of the paragraph's text reaches into, and those of no width strictly inside it. */
export function piecesIn({ pieces }: Paragraph, { start, end }: Span): Piece[] {
  const first = firstIndex(pieces, (piece) => piece.end > start);
  return pieces.slice(
    first,
    firstIndex(pieces, (piece) => piece.start >= end),
  );
}

/** The source of the elements that hold a span of the paragraph's text. */
export function sourceOf(paragraph: Paragraph, text: Span): Span {
  const pieces = piecesIn(paragraph, text);
  return { start: pieces[0].element.start, end: pieces[pieces.length - 1].element.end };
}

/** The field's first word, such as `TOC`. */
export function fieldType({ code }: Field): string {
  return /^\s*([a-z]+)/i.exec(code)?.[1].toUpperCase() ?? '';
}

export function isFormula({ code }: Field): boolean {
  return /^\s*=/.test(code);
}

export function describePlace(story: Story, paragraph: number): string {
  return story.kind === 'body' ? `paragraph ${paragraph + 1}` : story.where;
}

/** For quoting in a message. */
export function oneLine(text: string): string {
  return text.replaceAll(OBJECT, ' ').replace(/\s+/g, ' ').trim();
}

const QUOTED_WORDS = 8;

/** The first few words from a place on. */
export function quoteFrom(story: Story, { paragraph, offset }: Position): string {
  const words = oneLine(story.paragraphs[paragraph].text.slice(offset, offset + 200)).split(' ');
  return `"${words.slice(0, QUOTED_WORDS).join(' ')}${words.length > QUOTED_WORDS ? '…' : ''}"`;
}
