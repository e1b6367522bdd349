import { badInput } from '../core/errors.ts';
import { decodeText } from './decode-text.ts';
import { collect, isWorkbook } from './source.ts';
import { termCells } from './terms/columns.ts';
import { termsOfText } from './terms/lines.ts';
import { withoutMarkers } from './terms/list-markers.ts';

const ONE_A_LINE = 'Save it as plain text, with one term on each line.';
/** Read as lines, these would give terms that match nothing. */
const OTHER_FORMATS = {
  'Rich Text': /^\{\\rtf/,
  'a PDF': /^%PDF-/,
  'XML or a web page': /^\s*<(\?xml|!doctype|html|table|[ou]l>)/i,
  'a recipe': /^redact:\s*\n\s+\w+:/m,
};
const JSON_START = /^\s*(\[\s*["{]|\{\s*")/;

function termsOfJson(text: string, name: string): string[] {
  try {
    const list: unknown = JSON.parse(text);
    if (Array.isArray(list) && list.every((item) => typeof item === 'string')) return list;
  } catch {
    // The parser's message would quote the terms.
  }
  throw badInput('bad-data', `${name} is not a JSON list of texts. ${ONE_A_LINE}`);
}

async function entriesOf(bytes: Uint8Array, name: string): Promise<string[]> {
  if (isWorkbook(bytes, name)) {
    const { readSheet } = await import('./xlsx/sheet.ts');
    return withoutMarkers(termCells(await collect(readSheet(bytes, name)), name));
  }
  const text = decodeText(bytes, name);
  const other = Object.entries(OTHER_FORMATS).find(([, sign]) => sign.test(text))?.[0];
  if (other) throw badInput('not-text', `${name} is ${other}. ${ONE_A_LINE}`);
  if (JSON_START.test(text)) return termsOfJson(text, name);
  return termsOfText(text.replace(/[\v\f\x85\u2028\u2029]/g, '\n'), name);
}

/** The terms of a list, a table or a workbook, trimmed, without blanks and repeats. Errors never quote one. */
export async function readTerms(bytes: Uint8Array, name = 'The list of terms'): Promise<string[]> {
  const lines = (await entriesOf(bytes, name)).flatMap((entry) => entry.split('\n'));
  const terms = [...new Set(lines.map((line) => line.trim()).filter(Boolean))];
  if (terms.length === 0) throw badInput('no-terms', `${name} is empty. Put one term on each line.`);
  return terms;
}
