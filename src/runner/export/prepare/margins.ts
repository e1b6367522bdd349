// Sections may share a header or footer. One that tells of its section needs a copy for each.
import { runsOn } from '../../../word/fields/pages.ts';
import { contentTypeOf, setContentType } from '../../../word/package/content-types.ts';
import {
  bytesOf,
  getPart,
  type Package,
  type Part,
  putPart,
  rootOf,
  splicePart,
  unusedPartName,
} from '../../../word/package/parts.ts';
import {
  type Relationship,
  relationshipsName,
  relationshipsOf,
  relativeTarget,
  targetPart,
} from '../../../word/package/relationships.ts';
import { readDocument, sectionsOf } from '../../../word/stories/document.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute } from '../../../word/xml/read.ts';
import {
  appendTo,
  applySplices,
  prependTo,
  replaceElement,
  setAttribute,
  type Splice,
} from '../../../word/xml/splice.ts';

const REFERENCE = /^w:(header|footer)Reference$/;

/** The element's XML with other values for some attributes. */
function copyWith(element: XmlElement, values: Record<string, string>): string {
  const splices = Object.entries(values).map(([name, value]) => setAttribute(element, name, value));
  return applySplices(element.scope.source, splices, element.start, element.end);
}

/** Returns the copy's name. It is in the same folder, so its relationships lead to the same parts. */
function copyPart(file: Package, main: string, { element }: Relationship, part: Part, id: string): string {
  const name = unusedPartName(file, part.name);
  putPart(file, { name, bytes: bytesOf(part) });
  setContentType(file, name, contentTypeOf(file, part.name) ?? '');
  const own = getPart(file, relationshipsName(part.name));
  if (own) putPart(file, { name: relationshipsName(name), bytes: bytesOf(own) });
  const list = getPart(file, relationshipsName(main))!;
  const entry = copyWith(element, { Id: id, Target: relativeTarget(main, name) });
  splicePart(file, list, [appendTo(rootOf(list), entry)]);
  return name;
}

/** Gives each section its own copy of the parts of these names. Returns the section's index for each part. */
export function separateMargins(file: Package, names: ReadonlySet<string>): Map<string, number> {
  const { body } = readDocument(file);
  const main = body.part.name;
  const relationships = relationshipsOf(file, main);
  const owners = new Map<string, number>();
  const inForce = new Map<string, XmlElement>();
  const splices = sectionsOf(body).flatMap((section, index): Splice[] => {
    for (const next of section.children.filter(({ name }) => REFERENCE.test(name)))
      inForce.set(`${next.name} ${attribute(next, 'w:type')}`, next);
    const inherited: string[] = [];
    const stated = [...inForce.values()].flatMap((reference) => {
      const relationship = relationships.find(({ id }) => id === attribute(reference, 'r:id'));
      const part = relationship && targetPart(file, main, relationship);
      if (!part || !names.has(part.name)) return [];
      const id = `sectionMargin${owners.size}`;
      const isTaken = owners.has(part.name);
      // LibreOffice keeps the margins of the section that began the page.
      if (isTaken && runsOn(section)) return [];
      owners.set(isTaken ? copyPart(file, main, relationship, part, id) : part.name, index);
      if (!isTaken) return [];
      const xml = copyWith(reference, { 'r:id': id });
      if (reference.parent === section) return replaceElement(reference, xml);
      inherited.push(xml);
      return [];
    });
    return inherited.length > 0 ? [prependTo(section, inherited.join('')), ...stated] : stated;
  });
  splicePart(file, body.part, splices);
  return owners;
}
