// A PDF does not say how a line is aligned or how far it may grow. Its surroundings do.
import { groupBy } from '../core/groups.ts';
import { memoized } from '../core/memo.ts';
import { firstIndex } from '../core/sorted.ts';
import { band, indexBy } from '../pdf/content/box-index.ts';
import { transformBox } from '../pdf/content/geometry.ts';
import { type Line, type Stretch, type View, wallsAcross } from './lines.ts';

/** The point of a line that stays put: 0 is its start, 0.5 its middle and 1 its end. */
export type Alignment = 0 | 0.5 | 1;

const ALIGNMENTS: Alignment[] = [0, 0.5, 1];
/** In points. */
const SAME_EDGE = 0.8;
const EXACTLY = 0.1;
const CELL_PADDING = 8;
const WIDEST_MARGIN = 72;
/** In font sizes, from one baseline to the other. */
const NEAR = 3;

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
  const sides = [...wallsAcross(view.walls, line), left, right];
  return {
    start: sides.reduce((nearest, x) => (x < line.start - SAME_EDGE && x > nearest ? x : nearest), page[0]),
    end: sides.reduce((nearest, x) => (x > line.end + SAME_EDGE && x < nearest ? x : nearest), page[2]),
  };
}

const linesByHeight = memoized(({ lines }: View) =>
  indexBy(lines, ({ baseline, size }) => [0, baseline - NEAR * size, 0, baseline + NEAR * size]),
);

function linesNear(view: View, { baseline, size }: Line): Line[] {
  return linesByHeight(view)(band(baseline - NEAR * size, baseline + NEAR * size)).filter(
    (other) => Math.abs(other.baseline - baseline) < NEAR * Math.max(other.size, size),
  );
}

/** For each alignment, the lines in the order of that point. Those that start and end alike are one group. */
const linesByPoint = memoized(({ lines }: View): Line[][][] => {
  const groups = [...groupBy(lines, ({ start, end }) => `${start.toFixed(3)} ${end.toFixed(3)}`).values()];
  return ALIGNMENTS.map((alignment) =>
    groups.toSorted(([one], [other]) => pointOf(one, alignment) - pointOf(other, alignment)),
  );
});

/** How strongly the room on either side speaks for an alignment. */
function surroundingsScore(view: View, line: Line, alignment: Alignment): number {
  const cell = cellOf(view, line);
  const [before, after] = [line.start - cell.start, cell.end - line.end];
  if (alignment === 0.5)
    return Math.abs(before - after) < 2 * toleranceFor(line, 0.5) && before > CELL_PADDING ? 2 : 0;
  const [near, far] = alignment === 0 ? [before, after] : [after, before];
  if (far < near + 2 * SAME_EDGE) return 0;
  const isOutermost = Math.abs(view.page[2] - line.end - view.margins.end) < SAME_EDGE;
  const isAtRightMargin =
    alignment === 1 && isOutermost && line.start > pointOf(cell, 0.4) && near < 1.5 * WIDEST_MARGIN;
  return near < CELL_PADDING || isAtRightMargin ? 1.5 : 0;
}

/** Whether a line of another length has the same point. */
function sharesPoint(other: Line, line: Line, alignment: Alignment): boolean {
  const difference = Math.abs(other.end - other.start - (line.end - line.start));
  const offset = Math.abs(pointOf(other, alignment) - pointOf(line, alignment));
  // Figures in a column are of much the same length, so only a point that they share exactly tells.
  if (offset < EXACTLY) return difference > SAME_EDGE;
  return difference > 4 * toleranceFor(line, 0.5) && offset < toleranceFor(line, alignment);
}

/** How strongly other lines speak for it: two near ones at most, and less so two far ones. */
function neighboursScore(view: View, line: Line, alignment: Alignment): number {
  const near = linesNear(view, line).filter((other) => sharesPoint(other, line, alignment)).length;
  const groups = linesByPoint(view)[ALIGNMENTS.indexOf(alignment)];
  const [point, tolerance] = [pointOf(line, alignment), toleranceFor(line, alignment)];
  const indexAt = (x: number): number => firstIndex(groups, ([other]) => pointOf(other, alignment) >= x);
  let far = -near;
  for (let at = indexAt(point - tolerance), end = indexAt(point + tolerance); at < end && far < 2; at++) {
    if (sharesPoint(groups[at][0], line, alignment)) far += groups[at].length;
  }
  return 1.25 * Math.min(near, 2) + 0.5 * Math.min(far, 2);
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
  const { page, margins } = view;
  const cell = cellOf(view, line);
  const margin = Math.max(0, Math.min(margins.start, margins.end, WIDEST_MARGIN, 0.12 * (page[2] - page[0])));
  const padding = Math.min(line.start - cell.start, cell.end - line.end, 0.25 * line.size);
  const room = {
    start: Math.max(cell.start + padding, page[0] + margin),
    end: Math.min(cell.end - padding, page[2] - margin),
  };
  for (const other of linesNear(view, line)) {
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
