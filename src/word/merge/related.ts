// Pictures, charts, diagrams, objects and links: whatever content reaches through a relationship.
import { isSameBytes } from '../../core/bytes.ts';
import { contentTypeOf } from '../package/content-types.ts';
import {
  bytesOf,
  getPart,
  type Part,
  putPart,
  putXml,
  rootOf,
  unusedPartName,
  xmlOf,
} from '../package/parts.ts';
import {
  type NewRelationship,
  type Relationship,
  relationshipsOf,
  relativeTarget,
  targetPart,
} from '../package/relationships.ts';
import { documentPart, mainPart } from '../package/open.ts';
import { NAMESPACES } from '../xml/namespaces.ts';
import { attribute, findAll } from '../xml/read.ts';
import { applySplices, replaceContent, setAttribute } from '../xml/splice.ts';
import { addressIn, isStrict, translate } from './dialect.ts';
import { openDraft, writeAll } from './draft.ts';
import { declareType, perHost, relate } from './host.ts';
import { copyOf, type XmlNode } from './nodes.ts';
import { mapped, type Transfer } from './transfer.ts';

/** A picture is stored once however often it is included. A chart may not be shared. */
const picturesOf = perHost(() => new Map<Part, string>());
const DRAWING_TYPE = /drawingml|theme|ms-office\.(chart|drawingml).*xml/;

function translated(part: Part, strict: boolean): string {
  const root = rootOf(part);
  const draft = openDraft(part, strict);
  for (const [prefix, address] of draft.namespaces) draft.namespaces.set(prefix, addressIn(strict, address));
  const content = copyOf(root);
  translate(content, strict);
  const splices = [replaceContent(root, writeAll(draft, content.children))];
  for (const [prefix, address] of draft.namespaces) {
    if (root.scope.namespaces.get(prefix) === address) continue;
    splices.push(setAttribute(root, prefix ? `xmlns:${prefix}` : 'xmlns', address));
  }
  return applySplices(xmlOf(part), splices);
}

/** Copies a part with all that it leads to, and returns the name of the copy. */
export function copyPart(transfer: Transfer, part: Part): string {
  const { host, source, ids } = transfer;
  const known = ids.get(`part ${part.name}`) ?? picturesOf(host).get(part);
  if (known) return known;
  const type = contentTypeOf(source, part.name) ?? 'application/octet-stream';
  const namesake =
    type.startsWith('image/') && transfer.isSibling ? getPart(host.file, part.name) : undefined;
  if (namesake && (namesake === part || isSameBytes(bytesOf(namesake), bytesOf(part)))) {
    picturesOf(host).set(part, namesake.name);
    return namesake.name;
  }
  const name = unusedPartName(host.file, part.name.replace(/[^\w./-]/g, '_'));
  ids.set(`part ${part.name}`, name);
  if (type.startsWith('image/')) picturesOf(host).set(part, name);
  if (DRAWING_TYPE.test(type) && isStrict(rootOf(mainPart(source))) !== host.strict) {
    putXml(host.file, name, translated(part, host.strict));
  } else {
    putPart(host.file, { name, entry: part.entry, bytes: part.bytes, xml: part.xml });
  }
  declareType(host, name, type);
  for (const relationship of relationshipsOf(source, part.name)) {
    const copy = copyTarget(transfer, part, relationship, name);
    if (copy) relate(host, name, copy, relationship.id);
  }
  return name;
}

function copyTarget(
  transfer: Transfer,
  from: Part,
  relationship: Relationship,
  owner: string,
): NewRelationship | undefined {
  if (relationship.isExternal || relationship.kind === 'hyperlink') return relationship;
  const part = targetPart(transfer.source, from.name, relationship);
  return part && { ...relationship, target: relativeTarget(owner, copyPart(transfer, part)) };
}

/** A diagram's data names its ready-made drawing by a relationship of the part that shows the diagram. */
function relinkDrawing(transfer: Transfer, from: Part, data: Part, owner: string): void {
  const name = copyPart(transfer, data);
  const copy = transfer.host.file.parts.get(name.toLowerCase()) ?? data;
  const splices = findAll(rootOf(copy), 'dsp:dataModelExt').map((extension) => {
    const id = copyRelationship(transfer, from, attribute(extension, 'relId') ?? '', owner);
    return setAttribute(extension, 'relId', id ?? '');
  });
  if (splices.length > 0) putXml(transfer.host.file, name, applySplices(xmlOf(copy), splices));
}

function copyRelationship(transfer: Transfer, from: Part, id: string, owner: string): string | undefined {
  return mapped(transfer, `relationship ${from.name} ${owner}`, id, () => {
    const relationship = relationshipsOf(transfer.source, from.name).find((next) => next.id === id);
    const copy = relationship && copyTarget(transfer, from, relationship, owner);
    if (!copy) return undefined;
    const data = relationship.kind === 'diagramData' && targetPart(transfer.source, from.name, relationship);
    if (data) relinkDrawing(transfer, from, data, owner);
    return relate(transfer.host, owner, copy);
  });
}

const themeOf = perHost((host) => ({ exists: documentPart(host.file, 'theme') !== undefined }));

/** Shapes and charts name their colours by the theme, and come out black in a document that has none. */
export function supplyTheme(transfer: Transfer): void {
  const { host, source } = transfer;
  const theme = themeOf(host).exists ? undefined : documentPart(source, 'theme');
  if (!theme) return;
  themeOf(host).exists = true;
  const target = relativeTarget(host.main.name, copyPart(transfer, theme));
  relate(host, host.main.name, { type: `${NAMESPACES.r[0]}/theme`, target, isExternal: false });
}

/** Gives the node's relationships to the part named `owner`. */
export function adoptRelationships(transfer: Transfer, next: XmlNode, from: Part, owner: string): void {
  for (const [key, id] of Object.entries(next.attributes)) {
    if (!id || !(key.startsWith('r:') || key === 'o:relid')) continue;
    next.attributes[key] = copyRelationship(transfer, from, id, owner);
    if (next.attributes[key] === undefined) {
      transfer.warn('include-damaged', 'refers to a picture, object or link that is missing from it');
    }
  }
}
