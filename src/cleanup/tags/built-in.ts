// Built-in names always have a namespace, so that a key missing from the data never fills itself.
import type { TokenValues } from '../../core/values.ts';
import type { Package } from '../../word/package/parts.ts';
import { propertiesOf } from '../../word/properties.ts';

export const BUILT_IN_NAME = /^(doc|sys):/i;

const TIME_OF_DAY = /(?<=^\d{4}-\d\d-\d\d)T[\d:.]+Z$/;

function today(): string {
  const now = new Date();
  return [now.getFullYear(), now.getMonth() + 1, now.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
}

export function builtInValues(file: Package): TokenValues {
  const properties = [...propertiesOf(file)].map(
    ([name, { text }]) => [`doc:${name}`, text.replace(TIME_OF_DAY, '')] as const,
  );
  return { ...Object.fromEntries(properties), 'sys:date': today() };
}
