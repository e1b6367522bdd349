// Finds the header and the rows in a table that was laid out for people.
import { withoutFooters } from './footers.ts';
import { peek } from './source.ts';
import { badRow, columnName, filledCount, isCaption, isComment, QUOTE_IT, repeats } from './table.ts';
import type { DataObject, TableRow } from './types.ts';

const ROWS_TO_FIND_HEADER = 50;

const DATE = /\d+[-/.]\d+[-/.]\d+|\b(19|20)\d\d\b/;

/** A title of several cells, such as a label and a date, which a likelier header follows. */
function isTitle(row: TableRow, below: TableRow[]): boolean {
  const next = below.find((other) => filledCount(other) > 1 && !isCaption(other));
  if (!next || next === below.at(-1) || next.cells.some((cell) => /^[\d\W]+$|@/.test(cell))) return false;
  const isNarrower = filledCount(row) < filledCount(next);
  const signs = [isNarrower, next.followsGap, row.cells.some((cell) => DATE.test(cell))];
  return isCaption(row) || (filledCount(row) <= filledCount(next) && signs.filter(Boolean).length > 1);
}

/** Titles, notes and headings over groups of columns fill at most half as many cells as most rows do. */
function findHeader(sample: TableRow[]): TableRow {
  const rows = sample.filter((row) => !isComment(row));
  const firstWide = rows.findIndex((row) => filledCount(row) > 1);
  const table = rows.slice(firstWide);
  const unsplit = table.filter(({ cells }) => cells.length === 1).length;
  if (firstWide < 0 || table.length < 2 || unsplit * 2 >= table.length) return rows[0] ?? sample[0];

  const counts = table.map(filledCount).sort((a, b) => a - b);
  const typical = counts[Math.floor((counts.length - 1) / 2)];
  const isHeader = (row: TableRow, index: number): boolean =>
    filledCount(row) * 2 > typical && !isTitle(row, table.slice(index + 1));
  return table.find(isHeader) ?? table[0];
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

/** A table whose header names the columns: one object for each row below it. */
export async function* readRecords(table: AsyncIterable<TableRow>, name: string): AsyncGenerator<DataObject> {
  const [sample, rows] = await peek(table, ROWS_TO_FIND_HEADER);
  if (sample.length === 0) return;
  const header = findHeader(sample);
  const titles = new Set(sample.slice(0, sample.indexOf(header)));

  async function* body(): AsyncGenerator<TableRow> {
    for await (const row of rows) {
      if (row === header) checkHeader(header, name);
      const isRemark = row.cells.length === 1 && filledCount(header) > 1 && isComment(row);
      if (!titles.has(row) && !repeats(row, header) && !isRemark) yield row;
    }
  }

  for await (const row of withoutFooters(body(), header, name)) {
    if (row.cells.length === 1 && filledCount(header) > 1) {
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
    yield Object.fromEntries(
      header.cells.flatMap((key, index) => (key ? [[key, row.cells[index] ?? '']] : [])),
    );
  }
}
