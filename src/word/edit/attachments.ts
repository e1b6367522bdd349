// The steps that reach beyond a story: the addresses of links, new pictures, and text in other parts.
import { groupBy } from '../../core/groups.ts';
import { setContentType } from '../package/content-types.ts';
import { getPart, type Package, type Part, putPart, putXml, rootOf, splicePart } from '../package/parts.ts';
import {
  relationshipsName,
  relationshipsOf,
  relativeTarget,
  XML_DECLARATION,
} from '../package/relationships.ts';
import { NAMESPACES } from '../xml/namespaces.ts';
import { appendTo, setAttribute, spelledLike, type Splice } from '../xml/splice.ts';
import type { Step } from './types.ts';

export function replaceLinks(file: Package, part: Part, steps: readonly Step[]): void {
  const links = steps.filter((step) => step.type === 'replace-link');
  const targets = new Map(links.map(({ relationship, target }) => [relationship, target]));
  const list = getPart(file, relationshipsName(part.name));
  if (!list || targets.size === 0) return;
  const splices = relationshipsOf(file, part.name).flatMap(({ id, element }) => {
    const target = targets.get(id);
    return target === undefined ? [] : setAttribute(element, 'Target', target);
  });
  splicePart(file, list, splices);
}

export function addPictures(file: Package, owner: string, steps: readonly Step[]): void {
  const added = new Map(
    steps.flatMap((step) => (step.type === 'add-picture' ? [[step.id, step] as const] : [])),
  );
  if (added.size === 0) return;
  for (const { id } of relationshipsOf(file, owner)) added.delete(id);
  const name = relationshipsName(owner);
  const list =
    getPart(file, name) ??
    putXml(file, name, `${XML_DECLARATION}<Relationships xmlns="${NAMESPACES.rel[0]}"/>`);
  setContentType(file, name, 'application/vnd.openxmlformats-package.relationships+xml');
  const tag = spelledLike(rootOf(list), 'Relationship');
  const entries = Array.from(added.values(), ({ id, picture, contentType, relationshipType }) => {
    if (!getPart(file, picture.name)) putPart(file, picture);
    setContentType(file, picture.name, contentType);
    return `<${tag} Id="${id}" Type="${relationshipType}" Target="${relativeTarget(owner, picture.name)}"/>`;
  });
  splicePart(file, list, [appendTo(rootOf(list), entries.join(''))]);
}

/** By the name of their part. */
export function sourceSplices(steps: readonly Step[]): Map<string, Splice[]> {
  return groupBy(
    steps.filter((step) => step.type === 'replace-source'),
    ({ part }) => part,
  );
}
