// Finds the header and the rows in a table that was laid out for people.
import { peek } from './source.ts';
import { badRow, columnName, filledCount, isComment, QUOTE_IT } from './table.ts';
import type { DataObject, TableRow } from './types.ts';

const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt|totale|totaal):?$/i;
const UNIT = /^([\p{Sc}%-]|[([][^\d\s]{1,5}[)\]])$/u;
const ROWS_TO_FIND_HEADER = 50;

/** Titles, notes and headings over groups of columns fill at most half as many cells as most rows do. */
function findHeader(sample: TableRow[]): TableRow {
  const rows = sample.filter((row) => !isComment(row));
  const firstWide = rows.findIndex((row) => filledCount(row) > 1);
  const table = rows.slice(firstWide);
  const unsplit = table.filter(({ cells }) => cells.length === 1).length;
  if (firstWide < 0 || table.length < 2 || unsplit * 2 >= table.length) return rows[0] ?? sample[0];

  const counts = table.map(filledCount).sort((a, b) => a - b);
  const typical = counts[Math.floor((counts.length - 1) / 2)];
  return table.find((row) => filledCount(row) * 2 > typical) ?? table[0];
}

function checkHeader(header: TableRow, name: string): void {
  const seen = new Set<string>();
  for (const cell of header.cells.filter(Boolean)) {
    if (seen.has(cell)) throw badRow(name, header, `two columns are named "${cell}". Rename one of them.`);
    seen.add(cell);
  }
  if ([...seen].some((cell) => /^[^\s@]+@[^\s@]+\.\w+$|^\d+[-/.]\d+[-/.]\d+$/.test(cell))) {
    throw badRow(name, header, 'this looks like data. Add a row above it that names the columns.');
  }
}

/** A line of totals or of units would otherwise get a document of its own. */
function checkIsRecord(row: TableRow, header: TableRow, name: string): void {
  if (filledCount(row) >= filledCount(header)) return;
  const [first, ...others] = row.cells.filter(Boolean);
  if (TOTAL.test(first) && others.length > 0 && others.every((cell) => !/\p{L}{4}/u.test(cell))) {
    throw badRow(
      name,
      row,
      'this looks like a row of totals. Delete it, or fill its empty cells if it is data.',
    );
  }
  if ([first, ...others].every((cell) => UNIT.test(cell))) {
    throw badRow(name, row, 'this looks like a row of units. Delete it.');
  }
}

/** A table whose header names the columns: one object for each row below it. */
export async function* readRecords(table: AsyncIterable<TableRow>, name: string): AsyncGenerator<DataObject> {
  const [sample, rows] = await peek(table, ROWS_TO_FIND_HEADER);
  const header = findHeader(sample);
  const titles = new Set(sample.slice(0, sample.indexOf(header)));

  for await (const row of rows) {
    if (row === header) checkHeader(header, name);
    if (titles.has(row) || header.cells.every((cell, index) => cell === (row.cells[index] ?? ''))) continue;
    if (row.cells.length === 1 && filledCount(header) > 1) {
      if (isComment(row)) continue;
      throw badRow(
        name,
        row,
        `this is not split into columns like the header on ${header.where}. Correct or delete it.`,
      );
    }
    // An unnamed first column is the row number that many programs add.
    const unnamed = row.cells.findIndex((cell, index) => cell && index > 0 && !header.cells[index]);
    if (unnamed >= 0) {
      throw badRow(
        name,
        row,
        `column ${columnName(unnamed)} has a value, but no name in the header on ${header.where}. Name the column. ${QUOTE_IT}`,
      );
    }
    checkIsRecord(row, header, name);
    yield Object.fromEntries(
      header.cells.flatMap((key, index) => (key ? [[key, row.cells[index] ?? '']] : [])),
    );
  }
}
