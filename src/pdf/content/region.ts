import { boundsOf, type Box, type Matrix, transformPoint } from './geometry.ts';

/** `a·x + b·y + c` is the distance from one edge of a region, positive on its inner side. */
export type Edge = readonly [a: number, b: number, c: number];

/** A convex part of a page. */
export interface Region {
  /** x, y pairs, anticlockwise. */
  corners: number[];
  edges: Edge[];
  box: Box;
}

type Point = readonly [number, number];

function halfOfHull(sorted: Point[]): Point[] {
  const chain: Point[] = [];
  for (const [x, y] of sorted) {
    while (chain.length > 1) {
      const [x0, y0] = chain[chain.length - 2];
      const [x1, y1] = chain[chain.length - 1];
      if ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) > 0) break;
      chain.pop();
    }
    chain.push([x, y]);
  }
  return chain.slice(0, -1);
}

/** The quad of level text, which is its own hull. */
function isUprightQuad(at: readonly number[]): boolean {
  return at.length === 8 && at[0] === at[4] && at[2] === at[6] && at[1] === at[3] && at[5] === at[7];
}

/** The convex hull of x, y pairs. Writers disagree on the order of QuadPoints, so none is assumed. */
export function regionAround(points: readonly number[]): Region {
  const box = boundsOf(points);
  const [left, bottom, right, top] = box;
  const edges: Edge[] = [
    [1, 0, -left],
    [0, 1, -bottom],
    [-1, 0, right],
    [0, -1, top],
  ];
  if (hasArea(box) && isUprightQuad(points))
    return { corners: [left, bottom, right, bottom, right, top, left, top], edges, box };

  const sorted = Array.from({ length: points.length / 2 }, (_, at): Point => [
    points[2 * at],
    points[2 * at + 1],
  ]);
  sorted.sort((one, other) => one[0] - other[0] || one[1] - other[1]);
  const hull = [...halfOfHull(sorted), ...halfOfHull(sorted.reverse())];
  hull.forEach(([x0, y0], at) => {
    const [x1, y1] = hull[(at + 1) % hull.length];
    if (x0 === x1 || y0 === y1) return;
    const length = Math.hypot(x1 - x0, y1 - y0);
    const [a, b] = [(y0 - y1) / length, (x1 - x0) / length];
    edges.push([a, b, -a * x0 - b * y0]);
  });
  return { corners: hull.flat(), edges, box };
}

export function cornersOf([left, bottom, right, top]: Box): number[] {
  return [left, top, right, top, left, bottom, right, bottom];
}

export function transformPoints(matrix: Matrix, points: readonly number[]): number[] {
  const moved: number[] = [];
  for (let at = 0; at < points.length; at += 2)
    moved.push(...transformPoint(matrix, points[at], points[at + 1]));
  return moved;
}

/** The region's edges for points that `matrix` takes to the page. Distances are still those of the page. */
export function edgesBefore(matrix: Matrix, { edges }: Region): Edge[] {
  return edges.map(([a, b, c]) => [
    a * matrix[0] + b * matrix[1],
    a * matrix[2] + b * matrix[3],
    a * matrix[4] + b * matrix[5] + c,
  ]);
}

export function hasArea([left, bottom, right, top]: Box): boolean {
  return left < right && bottom < top;
}

export function boxesMeet(one: Box, other: Box, margin = 0): boolean {
  return (
    one[0] <= other[2] + margin &&
    other[0] <= one[2] + margin &&
    one[1] <= other[3] + margin &&
    other[1] <= one[3] + margin
  );
}

/** Whether all the points are inside, or at most `margin` outside. */
export function encloses(edges: readonly Edge[], points: readonly number[], margin = 0): boolean {
  for (let at = 0; at < points.length; at += 2) {
    if (edges.some(([a, b, c]) => a * points[at] + b * points[at + 1] + c < -margin)) return false;
  }
  return true;
}

/** Whether all the points lie beyond one and the same edge. */
export function excludes(edges: readonly Edge[], points: readonly number[]): boolean {
  return edges.some(([a, b, c]) => {
    for (let at = 0; at < points.length; at += 2)
      if (a * points[at] + b * points[at + 1] + c > 0) return false;
    return true;
  });
}

/** Whether the convex hull of the points reaches into the region. Touching it is not enough. */
export function overlaps(region: Region, points: readonly number[]): boolean {
  if (excludes(region.edges, points)) return false;
  return encloses(region.edges, points) || !excludes(regionAround(points).edges, region.corners);
}
