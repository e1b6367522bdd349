import { contentTypeOf } from '../../word/package/content-types.ts';
import { bytesOf, getPart, type Package, type Part, rootOf, xmlOf } from '../../word/package/parts.ts';
import { PACKAGE_ROOT, relationshipsOf, removeRelationships } from '../../word/package/relationships.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { closest, walk } from '../../word/xml/read.ts';

/** Each WordprocessingML part whose source has the pattern, the glossary's too, as it is when its turn comes. */
export function* wordParts(file: Package, pattern: RegExp): Generator<Part> {
  for (const { name } of [...file.parts.values()]) {
    const part = getPart(file, name);
    const isWord = /(wordprocessingml|ms-word)\..*\+xml$/.test(contentTypeOf(file, name) ?? '');
    // An imported Word file has the content type of a main part, although it is a zip.
    const isZip = isWord && part && part.xml === undefined && bytesOf(part)[0] === 0x50;
    if (part && isWord && !isZip && pattern.test(xmlOf(part))) yield part;
  }
}

export function elementsNamed(part: Part, pattern: RegExp): XmlElement[] {
  const found: XmlElement[] = [];
  walk(rootOf(part), (element) => {
    if (pattern.test(element.name)) found.push(element);
  });
  return found;
}

/** Word stores a text box twice. The second copy is not counted. */
export function countOnce(elements: readonly XmlElement[]): number {
  return elements.filter((element) => !closest(element, 'mc:Fallback')).length;
}

/** Removes the relationships of these kinds, whoever has them, and the parts they lead to. */
export function dropKinds(file: Package, kinds: RegExp): number {
  let count = 0;
  for (const owner of [PACKAGE_ROOT, ...Array.from(file.parts.values(), ({ name }) => name)]) {
    const dropped = relationshipsOf(file, owner).filter(({ kind }) => kinds.test(kind));
    removeRelationships(file, owner, new Set(dropped.map(({ id }) => id)));
    count += dropped.length;
  }
  return count;
}
