// Takes out of the package what only removed content used: pictures, links, notes and comments.
import { documentPart, mainPart } from '../package/open.ts';
import { getPart, type Package, type Part, rootOf, splicePart, xmlOf } from '../package/parts.ts';
import { relationshipUses } from '../package/relationship-uses.ts';
import { relationshipsOf, removeRelationships, targetPart } from '../package/relationships.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, findAll, outerXml } from '../xml/read.ts';
import { removeElement } from '../xml/splice.ts';

/** SmartArt's drawing is linked from the diagram's owner, by an id that only the diagram's data holds. */
function drawingIdsOf(file: Package, owner: string, ids: ReadonlySet<string>): string[] {
  return relationshipsOf(file, owner)
    .filter(({ id, kind }) => kind === 'diagramData' && ids.has(id))
    .flatMap((relationship) => targetPart(file, owner, relationship) ?? [])
    .flatMap((data) => findAll(rootOf(data), 'dsp:dataModelExt'))
    .flatMap((extension) => attribute(extension, 'relId') ?? []);
}

function releaseRelationships(file: Package, owner: string, removed: readonly XmlElement[]): void {
  if (relationshipsOf(file, owner).length === 0) return;
  const usesIn = relationshipUses(removed[0].scope.source);
  const ids = new Set(removed.flatMap((element) => usesIn(outerXml(element)).map(({ id }) => id)));
  const part = getPart(file, owner);
  if (ids.size === 0 || !part) return;
  for (const { id } of usesIn(xmlOf(part))) ids.delete(id);
  removeRelationships(file, owner, new Set([...ids, ...drawingIdsOf(file, owner, ids)]));
}

/** Removes the entries of a part whose key, or attribute of that name, is one of these values, and returns them. */
function removeEntries(
  file: Package,
  kind: string,
  key: string | ((entry: XmlElement) => string | undefined),
  values: (string | undefined)[],
): XmlElement[] {
  const wanted = new Set(values.filter(Boolean));
  const part = wanted.size > 0 ? documentPart(file, kind) : undefined;
  if (!part) return [];
  const keyOf = typeof key === 'string' ? (entry: XmlElement) => attribute(entry, key) : key;
  const entries = rootOf(part).children.filter((entry) => wanted.has(keyOf(entry)));
  splicePart(file, part, entries.map(removeElement));
  releaseUnused(file, part.name, entries);
  return entries;
}

/** A comment that is assigned to somebody is repeated as a task, which may give its durable id in decimal. */
function removeTasks(file: Package, durableIds: (string | undefined)[]): void {
  const commentOf = (task: XmlElement): string | undefined =>
    attribute(child(task, 'task:Anchor', 'task:Comment'), 'id');
  const inDecimal = durableIds.map((id) => id && String(parseInt(id, 16)));
  removeEntries(file, 'documenttasks', commentOf, [...durableIds, ...inDecimal]);
}

function textParts(file: Package): Part[] {
  const main = mainPart(file);
  const others = relationshipsOf(file, main.name)
    .filter(({ kind }) => /^(header|footer|footnotes|endnotes|comments)$/.test(kind))
    .flatMap((relationship) => targetPart(file, main.name, relationship) ?? []);
  return [main, ...others];
}

function idsOf(roots: readonly XmlElement[], reference: string): (string | undefined)[] {
  return roots.flatMap((root) => findAll(root, reference)).map((element) => attribute(element, 'w:id'));
}

function unreferenced(
  file: Package,
  removed: readonly XmlElement[],
  reference: string,
): (string | undefined)[] {
  const ids = idsOf(removed, reference);
  if (ids.length === 0) return [];
  const remaining = new Set(idsOf(textParts(file).map(rootOf), reference));
  return ids.filter((id) => !remaining.has(id));
}

function removeComments(file: Package, ids: (string | undefined)[]): void {
  const comments = removeEntries(file, 'comments', 'w:id', ids);
  if (comments.length === 0) return;
  const paragraphs = comments
    .flatMap((comment) => findAll(comment, 'w:p'))
    .map((p) => attribute(p, 'w14:paraId'));
  removeEntries(file, 'commentsExtended', 'w15:paraId', paragraphs);
  const durable = removeEntries(file, 'commentsIds', 'w16cid:paraId', paragraphs);
  const durableIds = durable.map((entry) => attribute(entry, 'w16cid:durableId'));
  removeEntries(file, 'commentsExtensible', 'w16cex:durableId', durableIds);
  removeTasks(file, durableIds);

  const signed = textParts(file).flatMap((part) => findAll(rootOf(part), 'w:comment', 'w:ins', 'w:del'));
  const authors = new Set(signed.map((element) => attribute(element, 'w:author')));
  const departed = comments
    .map((comment) => attribute(comment, 'w:author'))
    .filter((name) => !authors.has(name));
  removeEntries(file, 'people', 'w15:author', departed);
}

/** Call it after `removed` has been spliced out of the part named `owner`. */
export function releaseUnused(file: Package, owner: string, removed: readonly XmlElement[]): void {
  if (removed.length === 0) return;
  releaseRelationships(file, owner, removed);
  removeEntries(file, 'footnotes', 'w:id', unreferenced(file, removed, 'w:footnoteReference'));
  removeEntries(file, 'endnotes', 'w:id', unreferenced(file, removed, 'w:endnoteReference'));
  removeComments(file, unreferenced(file, removed, 'w:commentReference'));
}
