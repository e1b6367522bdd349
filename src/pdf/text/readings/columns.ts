// Where text goes on when its column ends: in the next column, or on the next small page of a sheet.
import { gather, groupBy } from '../../../core/groups.ts';
import { isPageNumber } from '../margins.ts';
import { bridge, type Column, columnOf, headsOf, keyOf, least, overlap, tailsOf } from './column-ends.ts';
import { isProse } from './down.ts';
import { type Route, sliceRoute } from './links.ts';
import { endsOfPage, type PageEnds } from './overleaf.ts';
import type { Ruling } from './ruling.ts';
import type { Span } from './spans.ts';

const MOST_COLUMNS = 32;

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

const longest = (columns: Column[]): Column[] =>
  columns.sort((one, other) => other.chain.spans.length - one.chain.spans.length).slice(0, MOST_COLUMNS);

/** The headers and footers of small pages: their numbers, and lines that the page beside has as well. */
function furnitureOf(columns: Column[]): Set<Span> {
  if (columns.length < 2) return new Set();
  const lines = gather(columns, ({ chain }) => chain.spans);
  const rows = [...groupBy(lines, ({ baseline }) => Math.round(baseline)).values()];
  const twins = gather(rows, (row) => (row.length > 1 ? [...groupBy(row, keyOf).values()] : [row]));
  return new Set(gather(twins, (own) => (own.length > 1 || isPageNumber(own[0].text) ? own : [])));
}

/** Small pages that stand close over one another make one column, until it is cut at their furniture. */
function withoutFurniture({ chain }: Column, furniture: Set<Span>): Column[] {
  const cuts = [
    -1,
    ...chain.spans.flatMap((line, at) => (furniture.has(line) ? at : [])),
    chain.spans.length,
  ];
  return cuts
    .slice(1)
    .flatMap((to, index) => (to - cuts[index] > 2 ? columnOf(sliceRoute(chain, cuts[index] + 1, to)) : []));
}

function bridgesBetween(columns: Column[], raw: boolean): Route[] {
  const never = (): boolean => false;
  return columns.flatMap((column) =>
    [...successorsOf(column, columns)].flatMap((next) =>
      tailsOf(column, never).flatMap((tail) =>
        headsOf(next, never).flatMap((head) => bridge(tail, head, raw)),
      ),
    ),
  );
}

export function followColumns(
  chains: Route[],
  ruling: Ruling,
  raw: boolean,
): { routes: Route[] } & Omit<PageEnds, 'isPlain'> {
  const all = chains.map(columnOf);
  const whole = longest(all.filter((column) => isRunningText(column, ruling)));
  const furniture = furnitureOf(whole);
  const cut =
    furniture.size > 0 ? longest(whole.flatMap((column) => withoutFurniture(column, furniture))) : [];

  return {
    routes: [...bridgesBetween(whole, raw), ...bridgesBetween(cut, raw)],
    ...endsOfPage(all, [whole, cut]),
  };
}
