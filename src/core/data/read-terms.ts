import { badInput } from '../errors.ts';
import { decodeText } from './decode-text.ts';

/** The terms of a list, one a line, trimmed, without blank lines and repeats. */
export function readTerms(bytes: Uint8Array, name = 'The list of terms'): string[] {
  const lines = decodeText(bytes, name).split(/[\r\n\u2028\u2029]+/);
  const terms = [...new Set(lines.map((line) => line.trim()).filter(Boolean))];
  if (terms.length === 0) throw badInput('no-terms', `${name} is empty. Put one term on each line.`);
  return terms;
}
