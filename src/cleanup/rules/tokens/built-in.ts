// Built-in names always have a namespace, so that a key missing from the data never fills itself.
import type { TokenValues } from '../../../core/values.ts';
import { type Package, rootOf } from '../../../word/package/parts.ts';
import { PACKAGE_ROOT, relatedParts } from '../../../word/package/relationships.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, localName, textOf } from '../../../word/xml/read.ts';

export const BUILT_IN_NAME = /^(doc|sys):/i;

/** What Word's own dialogs call the properties that the file names otherwise. */
const ALIASES: Record<string, string> = {
  creator: 'author',
  description: 'comments',
  contentStatus: 'status',
};
const TIME_OF_DAY = /(?<=^\d{4}-\d\d-\d\d)T[\d:.]+Z$/;

function propertiesIn(file: Package, ...kinds: string[]): XmlElement[] {
  return kinds
    .flatMap((kind) => relatedParts(file, PACKAGE_ROOT, kind))
    .flatMap((part) => rootOf(part).children);
}

function today(): string {
  const now = new Date();
  return [now.getFullYear(), now.getMonth() + 1, now.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
}

export function builtInValues(file: Package): TokenValues {
  const standard = propertiesIn(file, 'extended-properties', 'extendedProperties', 'core-properties')
    .filter(({ children }) => children.length === 0)
    .flatMap((element) =>
      [localName(element), ALIASES[localName(element)] ?? []].flat().map((name) => ({ name, element })),
    );
  const custom = propertiesIn(file, 'custom-properties', 'customProperties').map((element) => ({
    name: attribute(element, 'name') ?? '',
    element: element.children[0] ?? element,
  }));
  const properties = [...custom, ...standard]
    .map(
      ({ name, element }) => [`doc:${name.toLowerCase()}`, textOf(element).replace(TIME_OF_DAY, '')] as const,
    )
    .filter(([, text]) => text !== '');
  return { ...Object.fromEntries(properties), 'sys:date': today() };
}
