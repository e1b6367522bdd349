// Connected patches of ink. Most are letters.
import type { Box } from '../../../pdf/content/geometry.ts';
import type { Grey } from '../drawing/grey.ts';

export interface Blot {
  /** Left, top, right and bottom, in pixels. */
  box: Box;
  /** How many pixels are ink. */
  area: number;
}

export const widthOf = ({ box }: { box: Box }): number => box[2] - box[0];
export const heightOf = ({ box }: { box: Box }): number => box[3] - box[1];
export const extentOf = (blot: Pick<Blot, 'box'>): number => Math.max(widthOf(blot), heightOf(blot));

/** Calls `visit` for each stretch of ink in a row, from the top left. */
export function forEachRun(
  { width, height, data }: Grey,
  ink: number,
  visit: (y: number, from: number, to: number) => void,
): void {
  for (let y = 0; y < height; y++) {
    for (let start = y * width, at = start, end = start + width; at < end; at++) {
      if (data[at] >= ink) continue;
      const from = at;
      while (at < end && data[at] < ink) at++;
      visit(y, from - start, at - start);
    }
  }
}

export function findBlots(grey: Grey, ink: number): Blot[] {
  const [rows, froms, tos, parents]: number[][] = [[], [], [], []];
  function rootOf(run: number): number {
    while (parents[run] !== run) run = parents[run] = parents[parents[run]];
    return run;
  }
  let above = 0;
  forEachRun(grey, ink, (y, from, to) => {
    const run = parents.push(parents.length) - 1;
    rows.push(y);
    froms.push(from);
    tos.push(to);
    while (rows[above] < y - 1 || (rows[above] < y && tos[above] < from)) above++;
    for (let other = above; rows[other] < y && froms[other] <= to; other++)
      parents[rootOf(run)] = rootOf(other);
  });

  const blots: { box: [...Box]; area: number }[] = [];
  const indices = new Int32Array(rows.length).fill(-1);
  rows.forEach((y, run) => {
    const root = rootOf(run);
    if (indices[root] < 0) indices[root] = blots.push({ box: [froms[run], y, tos[run], y], area: 0 }) - 1;
    const blot = blots[indices[root]];
    blot.area += tos[run] - froms[run];
    blot.box[0] = Math.min(blot.box[0], froms[run]);
    blot.box[2] = Math.max(blot.box[2], tos[run]);
    blot.box[3] = y + 1;
  });
  return blots;
}

/** The value below which this share of the values lies. */
export function quantile(values: readonly number[], share: number): number {
  return (
    Float64Array.from(values).sort()[Math.min(values.length - 1, Math.floor(share * values.length))] ?? 0
  );
}
