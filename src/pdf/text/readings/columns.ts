// Where text goes on when its column ends: in the next column, on the next small page of a sheet, or overleaf.
import { isPageNumber } from '../margins.ts';
import { isProse } from './down.ts';
import { jointAtLineEnd } from './line-ends.ts';
import { closedUp, joinRoutes, type Route, SIDE_SPANS, sliceRoute, write } from './links.ts';
import type { Ruling } from './ruling.ts';
import { hasLetters, type Span } from './spans.ts';

/** The last lines of the texts that may go on overleaf, and the first of those that may have begun before. */
export interface PageEnds {
  exits: () => End[];
  entries: () => End[];
  /** Whether the page has asides, cells or columns. Between two pages with none, the main text says it all. */
  isPlain: boolean;
}

interface End {
  route: Route;
  /** The whole column's. */
  left: number;
  right: number;
  /** It is the page's first or last column of prose, and may meet such a column anywhere. */
  isMain: boolean;
}

interface Column {
  chain: Route;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const MOST_COLUMNS = 32;
const MOST_ENDS = 48;
/** How many lines at the end of a column may be a header or a footer. */
const MOST_PASSED = 2;

function columnOf(chain: Route): Column {
  const { spans } = chain;
  const left = spans.reduce((least, span) => Math.min(least, span.left), Infinity);
  const right = spans.reduce((most, span) => Math.max(most, span.right), -Infinity);
  return { chain, left, right, top: spans[0].baseline, bottom: spans[spans.length - 1].baseline };
}

/** How many lines may be passed over, going in from one end of a column. */
function passable(inwards: Span[], column: Column): number[] {
  const counts = [0];
  for (let at = 0; at < MOST_PASSED && at + 1 < inwards.length; at++) {
    const [line, next, third] = inwards.slice(at, at + 3);
    const step = Math.abs(line.baseline - next.baseline);
    const standsOut =
      isPageNumber(line.text) ||
      Math.abs(line.size - next.size) > 0.08 * next.size ||
      line.left > column.left + 0.3 * (column.right - column.left) ||
      (third && Math.abs(step - Math.abs(next.baseline - third.baseline)) > 0.15 * step);
    if (standsOut) counts.push(at + 1);
  }
  return counts;
}

function headsOf(column: Column): Route[] {
  const { chain } = column;
  return passable(chain.spans.slice(0, 4), column).map((passed) =>
    sliceRoute(chain, passed, passed + SIDE_SPANS),
  );
}

function tailsOf(column: Column): Route[] {
  const { chain } = column;
  const count = chain.spans.length;
  return passable(chain.spans.slice(-4).reverse(), column).map((passed) =>
    sliceRoute(chain, count - passed - SIDE_SPANS, count - passed),
  );
}

function bridge(tail: Route, head: Route, raw: boolean): Route[] {
  const [upper, lower] = [tail.spans[tail.spans.length - 1], head.spans[0]];
  if (!hasLetters(upper) && !hasLetters(lower)) return [];
  return [joinRoutes(tail, jointAtLineEnd(upper, lower, { raw }), head)];
}

const overlap = (one: Pick<Column, 'left' | 'right'>, other: Pick<Column, 'left' | 'right'>): boolean =>
  one.left < other.right && other.left < one.right;

function least(columns: Column[], measure: (column: Column) => number): Column[] {
  return columns.toSorted((one, other) => measure(one) - measure(other)).slice(0, 1);
}

/** Small pages go across a sheet or down it, and nothing says which. */
function successorsOf(column: Column, all: Column[]): Set<Column> {
  const lower = all.filter(({ top }) => top < column.bottom);
  const further = all.filter(({ left, top }) => left >= column.right && top > column.bottom);
  const under = least(
    lower.filter((other) => overlap(column, other)),
    ({ top }) => -top,
  );
  const beside = least(
    further.filter(({ bottom }) => bottom < column.top),
    ({ left }) => left,
  );
  const nextRow = beside.length > 0 ? [] : least(lower, ({ left, top }) => left - 2 * top);
  const nextColumn = under.length > 0 ? [] : least(further, ({ left, top }) => 2 * left - top);
  return new Set([...under, ...beside, ...nextRow, ...nextColumn]);
}

/** A short text that a rule closes is a cell, and ends there. */
function isRunningText({ chain: { spans } }: Column, ruling: Ruling): boolean {
  if (spans.length < 2 || !spans.some(isProse)) return false;
  const last = spans[spans.length - 1];
  return spans.length > 5 || ruling.levels(last, last.baseline - 2.5 * last.size, last.baseline).length === 0;
}

export function followColumns(
  chains: Route[],
  ruling: Ruling,
  raw: boolean,
): { routes: Route[] } & Omit<PageEnds, 'isPlain'> {
  const all = chains.map(columnOf);
  const columns = all
    .filter((column) => isRunningText(column, ruling))
    .sort((one, other) => other.chain.spans.length - one.chain.spans.length)
    .slice(0, MOST_COLUMNS);
  const routes = columns.flatMap((column) =>
    [...successorsOf(column, columns)].flatMap((next) =>
      tailsOf(column).flatMap((tail) => headsOf(next).flatMap((head) => bridge(tail, head, raw))),
    ),
  );

  /** The columns that reach one of the three outermost rows, where `depth` is how far in each ends. */
  function endsAt(
    depth: (column: Column) => number,
    [main]: Column[],
    routesOf: (column: Column) => Route[],
  ): End[] {
    const worded = all.filter(({ chain }) => chain.spans.some(({ role }) => role === 'words'));
    const depths = [...new Set(worded.map((column) => Math.round(depth(column))))].sort(
      (one, other) => one - other,
    );
    const outermost = worded
      .filter((column) => Math.round(depth(column)) <= (depths[3] ?? Infinity))
      .slice(0, MOST_ENDS);
    return [...new Set(main ? [main, ...outermost] : outermost)].flatMap((column) =>
      routesOf(column).map((route) => ({
        route,
        left: column.left,
        right: column.right,
        isMain: column === main,
      })),
    );
  }
  return {
    routes,
    exits: () =>
      endsAt(
        ({ bottom }) => bottom,
        least(columns, ({ left, bottom }) => bottom - 4 * left),
        tailsOf,
      ),
    entries: () =>
      endsAt(
        ({ top }) => -top,
        least(columns, ({ left, top }) => 4 * left - top),
        headsOf,
      ),
  };
}

/** The ways to read on when a page is turned. Each has one turn, where the second page begins. */
export function readOverleaf(before: PageEnds, after: PageEnds, raw: boolean): ReturnType<typeof write>[] {
  if (before.isPlain && after.isPlain) return [];
  const entries = after.entries();
  return before.exits().flatMap((exit) => {
    const isTurn = (index: number): boolean => index === exit.route.joints.length;
    return entries
      .filter((entry) => (exit.isMain && entry.isMain) || overlap(exit, entry))
      .flatMap((entry) => bridge(exit.route, entry.route, raw))
      .flatMap(({ spans, joints }) =>
        [joints, closedUp(joints)].flatMap((own) => (own ? write(spans, own, isTurn) : [])),
      );
  });
}
