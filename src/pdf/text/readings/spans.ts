// A span is text that the eye takes in one go: a line of one cell or column, without what stands beside it.
import { firstIndex } from '../../../core/sorted.ts';
import type { TextRange } from '../../../match/types.ts';
import type { Annotation } from '../../content/annotations.ts';
import type { Box } from '../../content/geometry.ts';
import { glyphBox } from '../../content/glyphs.ts';
import type { Content } from '../../content/types.ts';
import { type Frame, onSameRow, toFrame } from '../layout.ts';
import type { Written } from '../page-text.ts';
import { measureRun } from '../pieces.ts';

/** A direction of writing. Where lines run from right to left the page is mirrored, so that `left` is where they begin. */
export interface View {
  frame: Frame;
  isRtl: boolean;
}

/** The text of a page or of one annotation. Its glyphs are numbered from `firstGlyph`. */
export interface TextSource extends Written {
  content: Content | undefined;
  firstGlyph: number;
  annotation?: Annotation;
}

export interface Span extends TextRange {
  source: TextSource;
  text: string;
  left: number;
  right: number;
  baseline: number;
  size: number;
  /** Where the box of its field or annotation starts and ends. */
  room?: [left: number, right: number];
  /**
   * `words` are prose. A `mark` is a figure or a label such as "(a)": text may run on into it, or past it.
   * An `aside` is always passed over.
   */
  role: 'words' | 'mark' | 'aside';
}

/** Spans on one baseline, in reading order. */
export type Row = Span[];

const LABEL = /^[([]?(?:\p{L}[.):\]]|[ivxlc]+[.)]|o)$/iu;

export const hasLetters = ({ text }: Pick<Span, 'text'>): boolean => /\p{L}/u.test(text);

export function roleOf(text: string): Span['role'] {
  if (/\p{L}/u.test(text)) return text.length < 8 && LABEL.test(text) ? 'mark' : 'words';
  return /\p{N}/u.test(text) ? 'mark' : 'aside';
}

export function inView({ frame, isRtl }: View, box: Box): Box {
  const turned = toFrame(frame, box);
  return isRtl ? [-turned[2], turned[1], -turned[0], turned[3]] : turned;
}

/** Where the character at this offset is, unless no glyph shows it. */
export function boxAt(view: View, { content, glyphAt, firstGlyph }: TextSource, at: number): Box | undefined {
  const glyph = glyphAt[at] - firstGlyph;
  return content && glyph >= 0 && glyph < content.glyphs.count
    ? inView(view, glyphBox(content, glyph))
    : undefined;
}

export function typeAt(
  { frame }: View,
  { content, glyphAt, firstGlyph }: TextSource,
  at: number,
): Pick<Span, 'size' | 'baseline'> | undefined {
  const glyph = glyphAt[at] - firstGlyph;
  if (!content || !(glyph >= 0 && glyph < content.glyphs.count)) return undefined;
  const { x, y, run } = content.glyphs;
  return {
    size: measureRun(content.runs[run[glyph]]).size,
    baseline: y[glyph] * frame.cos - x[glyph] * frame.sin,
  };
}

/** A part of a span, given by offsets into its text, without the spaces around it. */
export function partOf(view: View, span: Span, from: number, to: number): Span | undefined {
  const isBlank = (at: number): boolean => span.text[at] === ' ' || span.source.glyphAt[span.start + at] < 0;
  while (from < to && isBlank(from)) from++;
  while (from < to && isBlank(to - 1)) to--;
  if (from >= to) return undefined;
  const [start, end, text] = [span.start + from, span.start + to, span.text.slice(from, to)];
  const whole: Box = [span.left, 0, span.right, 0];
  const [first, last] = [
    boxAt(view, span.source, start) ?? whole,
    boxAt(view, span.source, end - 1) ?? whole,
  ];
  const [left, right] = [Math.min(first[0], last[0]), Math.max(first[2], last[2])];
  return { ...span, ...typeAt(view, span.source, start), start, end, text, left, right, role: roleOf(text) };
}

/** From the top. */
export function rowsOfSpans<Placed extends Pick<Span, 'left' | 'baseline' | 'size'>>(
  spans: Placed[],
): Placed[][] {
  const rows: Placed[][] = [];
  for (const span of spans.toSorted((one, other) => other.baseline - one.baseline)) {
    const row = rows.at(-1);
    if (row && onSameRow(row[0], span)) row.push(span);
    else rows.push([span]);
  }
  for (const row of rows) if (row.length > 1) row.sort((one, other) => one.left - other.left);
  return rows;
}

/** The first few spans of a row that reach into the stretch from `left` to `right`. */
export function spansBetween(row: Row, left: number, right: number): Span[] {
  const spans: Span[] = [];
  for (
    let at = firstIndex(row, (span) => span.right > left);
    at < row.length && row[at].left < right && spans.length < 4;
    at++
  )
    spans.push(row[at]);
  return spans;
}

export const boxOfSpan = ({ left, right, baseline, size }: Span): Box => [
  left,
  baseline,
  right,
  baseline + 0.7 * size,
];

export const isField = (span: Span): boolean => span.source.annotation !== undefined;

export const roomOf = (span: Span): [left: number, right: number] => span.room ?? [span.left, span.right];
