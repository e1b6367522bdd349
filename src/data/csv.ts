// The common libraries stumble on what people type: a space before a quote, mixed line ends, a title
// that hides the separator. Nor do they give the line that a record starts on.
import { badInput } from '../core/errors.ts';
import { tidyCell } from './table.ts';
import type { TableRow } from './types.ts';

interface CsvRecord {
  fields: string[];
  /** Just past the record's line end. */
  end: number;
  /** A quote is not closed, or text follows the closing one. */
  isBroken: boolean;
}

const SEPARATORS = ['\t', ';', ','];
const SAMPLE_RECORDS = 200;
const LINE_END = /\r\n?|\n/g;
/** Excel reads, and some programs write, a first line that names the separator. */
const SEPARATOR_LINE = /^"?sep=([^\r\n"])"?[,;\t]*(?:\r\n?|\n)/i;

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function readRecord(text: string, start: number, separator: string): CsvRecord {
  const fields: string[] = [];
  const endOfField = (from: number): number => {
    let at = from;
    while (at < text.length && text[at] !== separator && text[at] !== '\n' && text[at] !== '\r') at++;
    return at;
  };
  let isBroken = false;
  for (let at = start; ; at++) {
    const from = at;
    while (text[at] === ' ') at++;
    if (text[at] === '"') {
      const close = closingQuote(text, at + 1);
      if (close < 0) return { fields, end: text.length, isBroken: true };
      const quoted = text.slice(at + 1, close);
      at = endOfField(close + 1);
      const isWhole = text.slice(close + 1, at).trim() === '';
      // `"Bud" Smith` is text that starts with a quotation, unless the quotes also hide a separator.
      fields.push(isWhole ? quoted.replaceAll('""', '"') : text.slice(from, at));
      isBroken ||= !isWhole && (quoted.includes(separator) || /[\r\n]/.test(quoted));
    } else {
      at = endOfField(at);
      // ="01234" is how exports keep Excel from dropping the zero.
      fields.push(text.slice(from, at).replace(/^="([^"]*)"$/, '$1'));
    }
    if (text[at] !== separator) return { fields, end: at + (text.startsWith('\r\n', at) ? 2 : 1), isBroken };
  }
}

/** How well a separator fits: the number of records that it splits, and then of those split alike. */
function fitOf(sample: string, separator: string): { score: number; firstFields: number } {
  const widths = new Map<number, number>();
  let split = 0;
  let firstFields = 0;
  for (let at = 0, count = 0; at < sample.length && count < SAMPLE_RECORDS; count++) {
    const { fields, end, isBroken } = readRecord(sample, at, separator);
    at = end;
    if (isBroken || fields.length < 2) continue;
    split++;
    firstFields += fields[0].length;
    widths.set(fields.length, (widths.get(fields.length) ?? 0) + 1);
  }
  return { score: split + Math.max(0, ...widths.values()), firstFields };
}

/** In `price;1,50` both fit. The separator is the one that comes first, since names seldom hold one. */
function findSeparator(sample: string): string {
  const fits = SEPARATORS.map((separator) => ({ separator, ...fitOf(sample, separator) }));
  const [best] = fits.sort((a, b) => b.score - a.score || a.firstFields - b.firstFields);
  return best.score === 0 ? ',' : best.separator;
}

/** The rows that are not empty. `start` is the first chunk of `text`, from which the separator is judged. */
export async function* readCsv(
  text: AsyncIterable<string> | string[],
  start: string,
  name: string,
  known?: string,
): AsyncGenerator<TableRow> {
  const declared = SEPARATOR_LINE.exec(start);
  const separator = declared?.[1] ?? known ?? findSeparator(start);
  let pending = '';
  let at = declared?.[0].length ?? 0;
  let line = declared ? 2 : 1;
  let followsGap = false;

  function* completeRows(isLast: boolean): Generator<TableRow> {
    while (at < pending.length) {
      const { fields, end, isBroken } = readRecord(pending, at, separator);
      if (end >= pending.length && !isLast) return;
      if (isBroken) {
        throw badInput(
          'bad-data',
          `${name}, line ${line}: a quotation mark is not closed. Put the value in quotes, and double each quote inside it.`,
        );
      }
      // Old DOS programs end a file with Ctrl-Z.
      // eslint-disable-next-line no-control-regex
      const cells = fields.map((field) => tidyCell(field.replace(/\x1a$/, '')));
      const isEmpty = !cells.some(Boolean);
      if (!isEmpty) yield { where: `line ${line}`, cells, followsGap };
      followsGap = isEmpty;
      line += pending.slice(at, end).match(LINE_END)?.length ?? 0;
      at = end;
    }
  }

  for await (const chunk of text) {
    pending += chunk;
    yield* completeRows(false);
    [pending, at] = [pending.slice(at), 0];
  }
  yield* completeRows(true);
}
