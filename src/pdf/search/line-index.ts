// Finds lines by their text or their height without trying each: one page may have thousands of blocks.
import { firstIndex } from '../../core/sorted.ts';
import type { TextRange } from '../../match/types.ts';
import type { Frame } from './layout.ts';
import type { Line, PageText } from './page-text.ts';

/** The main text of one frame. */
export interface Stack {
  /** From the bottom up. */
  lines: Line[];
  largestSize: number;
}

interface LineIndex {
  stacks: Map<Frame, Stack>;
  asides: Line[];
}

const indexes = new WeakMap<PageText, LineIndex>();

export function isStacked(page: PageText, line: Line): boolean {
  return line.plane === 0 || line.frame !== page.frame;
}

function indexOf(page: PageText): LineIndex {
  const known = indexes.get(page);
  if (known) return known;
  const stacks = new Map<Frame, Stack>();
  for (const line of page.lines.toSorted((one, other) => one.baseline - other.baseline)) {
    if (!isStacked(page, line)) continue;
    const stack = stacks.get(line.frame) ?? { lines: [], largestSize: 0 };
    stack.lines.push(line);
    stack.largestSize = Math.max(stack.largestSize, line.size);
    stacks.set(line.frame, stack);
  }
  const index = { stacks, asides: page.lines.filter(({ plane }) => plane > 0) };
  indexes.set(page, index);
  return index;
}

export function stackOf(page: PageText, frame: Frame): Stack {
  return indexOf(page).stacks.get(frame) ?? { lines: [], largestSize: 0 };
}

/** The lines that are turned or printed over others. */
export function asidesOf(page: PageText): Line[] {
  return indexOf(page).asides;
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
