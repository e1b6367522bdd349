// Takes parts out of a package, and leaves nothing that points to them.
import { latin1Bytes } from '../../../core/bytes.ts';
import { contentTypeOf, forgetContentTypes, setContentType } from '../../../word/package/content-types.ts';
import {
  deletePart,
  getPart,
  type Package,
  putPart,
  rootOf,
  splicePart,
  unusedPartName,
  xmlOf,
} from '../../../word/package/parts.ts';
import { relationshipUses } from '../../../word/package/relationship-uses.ts';
import {
  PACKAGE_ROOT,
  type Relationship,
  relationshipsName,
  relationshipsOf,
  relativeTarget,
  removeRelationships,
  targetPart,
} from '../../../word/package/relationships.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attributes, closest, walk } from '../../../word/xml/read.ts';
import { removeElement, replaceElement, setAttribute } from '../../../word/xml/splice.ts';

const GREY_PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==';

interface Use {
  owner: string;
  relationships: Relationship[];
}

function usesOf(file: Package, name: string): Use[] {
  return [PACKAGE_ROOT, ...Array.from(file.parts.values(), (part) => part.name)].flatMap((owner) => {
    const relationships = relationshipsOf(file, owner).filter(
      (next) => targetPart(file, owner, next)?.name === name,
    );
    return relationships.length > 0 ? { owner, relationships } : [];
  });
}

/** The elements of the owner that name one of the relationships. */
function referringElements(file: Package, { owner, relationships }: Use): XmlElement[] {
  const part = getPart(file, owner);
  if (!part || !/xml$/.test(contentTypeOf(file, owner) ?? '')) return [];
  const ids = new Set(relationships.map(({ id }) => id));
  const offsets = relationshipUses(xmlOf(part))(xmlOf(part)).filter(({ id }) => ids.has(id));
  const elements: XmlElement[] = [];
  walk(rootOf(part), (element) => {
    const inside = offsets.filter(({ offset }) => element.start < offset && offset < element.end);
    if (inside.some(({ offset }) => offset < element.contentStart)) elements.push(element);
    return inside.length > 0;
  });
  return elements;
}

function forget(file: Package, name: string): void {
  for (const gone of [name, relationshipsName(name)]) deletePart(file, gone);
  forgetContentTypes(file, [name, relationshipsName(name)]);
}

/** A grey box of the same size takes the picture's place, so the layout holds. */
export function greyOut(file: Package, name: string): void {
  const grey = unusedPartName(file, `${name.slice(0, name.lastIndexOf('/') + 1)}image1.png`);
  for (const { owner, relationships } of usesOf(file, name)) {
    const list = getPart(file, relationshipsName(owner));
    const splices = relationships.map(({ element }) =>
      setAttribute(element, 'Target', relativeTarget(owner, grey)),
    );
    if (list) splicePart(file, list, splices);
  }
  forget(file, name);
  putPart(file, { name: grey, bytes: latin1Bytes(atob(GREY_PIXEL)) });
  setContentType(file, grey, 'image/png');
}

/** The pictures that stand on the page for an embedded object, or for an SVG in older versions of Word. */
export function previewsOf(file: Package, name: string): string[] {
  return usesOf(file, name).flatMap((use) => {
    const ids = new Set<string>();
    for (const object of referringElements(file, use).flatMap(
      (element) => closest(element, 'w:object') ?? closest(element, 'a:blip') ?? [],
    ))
      walk(object, (element) => attributes(element).forEach(({ value }) => ids.add(value)));
    return relationshipsOf(file, use.owner)
      .filter(({ id, kind }) => kind === 'image' && ids.has(id))
      .flatMap((relationship) => targetPart(file, use.owner, relationship)?.name ?? [])
      .filter((preview) => preview !== name);
  });
}

export function dropPart(file: Package, name: string): void {
  const uses = usesOf(file, name);
  // A control's data is useless without its description, and the other way round.
  const control = uses.find(({ relationships }) => relationships[0].kind === 'activeXControlBinary');
  if (control) return dropPart(file, control.owner);
  const isPicture = uses.some(({ relationships }) => relationships.some(({ kind }) => kind === 'image'));
  const spares = isPicture && contentTypeOf(file, name)?.includes('svg') ? previewsOf(file, name) : [];
  if (isPicture && spares.length === 0) return greyOut(file, name);

  for (const use of uses) {
    const owner = getPart(file, use.owner);
    // A cell or a body may not be left without a paragraph.
    const splices = referringElements(file, use).map((element) =>
      element.name === 'w:altChunk'
        ? replaceElement(element, element.scope.namespaces.has('w') ? '<w:p/>' : '')
        : removeElement(element),
    );
    if (owner) splicePart(file, owner, splices);
    removeRelationships(file, use.owner, new Set(use.relationships.map(({ id }) => id)));
  }
  forget(file, name);
  for (const spare of spares) greyOut(file, spare);
}
