import { memoized } from '../../core/memo.ts';
import { indexBoxes } from '../content/box-index.ts';
import type { Content } from '../content/types.ts';
import { type Frame, type Layout, median, onSameRow, type Piece, toFrame } from './layout.ts';

/** What stands before the text of a list item or a form field, or is only a figure. */
const LABEL = /^(?:\(?\p{L}[.)]|\(?[ivxlc]+[.)]|.*:|[^\p{L}]*|o)$/iu;
const SAMPLED_ROWS = 12;

/** The distinct baselines, from the top. */
export function rowsOf(pieces: Piece[]): Piece[] {
  const rows: Piece[] = [];
  for (const piece of pieces.toSorted((one, other) => other.baseline - one.baseline)) {
    if (rows.length === 0 || !onSameRow(rows[rows.length - 1], piece)) rows.push(piece);
  }
  return rows;
}

const drawingsOf = memoized(({ paths }: Content) =>
  memoized((frame: Frame) =>
    indexBoxes(
      paths.filter((path) => path.filled || path.stroked).map(({ box }) => ({ box: toFrame(frame, box) })),
    ),
  ),
);

function isRuled({ content }: Layout, rows: Piece[]): boolean {
  const sample = rows.slice(0, SAMPLED_ROWS);
  const drawingsAt = drawingsOf(content)(rows[0].frame);
  const ruled = sample.slice(1).filter((row, index) => {
    const middle = (row.start + row.end) / 2;
    // An underline hugs its text; a table's rule lies lower.
    const [high, low] = [sample[index].baseline - 0.2 * row.size, row.baseline + 0.6 * row.size];
    return drawingsAt([middle, low, middle, high]).some(
      ({ box: [left, bottom, right, top] }) =>
        left < middle && middle < right && [bottom, top].some((edge) => low < edge && edge < high),
    );
  });
  return ruled.length > 0 && 2 * ruled.length >= sample.length - 1;
}

/**
 * Two stacks of lines that were drawn by turns may be columns of running text, or the sides of a table,
 * a list or a form, which read across.
 */
export function readsAcross(layout: Layout, left: Piece[], right: Piece[], gutter: number): boolean {
  const isLabel = (piece: Piece): boolean =>
    LABEL.test(
      piece.glyphs
        .map((glyph) => layout.texts[glyph])
        .join('')
        .trim(),
    );
  const size = median(left.map((piece) => piece.size));
  const rows = rowsOf(left);
  const isNarrow = (side: Piece[]): boolean => median(side.map(({ start, end }) => end - start)) < 8 * size;
  return (
    (gutter < 2 * size && rows.length < 4) ||
    (gutter < 3 * size && isNarrow(left)) ||
    [left, right].some((side) => side.filter(isLabel).length >= 0.6 * side.length) ||
    isRuled(layout, rows)
  );
}

/** Whether pieces in drawing order go as the cells of a table do: down, across, and up only into the next cell. */
export function isDrawnInOrder(drawn: Piece[], rtl: boolean): boolean {
  return drawn.every((piece, index) => {
    const previous = drawn[index - 1];
    if (index === 0 || (piece.baseline < previous.baseline && !onSameRow(piece, previous))) return true;
    return rtl ? piece.end <= previous.start : piece.start >= previous.end;
  });
}
