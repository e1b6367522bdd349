// Whether a point lies in a filled or a stroked path.
import { memoized } from '../../core/memo.ts';
import { indexBoxes } from '../content/box-index.ts';
import { boundsOf, type Box, invert, transformBox, transformPoint } from '../content/geometry.ts';
import { transformPoints } from '../content/region.ts';
import type { GraphicsState, Path } from '../content/types.ts';

/** A part of the page that a person would take for one thing: a subpath, or a picture. */
export interface Piece {
  kind: 'box' | 'drawing' | 'picture';
  box: Box;
}

/** The piece that has the point in it. */
export type Shape = (x: number, y: number) => Piece | undefined;

interface Outline {
  /** x, y pairs in the path's own space, with curves as short lines. */
  points: number[];
  isClosed: boolean;
}

const CURVE_STEPS = [1, 2, 3, 4, 5, 6].map((step) => step / 6);
const BUTT_CAP = 0;
const ROUND_CAP = 1;

function addCurve(points: number[], controls: number[]): void {
  const start = points.slice(-2);
  for (const t of CURVE_STEPS) {
    const u = 1 - t;
    for (const axis of [0, 1]) {
      const inner = 3 * u * t * (u * controls[axis] + t * controls[axis + 2]);
      points.push(u ** 3 * start[axis] + inner + t ** 3 * controls[axis + 4]);
    }
  }
}

export function outlinesOf({ segments, operator: painter }: Path): Outline[] {
  const outlines: Outline[] = [];
  for (const { operator, points } of segments) {
    const [x, y, width, height] = points;
    let last = outlines.at(-1);
    if (operator === 're')
      outlines.push({ points: [x, y, x + width, y, x + width, y + height, x, y + height], isClosed: true });
    else if (operator === 'm') outlines.push({ points: [x, y], isClosed: false });
    else if (last && operator === 'h') last.isClosed = true;
    else if (last) {
      if (last.isClosed) outlines.push((last = { points: last.points.slice(0, 2), isClosed: false }));
      if (operator === 'l') last.points.push(x, y);
      else addCurve(last.points, points);
    }
  }
  if (outlines.length > 0 && /^[sb]/.test(painter)) outlines[outlines.length - 1].isClosed = true;
  return outlines;
}

/** From the first pair to the second. */
type Line = [number, number, number, number];

export function linesOf(points: number[], isClosed: boolean): Line[] {
  const count = points.length / 2 - (isClosed ? 0 : 1);
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [2 * index, (2 * index + 2) % points.length];
    return [points[from], points[from + 1], points[to], points[to + 1]];
  });
}

/** LibreOffice starts a rectangle in the middle of a side, so it has more points than corners. */
const MOST_POINTS_OF_A_BOX = 7;

function isUprightBox(points: number[]): boolean {
  if (points.length > 2 * MOST_POINTS_OF_A_BOX) return false;
  const [left, bottom, right, top] = boundsOf(points);
  return linesOf(points, true).every(
    ([x0, y0, x1, y1]) =>
      (x0 === x1 && (x0 === left || x0 === right)) || (y0 === y1 && (y0 === bottom || y0 === top)),
  );
}

/** Whether the path is one upright rectangle, so that its box says all about it. */
export const isPlainBox = memoized((path: Path): boolean => {
  if (path.segments.length > MOST_POINTS_OF_A_BOX + 1) return false;
  const outlines = outlinesOf(path).filter(({ points }) => points.length > 2);
  return outlines.length === 1 && isUprightBox(transformPoints(path.state.ctm, outlines[0].points));
});

export const insideOf = memoized((path: Path): Shape => {
  const isEvenOdd = (path.filled ? path.operator : (path.clip ?? '')).endsWith('*');
  const piecesAt = indexBoxes(
    outlinesOf(path).map((outline) => {
      const points = transformPoints(path.state.ctm, outline.points);
      const edgesAt = indexBoxes(linesOf(points, true).map((line) => ({ line, box: boundsOf(line) })));
      return { kind: isUprightBox(points) ? 'box' : 'drawing', box: boundsOf(points), edgesAt } as const;
    }),
  );
  return (x, y) => {
    const pieces = piecesAt([x, y, x, y]);
    let winding = 0;
    for (const { edgesAt } of pieces) {
      for (const { line } of edgesAt([x, y, Infinity, y])) {
        const [x0, y0, x1, y1] = line;
        if (y0 <= y !== y1 <= y && x0 + ((y - y0) * (x1 - x0)) / (y1 - y0) > x) winding += y1 > y0 ? 1 : -1;
      }
    }
    return (isEvenOdd ? winding % 2 : winding) === 0 ? undefined : pieces.at(-1);
  };
});

/** How far a stroke reaches beyond its path on the page, at most. */
export function reachOfStroke({ ctm, lineWidth }: GraphicsState): number {
  return (Math.hypot(ctm[0], ctm[1], ctm[2], ctm[3]) * Math.abs(lineWidth)) / 2;
}

/** Joins count as round, and dashes as a whole line. */
export function strokeOf(path: Path): Shape {
  const { ctm, lineWidth, lineCap } = path.state;
  const [half, toOwnSpace] = [Math.abs(lineWidth) / 2, invert(ctm)];
  const strokes = outlinesOf(path).flatMap(({ points, isClosed }) => {
    const lines = linesOf(points, isClosed);
    const [left, bottom, right, top] = boundsOf(points);
    const isBar = lines.length === 1 && lineCap === BUTT_CAP && (left === right || bottom === top);
    const [sides, ends] = isBar && left !== right ? [0, half] : [half, isBar ? 0 : half];
    const box = transformBox(ctm, [left - sides, bottom - ends, right + sides, top + ends]);
    const piece: Piece = { kind: isBar ? 'box' : 'drawing', box };
    const isFlat = (isEnd: boolean): boolean => isEnd && !isClosed && lineCap !== ROUND_CAP;
    return lines.map((line, index) => {
      const flatEnds = [isFlat(index === 0), isFlat(index === lines.length - 1)];
      return { line, piece, flatEnds, box: boundsOf(line) };
    });
  });
  const strokesAt = indexBoxes(strokes);
  const overhang = lineCap === BUTT_CAP ? 0 : half;

  return (pageX, pageY) => {
    if (!toOwnSpace) return undefined;
    const [x, y] = transformPoint(toOwnSpace, pageX, pageY);
    return strokesAt([x, y, x, y], half).find(({ line: [x0, y0, x1, y1], flatEnds }) => {
      const length = Math.hypot(x1 - x0, y1 - y0);
      const [cos, sin] = length > 0 ? [(x1 - x0) / length, (y1 - y0) / length] : [1, 0];
      const along = (x - x0) * cos + (y - y0) * sin;
      const across = Math.abs((y - y0) * cos - (x - x0) * sin);
      const beyond = Math.max(0, -along, along - length);
      if (beyond > 0 && flatEnds[along < 0 ? 0 : 1]) return beyond <= overhang && across <= half;
      return Math.hypot(beyond, across) <= half;
    })?.piece;
  };
}
