// The terms file that `suggest` writes. Unlike a plain list, it says which terms are people, and gives labels.
import { startsWithBytes } from '../core/bytes.ts';
import { type Term, TERM_KINDS } from '../core/terms.ts';
import { formatCsv, unmarked } from '../core/csv-text.ts';
import { badInput } from '../core/errors.ts';
import { ZIP } from '../core/signatures.ts';
import { decodeText } from './decode-text.ts';
import { readTerms } from './read-terms.ts';
import { collect, openSource } from './source.ts';
import { badRow, QUOTE_IT } from './table.ts';
import type { TableRow } from './types.ts';

const COLUMNS = ['text', 'kind', 'label', 'count'];
const HEADER = /^(?=.*\btext"? *(?:[,;\t]|$))(?=.*\bkind"? *(?:[,;\t]|$))/im;
/** Sorting or filtering the lines may lose the header. */
const ROW = new RegExp(`[,;\\t]"?(?:${TERM_KINDS.join('|')})"?[,;\\t].*[,;\\t]\\d+\\s*$`, 'm');
const SPELLINGS: Record<string, string | undefined> = {
  name: 'person',
  organization: 'organisation',
  '': 'text',
};

export function formatTerms(terms: readonly (Term & { count: number })[]): string {
  return formatCsv([COLUMNS, ...terms.map(({ text, kind, label, count }) => [text, kind, label, count])]);
}

const namesIn = ({ cells }: TableRow): string[] => cells.map((cell) => cell.toLowerCase());
const isHeader = (row: TableRow): boolean => ['text', 'kind'].every((name) => namesIn(row).includes(name));

/** Nothing, for a file of another kind. */
async function rowsOf(bytes: Uint8Array, name: string): Promise<TableRow[] | undefined> {
  const text = startsWithBytes(bytes, ZIP) ? undefined : decodeText(bytes, name);
  if (text !== undefined && !HEADER.test(text) && !ROW.test(text)) return undefined;
  // The name would decide the format, and this table may well be called terms.txt.
  const source = await openSource(
    bytes,
    text === undefined || /\.[ct]sv$/i.test(name) ? name : `${name} as .csv`,
  );
  const rows = source.format === 'table' ? await collect(source.rows) : [];
  return rows.some(isHeader) || ROW.test(text ?? '') ? rows : undefined;
}

function termsOf(rows: TableRow[], name: string): Term[] {
  const header = rows.find(isHeader);
  const columns = header ? namesIn(header) : COLUMNS;
  return rows.flatMap((row) => {
    const [text, written, label] = COLUMNS.map((column) =>
      unmarked(row.cells[columns.indexOf(column)] ?? ''),
    );
    if (isHeader(row) || !text || text.startsWith('# ')) return [];
    const kind = TERM_KINDS.find(
      (known) => known === (SPELLINGS[written.toLowerCase()] ?? written.toLowerCase()),
    );
    if (!kind) throw badRow(name, row, `its kind is not one of ${TERM_KINDS.join(', ')}. ${QUOTE_IT}`);
    return { text, kind, label: label || undefined };
  });
}

/** The terms of any terms file. Errors never quote one. */
export async function readTermsFile(bytes: Uint8Array, name: string): Promise<Term[]> {
  const rows = await rowsOf(bytes, name);
  if (!rows) return (await readTerms(bytes, name)).map((text) => ({ text, kind: 'text' }));
  const terms = termsOf(rows, name);
  if (terms.length === 0) throw badInput('no-terms', `${name} has no terms below its header.`);
  return terms;
}
