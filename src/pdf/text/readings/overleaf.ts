// Where text goes on when the page is turned.
import { gather } from '../../../core/groups.ts';
import {
  bridge,
  type Column,
  headsOf,
  keyOf,
  least,
  type LineTest,
  MOST_PASSED,
  overlap,
  tailsOf,
} from './column-ends.ts';
import { closedUp, type Route, write } from './links.ts';
import type { Span } from './spans.ts';

/** The last lines of the texts that may go on overleaf, and the first of those that may have begun before. */
export interface PageEnds {
  exits: (isRunning: LineTest) => End[];
  entries: (isRunning: LineTest) => End[];
  /** The first and last few lines of each column. A header or a table's heading is on the next page too. */
  outerLines: () => Set<string>;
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

const MOST_ENDS = 48;

/** The columns that reach one of the outermost rows, where `depth` is how far in each ends. */
function outermost(all: Column[], depth: (column: Column) => number, isRunning: LineTest): Column[] {
  const worded = all.filter(({ chain }) => chain.spans.some(({ role }) => role === 'words'));
  const depths = [...new Set(worded.map((column) => Math.round(depth(column))))].sort(
    (one, other) => one - other,
  );
  const outer = worded
    .filter((column) => Math.round(depth(column)) <= (depths[3] ?? Infinity))
    .slice(0, MOST_ENDS);
  // A cell does not go on overleaf if its table has another row to come.
  const isRowBeyond = (column: Column, other: Column): boolean => {
    const [line, distance] = [other.chain.spans[0], depth(column) - depth(other)];
    const gap = distance - (other.top - other.bottom);
    const isAligned = Math.abs(other.left - column.left) < 0.1 * line.size;
    const isCell = outer.some((own) => own !== other && Math.abs(own.top - other.top) < 0.5 * line.size);
    return isAligned && isCell && distance > 0 && gap < 2.5 * line.size && !isRunning(line);
  };
  return outer.filter((column) => !outer.some((other) => isRowBeyond(column, other)));
}

/** `prose` has the columns of running text, once for each way of cutting the page into them. */
export function endsOfPage(all: Column[], prose: Column[][]): Omit<PageEnds, 'isPlain'> {
  const endsAt =
    (depth: (column: Column) => number, rank: (column: Column) => number, routesOf: typeof headsOf) =>
    (isRunning: LineTest): End[] => {
      const main = prose.flatMap((columns) => least(columns, rank));
      return [...new Set([...main, ...outermost(all, depth, isRunning)])].flatMap((column) => {
        const { left, right } = column;
        return routesOf(column, isRunning).map((route) => ({
          route,
          left,
          right,
          isMain: main.includes(column),
        }));
      });
    };
  const outerLinesOf = ({ chain: { spans } }: Column): Span[] => [
    ...spans.slice(0, MOST_PASSED),
    ...spans.slice(-MOST_PASSED),
  ];
  return {
    exits: endsAt(
      ({ bottom }) => bottom,
      ({ left, bottom }) => bottom - 4 * left,
      tailsOf,
    ),
    entries: endsAt(
      ({ top }) => -top,
      ({ left, top }) => 4 * left - top,
      headsOf,
    ),
    outerLines: () => new Set(gather(all, outerLinesOf).map(keyOf)),
  };
}

function isAlsoOn(page: PageEnds): LineTest {
  const lines = page.outerLines();
  return (line) => lines.has(keyOf(line));
}

/** The ways to read on when a page is turned. Each has one turn, where the second page begins. */
export function readOverleaf(before: PageEnds, after: PageEnds, raw: boolean): ReturnType<typeof write>[] {
  if (before.isPlain && after.isPlain) return [];
  const entries = after.entries(isAlsoOn(before));
  return before.exits(isAlsoOn(after)).flatMap((exit) => {
    const isTurn = (index: number): boolean => index === exit.route.joints.length;
    return entries
      .filter((entry) => (exit.isMain && entry.isMain) || overlap(exit, entry))
      .flatMap((entry) => bridge(exit.route, entry.route, raw))
      .flatMap(({ spans, joints }) =>
        [joints, closedUp(joints)].flatMap((own) => (own ? write(spans, own, isTurn) : [])),
      );
  });
}
