// A column of text, and the lines at which a reader may leave it or enter it.
import { isPageNumber } from '../margins.ts';
import { jointAtLineEnd } from './line-ends.ts';
import { joinRoutes, type Route, SIDE_SPANS, sliceRoute } from './links.ts';
import { hasLetters, type Span } from './spans.ts';

export type LineTest = (line: Span) => boolean;

export interface Column {
  chain: Route;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** How many lines at the end of a column may be a header or a footer. */
export const MOST_PASSED = 3;

export function columnOf(chain: Route): Column {
  const { spans } = chain;
  const left = spans.reduce((least, span) => Math.min(least, span.left), Infinity);
  const right = spans.reduce((most, span) => Math.max(most, span.right), -Infinity);
  return { chain, left, right, top: spans[0].baseline, bottom: spans[spans.length - 1].baseline };
}

/** How many lines may be passed over, going in from one end of a column. */
function passable(inwards: Span[], column: Column, isRunning: LineTest): number[] {
  const counts = [0];
  for (let at = 0; at < MOST_PASSED && at + 1 < inwards.length; at++) {
    const [line, next, third] = inwards.slice(at, at + 3);
    const step = Math.abs(line.baseline - next.baseline);
    const standsOut =
      isPageNumber(line.text) ||
      isRunning(line) ||
      Math.abs(line.size - next.size) > 0.08 * next.size ||
      line.left > column.left + 0.3 * (column.right - column.left) ||
      (third && Math.abs(step - Math.abs(next.baseline - third.baseline)) > 0.15 * step);
    if (standsOut) counts.push(at + 1);
  }
  return counts;
}

export function headsOf(column: Column, isRunning: LineTest): Route[] {
  const { chain } = column;
  return passable(chain.spans.slice(0, MOST_PASSED + 2), column, isRunning).map((passed) =>
    sliceRoute(chain, passed, passed + SIDE_SPANS),
  );
}

export function tailsOf(column: Column, isRunning: LineTest): Route[] {
  const { chain } = column;
  const count = chain.spans.length;
  return passable(chain.spans.slice(-MOST_PASSED - 2).reverse(), column, isRunning).map((passed) =>
    sliceRoute(chain, count - passed - SIDE_SPANS, count - passed),
  );
}

export function bridge(tail: Route, head: Route, raw: boolean): Route[] {
  const [upper, lower] = [tail.spans[tail.spans.length - 1], head.spans[0]];
  if (!hasLetters(upper) && !hasLetters(lower)) return [];
  return [joinRoutes(tail, jointAtLineEnd(upper, lower, { raw }), head)];
}

export const overlap = (
  one: Pick<Column, 'left' | 'right'>,
  other: Pick<Column, 'left' | 'right'>,
): boolean => one.left < other.right && other.left < one.right;

export function least(columns: Column[], measure: (column: Column) => number): Column[] {
  return columns.toSorted((one, other) => measure(one) - measure(other)).slice(0, 1);
}

/** The same for a header on each page, whatever its number. */
export const keyOf = ({ text }: Span): string => text.replace(/\d+/g, '0');
