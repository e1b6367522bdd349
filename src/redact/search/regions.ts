import { firstIndex } from '../../core/sorted.ts';
import type { Box } from '../../pdf/content/geometry.ts';
import { onSameRow } from '../../pdf/text/layout.ts';
import type { Stack } from '../../pdf/text/line-index.ts';
import type { Line } from '../../pdf/text/page-text.ts';

/** Where a block begins or ends within a line. */
export interface BlockEnd {
  line: Line;
  /** The outer edge of its first or last glyph, along the line. */
  edge: number;
}

/** One page's share of a block. All measures are in the frame of the page's main text. */
interface BlockShare {
  inside: Line[];
  /** The lines around the block, among which are its own and those that run. */
  stack: Stack;
  isOutside: (line: Line) => boolean;
  start: BlockEnd | undefined;
  end: BlockEnd | undefined;
  body: Box;
  picturesAt: (box: Box) => Box[];
  isRtl: boolean;
}

const topOf = (line: Line): number => line.baseline + 0.9 * line.size;
const bottomOf = (line: Line): number => line.baseline - 0.25 * line.size;
const least = (values: number[], limit: number): number =>
  values.reduce((one, other) => Math.min(one, other), limit);
const most = (values: number[], limit: number): number =>
  values.reduce((one, other) => Math.max(one, other), limit);

/** A new column starts wherever the reading goes back up. */
function columnsOf(lines: Line[]): Line[][] {
  const columns: Line[][] = [];
  lines.forEach((line, index) => {
    const previous = lines[index - 1];
    if (index === 0 || (line.baseline > previous.baseline && !onSameRow(line, previous))) columns.push([]);
    columns[columns.length - 1].push(line);
  });
  return columns;
}

/** The space around a column's lines, as far as text that is no part of the block, or `neighbours`. */
function roomAround(
  column: Line[],
  { stack, isOutside, start, end, body }: BlockShare,
  neighbours: Line[] = [],
): Box {
  const [left, right] = [
    least(
      column.map((line) => line.left),
      Infinity,
    ),
    most(
      column.map((line) => line.right),
      -Infinity,
    ),
  ];
  const [low, high] = [least(column.map(bottomOf), Infinity), most(column.map(topOf), -Infinity)];
  const { lines, largestSize } = stack;
  const indexAt = (height: number): number => firstIndex(lines, ({ baseline }) => baseline >= height);
  const near = lines.slice(indexAt(low - largestSize), indexAt(high + largestSize)).filter(isOutside);
  const beside = [...near, ...neighbours].filter(
    (line) =>
      topOf(line) > low &&
      bottomOf(line) < high &&
      (line.right <= left || line.left >= right) &&
      line !== start?.line &&
      line !== end?.line,
  );
  const from = most(
    beside.filter((line) => line.right <= left).map((line) => Math.min(left, line.right + 0.5 * line.size)),
    body[0],
  );
  const to = least(
    beside.filter((line) => line.left >= right).map((line) => Math.max(right, line.left - 0.5 * line.size)),
    body[2],
  );
  const isInLine = (line: Line): boolean => isOutside(line) && line.right > from && line.left < to;
  let [bottom, top] = [body[1], body[3]];
  for (let at = indexAt(low) - 1; at >= 0 && lines[at].baseline + largestSize > bottom; at--) {
    if (isInLine(lines[at])) bottom = Math.max(bottom, topOf(lines[at]));
  }
  for (let at = indexAt(high); at < lines.length && lines[at].baseline - largestSize < top; at++) {
    if (lines[at].baseline > high && isInLine(lines[at])) top = Math.min(top, bottomOf(lines[at]));
  }
  return [from, bottom, to, top];
}

/** The areas from where a block starts to where it ends, column by column. */
export function regionsOf(share: BlockShare): Box[] {
  const { inside, start, end, body, picturesAt, isRtl } = share;
  if (inside.length === 0) return start || end ? [] : [body];
  const columns = columnsOf(inside);
  const rooms = columns.map((column) => roomAround(column, share));
  const [firstRoom, lastRoom] = [rooms[0], rooms[rooms.length - 1]];
  const overlap = (one: Box, other: Box): boolean => one[0] < other[2] && other[0] < one[2];
  const regions = rooms.map((room): Box => [
    room[0],
    end && overlap(room, lastRoom) ? Math.max(room[1], topOf(end.line)) : room[1],
    room[2],
    start && overlap(room, firstRoom) ? Math.min(room[3], bottomOf(start.line)) : room[3],
  ]);
  // A column of the page may begin above the block's start, or go on below its end.
  for (const column of columns.length > 1 ? columns : []) {
    const rises = start && column.some((line) => line.baseline > topOf(start.line));
    const sinks = end && column.some((line) => topOf(line) < end.line.baseline);
    if (!rises && !sinks) continue;
    const [left, bottom, right, top] = roomAround(column, share, inside);
    const [first, last] = [column === columns[0], column === columns.at(-1)];
    regions.push([
      left,
      end && (last || !sinks) ? Math.max(bottom, topOf(end.line)) : bottom,
      right,
      start && (first || !rises) ? Math.min(top, bottomOf(start.line)) : top,
    ]);
  }

  function addRow(line: Line, one: number, other: number): void {
    const [from, to] = [Math.min(one, other), Math.max(one, other)];
    regions.push([from, bottomOf(line), to, topOf(line)]);
    // A picture set in the line stands on it, and may be far taller.
    const standsOnLine = (box: Box): boolean =>
      box[0] >= from - 1 && box[2] <= to + 1 && Math.abs(box[1] - line.baseline) < 0.5 * line.size;
    const near = picturesAt([from - 1, line.baseline - line.size, to + 1, line.baseline + line.size]);
    for (const picture of near.filter(standsOnLine)) regions.push(picture);
  }
  if (start && end && rooms.length === 1 && onSameRow(start.line, end.line))
    addRow(start.line, start.edge, end.edge);
  else {
    if (start) addRow(start.line, start.edge, firstRoom[isRtl ? 0 : 2]);
    if (end) addRow(end.line, end.edge, lastRoom[isRtl ? 2 : 0]);
  }
  return regions.filter(([left, bottom, right, top]) => left < right && bottom < top);
}
