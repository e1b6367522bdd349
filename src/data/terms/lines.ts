// Terms in a text file, which may be a plain list or a table. In a list a comma is part of the term.
import { badInput } from '../../core/errors.ts';
import { collect } from '../source.ts';
import { tidyCell } from '../table.ts';
import { isHeading, QUOTE_TERM, termCells, withoutHeading } from './columns.ts';
import { withoutMarkers } from './list-markers.ts';

interface Line {
  number: number;
  text: string;
  /** Without what is in quotes, and the commas within numbers. */
  bare: string;
}

/** Programs put no space after a separating comma, and people do put one in `Stone, Bob`. */
const SEPARATORS = { ';': /;/, '|': /\|/, ',': /,\S/ };
const QUOTED = /"(?:[^"]|"")+"/g;
const REMARK = /\S(?: [-–—] |: )\p{L}|\S \(\p{L}[^()]*\)$/u;
/** `Ada King, witness`, and columns that are lined up with spaces. */
const SECOND_COLUMN = /^\p{Lu}\S* \p{Lu}[^\s,]*, \p{Ll}[\p{Ll} '’-]*$|\S {3,}\S/u;
const SEVERAL_NAMES = /^(?:\p{Lu}[\p{L}.'’-]*(?: [\p{L}.'’-]+){1,3}(?:, (?:and )?|\.?$)){3,}$/u;
const MAILBOX = /^"?([^"<>]*?)"? *<([^\s<>@]+@[^\s<>@]+)>$/;
/** Markdown's rules and fences, and an empty cell. */
const NO_CONTENT = /^(?:[|:+ -]*---[|:+ -]*|```\w*|"")$/gm;
const CELL_OF_LINES = /^"([^"\r\n]*[\r\n][^"]*)"$/gm;

function linesOf(source: string): Line[] {
  const raws = source
    .replace(/^sep=.$/m, '')
    .replace(CELL_OF_LINES, '$1')
    .split(/\r\n?|\n/);
  return raws.flatMap((raw, index) => {
    // A spreadsheet adds empty columns. Should the marks have been meant, the rest is still found.
    const text = tidyCell(raw).replace(/^[,;\s]+|(?<=[^,;\s])[,;\s]+$/g, '');
    const bare = text.replace(QUOTED, '""').replace(/(?<=\d),(?=\d{1,3}(?!\d))/g, '');
    return text ? { number: index + 1, text, bare } : [];
  });
}

function separatorOf(lines: Line[], name: string): string | undefined {
  if (lines.some(({ bare }) => bare.includes('\t'))) return '\t';
  const fewest = /\.[ct]sv$/i.test(name) ? 1 : lines.length / 2;
  const [best] = Object.entries(SEPARATORS)
    .map(([separator, sign]) => ({ separator, count: lines.filter(({ bare }) => sign.test(bare)).length }))
    .sort((a, b) => b.count - a.count);
  if (best.count > 0 && best.count >= fewest) return best.separator;
  const headings = lines[0]?.text.split(',') ?? [];
  return headings.length > 1 && headings.some(isHeading) ? ',' : undefined;
}

const badLine = (name: string, { number }: Line, cause: string): Error =>
  badInput('bad-data', `${name}, line ${number}: ${cause} ${QUOTE_TERM}`);

async function fromTable(source: string, lines: Line[], separator: string, name: string): Promise<string[]> {
  const { readCsv } = await import('../csv.ts');
  const cells = termCells(await collect(readCsv([source], source, name, separator)), name);
  const first = lines.findIndex(({ bare }) => SEPARATORS[','].test(bare));
  const spaced =
    separator === ',' && first >= 0 && lines.slice(first).find(({ bare }) => /\S, [^"]/.test(bare));
  if (spaced)
    throw badLine(
      name,
      spaced,
      'a comma and a space could end the term or be part of it. Remove the space, or quote the cell.',
    );
  return cells;
}

/** What would match nothing as it stands, and cannot be taken apart safely. */
function checkIsOneTermEach(lines: Line[], name: string): void {
  const bare = withoutMarkers(lines.map((line) => line.bare));
  const crowded = bare.findIndex((line) => SEVERAL_NAMES.test(line) || /> *[,;] *[^<]+</.test(line));
  if (crowded >= 0)
    throw badLine(name, lines[crowded], 'this looks like several names. Give each its own line.');
  const remarked = lines.filter((_, index) => REMARK.test(bare[index]) || SECOND_COLUMN.test(bare[index]));
  if (remarked.length > Math.max(1, lines.length / 2)) {
    throw badLine(name, remarked[0], 'most lines seem to have a remark beside the term. Remove the remarks.');
  }
}

function termsOfLine(line: string): string[] {
  const quoted = /^["“]((?:[^"“”]|"")+)["”]$/.exec(line)?.[1];
  return quoted ? [quoted.replaceAll('""', '"')] : (MAILBOX.exec(line)?.slice(1) ?? [line]);
}

export async function termsOfText(text: string, name: string): Promise<string[]> {
  const source = text.replace(NO_CONTENT, '');
  const lines = linesOf(source);
  const separator = separatorOf(lines, name);
  if (separator) return withoutMarkers(await fromTable(source, lines, separator, name));
  checkIsOneTermEach(lines, name);
  return withoutHeading(withoutMarkers(withoutHeading(lines.map((line) => line.text))).flatMap(termsOfLine));
}
