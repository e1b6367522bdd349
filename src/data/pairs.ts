// Finds the names and values in a two-column table that was laid out for people.
import { badRow, filledCount, isComment, QUOTE_IT } from './table.ts';
import type { DataObject, TableRow } from './types.ts';

const KEY_HEADING =
  /^(key|name|field|field ?name|token|tag|placeholder|variable|property|parameter|setting|item|label|schlüssel|feld|platzhalter|clé|champ|nom|clave|campo|nombre|chiave|nome|sleutel|veld|naam)s?:?$/i;
const VALUE_HEADING =
  /^(value|text|replacement|replace with|content|data|wert|inhalt|valeur|valor|valore|waarde)s?:?$/i;

function isPairHeader({ cells }: TableRow): boolean {
  const [first = '', second = ''] = cells.filter(Boolean);
  const isPair = (key: string, value: string): boolean => KEY_HEADING.test(key) && VALUE_HEADING.test(value);
  return isPair(first, second) || (/^value$/i.test(first) && isPair(second, first));
}

/** The columns of the names and of the values, and the last of the two. */
function pairColumns(rows: TableRow[], header: TableRow | undefined): number[] {
  const pairs = header ? [header] : rows.filter((row) => filledCount(row) > 1);
  const used = new Set(pairs.flatMap(({ cells }) => cells.flatMap((cell, index) => (cell ? index : []))));
  const [first = 0, second = first + 1] = [...used].sort((a, b) => a - b);
  return header && !KEY_HEADING.test(header.cells[first]) ? [second, first, second] : [first, second, second];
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
  const [keyAt, valueAt, lastAt] = pairColumns(body, header);
  if (!header && body.length > 1 && body.every((row) => filledCount(row) === 1 && row.cells.length > 1)) {
    throw badRow(name, body[0], 'expected two columns, a name and a value, but no row has both.');
  }
  const found = new Map<string, { value: string; where: string }>();

  for (const row of body) {
    const { [keyAt]: key = '', [valueAt]: value = '' } = row.cells;
    if (row.cells.length === 1) {
      throw badRow(name, row, 'expected a name and a value, with the same separator on every line.');
    }
    if (row.cells.some((cell, index) => cell && index > lastAt && !header?.cells[index])) {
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
