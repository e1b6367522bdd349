// Removes what a file says about who made it, when, and where it was kept.
import { PROPERTY_STORES } from '../../word/edit/bindings.ts';
import { REVISION_AUTHOR } from '../../word/edit/revisions.ts';
import { ABOUT_ITS_FILE, unlinkFieldsOfType } from '../../word/fields/changes.ts';
import { mainPart } from '../../word/package/open.ts';
import { type Package, type Part, rootOf, splicePart } from '../../word/package/parts.ts';
import {
  PACKAGE_ROOT,
  relatedPart,
  relatedParts,
  relationshipsOf,
  removeRelationships,
  targetPart,
} from '../../word/package/relationships.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { attribute, attributes, localName, startTag, textOf, walk } from '../../word/xml/read.ts';
import { removeElement, setAttribute, type Splice } from '../../word/xml/splice.ts';
import { dropKinds, wordParts } from './parts.ts';
import { stripPictures } from './pictures.ts';

const NOBODY = 'Author';
/** The properties that say nothing about people or the document's past. */
const HARMLESS_PROPERTY =
  /^(language|Application|AppVersion|DocSecurity|ScaleCrop|LinksUpToDate|SharedDoc|HyperlinksChanged|Pages|Words|Characters\w*|Lines|Paragraphs)$/;
const SERVER_DATA = /^\{[^}]*(\/office\/2006\/(metadata|coverPageProps)|sharepoint)/i;
const TRAIL = /^(w:rsids?|w:attachedTemplate|w:printerSettings|w1[45]:docId)$/;
const IN_SOURCE = /rsid|author|date|docId|attachedTemplate|printerSettings|dataBinding|reactions/;

function clearProperties(file: Package): number {
  const parts = ['core-properties', 'extended-properties', 'extendedProperties'].flatMap((kind) =>
    relatedParts(file, PACKAGE_ROOT, kind),
  );
  let count = 0;
  for (const part of parts) {
    const telling = rootOf(part).children.filter(
      (property) => !HARMLESS_PROPERTY.test(localName(property)) && textOf(property).trim() !== '',
    );
    splicePart(file, part, telling.map(removeElement));
    count += telling.length;
  }
  return count;
}

/** What a document library and a cover page store about the file. Returns the ids of the stores. */
function dropServerData(file: Package): (string | undefined)[] {
  const owner = mainPart(file).name;
  const stores = relationshipsOf(file, owner).flatMap((relationship) => {
    const part = relationship.kind === 'customXml' ? targetPart(file, owner, relationship) : undefined;
    return part && isServerData(part) ? { id: relationship.id, part } : [];
  });
  const ids = stores.map(({ part }) => {
    const properties = relatedPart(file, part.name, 'customXmlProps');
    return properties && attribute(rootOf(properties), 'ds:itemID')?.toUpperCase();
  });
  removeRelationships(file, owner, new Set(stores.map(({ id }) => id)));
  return ids;
}

function isServerData(part: Part): boolean {
  try {
    return SERVER_DATA.test(rootOf(part).name);
  } catch {
    // Custom data may be anything, and what cannot be read is not a library's.
    return false;
  }
}

/** Who liked a comment, by name and account. */
function holdsReactions({ children }: XmlElement): boolean {
  return children.length === 1 && children[0].name.endsWith('/reactions}reactions');
}

function attributeSplices(element: XmlElement): Splice[] {
  if (!/rsid|author|dateUtc/.test(startTag(element))) return [];
  const all = attributes(element);
  const author = all.find(({ name }) => name === 'w:author')?.value;
  const isSigned = author !== undefined && author !== REVISION_AUTHOR;
  const gone = all.filter(
    (found) =>
      found.name.startsWith('w:rsid') ||
      (author !== REVISION_AUTHOR && /^(date|dateUtc|initials)$/.test(localName(found))),
  );
  return [
    ...gone.map(({ start, end }) => ({ start, end, xml: '' })),
    ...(isSigned && author !== NOBODY ? [setAttribute(element, 'w:author', NOBODY)] : []),
  ];
}

/** Counts each property and each dropped part, and once all the ids and names within the text. */
export function stripMetadata(file: Package): number {
  // Word would show an error for a field whose property has gone. As text, it shows what it did.
  const hadFields = unlinkFieldsOfType(file, ABOUT_ITS_FILE);
  const properties = clearProperties(file);
  const pictures = stripPictures(file);
  const stores = dropServerData(file);
  const parts = dropKinds(
    file,
    /^(custom-properties|customProperties|thumbnail|people|documenttasks|attachedTemplate|printerSettings)$/,
  );
  const emptied = new Set([...PROPERTY_STORES.keys(), ...stores]);
  // Word would empty a control that shows a property. Unbound, it keeps its text.
  const isStale = (element: XmlElement): boolean =>
    element.name.endsWith(':dataBinding') &&
    emptied.has(attribute(element, 'w:storeItemID')?.toUpperCase() ?? '');

  let hasTrail = hadFields;
  for (const part of wordParts(file, IN_SOURCE)) {
    const splices: Splice[] = [];
    walk(rootOf(part), (element) => {
      if (TRAIL.test(element.name) || isStale(element) || holdsReactions(element))
        splices.push(removeElement(element));
      else splices.push(...attributeSplices(element));
    });
    splicePart(file, part, splices);
    hasTrail ||= splices.length > 0;
  }
  return properties + stores.length + parts + pictures + Number(hasTrail);
}
