import type { Box } from './geometry.ts';
import { boxesMeet } from './region.ts';

/** The items that meet a box or come within `margin` of it, in the order in which they were given. */
export type BoxIndex<Item> = (box: Box, margin?: number) => Item[];

interface Branch {
  /** Around all its members. */
  box: Box;
  members: number[];
  /** Made when a query first gets here. Empty, if the members cannot be parted. */
  halves?: Branch[];
}

const MOST_TRIED_SINGLY = 16;

function branchOf(boxes: readonly Box[], members: number[]): Branch {
  const bounds: [...Box] = [Infinity, Infinity, -Infinity, -Infinity];
  // Not Math.min: one box that is no number would hide all the others.
  for (const member of members) {
    const box = boxes[member];
    if (box[0] < bounds[0]) bounds[0] = box[0];
    if (box[1] < bounds[1]) bounds[1] = box[1];
    if (box[2] > bounds[2]) bounds[2] = box[2];
    if (box[3] > bounds[3]) bounds[3] = box[3];
  }
  return { box: bounds, members };
}

/** Parts the members by their centres, along the axis on which those lie furthest apart. */
function halve(boxes: readonly Box[], members: number[]): Branch[] {
  if (members.length <= MOST_TRIED_SINGLY) return [];
  const centreOf = (member: number, axis: number): number =>
    (boxes[member][axis] + boxes[member][axis + 2]) / 2;
  const [across, up] = [0, 1].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const member of members) {
      const centre = centreOf(member, axis);
      if (centre < low) low = centre;
      if (centre > high) high = centre;
    }
    return { axis, spread: high - low, middle: (low + high) / 2 };
  });
  const { axis, middle } = across.spread > up.spread ? across : up;
  const halves: number[][] = [[], []];
  for (const member of members) halves[centreOf(member, axis) < middle ? 0 : 1].push(member);
  return halves.some((half) => half.length === 0) ? [] : halves.map((half) => branchOf(boxes, half));
}

/** Finds the items near a box without trying each, since one page may have thousands. */
export function indexBy<Item>(items: readonly Item[], boxOf: (item: Item) => Box): BoxIndex<Item> {
  const boxes = items.map((item) => boxOf(item));
  const root = branchOf(boxes, [...boxes.keys()]);
  return (box, margin = 0) => {
    const found: number[] = [];
    const pending = [root];
    for (let branch = pending.pop(); branch; branch = pending.pop()) {
      if (!boxesMeet(branch.box, box, margin)) continue;
      branch.halves ??= halve(boxes, branch.members);
      if (branch.halves.length > 0) pending.push(...branch.halves);
      else for (const member of branch.members) if (boxesMeet(boxes[member], box, margin)) found.push(member);
    }
    return found.sort((one, other) => one - other).map((member) => items[member]);
  };
}

export function indexBoxes<Item extends { box: Box }>(items: readonly Item[]): BoxIndex<Item> {
  return indexBy(items, ({ box }) => box);
}

/** All that lies between two heights. */
export function band(bottom: number, top: number): Box {
  return [-Infinity, bottom, Infinity, top];
}
