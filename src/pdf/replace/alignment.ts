// A PDF does not say how a line is aligned or how far it may grow. Its surroundings do.
import { transformBox } from '../content/geometry.ts';
import { type Line, type Stretch, type View, wallsAcross } from './lines.ts';

/** The point of a line that stays put: 0 is its start, 0.5 its middle and 1 its end. */
export type Alignment = 0 | 0.5 | 1;

const ALIGNMENTS: Alignment[] = [0, 0.5, 1];
/** In points. */
const SAME_EDGE = 0.8;
const EXACTLY = 0.1;
const CELL_PADDING = 8;
const WIDEST_MARGIN = 72;

export function pointOf({ start, end }: Stretch, alignment: number): number {
  return start + (end - start) * alignment;
}

/** LibreOffice aligns italics by their ink, which puts the middle of large ones some points off. */
function toleranceFor({ size }: Line, alignment: Alignment): number {
  return alignment === 0.5 ? Math.max(SAME_EDGE, 0.08 * size) : SAME_EDGE;
}

/** Between the nearest rules on either side, the clip, or else the page's edges. */
function cellOf(view: View, line: Line): Stretch {
  const { content, turn, page } = view;
  const { clip } = content.runs[content.glyphs.run[line.glyphs[0].glyph]].state;
  const [left, , right] = clip ? transformBox(turn, clip) : page;
  // What hugs the text is its highlight.
  const sides = [...wallsAcross(view, line), left, right];
  return {
    start: sides.reduce((nearest, x) => (x < line.start - SAME_EDGE && x > nearest ? x : nearest), page[0]),
    end: sides.reduce((nearest, x) => (x > line.end + SAME_EDGE && x < nearest ? x : nearest), page[2]),
  };
}

function marginsOf({ lines, page }: View): Stretch {
  return {
    start: lines.reduce((least, { start }) => Math.min(least, start - page[0]), Infinity),
    end: lines.reduce((least, { end }) => Math.min(least, page[2] - end), Infinity),
  };
}

/** How strongly the room on either side speaks for an alignment. */
function surroundingsScore(view: View, line: Line, alignment: Alignment): number {
  const cell = cellOf(view, line);
  const [before, after] = [line.start - cell.start, cell.end - line.end];
  if (alignment === 0.5)
    return Math.abs(before - after) < 2 * toleranceFor(line, 0.5) && before > CELL_PADDING ? 2 : 0;
  const [near, far] = alignment === 0 ? [before, after] : [after, before];
  if (far < near + 2 * SAME_EDGE) return 0;
  const isOutermost = Math.abs(view.page[2] - line.end - marginsOf(view).end) < SAME_EDGE;
  const isAtRightMargin =
    alignment === 1 && isOutermost && line.start > pointOf(cell, 0.4) && near < 1.5 * WIDEST_MARGIN;
  return near < CELL_PADDING || isAtRightMargin ? 1.5 : 0;
}

/** How strongly other lines speak for it: those of another length that share the point, near ones most. */
function neighboursScore({ lines }: View, line: Line, alignment: Alignment): number {
  const sharing = lines.filter((other) => {
    const difference = Math.abs(other.end - other.start - (line.end - line.start));
    const offset = Math.abs(pointOf(other, alignment) - pointOf(line, alignment));
    // Figures in a column are of much the same length, so only a point that they share exactly tells.
    if (offset < EXACTLY) return difference > SAME_EDGE;
    return difference > 4 * toleranceFor(line, 0.5) && offset < toleranceFor(line, alignment);
  });
  const near = sharing.filter(
    ({ baseline, size }) => Math.abs(baseline - line.baseline) < 3 * Math.max(size, line.size),
  );
  return 1.25 * Math.min(near.length, 2) + Math.min(0.5 * (sharing.length - near.length), 1);
}

export function alignmentOf(view: View, line: Line): Alignment {
  const scores = ALIGNMENTS.map(
    (next) => surroundingsScore(view, line, next) + neighboursScore(view, line, next),
  );
  const best = Math.max(...scores);
  return best < 1 ? 0 : ALIGNMENTS[scores.indexOf(best)];
}

/** How far the line may reach before it meets a rule, another column or the page's margin. */
export function roomFor(view: View, line: Line): Stretch {
  const { page, lines } = view;
  const cell = cellOf(view, line);
  const margins = marginsOf(view);
  const margin = Math.max(0, Math.min(margins.start, margins.end, WIDEST_MARGIN, 0.12 * (page[2] - page[0])));
  const padding = Math.min(line.start - cell.start, cell.end - line.end, 0.25 * line.size);
  const room = {
    start: Math.max(cell.start + padding, page[0] + margin),
    end: Math.min(cell.end - padding, page[2] - margin),
  };
  for (const other of lines) {
    if (other.baseline > line.baseline + 0.8 * line.size || line.baseline > other.baseline + 0.8 * other.size)
      continue;
    if (other.start >= line.end) room.end = Math.min(room.end, other.start - 0.5 * line.size);
    if (other.end <= line.start) room.start = Math.max(room.start, other.end + 0.5 * line.size);
  }
  return { start: Math.min(room.start, line.start), end: Math.max(room.end, line.end) };
}

/** How much longer the line may get, growing as its alignment has it. */
export function spareLength(line: Stretch, room: Stretch, alignment: Alignment): number {
  const [before, after] = [line.start - room.start, room.end - line.end];
  if (alignment === 0.5) return 2 * Math.min(before, after);
  return alignment === 0 ? after : before;
}
