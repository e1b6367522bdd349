import type { TextRange } from './types.ts';

/** Sorted, with ranges that overlap or touch joined. */
export function mergeRanges(ranges: readonly TextRange[]): TextRange[] {
  const merged: TextRange[] = [];
  for (const { start, end } of ranges.toSorted((one, other) => one.start - other.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** Puts `replacement` once for each stretch that the ranges cover. */
export function replaceRanges(text: string, ranges: readonly TextRange[], replacement = ''): string {
  let result = '';
  let copied = 0;
  for (const { start, end } of mergeRanges(ranges)) {
    result += text.slice(copied, start) + replacement;
    copied = end;
  }
  return result + text.slice(copied);
}

/** Orders by start, the longer first. */
export function byPosition(one: TextRange, other: TextRange): number {
  return one.start - other.start || other.end - one.end;
}
