import { badInput } from '../core/errors.ts';
import { isDataObject, readObjects } from './objects.ts';
import { readRecords } from './records.ts';
import { openSource, peek } from './source.ts';
import type { ByteSource, DataObject } from './types.ts';

/** Exports often wrap the list, as in `{ "rows": [...] }`. */
async function* unwrapped(objects: AsyncIterable<DataObject>, name: string): AsyncGenerator<DataObject> {
  const [head, all] = await peek(objects, 2);
  const values = head.length === 1 && !/\.(jsonl|ndjson)$/i.test(name) ? Object.entries(head[0]) : [];
  const list = values.find(([, value]) => Array.isArray(value) && value.every(isDataObject));
  if (list && values.length > 1 && list[1].length !== 0) {
    throw badInput(
      'bad-data',
      `${name} could be one row, or hold its rows under "${list[0]}". Make the file a list: [ {…}, {…} ].`,
    );
  }
  yield* list && values.length === 1 ? (list[1] as DataObject[]) : all;
}

/**
 * One object for each row of a CSV file, a workbook, a JSON or YAML list, or JSON Lines. Rows are read as
 * they are asked for, so an error in a late row comes after the earlier ones.
 */
export async function* readRows(bytes: ByteSource, name: string): AsyncGenerator<DataObject> {
  const source = await openSource(bytes, name);
  const rows =
    source.format === 'table'
      ? readRecords(source.rows, name)
      : unwrapped(readObjects(source.format, source.text, name), name);
  let isEmpty = true;
  for await (const row of rows) {
    isEmpty = false;
    yield row;
  }
  if (isEmpty) {
    const hint =
      source.format === 'table' ? 'a header that names the columns, and rows below it' : 'a list of objects';
    throw badInput('no-data', `${name} has no rows. It needs ${hint}.`);
  }
}
