/** A spreadsheet works out a cell that starts with one of these, quoted or not. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** A spreadsheet would drop its zeros, or round it. */
const LONG_NUMBER = /^(?:0\d+|\d{10,})$/;

const needsMark = (text: string): boolean => FORMULA.test(text) || LONG_NUMBER.test(text);

function cell(value: string | number = ''): string {
  const text = needsMark(String(value)) ? `'${value}` : String(value);
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A CSV in which a spreadsheet takes every text for text. */
export function formatCsv(rows: readonly (string | number | undefined)[][]): string {
  const csv = rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
  // Without the mark, Excel reads the file in the system's code page.
  return /[^\0-\x7f]/.test(csv) ? `\ufeff${csv}` : csv;
}

/** A cell's text without the apostrophe that `formatCsv` gave it. */
export function unmarked(text: string): string {
  return text.startsWith("'") && needsMark(text.slice(1)) ? text.slice(1) : text;
}
