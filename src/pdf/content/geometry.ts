/** `[a b c d e f]`, as in the `cm` operator: x' = ax + cy + e, y' = bx + dy + f. */
export type Matrix = readonly [number, number, number, number, number, number];

/** `[left, bottom, right, top]`. */
export type Box = readonly [number, number, number, number];

/** Four corners as x, y pairs in the order of QuadPoints: top left, top right, bottom left, bottom right. */
export type QuadPoints = [number, number, number, number, number, number, number, number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export const UNIT_BOX: Box = [0, 0, 1, 1];

/** The matrix that applies `first` and then `second`. */
export function multiply(first: Matrix, second: Matrix): Matrix {
  return [
    first[0] * second[0] + first[1] * second[2],
    first[0] * second[1] + first[1] * second[3],
    first[2] * second[0] + first[3] * second[2],
    first[2] * second[1] + first[3] * second[3],
    first[4] * second[0] + first[5] * second[2] + second[4],
    first[4] * second[1] + first[5] * second[3] + second[5],
  ];
}

/** Nothing, if the matrix flattens the plane. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix | undefined {
  const determinant = a * d - b * c;
  if (determinant === 0 || !Number.isFinite(determinant)) return undefined;
  const scale = 1 / determinant;
  return [d * scale, -b * scale, -c * scale, a * scale, (c * f - d * e) * scale, (b * e - a * f) * scale];
}

export function transformPoint(matrix: Matrix, x: number, y: number): [number, number] {
  return [matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]];
}

export function transformQuad(matrix: Matrix, [left, bottom, right, top]: Box): QuadPoints {
  const x = (u: number, v: number): number => matrix[0] * u + matrix[2] * v + matrix[4];
  const y = (u: number, v: number): number => matrix[1] * u + matrix[3] * v + matrix[5];
  return [
    x(left, top),
    y(left, top),
    x(right, top),
    y(right, top),
    x(left, bottom),
    y(left, bottom),
    x(right, bottom),
    y(right, bottom),
  ];
}

/** The smallest upright box around points given as x, y pairs. */
export function boundsOf(points: ArrayLike<number>): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 2) {
    left = Math.min(left, points[at]);
    right = Math.max(right, points[at]);
    bottom = Math.min(bottom, points[at + 1]);
    top = Math.max(top, points[at + 1]);
  }
  return [left, bottom, right, top];
}

export function transformBox(matrix: Matrix, box: Box): Box {
  return boundsOf(transformQuad(matrix, box));
}

/** Where the boxes do not meet, the result has no area. */
export function intersectBoxes(one: Box, other: Box): Box {
  const left = Math.max(one[0], other[0]);
  const bottom = Math.max(one[1], other[1]);
  const right = Math.min(one[2], other[2]);
  const top = Math.min(one[3], other[3]);
  return [left, bottom, Math.max(left, right), Math.max(bottom, top)];
}

export function areaOf(box: Box): number {
  return (box[2] - box[0]) * (box[3] - box[1]);
}

export function centreOf([left, bottom, right, top]: Box): [x: number, y: number] {
  return [(left + right) / 2, (bottom + top) / 2];
}

export function areCoordinates(values: readonly number[], count: number): boolean {
  return Array.isArray(values) && values.length === count && values.every(Number.isFinite);
}
