import { firstIndex } from '../../core/sorted.ts';
import { malformed, resolveName, type XmlElement } from './parse.ts';

export interface XmlAttribute {
  /** With the engine's prefix, like an element's name. */
  name: string;
  value: string;
  /** The span of the whole attribute, with the space before it. */
  start: number;
  end: number;
  /** Where the value starts, inside its quotes. It ends at `end - 1`. */
  valueStart: number;
}

const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const MARKUP_IN_TEXT = /&([^;&<]*);?|<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<[^>]*>/gs;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

function entityValue(entity: string, part: string): string {
  const named = ENTITIES.get(entity);
  if (named) return named;
  const code = /^#(\d+|x[\da-f]+)$/i.test(entity) ? Number(entity.replace('#', '0')) : Infinity;
  if (code > 0x10ffff) throw malformed(part, 'has a stray "&" in its XML');
  return String.fromCodePoint(code);
}

function decode(raw: string, part: string): string {
  if (!raw.includes('&') && !raw.includes('<')) return raw;
  return raw.replace(MARKUP_IN_TEXT, (_, entity: string | undefined, literal: string | undefined) =>
    entity === undefined ? (literal ?? '') : entityValue(entity, part),
  );
}

/** Every attribute, namespace declarations included (named as spelled: `xmlns:w`). */
export function attributes(element: XmlElement): XmlAttribute[] {
  const found: XmlAttribute[] = [];
  const tag = startTag(element);
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(tag); match; match = ATTRIBUTE.exec(tag)) {
    const spelled = match[1];
    const raw = match[2] ?? match[3];
    const isPrefixed = spelled.includes(':') && !spelled.startsWith('xmlns:');
    const end = element.start + ATTRIBUTE.lastIndex;
    found.push({
      name: isPrefixed ? resolveName(element.scope, spelled) : spelled,
      value: decode(raw, element.scope.part),
      start: element.start + match.index,
      end,
      valueStart: end - 1 - raw.length,
    });
  }
  return found;
}

export function attribute(element: XmlElement | undefined, name: string): string | undefined {
  return element && attributes(element).find((candidate) => candidate.name === name)?.value;
}

/** The first element along a path of child names. */
export function child(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  let found = element;
  for (const name of path) found = found?.children.find((candidate) => candidate.name === name);
  return found;
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((candidate) => candidate.name === name) ?? [];
}

/** The `w:val` of the element along a path of child names. */
export function valueOf(element: XmlElement | undefined, ...path: string[]): string | undefined {
  return attribute(child(element, ...path), 'w:val');
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true' || value === 'on';
}

/** An on/off property such as `w:vanish` is on when it is there without a value. */
export function isOn(property: XmlElement | undefined): boolean {
  return property !== undefined && isTrue(valueOf(property) ?? 'true');
}

/** Visits the element and all below it in document order. Returning false skips what is below. */
export function walk(element: XmlElement, visit: (element: XmlElement) => boolean | void): void {
  if (visit(element) === false) return;
  for (const next of element.children) walk(next, visit);
}

/** The element itself and all below it that have one of these names, in document order. */
export function findAll(element: XmlElement, ...names: string[]): XmlElement[] {
  const found: XmlElement[] = [];
  walk(element, (candidate) => {
    if (names.includes(candidate.name)) found.push(candidate);
  });
  return found;
}

/** The element itself or its nearest ancestor of this name. */
export function closest(element: XmlElement | undefined, name: string): XmlElement | undefined {
  let found = element;
  while (found && found.name !== name) found = found.parent;
  return found;
}

/** The element below `root` that starts at this offset in the source. */
export function elementAt(root: XmlElement, offset: number): XmlElement {
  const holder = root.children[firstIndex(root.children, ({ end }) => end > offset)];
  return holder.start === offset ? holder : elementAt(holder, offset);
}

export function localName({ name }: { name: string }): string {
  return name.slice(Math.max(name.lastIndexOf(':'), name.lastIndexOf('}')) + 1);
}

/** All the character data in the element, decoded. */
export function textOf(element: XmlElement): string {
  const raw = innerXml(element);
  // XML reads every raw line end as a line feed.
  return decode(raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw, element.scope.part);
}

export function outerXml({ scope, start, end }: XmlElement): string {
  return scope.source.slice(start, end);
}

export function innerXml({ scope, contentStart, contentEnd }: XmlElement): string {
  return scope.source.slice(contentStart, contentEnd);
}

export function startTag({ scope, start, contentStart }: XmlElement): string {
  return scope.source.slice(start, contentStart);
}
