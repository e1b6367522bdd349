import { memoized } from '../../core/memo.ts';
import { escapeAttribute } from '../../core/xml-text.ts';
import { malformed, type XmlElement } from '../xml/parse.ts';
import { attribute, childrenNamed } from '../xml/read.ts';
import { appendTo, removeElement, spelledLike } from '../xml/splice.ts';
import { getPart, type Package, type Part, rootOf, splicePart } from './parts.ts';

export const CONTENT_TYPES_PART = '[Content_Types].xml';

function listOf(file: Package): Part {
  const part = getPart(file, CONTENT_TYPES_PART);
  if (!part) throw malformed(CONTENT_TYPES_PART, 'is missing');
  return part;
}

/** Part names are compared without regard to case or percent-encoding. */
export function comparableName(name: string): string {
  return percentDecoded(name).toLowerCase();
}

/** A name that is not validly encoded stays as it is. */
export function percentDecoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The overrides by `/name` and the defaults by `.extension`. */
const entriesOf = memoized((list: Part) => {
  const index = new Map<string, XmlElement>();
  for (const entry of childrenNamed(rootOf(list), 'ct:Override')) {
    index.set(comparableName(attribute(entry, 'PartName') ?? ''), entry);
  }
  for (const entry of childrenNamed(rootOf(list), 'ct:Default')) {
    index.set(`.${attribute(entry, 'Extension')?.toLowerCase()}`, entry);
  }
  return index;
});

export function contentTypeOf(file: Package, name: string): string | undefined {
  const entries = entriesOf(listOf(file));
  const extension = name.slice(name.lastIndexOf('.')).toLowerCase();
  return attribute(entries.get(comparableName(`/${name}`)) ?? entries.get(extension), 'ContentType');
}

export function forgetContentTypes(file: Package, names: readonly string[]): void {
  const list = listOf(file);
  const overrides = names.flatMap((name) => entriesOf(list).get(comparableName(`/${name}`)) ?? []);
  splicePart(file, list, overrides.map(removeElement));
}

export function setContentType(file: Package, name: string, type: string): void {
  if (contentTypeOf(file, name) === type) return;
  forgetContentTypes(file, [name]);
  const list = listOf(file);
  const root = rootOf(list);
  const entry = `<${spelledLike(root, 'Override')} PartName="/${escapeAttribute(name)}" ContentType="${escapeAttribute(type)}"/>`;
  splicePart(file, list, [appendTo(root, entry)]);
}
