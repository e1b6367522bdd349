// Finds the data in a table that was laid out for people, whether it came from CSV or from a sheet.
import { badInput, type CleancopyError } from '../errors.ts';
import { peek } from './source.ts';
import type { DataObject, TableRow } from './types.ts';

const KEY_HEADING =
  /^(key|name|field|field ?name|token|tag|placeholder|variable|property|parameter|setting|item|label|schlüssel|feld|platzhalter|clé|champ|nom|clave|campo|nombre|chiave|nome|sleutel|veld|naam)s?:?$/i;
const VALUE_HEADING =
  /^(value|text|replacement|replace with|content|data|wert|inhalt|valeur|valor|valore|waarde)s?:?$/i;
const QUOTE_IT = 'If a value holds the separator, put it in quotes.';
const ROWS_TO_FIND_HEADER = 50;

/** Without stray spaces and the invisible marks that pasting leaves, and with one kind of line end. */
export function tidyCell(text: string): string {
  return text
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/\r\n?/g, '\n');
}

export function columnName(index: number): string {
  return (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function badRow(name: string, { where }: TableRow, cause: string): CleancopyError {
  return badInput('bad-data', `${name}, ${where}: ${cause}`);
}

function filledCount({ cells }: TableRow): number {
  return cells.filter(Boolean).length;
}

function isComment(row: TableRow): boolean {
  return /^#(\s|$)/.test(row.cells[0]) && (row.cells[0] !== '#' || filledCount(row) === 1);
}

function isPairHeader({ cells }: TableRow): boolean {
  const [key = '', value = ''] = cells.filter(Boolean);
  return KEY_HEADING.test(key) && VALUE_HEADING.test(value);
}

/** The rows below the header, or failing that from the first row that can be a name and a value. */
function withoutTitle(rows: TableRow[]): { header?: TableRow; body: TableRow[] } {
  const first = rows.findIndex((row) => filledCount(row) > 1);
  if (first >= 0 && isPairHeader(rows[first])) return { header: rows[first], body: rows.slice(first + 1) };
  const start = rows.findIndex(({ cells }) => cells.length > 1);
  return { body: rows.slice(Math.max(0, start)) };
}

/** A table with names in one column and their values in the next. */
export function readPairs(rows: TableRow[], name: string): DataObject {
  const { header, body } = withoutTitle(rows.filter((row) => !isComment(row)));
  const pairs = header ? [header] : body.filter((row) => filledCount(row) > 1);
  const columns = new Set(pairs.flatMap(({ cells }) => cells.flatMap((cell, index) => (cell ? index : []))));
  const [keyAt = 0, valueAt = keyAt + 1] = [...columns].sort((a, b) => a - b);
  const found = new Map<string, { value: string; where: string }>();

  for (const row of body) {
    const { [keyAt]: key = '', [valueAt]: value = '' } = row.cells;
    if (row.cells.length === 1) {
      throw badRow(name, row, 'expected a name and a value, with the same separator on every line.');
    }
    if (row.cells.some((cell, index) => cell && index > valueAt && !header?.cells[index])) {
      throw badRow(
        name,
        row,
        `expected two columns, a name and a value, but found more. ${QUOTE_IT} For one output per row, use --each.`,
      );
    }
    if (key === '' && value !== '') throw badRow(name, row, 'this value has no name beside it.');
    if (key === '' || (key === header?.cells[keyAt] && value === header.cells[valueAt])) continue;
    const earlier = found.get(key);
    if (earlier && earlier.value !== value) {
      throw badRow(name, row, `"${key}" already has another value, on ${earlier.where}. Keep one of them.`);
    }
    found.set(key, { value, where: row.where });
  }
  return Object.fromEntries([...found].map(([key, { value }]) => [key, value]));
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
    yield Object.fromEntries(
      header.cells.flatMap((key, index) => (key ? [[key, row.cells[index] ?? '']] : [])),
    );
  }
}
