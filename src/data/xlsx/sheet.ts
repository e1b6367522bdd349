// Readers of .xlsx return a cell's stored number. Users mean what the cell shows: 01234, 15%, 3 May 2025.
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { columnName, tidyCell } from '../table.ts';
import type { TableRow } from '../types.ts';
import { damaged, unpack, xmlEvents } from './archive.ts';
import { showIsoDate, showNumber } from './number-format.ts';
import { isTrue, openWorkbook, type Workbook } from './workbook.ts';

interface Cell {
  row: number;
  column: number;
  type: string;
  style: number;
  value?: string;
  hasFormula?: boolean;
  isRowHidden: boolean;
}

const LAST_COLUMN = 16_383;
const NOTES_SHEET = /^(read ?me|notes?|instructions?|help|about|hinweise|anleitung|lisez-?moi)$/i;

function columnIndex(reference: string): number {
  const letters = reference.toUpperCase().replace(/[^A-Z]/g, '');
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** The cells that hold a value or a formula. */
function* cellsOf(workbook: Workbook, xml: Uint8Array | undefined): Generator<Cell> {
  let cell: Cell = { row: 0, column: -1, type: '', style: 0, isRowHidden: false };
  let isPronunciation = false;
  for (const event of xmlEvents(workbook, xml)) {
    if (event.opens === 'row') {
      const { r = cell.row + 1, hidden } = event.attributes;
      cell = { ...cell, row: Number(r), column: -1, isRowHidden: isTrue(hidden) };
    } else if (event.opens === 'c') {
      const { r, t = 'n', s = 0 } = event.attributes;
      const column = r === undefined ? cell.column + 1 : columnIndex(r);
      if (column < 0 || column > LAST_COLUMN) throw damaged(workbook);
      cell = { row: cell.row, column, type: t, style: Number(s), isRowHidden: cell.isRowHidden };
    } else if (event.opens === 'rPh' || event.closes === 'rPh') isPronunciation = event.opens !== undefined;
    else if (event.opens === 'f') cell.hasFormula = true;
    else if (event.closes === 'v' && (event.text || cell.type === 'str')) cell.value = event.text;
    else if (event.closes === 't' && !isPronunciation) cell.value = (cell.value ?? '') + event.text;
    else if (event.closes === 'c' && (cell.value !== undefined || cell.hasFormula)) yield cell;
    else if (event.closes === 'sheetData') return;
  }
}

function badCell({ name }: Workbook, { row, column }: Cell, cause: string): CleancopyError {
  return badInput('bad-data', `${name}, cell ${columnName(column)}${row}: ${cause}`);
}

function shownText(workbook: Workbook, cell: Cell): string {
  const { type, value, style } = cell;
  if (value === undefined) {
    throw badCell(workbook, cell, 'the formula has no saved result. Open the workbook in Excel and save it.');
  }
  if (type === 'e') throw badCell(workbook, cell, `the cell shows the error ${value}. Correct or clear it.`);
  if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
  if (type === 'n' || type === 'd') {
    const code = workbook.formats[style] ?? 'General';
    const shown =
      type === 'd' ? showIsoDate(value, code) : showNumber(Number(value), code, workbook.countsFrom1904);
    if (shown !== undefined) return shown;
    throw badCell(workbook, cell, `the value cannot be shown in its format, ${code}. Enter it as text.`);
  }
  const text = type === 's' ? workbook.sharedStrings[Number(value)] : value;
  if (text === undefined) throw damaged(workbook);
  return text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** The last row of each cell that is merged downwards, by its reference. Its value stands for all its rows. */
function mergedDown(xml: Uint8Array): Map<string, number> {
  const merges = new TextDecoder().decode(xml).matchAll(/mergeCell ref="([A-Z]+\d+):[A-Z]+(\d+)"/g);
  return new Map([...merges].map(([, first, lastRow]) => [first, Number(lastRow)]));
}

function onlySheetWithData(workbook: Workbook): Uint8Array | undefined {
  const titles: string[] = [];
  let found: Uint8Array | undefined;
  const isNotes = ({ title }: { title: string }): number => Number(NOTES_SHEET.test(title.trim()));
  for (const sheet of workbook.visibleSheets.toSorted((a, b) => isNotes(a) - isNotes(b))) {
    if (found && isNotes(sheet)) break;
    const { title, part } = sheet;
    const xml = unpack(workbook, part);
    if (!xml) throw damaged(workbook);
    if (cellsOf(workbook, xml).next().done) continue;
    titles.push(`"${title}"`);
    found = xml;
  }
  if (titles.length <= 1) return found;
  throw badInput(
    'bad-data',
    `${workbook.name} has data on several sheets (${titles.join(', ')}). Hide all but the one to use, or save that one as CSV.`,
  );
}

/** The rows of the workbook's sheet that are not empty, as Excel shows them. */
// eslint-disable-next-line @typescript-eslint/require-await -- a table is an async sequence, whatever its format
export async function* readSheet(bytes: Uint8Array, name: string): AsyncGenerator<TableRow> {
  const workbook = openWorkbook({ bytes, name });
  const xml = onlySheetWithData(workbook);
  if (!xml) return;
  const merges = mergedDown(xml);
  let carried: { column: number; text: string; lastRow: number }[] = [];
  let current: TableRow | undefined;
  let currentNumber = 0;

  for (const cell of cellsOf(workbook, xml)) {
    const text = tidyCell(shownText(workbook, cell));
    if (text === '') continue;
    const where = `row ${cell.row}`;
    if (cell.isRowHidden) {
      throw badInput(
        'bad-data',
        `${name}, ${where}: the row is hidden or filtered out, so it is unclear whether to use it. Show it or delete it.`,
      );
    }
    if (current?.where !== where) {
      if (current) yield current;
      current = { where, cells: ['', ''], followsGap: cell.row > currentNumber + 1 };
      currentNumber = cell.row;
      carried = carried.filter(({ lastRow }) => lastRow >= cell.row);
      for (const merged of carried) put(current, merged.column, merged.text);
    }
    put(current, cell.column, text);
    const lastRow = merges.get(columnName(cell.column) + cell.row);
    if (lastRow) carried.push({ column: cell.column, text, lastRow });
  }
  if (current) yield current;
}

function put({ cells }: TableRow, column: number, text: string): void {
  while (cells.length < column) cells.push('');
  cells[column] = text;
}
