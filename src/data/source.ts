// Tells what kind of data file this is, and hands over its content in the form that its parser takes.
import { concatBytes, startsWithBytes } from '../core/bytes.ts';
import { badInput } from '../core/errors.ts';
import { checkLimit } from '../core/limits.ts';
import { COMPOUND_FILE, ZIP } from '../core/signatures.ts';
import { decodeChunks } from './decode-text.ts';
import type { ByteSource, TableRow } from './types.ts';

type DataSource =
  | { format: 'table'; rows: AsyncIterable<TableRow> }
  | { format: 'json' | 'yaml'; text: AsyncIterable<string> };

/** The first `count` items, and the whole sequence again. */
export async function peek<T>(items: AsyncIterable<T>, count: number): Promise<[T[], AsyncIterable<T>]> {
  const iterator = items[Symbol.asyncIterator]();
  const head: T[] = [];
  while (head.length < count) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
  }
  async function* whole(): AsyncGenerator<T> {
    try {
      yield* head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head, whole()];
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

async function* chunksOf(source: ByteSource): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of ArrayBuffer.isView(source) ? [source] : source) {
    checkLimit('fileBytes', (size += chunk.length));
    yield chunk;
  }
}

function textFormat(name: string, start: string): 'json' | 'yaml' | 'csv' {
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(start)) {
    throw badInput('bad-data', `${name} is XML or a web page. Save it as .xlsx, CSV or JSON.`);
  }
  if (/\.(json[cl]?|ndjson)$/i.test(name)) return 'json';
  if (/\.ya?ml$/i.test(name)) return 'yaml';
  if (/^\s*(\{\s*["}]|\[\s*[{\]])/.test(start)) return 'json';
  if (/\.[ct]sv$/i.test(name)) return 'csv';
  return /^\s*(#.*\s+)*(---|[^\n,;\t]+:\s)/.test(start) ? 'yaml' : 'csv';
}

export function isWorkbook(signature: Uint8Array, name: string): boolean {
  if (startsWithBytes(signature, COMPOUND_FILE)) {
    throw badInput(
      'bad-data',
      `${name} is an old .xls workbook, or has a password. Save it as .xlsx without a password.`,
    );
  }
  return startsWithBytes(signature, ZIP);
}

export async function openSource(source: ByteSource, name: string): Promise<DataSource> {
  const [head, chunks] = await peek(chunksOf(source), ZIP.length);
  if (isWorkbook(concatBytes(head.map((chunk) => chunk.subarray(0, ZIP.length))), name)) {
    const { readSheet } = await import('./xlsx/sheet.ts');
    return { format: 'table', rows: readSheet(concatBytes(await collect(chunks)), name) };
  }

  const [[start], text] = await peek(decodeChunks(chunks, name), 1);
  const format = textFormat(name, start.slice(0, 1000));
  if (format !== 'csv') return { format, text };
  const { readCsv } = await import('./csv.ts');
  return { format: 'table', rows: readCsv(text, start, name) };
}
