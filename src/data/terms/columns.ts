// Which columns of a table hold terms. A wrong guess either leaves a name in or blacks out every "client",
// so only a heading settles it. Errors name a column by its letter, as what stands in it may be a term.
import { badRow, columnName, filledCount, isCaption, repeats } from '../table.ts';
import type { TableRow } from '../types.ts';
import { isMarker } from './list-markers.ts';

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})$`);

/** Headings, in lower case and without their spaces. */
const TERMS = anyOf(`
  (search|redaction)?(term|text|word|keyword|phrase)s?(toredact|toremove)? (to)?redact
  (full|first|last|given|family|sur|nick|maiden|client|customer|patient|employee|witness|company)?names?(toredact|toremove)?
  persons? people alias(es)? e?mail(address)?(es|s)? (tele)?phone(number)?s? mobile address(es)?
  ssn iban accountnumbers? dateofbirth dob
  (vor|nach)?namen? (such)?begriffe? (pré)?noms? termes? nombres? apellidos? términos? (cog)?nom[ei] naam`);
const REMARKS = anyOf(`
  # no nr roles? kind type category group label count status reason notes? comments? remarks? description
  relation(ship)? source pages? replacement replacewith (date)?added(by|on)?
  rolle bemerkung(en)? notiz rôle remarques? commentaires? notas? ruolo`);
const REMEDY = 'In a first row, head each column to redact "Term", and each other column "Note".';
export const QUOTE_TERM = 'If the line is one term, put it in quotes.';
const MOST_TITLE_ROWS = 5;

const headingOf = (cell: string): string => cell.toLowerCase().replace(/\(s\)|[^\p{L}#]/gu, '');

const isTermHeading = (cell: string): boolean => !/\d{2}|@/.test(cell) && TERMS.test(headingOf(cell));
export const isHeading = (cell: string): boolean => isTermHeading(cell) || REMARKS.test(headingOf(cell));

function usedColumns(rows: TableRow[]): number[] {
  const used = new Set(rows.flatMap(({ cells }) => cells.flatMap((cell, index) => (cell ? index : []))));
  return [...used].sort((a, b) => a - b);
}

/** Bullets, or numbers that count the rows from 0 or 1. */
function isNumbering(rows: TableRow[], column: number): boolean {
  const cells = rows.map((row) => row.cells[column]).filter(Boolean);
  const start = cells[0] === '0' ? 0 : 1;
  return cells.every((cell, index) => isMarker(cell) || cell === String(start + index));
}

/** The columns that hold more than a list's markers. */
function contentColumns(rows: TableRow[]): number[] {
  const used = usedColumns(rows);
  return used.filter((column, index) => index === used.length - 1 || !isNumbering(rows, column));
}

/** A list of one column, without the heading that may stand at its top or below its title. */
export function withoutHeading(list: string[]): string[] {
  const at = list.slice(0, MOST_TITLE_ROWS + 1).findIndex(isTermHeading);
  return at < 0 || at === list.length - 1 ? list : list.filter((term) => term !== list[at]);
}

function underHeader(header: TableRow, rows: TableRow[], name: string): string[] {
  const body = rows.filter((row) => !repeats(row, header));
  const columns = contentColumns(body).filter(
    (column) => !REMARKS.test(headingOf(header.cells[column] ?? '')),
  );
  const unknown = columns.find((column) => !isTermHeading(header.cells[column] ?? ''));
  if (unknown !== undefined) {
    throw badRow(name, header, `it is unclear whether column ${columnName(unknown)} holds terms. ${REMEDY}`);
  }
  return body.flatMap(({ cells }) => columns.map((column) => cells[column] ?? ''));
}

/** The row that heads a column of terms, below any title. */
function headerOf(rows: TableRow[]): TableRow | undefined {
  const top = rows.slice(0, MOST_TITLE_ROWS + 1);
  const at = top.findIndex((row) => filledCount(row) > 1 && row.cells.some(isTermHeading));
  const isTitle = (row: TableRow): boolean => isCaption(row) || filledCount(row) < filledCount(top[at]);
  return at >= 0 && top.slice(0, at).every(isTitle) ? top[at] : undefined;
}

/** The cells that hold terms, row by row. */
export function termCells(rows: TableRow[], name: string): string[] {
  const columns = contentColumns(rows);
  // The lower levels of a list are indented and have markers of their own. That makes no table.
  const contentOf = ({ cells }: TableRow): string[] =>
    columns
      .map((column) => cells[column])
      .filter(Boolean)
      .filter((cell, index, all) => index === all.length - 1 || !isMarker(cell));
  const wide = rows.find((row) => contentOf(row).length > 1);
  if (!wide) return withoutHeading(rows.flatMap(contentOf));

  const header = headerOf(rows);
  if (header) return underHeader(header, rows.slice(rows.indexOf(header) + 1), name);
  const cause = 'there are several columns, and it is unclear which hold terms.';
  throw badRow(name, wide, `${cause} ${REMEDY} ${QUOTE_TERM}`);
}
