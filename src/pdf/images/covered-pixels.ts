import { invert, type Matrix, multiply, transformBox } from '../content/geometry.ts';
import { edgesBefore, type Region } from '../content/region.ts';
import type { PixelRun } from './raster.ts';

/**
 * In points. A pixel that reaches further than this out of the region stays: its colour can be seen
 * there anyway, and a stretched gradient would get a stripe across the page.
 */
const OVERHANG = 2;
const GRAZE = 1e-3;

/** The pixels that the regions touch, of a picture that `ctm` places. */
export function coveredPixels(
  ctm: Matrix,
  width: number,
  height: number,
  regions: readonly Region[],
): PixelRun[] {
  const toPage = multiply([1 / width, 0, 0, -1 / height, 0, 1], ctm);
  const toPixels = invert(toPage);
  const runs: PixelRun[] = [];
  for (const region of regions) {
    // Each edge is moved so that only a pixel's top left corner needs testing.
    const edges = edgesBefore(toPage, region).map(([a, b, c]) => {
      const [innermost, outermost] = [Math.max(a, 0) + Math.max(b, 0), Math.min(a, 0) + Math.min(b, 0)];
      return [a, b, c + Math.min(innermost - GRAZE, outermost + OVERHANG)];
    });
    const [, first, , last] = toPixels ? transformBox(toPixels, region.box) : [0, 0, 0, height];
    for (let row = Math.max(0, Math.floor(first) - 1); row < Math.min(height, last + 1); row++) {
      let [from, to] = [0, width];
      for (const [a, b, c] of edges) {
        const atLeft = b * row + c;
        if (a > 0) from = Math.max(from, Math.ceil(-atLeft / a));
        else if (a < 0) to = Math.min(to, Math.floor(-atLeft / a) + 1);
        else if (atLeft < 0) to = 0;
      }
      if (from < to) runs.push({ row, from, to });
    }
  }
  return runs;
}
