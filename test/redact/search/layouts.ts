// Page content as offices lay it out.
import { textAt } from '../../support/pdf.ts';

/** Lines in 12 point Courier. */
export const typed = (x, y, lines, leading = 14) =>
  lines.map((line, index) => textAt(x, y - leading * index, line, 12, 'F2')).join('');

/** A table in 10 point. A "|" in a cell is where its text wraps. It is drawn cell by cell, or line by line. */
export function grid(rows, widths, { ruled = true, byRows = false, top = 700 } = {}) {
  const [rules, texts] = [[], []];
  for (const row of rows) {
    const height = 12 * Math.max(...row.map((cell) => cell.split('|').length)) + 4;
    let left = 72;
    row.forEach((cell, column) => {
      if (ruled) rules.push(`0.5 w ${left} ${top - height} ${widths[column]} ${height} re S\n`);
      cell.split('|').forEach((line, index) => texts.push([left + 2, top - 11 - 12 * index, line]));
      left += widths[column];
    });
    top -= height;
  }
  if (byRows) texts.sort((one, other) => other[1] - one[1]);
  return rules.join('') + texts.map(([x, y, line]) => textAt(x, y, line, 10)).join('');
}

/** A box for each sign. A space leaves a gap. */
export const boxed = (x, y, signs, width) =>
  [...signs]
    .map((sign, at) =>
      sign === ' '
        ? ''
        : `${x + at * width} ${y - 5} ${width} 18 re S ${textAt(x + (at + 0.5) * width - 3, y, sign)}`,
    )
    .join('');
