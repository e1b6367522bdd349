// Finds lines by their text or their height without trying each: one page may have thousands of blocks.
import { memoized } from '../../core/memo.ts';
import { firstIndex } from '../../core/sorted.ts';
import type { TextRange } from '../../match/types.ts';
import { type BoxIndex, indexBy } from '../content/box-index.ts';
import { boundsOf, type Box, transformPoint } from '../content/geometry.ts';
import { boxesMeet } from '../content/region.ts';
import { type Frame, frameMatrix } from './layout.ts';
import type { Line, PageText } from './page-text.ts';

/** The main text of one frame. */
export interface Stack {
  /** From the bottom up. */
  lines: Line[];
  largestSize: number;
}

interface LineIndex {
  stacks: Map<Frame, Stack>;
  asides: BoxIndex<Line>;
}

export function isStacked(page: PageText, line: Line): boolean {
  return line.plane === 0 || line.frame !== page.frame;
}

/** Two points in user space, just inside the ends of a line and at the height of its small letters. */
function endsOf({ frame, left, right, baseline, size }: Line): [x: number, y: number][] {
  const inset = Math.min(0.5 * size, (right - left) / 2);
  return [left + inset, right - inset].map((u) =>
    transformPoint(frameMatrix(frame), u, baseline + 0.3 * size),
  );
}

const indexOf = memoized((page: PageText): LineIndex => {
  const stacks = new Map<Frame, Stack>();
  for (const line of page.lines.toSorted((one, other) => one.baseline - other.baseline)) {
    if (!isStacked(page, line)) continue;
    const stack = stacks.get(line.frame) ?? { lines: [], largestSize: 0 };
    stack.lines.push(line);
    stack.largestSize = Math.max(stack.largestSize, line.size);
    stacks.set(line.frame, stack);
  }
  const asides = page.lines.filter(({ plane }) => plane > 0);
  return { stacks, asides: indexBy(asides, (line) => boundsOf(endsOf(line).flat())) };
});

export function stackOf(page: PageText, frame: Frame): Stack {
  return indexOf(page).stacks.get(frame) ?? { lines: [], largestSize: 0 };
}

/** The lines that are turned or printed over others, and begin and end within the regions. */
export function asidesWithin(page: PageText, regions: Box[]): Line[] {
  const isWithin = ([x, y]: number[]): boolean => regions.some((region) => boxesMeet(region, [x, y, x, y]));
  return indexOf(page)
    .asides(boundsOf(regions.flat()))
    .filter((line) => endsOf(line).every(isWithin));
}

/** The line that holds this offset, or ends at it. */
export function lineAt({ lines }: PageText, offset: number): Line | undefined {
  const line = lines.at(firstIndex(lines, ({ end }) => end >= offset));
  return line && line.start <= offset ? line : undefined;
}

export function linesIn({ lines }: PageText, range: TextRange): Line[] {
  return lines.slice(
    firstIndex(lines, ({ end }) => end > range.start),
    firstIndex(lines, ({ start }) => start >= range.end),
  );
}
