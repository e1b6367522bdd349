import type { Box } from './geometry.ts';
import { boxesMeet } from './region.ts';

export type BoxIndex<Item> = (box: Box, margin?: number) => Item[];

/** Finds the items near a box without trying each, since one page may have thousands. */
export function indexBoxes<Item extends { box: Box }>(items: readonly Item[]): BoxIndex<Item> {
  const bottom = items.reduce((least, { box }) => Math.min(least, box[1]), Infinity);
  const top = items.reduce((most, { box }) => Math.max(most, box[3]), -Infinity);
  // With bands as high as the average item, each item is in about two.
  const meanHeight = items.reduce((sum, { box }) => sum + box[3] - box[1], 0) / items.length;
  const count = Math.max(1, Math.min(items.length, Math.ceil((top - bottom) / meanHeight)) || 1);
  const bandOf = (y: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(((y - bottom) / (top - bottom)) * count) || 0));
  const bands = Array.from({ length: count }, (): Item[] => []);
  for (const item of items) {
    for (let band = bandOf(item.box[1]); band <= bandOf(item.box[3]); band++) bands[band].push(item);
  }
  return (box, margin = 0) => {
    if (box[3] + margin < bottom || box[1] - margin > top) return [];
    const near = new Set<Item>();
    for (let band = bandOf(box[1] - margin); band <= bandOf(box[3] + margin); band++) {
      for (const item of bands[band]) if (boxesMeet(item.box, box, margin)) near.add(item);
    }
    return [...near];
  };
}
