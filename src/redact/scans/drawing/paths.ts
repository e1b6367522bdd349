// Draws line art: letters that were turned into outlines, and codes that are made of squares or bars.
import { multiply } from '../../../pdf/content/geometry.ts';
import { transformPoints } from '../../../pdf/content/region.ts';
import type { Path } from '../../../pdf/content/types.ts';
import { linesOf, outlinesOf } from '../../../pdf/paint/shapes.ts';
import { fromPage, type Grey, type Sheet } from './grey.ts';

/** Paints the pixels whose middles are inside. Each polygon is a list of x, y pairs. */
function fill({ width, height, data }: Grey, polygons: number[][], isEvenOdd: boolean, shade: number): void {
  const rows = new Map<number, [x: number, winding: number][]>();
  for (const [x0, y0, x1, y1] of polygons.flatMap((points) => linesOf(points, true))) {
    const last = Math.min(height, Math.round(Math.max(y0, y1)));
    for (let row = Math.max(0, Math.round(Math.min(y0, y1))); row < last; row++) {
      const crossings = rows.get(row) ?? [];
      crossings.push([x0 + ((row + 0.5 - y0) * (x1 - x0)) / (y1 - y0), y1 > y0 ? 1 : -1]);
      rows.set(row, crossings);
    }
  }
  const columnAt = (x: number): number => Math.max(0, Math.min(width, Math.round(x)));
  for (const [row, crossings] of rows) {
    let [winding, from] = [0, 0];
    for (const [x, turn] of crossings.sort((one, other) => one[0] - other[0])) {
      if (isEvenOdd ? winding % 2 : winding) data.fill(shade, row * width + from, row * width + columnAt(x));
      [winding, from] = [winding + turn, columnAt(x)];
    }
  }
}

/** A stroke as one rectangle for each of its lines. */
function strokeAsPolygons(path: Path): number[][] {
  const half = path.state.lineWidth / 2;
  return outlinesOf(path)
    .flatMap(({ points, isClosed }) => linesOf(points, isClosed))
    .flatMap(([x0, y0, x1, y1]) => {
      const length = Math.hypot(x1 - x0, y1 - y0);
      const [dx, dy] = [(half * (y0 - y1)) / length, (half * (x1 - x0)) / length];
      return length > 0 ? [[x0 + dx, y0 + dy, x1 + dx, y1 + dy, x1 - dx, y1 - dy, x0 - dx, y0 - dy]] : [];
    });
}

export function drawPaths(sheet: Sheet, paths: readonly Path[], shadeOf: (path: Path) => number): void {
  const toSheet = fromPage(sheet);
  for (const path of paths) {
    const matrix = multiply(path.state.ctm, toSheet);
    const polygons = path.filled ? outlinesOf(path).map(({ points }) => points) : strokeAsPolygons(path);
    const placed = polygons.map((points) => transformPoints(matrix, points));
    fill(sheet, placed, path.filled && path.operator.endsWith('*'), shadeOf(path));
  }
}
