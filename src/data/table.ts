// What all tables share, whether they came from CSV or from a sheet.
import { badInput, type CleancopyError } from '../core/errors.ts';
import type { TableRow } from './types.ts';

export const QUOTE_IT = 'If a value holds the separator, put it in quotes.';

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

export function badRow(name: string, { where }: TableRow, cause: string): CleancopyError {
  return badInput('bad-data', `${name}, ${where}: ${cause}`);
}

export function filledCount({ cells }: TableRow): number {
  return cells.filter(Boolean).length;
}

export function isComment(row: TableRow): boolean {
  return /^#(\s|$)/.test(row.cells[0]) && (row.cells[0] !== '#' || filledCount(row) === 1);
}

export function repeats(row: TableRow, header: TableRow): boolean {
  return header.cells.every((cell, index) => cell === (row.cells[index] ?? ''));
}

/** A label with its value, such as `Exported:` and a date. A header has colons on all its cells or on none. */
export function isCaption({ cells }: TableRow): boolean {
  const [first, ...others] = cells.filter(Boolean);
  return /\p{L} ?:(\s|$)/u.test(first) && !others.at(-1)?.endsWith(':');
}
