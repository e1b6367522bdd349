// A document's properties, by the names that Word's dialogs and fields give them.
import { type Package, rootOf } from './package/parts.ts';
import { PACKAGE_ROOT, relatedParts } from './package/relationships.ts';
import type { XmlElement } from './xml/parse.ts';
import { attribute, localName, textOf } from './xml/read.ts';

/** What Word's own dialogs call the properties that the file names otherwise. */
const ALIASES: Record<string, string> = {
  creator: 'author',
  description: 'comments',
  contentStatus: 'status',
};

export interface Property {
  text: string;
  /** False for a date or a yes/no, which Word shows in the manner of the machine. */
  isPlain: boolean;
}

function propertiesIn(file: Package, ...kinds: string[]): XmlElement[] {
  return kinds
    .flatMap((kind) => relatedParts(file, PACKAGE_ROOT, kind))
    .flatMap((part) => rootOf(part).children);
}

/** By name in lower case. A standard property wins over a custom one. */
export function propertiesOf(file: Package): Map<string, Property> {
  const standard = propertiesIn(file, 'extended-properties', 'extendedProperties', 'core-properties')
    .filter(({ children }) => children.length === 0)
    .flatMap((element) =>
      [localName(element), ALIASES[localName(element)] ?? []].flat().map((name) => ({ name, element })),
    );
  const custom = propertiesIn(file, 'custom-properties', 'customProperties').map((element) => ({
    name: attribute(element, 'name') ?? '',
    element: element.children[0] ?? element,
  }));
  const isPlain = (element: XmlElement): boolean =>
    !/^(filetime|date|bool|created|modified|lastPrinted)$/.test(localName(element));
  return new Map(
    [...custom, ...standard]
      .map(
        ({ name, element }) =>
          [name.toLowerCase(), { text: textOf(element), isPlain: isPlain(element) }] as const,
      )
      .filter(([, { text }]) => text !== ''),
  );
}
