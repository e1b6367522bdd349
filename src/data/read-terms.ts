import { badInput } from '../core/errors.ts';
import { decodeText } from './decode-text.ts';
import { tidyCell } from './table.ts';

/**
 * Without the quotes and empty columns that a spreadsheet adds, which would keep the term from matching.
 * Should they have been meant, the rest of the term is still found.
 */
function termOf(line: string): string {
  const text = tidyCell(line).replace(/(?<=[^,;\s])[,;\s]+$/, '');
  const quoted = /^"((?:[^"]|"")+)"$/.exec(text)?.[1];
  if (quoted !== undefined) return quoted.replaceAll('""', '"').trim();
  return /^[,;\s]*$/.test(text) ? '' : text;
}

/** The terms of a list, one a line, trimmed, without blank lines and repeats. */
export function readTerms(bytes: Uint8Array, name = 'The list of terms'): string[] {
  const text = decodeText(bytes, name);
  if (text.startsWith('{\\rtf')) throw badInput('not-text', `${name} is Rich Text. Save it as plain text.`);
  const terms = [
    ...new Set(
      text
        .split(/[\r\n\u2028\u2029]+/)
        .map(termOf)
        .filter(Boolean),
    ),
  ];
  if (terms.length === 0) throw badInput('no-terms', `${name} is empty. Put one term on each line.`);
  return terms;
}
