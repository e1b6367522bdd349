// Where text goes on within its row: past a wide space, into the next cell or field, or from a drop cap.
import { gather } from '../../../core/groups.ts';
import { APART, UNLIKELY_SPACE } from '../../../match/joints.ts';
import { indexBy } from '../../content/box-index.ts';
import { CAP_RATIO } from './cuts.ts';
import { isProse, WIDEST_LEADING } from './down.ts';
import type { Link } from './links.ts';
import type { Ruling } from './ruling.ts';
import { boxOfSpan, isField, roomOf, type Row, type Span, spansBetween } from './spans.ts';

// In ems.
const WIDEST_SPACE = 2.5;
const WIDEST_CELL_GAP = 12;
const WIDEST_NUMBER_GAP = 2;
const WIDEST_BLANK = 6;

/** The rows that are one line up and one line down. */
function neighboursOf(rows: Row[], at: number): Row[] {
  const [{ baseline, size }] = rows[at];
  return [rows[at - 1], rows[at + 1]].filter(
    (row) => row && Math.abs(row[0].baseline - baseline) < WIDEST_LEADING * size,
  );
}

/** Whether a gap is a space in one line, as after a full stop or in justified text, and no gap between columns. */
function isSpace(before: Span, after: Span, neighbours: Row[], ruling: Ruling): boolean {
  const { size } = after;
  if (ruling.uprights(after, before.right, after.left).length > 0) return false;
  const startsColumn = neighbours.some((row) =>
    spansBetween(row, after.left, after.right).some(
      (span) => span !== row[0] && Math.abs(span.left - after.left) < 0.1 * size,
    ),
  );
  if (startsColumn) return false;
  if (after.left - before.right < WIDEST_SPACE * size) return true;
  const middle = (before.right + after.left) / 2;
  const hasDrawnSpace = before.source.glyphAt[before.end] >= 0 && before.source.text[before.end] === ' ';
  if (hasDrawnSpace && after.left - before.right < WIDEST_CELL_GAP * size) return true;
  return neighbours.some((row) =>
    spansBetween(row, middle, middle).some(
      (span) => span.left <= before.left + size && span.right > after.left,
    ),
  );
}

/** Spans that only spaces part, as lines. `rows` have their asides, which part lines too. */
export function linesOf(rows: Row[], ruling: Ruling): Span[][] {
  return rows.flatMap((row, at) => {
    const lines: Span[][] = [];
    const neighbours = row.length > 1 ? neighboursOf(rows, at) : [];
    row.forEach((span, index) => {
      if (span.role === 'aside') return;
      const before = row[index - 1];
      const goesOn =
        span.role === 'words' && before?.role === 'words' && isSpace(before, span, neighbours, ruling);
      if (goesOn) lines[lines.length - 1].push(span);
      else lines.push([span]);
    });
    return lines;
  });
}

/** In ems, and from box to box if they are fields. */
const gapBetween = (before: Span, after: Span): number => (roomOf(after)[0] - roomOf(before)[1]) / after.size;

function jointInRow(before: Span, after: Span, neighbours: Row[]): string {
  if (!/\d$/.test(before.text) || !/^\d/.test(after.text)) return ' ';
  const hasFigureUnder = ({ left, right }: Span): boolean =>
    neighbours.some((row) => spansBetween(row, left, right).some(({ role }) => role === 'mark'));
  const gap = (after.left - before.right) / after.size;
  const areColumns = hasFigureUnder(before) && hasFigureUnder(after);
  if (isField(before) && isField(after)) {
    const areAdjacent = gapBetween(before, after) < WIDEST_NUMBER_GAP && !areColumns;
    return areAdjacent || gap < 2 * WIDEST_NUMBER_GAP ? ' ' : APART;
  }
  const isMargin = before.role !== after.role && hasFigureUnder(before.role === 'mark' ? before : after);
  return gap < WIDEST_NUMBER_GAP && !isMargin && !areColumns ? ' ' : APART;
}

/** Neighbouring cells may be a first name and a last name. Columns of prose have nothing to do with each other. */
export function linksAcross(rows: Row[]): Link[] {
  return rows.flatMap((row, at) =>
    row.slice(1).flatMap((to, index) => {
      const from = row[index];
      const joint = jointInRow(from, to, neighboursOf(rows, at));
      const isFilledIn = isField(from) || isField(to);
      const isNear = to.left - from.right < WIDEST_CELL_GAP * to.size;
      const isGutter = isProse(from) && isProse(to) && to.left - from.right > 1.5 * to.size;
      return (isNear || isField(from)) && (isFilledIn || (joint !== APART && !isGutter))
        ? { from, to, joint }
        : [];
    }),
  );
}

/** A form prints the dashes of a number, and the groups are filled in between them. `rows` have their asides. */
export function linksOverDashes(rows: Row[]): Link[] {
  return gather(rows, (row) =>
    gather(row.slice(2), (to, index) => {
      const [from, dash] = [row[index], row[index + 1]];
      const isNumber = /^[-–—]$/.test(dash.text) && /\d\d/.test(from.text.slice(-1) + to.text[0]);
      return isNumber && Math.max(gapBetween(from, dash), gapBetween(dash, to)) < WIDEST_BLANK
        ? [{ from, to, joint: '-' }]
        : [];
    }),
  );
}

/** From each drop cap to the first of the lines beside it. */
export function linksFromCaps(spans: Span[]): Link[] {
  const caps = spans.filter(({ text }) => text.length <= 2 && /^\p{P}?\p{Lu}$/u.test(text));
  if (caps.length === 0) return [];
  const spansAt = indexBy(spans, boxOfSpan);
  return caps.flatMap((cap) => {
    const { right, baseline, size } = cap;
    const beside = spansAt([right, baseline, right + size, baseline + 0.7 * size]).filter(
      (span) =>
        span.size * CAP_RATIO < size && span.left > right - 0.3 * size && span.left < right + 2 * span.size,
    );
    if (beside.length === 0) return [];
    const to = beside.reduce((one, other) => (other.baseline > one.baseline ? other : one));
    return { from: cap, to, joint: UNLIKELY_SPACE };
  });
}
