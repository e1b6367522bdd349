// Rows below a header that are no records. Each would otherwise get a document of its own.
import { badRow, filledCount, isCaption } from './table.ts';
import type { TableRow } from './types.ts';

const TOTAL_WORDS =
  '(?:grand |sub-? ?|sous-)?tota(?:ls?|le|al|ux|lt)|sum|summa|suma|somme|(?:gesamt|zwischen|end)?summe|(?:ins)?gesamt|(?:gesamt)?ergebnis|celkem|razem|(?:genel )?toplam|összesen|yhteensä|i alt|итого|всего|合計|合计|总计|average|mean|count';
const TOTAL = new RegExp(`^(?:${TOTAL_WORDS}|[Σ∑]):?$`, 'iu');
/** `Total due`, `Leeds total`. So may a company be called, which is why the rest of the row must agree. */
const HOLDS_TOTAL = new RegExp(`^(?:${TOTAL_WORDS})[ :(]| (?:${TOTAL_WORDS}):?$`, 'iu');
const COMPANY = /\b(ltd|limited|inc|llc|plc|gmbh|ag|s\.?a|se|co|corp)\.?$/i;
const AMOUNT = /^[^\p{L}\d]*(?:\p{L}{1,3}[^\p{L}\d]*)?\d[^\p{L}]*(?:\p{L}{1,3}\.?)?$|^[-–—]$/u;
const UNIT = /^([\p{Sc}%-]|[([][^\d\s]{1,5}[)\]])$/u;
/** How a footnote or a report's last line starts. */
const NOTE =
  /^(?:[*†‡©¹²³]|\(?\d\) |\[\d\]|(?:sources?|notes?|n\.?b\.?|quelle|hinweis|stand|totals?|count|updated) ?:|(?:generated|exported|printed|prepared|created|(?:last )?updated) (?:by|on|at|from|\d)|page \d|end of (?:report|list|file)|\(?\d+ (?:rows?|records?)\b)/i;
const SENTENCE = /(?: \p{Ll}+){3}/u;

/** What the records so far have in common. */
interface Seen {
  count: number;
  fewestCells: number;
  /** The columns that every one fills. */
  filled: number[];
  hasGaps: boolean;
  /** The first one does, so such words tell nothing in this table. */
  readAsNotes: boolean;
}

/** Numbers only, and no name: a sum, or a record that lacks its name. */
function isBare({ cells }: TableRow, { count, filled }: Seen): boolean {
  return (
    count > 1 && filled.length > 0 && !cells[filled[0]] && cells.every((cell) => !cell || AMOUNT.test(cell))
  );
}

function isTotal({ cells }: TableRow, { count }: Seen): boolean {
  const values = cells.filter(Boolean);
  const words = values.filter((cell) => !AMOUNT.test(cell));
  if (count === 0 || words.length !== 1 || values.length === 1) return false;
  return TOTAL.test(words[0]) || (HOLDS_TOTAL.test(words[0]) && !COMPANY.test(words[0]));
}

/** One sign of a note leaves a doubt. Two leave none. */
function signsOfNote(row: TableRow, header: TableRow, seen: Seen): number {
  const size = filledCount(row);
  const isNarrow = seen.count > 0 && size < seen.fewestCells && size <= 2;
  if (!(isNarrow || size === 1 || (size === 2 && isCaption(row)))) return 0;
  const first = row.cells.find(Boolean)!;
  const readsAsNote =
    NOTE.test(first) ||
    first.endsWith(':') ||
    (isNarrow && (isCaption(row) || (size === 1 && SENTENCE.test(first))));
  // Among rows that stand apart anyway, or are as narrow, an empty row says nothing by itself.
  const standsApart =
    row.followsGap && (readsAsNote || (isNarrow && !seen.hasGaps && size * 2 <= filledCount(header)));
  return Number(readsAsNote) + Number(standsApart);
}

function remember(row: TableRow, seen: Seen): void {
  seen.hasGaps ||= row.followsGap && seen.count > 0;
  seen.count++;
  seen.fewestCells = Math.min(seen.fewestCells, filledCount(row));
  seen.filled = seen.filled.filter((column) => row.cells[column]);
}

/** The rows that are records. Plain notes are passed over, and a doubt is an error. */
export async function* withoutFooters(
  rows: AsyncIterable<TableRow>,
  header: TableRow,
  name: string,
): AsyncGenerator<TableRow> {
  const filled = [...header.cells.keys()];
  const seen: Seen = { count: 0, fewestCells: Infinity, filled, hasGaps: false, readAsNotes: false };
  const totals = (row: TableRow): Error =>
    badRow(name, row, 'this looks like a row of totals. Delete it, or give it a fuller name if it is data.');
  let followsNote = false;
  /** Bare rows, which are records only if another record follows at once. */
  const held: TableRow[] = [];

  for await (const row of rows) {
    if (held.length > 0 && row.followsGap && !seen.hasGaps) throw totals(held[0]);
    if (isTotal(row, seen)) throw totals(held[0] ?? row);
    if (isBare(row, seen)) {
      held.push(row);
      continue;
    }
    if (filledCount(row) < filledCount(header) && row.cells.every((cell) => !cell || UNIT.test(cell))) {
      throw badRow(name, row, 'this looks like a row of units. Delete it.');
    }
    const signs = signsOfNote({ ...row, followsGap: row.followsGap || followsNote }, header, seen);
    if (seen.count === 0) seen.readAsNotes = signs > 0;
    if (signs === 1 && !seen.readAsNotes) {
      const remedy = row.followsGap ? 'the empty row above it' : 'fill its other cells';
      throw badRow(name, row, `this looks like a note. Delete it, or ${remedy} if it is data.`);
    }
    followsNote = signs > 1 && !seen.readAsNotes;
    if (followsNote) continue;
    remember(row, seen);
    yield* held.splice(0);
    yield row;
  }
  if (held.length > 0) throw totals(held[0]);
}
