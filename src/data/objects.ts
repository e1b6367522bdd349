import { badInput } from '../core/errors.ts';
import { collect } from './source.ts';
import type { DataObject, DataValue } from './types.ts';

export function isDataObject(value: DataValue): value is DataObject {
  return typeof value === 'object' && !Array.isArray(value);
}

/** The objects at the top of a JSON or YAML file: the only one, the items of a list, or one a line. */
export async function* readObjects(
  format: 'json' | 'yaml',
  text: AsyncIterable<string>,
  name: string,
): AsyncGenerator<DataObject> {
  const values =
    format === 'json'
      ? (await import('./json.ts')).readJsonValues(text, name)
      : (await import('./yaml.ts')).readYamlValues((await collect(text)).join(''), name);
  const example = format === 'json' ? '{ "name": "Ada" }' : '"name: Ada", with a space after the colon';
  let count = 0;
  for await (const value of values) {
    count++;
    if (!isDataObject(value)) {
      throw badInput('bad-data', `${name}, item ${count}: expected names with values, such as ${example}.`);
    }
    yield value;
  }
}
