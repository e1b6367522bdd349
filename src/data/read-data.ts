import { badInput } from '../core/errors.ts';
import { readObjects } from './objects.ts';
import { readPairs } from './pairs.ts';
import { collect, openSource } from './source.ts';
import type { DataObject } from './types.ts';

/**
 * The values for one document, from JSON, YAML, or a CSV file or workbook with two columns.
 * `name` is the file's name: it hints at the format and stands for the file in errors.
 */
export async function readData(bytes: Uint8Array, name: string): Promise<DataObject> {
  const source = await openSource(bytes, name);
  if (source.format === 'table') {
    const rows = await collect(source.rows);
    if (rows.length > 0) return readPairs(rows, name);
  } else {
    const objects = await collect(readObjects(source.format, source.text, name));
    if (objects.length === 1) return objects[0];
    if (objects.length > 1) {
      throw badInput(
        'bad-data',
        `${name} holds ${objects.length} sets of values. For one output each, use --each.`,
      );
    }
  }
  throw badInput('no-data', `${name} is empty. Check that it was saved.`);
}
