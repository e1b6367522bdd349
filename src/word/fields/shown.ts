// What a reader sees of a stretch of a story: no field codes, no hidden text.
import { firstIndex } from '../../core/sorted.ts';
import { covers } from '../stories/places.ts';
import type { Piece, Span, Story } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { type FieldNode, fieldNodes, piecesBetween } from './tree.ts';

export interface Shown {
  /** A carriage return for the end of a paragraph, and `OBJECT` for what is not text. */
  text: string;
  /** Missing for the end of a paragraph, and for a result that `resultOf` gave. */
  piece?: Piece;
}

interface View {
  isHidden: (run: XmlElement) => boolean;
  /** What to show for a field, in place of its stored result. */
  resultOf?: (node: FieldNode) => string | undefined;
}

/** The innermost field that an offset in the source lies in. */
export function fieldAround(story: Story, offset: number): FieldNode | undefined {
  const nodes = fieldNodes(story);
  let node: FieldNode | undefined = nodes[firstIndex(nodes, ({ field }) => field.start > offset) - 1];
  while (node && node.field.end <= offset) node = node.parent;
  return node;
}

export function isInCodeAt(story: Story, offset: number): boolean {
  const node = fieldAround(story, offset);
  return node !== undefined && (node.isInCode || offset < (node.result?.start ?? Infinity));
}

export function shownIn(story: Story, source: Span, { isHidden, resultOf }: View): Shown[] {
  const nodes = fieldNodes(story);
  const shown: Shown[] = [];
  let next = firstIndex(nodes, ({ field }) => field.start >= source.start);
  let skipTo = 0;
  const addResultsBefore = (offset: number): void => {
    for (; resultOf && next < nodes.length && nodes[next].field.start <= offset; next++) {
      const { field, isInCode } = nodes[next];
      const text =
        isInCode || field.start < skipTo || !covers(source, field) ? undefined : resultOf(nodes[next]);
      if (text === undefined) continue;
      if (!isHidden(field.marks[0].parent ?? field.marks[0])) shown.push({ text });
      skipTo = field.end;
    }
  };
  const isVisible = (offset: number): boolean => offset >= skipTo && !isInCodeAt(story, offset);
  for (const [{ element, text }, pieces] of piecesBetween(story, source)) {
    for (const piece of pieces) {
      addResultsBefore(piece.element.start);
      if (piece.end === piece.start || !isVisible(piece.element.start)) continue;
      if (!isHidden(piece.element.parent ?? element))
        shown.push({ text: text.slice(piece.start, piece.end), piece });
    }
    if (element.end > source.start && element.end < source.end && isVisible(element.end))
      shown.push({ text: '\r' });
  }
  addResultsBefore(source.end - 1);
  return shown;
}

export function joined(shown: readonly Shown[]): string {
  return shown.map(({ text }) => text).join('');
}
