// The straight lines that a page draws, which part cells and columns.
import { indexBy } from '../../content/box-index.ts';
import { boundsOf, type Box, transformBox } from '../../content/geometry.ts';
import type { Path } from '../../content/types.ts';
import { inView, type Span, type View } from './spans.ts';

export interface Ruling {
  /** Where lines cross this span's height between two positions, in order. */
  uprights(span: Span, from: number, to: number): number[];
  /** The lines that pass under or over a span's middle, between two heights. */
  levels(span: Span, low: number, high: number): Box[];
}

/** In points. */
const THICKEST = 3.5;
/** A longer path is a drawing. */
const MOST_PATH_BYTES = 100_000;

const isThin = ([left, bottom, right, top]: Box): boolean => Math.min(right - left, top - bottom) < THICKEST;

/** The edge of a filled shape is no line: shading and highlights are drawn line by line. */
function linesOf(path: Path): Box[] {
  if (!path.stroked && !path.filled) return [];
  if (isThin(path.box)) return [path.box];
  if (path.end - path.start > MOST_PATH_BYTES) return [];
  const lines: Box[] = [];
  let [first, pen] = [
    [0, 0],
    [0, 0],
  ];
  for (const { operator, points } of path.segments) {
    if (operator === 're') {
      const [x0, y0, x1, y1] = [points[0], points[1], points[0] + points[2], points[1] + points[3]];
      if (path.stroked) lines.push([x0, y0, x1, y0], [x0, y1, x1, y1], [x0, y0, x0, y1], [x1, y0, x1, y1]);
      else lines.push([x0, y0, x1, y1]);
      continue;
    }
    const next = operator === 'h' ? first : points.slice(-2);
    if (operator === 'm') first = next;
    else if (operator !== 'c' && path.stroked) lines.push(boundsOf([...pen, ...next]));
    pen = next;
  }
  return lines.map((line) => transformBox(path.state.ctm, line)).filter(isThin);
}

const UNRULED: Ruling = { uprights: () => [], levels: () => [] };

export function rulingOf(view: View, paths: readonly Path[]): Ruling {
  const lines = paths.flatMap(linesOf).map((line) => inView(view, line));
  if (lines.length === 0) return UNRULED;
  const isUpright = ([left, bottom, right, top]: Box): boolean => top - bottom > right - left;
  const uprightAt = indexBy(lines.filter(isUpright), (line) => line);
  const levelAt = indexBy(
    lines.filter((line) => !isUpright(line)),
    (line) => line,
  );
  return {
    uprights: ({ baseline, size }, from, to) =>
      uprightAt([from, baseline, to, baseline + 0.5 * size])
        .filter((line) => line[1] < baseline + 0.1 * size && line[3] > baseline + 0.4 * size)
        .map((line) => (line[0] + line[2]) / 2)
        .sort((one, other) => one - other),
    levels: ({ left, right }, low, high) => levelAt([(left + right) / 2, low, (left + right) / 2, high]),
  };
}
