// Takes from an upright picture what misleads an engine: dark bands, ruled lines and specks.
import { centreOf } from '../../../pdf/content/geometry.ts';
import { fillBox, type Grey, WHITE } from '../drawing/grey.ts';
import { type Blot, extentOf, findBlots, forEachRun, heightOf, widthOf } from './blots.ts';
import { shadeAt } from './level.ts';

// In heights of a small letter.
const BAND = { width: 5, height: 1.7 };
const SHORTEST_RULE = { across: 6, down: 4.5 };
const THICKEST_RULE = 0.4;
const WIDEST_JOINT = 0.5;
const SPECK = 0.11;

/** Makes the usual shade of a stretch of rows white, and all that is lighter or darker than it ink. */
function clearBand({ width, data }: Grey, left: number, top: number, right: number, bottom: number): void {
  const histogram = new Uint32Array(256);
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) histogram[data[y * width + x]]++;
  const ground = shadeAt(histogram, 0.5);
  const gain = WHITE / Math.max(ground, WHITE - ground);
  for (let y = top; y < bottom; y++) {
    for (let at = y * width + left; at < y * width + right; at++)
      data[at] = WHITE - gain * Math.abs(data[at] - ground);
  }
}

/** A table's dark heading is one blot with the table's lines, so the blot is looked at row by row. */
function clearBands(grey: Grey, ink: number, { box: [left, top, right, bottom] }: Blot, size: number): void {
  let [first, filled] = [top, 0];
  for (let y = top; y <= bottom; y++) {
    let count = 0;
    for (let x = left; y < bottom && x < right; x++) if (grey.data[y * grey.width + x] < ink) count++;
    const share = count / (right - left);
    if (share > 0.35) filled += share;
    else {
      const isBand = y - first >= BAND.height * size && filled > 0.7 * (y - first);
      if (isBand) clearBand(grey, left, first, right, y);
      [first, filled] = [y + 1, 0];
    }
  }
}

/** Erases long thin stretches of ink, but not where a letter's stroke crosses them. Marks where they were. */
function eraseRules(grey: Grey, ink: number, size: number): Uint8Array {
  const { width, height, data } = grey;
  const doomed: number[] = [];
  const rules = new Uint8Array(data.length);
  function mark(start: number, count: number, along: number, across: number): void {
    for (let at = start; count-- > 0; at += along) {
      rules[at] = 1;
      let [before, after] = [1, 1];
      while (before <= size && data[at - before * across] < ink) before++;
      while (after <= size && data[at + after * across] < ink) after++;
      // The pixel on each side holds the rule's blurred edge.
      if (before + after - 1 <= THICKEST_RULE * size)
        for (let step = -before; step <= after; step++) doomed.push(at + step * across);
    }
  }
  forEachRun(grey, ink, (y, from, to) => {
    if (to - from >= SHORTEST_RULE.across * size) mark(y * width + from, to - from, 1, width);
  });
  const lengths = new Uint32Array(width);
  for (let y = 0; y <= height; y++) {
    for (let x = 0, at = y * width; x < width; x++, at++) {
      if (y < height && data[at] < ink) lengths[x]++;
      else if (lengths[x] > 0) {
        if (lengths[x] >= SHORTEST_RULE.down * size) mark(at - lengths[x] * width, lengths[x], width, 1);
        lengths[x] = 0;
      }
    }
  }
  for (const at of doomed) data[at] = WHITE;
  return rules;
}

/** Changes the picture in place, and returns the blots that are left. `size` is the height of a small letter. */
export function tidy(grey: Grey, ink: number, size: number): Blot[] {
  let blots = findBlots(grey, ink);
  const large = blots.filter(
    (blot) => widthOf(blot) >= BAND.width * size || heightOf(blot) >= SHORTEST_RULE.down * size,
  );
  let rules: Uint8Array | undefined;
  if (large.length > 0) {
    for (const blot of large) if (widthOf(blot) >= BAND.width * size) clearBands(grey, ink, blot, size);
    rules = eraseRules(grey, ink, size);
    blots = findBlots(grey, ink);
  }
  // Where two rules met, each took the other for a letter's stroke.
  function isJoint(blot: Blot): boolean {
    const [x, y] = centreOf(blot.box).map(Math.floor);
    return extentOf(blot) <= WIDEST_JOINT * size && rules?.[y * grey.width + x] === 1;
  }
  const isSpeck = (blot: Blot): boolean => blot.area <= (SPECK * size) ** 2 || isJoint(blot);
  for (const { box } of blots.filter(isSpeck))
    fillBox(grey, [box[0] - 1, box[1] - 1, box[2] + 1, box[3] + 1], WHITE);
  return blots.filter((blot) => !isSpeck(blot));
}
