// A story's fields as they nest, each with its code and its stored result told apart.
import { memoized } from '../../core/memo.ts';
import { shownText } from '../stories/content.ts';
import { covers, paragraphsIn } from '../stories/places.ts';
import { type Field, OBJECT, type Paragraph, type Piece, type Span, type Story } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, isTrue, textOf } from '../xml/read.ts';
import { type FieldCode, parseFieldCode } from './code.ts';

export interface FieldNode {
  field: Field;
  story: Story;
  parent?: FieldNode;
  /** It stands in the code of a field around it, however far out, so it shows nothing by itself. */
  isInCode: boolean;
  /** The fields directly in its code, and directly in its result. */
  operands: FieldNode[];
  inner: FieldNode[];
  /** The source between its separator and its end. Missing if it has no stored result. */
  result?: Span;
}

/** A stretch of a code, and what it comes from: an element, a nested field, or neither for a paragraph's end. */
export interface CodeSegment extends Span {
  element?: XmlElement;
  operand?: FieldNode;
}

function resultSpan({ marks }: Field): Span | undefined {
  const [first, separator, last] = marks as (XmlElement | undefined)[];
  if (first?.name === 'w:fldSimple') return { start: first.contentStart, end: first.contentEnd };
  return separator && last ? { start: separator.end, end: last.start } : undefined;
}

/** One for each of the story's fields, in the same order. */
export const fieldNodes = memoized((story: Story): FieldNode[] => {
  const open: FieldNode[] = [];
  return story.fields.map((field) => {
    while (open.length > 0 && open[open.length - 1].field.end <= field.start) open.pop();
    const parent = open.at(-1);
    const isOperand = parent !== undefined && field.start < (parent.result?.start ?? Infinity);
    const isInCode = isOperand || (parent?.isInCode ?? false);
    const node = { field, story, parent, isInCode, operands: [], inner: [], result: resultSpan(field) };
    parent?.[isOperand ? 'operands' : 'inner'].push(node);
    open.push(node);
    return node;
  });
});

export function isLocked({ marks }: Field): boolean {
  return isTrue(attribute(marks[0], 'w:fldLock'));
}

/** Word updates such a field as it opens the file. */
export function isDirty({ marks }: Field): boolean {
  return isTrue(attribute(marks[0], 'w:dirty'));
}

/** False for a field that begins and never ends. */
export function isWhole({ marks }: Field): boolean {
  return marks[0].name === 'w:fldSimple' || attribute(marks.at(-1), 'w:fldCharType') === 'end';
}

/** The pieces that lie in a span of the source, paragraph by paragraph. */
export function piecesBetween(story: Story, source: Span): [Paragraph, Piece[]][] {
  // An empty span reaches into no paragraph, but stands in one.
  return paragraphsIn(story, { start: source.start - 1, end: source.end + 1 }).map((paragraph) => [
    paragraph,
    paragraph.pieces.filter(({ element }) => covers(source, element)),
  ]);
}

/** Inside another field's code, Word stores a result as code. */
function textOfPiece({ text }: Paragraph, { element, start, end }: Piece): string {
  if (element.name === 'w:instrText') return textOf(element);
  return element.name === 'w:t' ? shownText(element) : text.slice(start, end).replaceAll(OBJECT, '');
}

/** A span's own text, with an `OBJECT` for each of the fields in it, and a carriage return between paragraphs. */
function segmentsIn(
  node: FieldNode,
  source: Span,
  nested: FieldNode[],
): { text: string; segments: CodeSegment[] } {
  const segments: CodeSegment[] = [];
  let [text, next, skipTo] = ['', 0, 0];
  const add = (more: string, from: Omit<CodeSegment, keyof Span>): void => {
    segments.push({ start: text.length, end: (text += more).length, ...from });
  };
  const addFieldsBefore = (offset: number): void => {
    for (; next < nested.length && nested[next].field.start <= offset; next++) {
      add(OBJECT, { operand: nested[next] });
      skipTo = nested[next].field.end;
    }
  };
  piecesBetween(node.story, source).forEach(([paragraph, pieces], index) => {
    addFieldsBefore(paragraph.element.start);
    if (index > 0 && paragraph.element.start >= skipTo) add('\r', {});
    for (const piece of pieces) {
      addFieldsBefore(piece.element.start);
      const isOwn = piece.element.start >= skipTo && piece.element.name !== 'w:fldChar';
      if (isOwn) add(textOfPiece(paragraph, piece).replaceAll(OBJECT, ''), { element: piece.element });
    }
  });
  addFieldsBefore(source.end);
  return { text, segments };
}

/** The code as `parseFieldCode` takes it. The spans of its arguments can be traced through `segments`. */
export const codeText = memoized((node: FieldNode): { text: string; segments: CodeSegment[] } => {
  const { marks, code, end } = node.field;
  if (marks[0].name === 'w:fldSimple') return { text: code, segments: [] };
  return segmentsIn(node, { start: marks[0].end, end: marks[1]?.start ?? end }, node.operands);
});

/** The result that Word last stored, as text. */
export function storedResult(node: FieldNode): string {
  if (!node.result) return '';
  const { text } = segmentsIn(node, node.result, node.inner);
  let next = 0;
  return text.replaceAll(OBJECT, () => storedResult(node.inner[next++]));
}

/** The parsed code, with the result that `resultOf` gives each nested field. */
export function codeOf(node: FieldNode, resultOf: (operand: FieldNode) => string = storedResult): FieldCode {
  return parseFieldCode(
    codeText(node).text,
    node.operands.map((operand) => resultOf(operand)),
  );
}
