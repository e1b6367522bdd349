// Builds small workbooks. Shares no code with the reader.
import { strToU8, zipSync } from 'fflate';
import { escape, R } from '../support/docx.ts';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const links = (...pairs) =>
  '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">' +
  pairs
    .map(([type, target], index) => `<Relationship Id="r${index}" Type="${R}/${type}" Target="${target}"/>`)
    .join('') +
  '</Relationships>';

/**
 * Each sheet is `{ title, rows, state, hiddenRow, merge }`. A cell is text, a number, null,
 * `{ number, format }` with a format's code or built-in id, or `{ type, xml }`.
 */
export function workbook(sheets, { date1904 = false } = {}) {
  const strings = [];
  const formats = [0];
  const cellXml = (cell, reference) => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
    const style = cell.format === undefined ? 0 : formats.push(cell.format) - 1;
    return `<c r="${reference}" s="${style}" t="${cell.type ?? 'n'}">${cell.xml ?? `<v>${cell.number}</v>`}</c>`;
  };
  const files = {};
  sheets.forEach(({ rows, hiddenRow, merge }, index) => {
    const data = rows.map(
      (cells, row) =>
        `<row r="${row + 1}" hidden="${Number(hiddenRow === row + 1)}">` +
        `${cells.map((cell, column) => cellXml(cell, 'ABCDEFGH'[column] + (row + 1))).join('')}</row>`,
    );
    const merges = merge ? `<mergeCells><mergeCell ref="${merge}"/></mergeCells>` : '';
    files[`xl/sheet${index}.xml`] =
      `<worksheet xmlns="${MAIN}"><sheetData>${data.join('')}</sheetData>${merges}</worksheet>`;
  });

  const idOf = (format, index) => (typeof format === 'number' ? format : 164 + index);
  const codes = formats.map((format, index) =>
    typeof format === 'string'
      ? `<numFmt numFmtId="${idOf(format, index)}" formatCode="${escape(format)}"/>`
      : '',
  );
  const list = sheets.map(
    ({ title = 'Data', state = 'visible' }, index) =>
      `<sheet name="${title}" state="${state}" r:id="r${index}"/>`,
  );
  Object.assign(files, {
    '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${R}"><workbookPr date1904="${Number(date1904)}"/><sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      ...sheets.map((_, index) => ['worksheet', `sheet${index}.xml`]),
      ['styles', '/xl/styles.xml'],
      ['sharedStrings', 'strings.xml'],
    ),
    'xl/strings.xml': `<sst xmlns="${MAIN}">${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml':
      `<styleSheet xmlns="${MAIN}"><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="10"/></cellStyleXfs>` +
      `<cellXfs>${formats.map((format, index) => `<xf numFmtId="${idOf(format, index)}"/>`).join('')}</cellXfs></styleSheet>`,
  });
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}
