import { memoized } from '../../core/memo.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, childrenNamed } from '../xml/read.ts';
import { removeElement } from '../xml/splice.ts';
import { comparableName, forgetContentTypes } from './content-types.ts';
import { deletePart, getPart, type Package, type Part, rootOf, splicePart } from './parts.ts';

export interface Relationship {
  id: string;
  type: string;
  /** The last word of the type, such as `header`: the same in Transitional and Strict. */
  kind: string;
  target: string;
  isExternal: boolean;
  element: XmlElement;
}

/** Stands for the package itself where a function takes the name of the part that owns relationships. */
export const PACKAGE_ROOT = '';
export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';

export function relationshipsName(owner: string): string {
  const cut = owner.lastIndexOf('/') + 1;
  return `${owner.slice(0, cut)}_rels/${owner.slice(cut)}.rels`;
}

function readRelationship(element: XmlElement): Relationship {
  const type = attribute(element, 'Type') ?? '';
  return {
    id: attribute(element, 'Id') ?? '',
    type,
    kind: type.slice(type.lastIndexOf('/') + 1),
    target: attribute(element, 'Target') ?? '',
    isExternal: attribute(element, 'TargetMode') === 'External',
    element,
  };
}

const listIn = memoized((part: Part) =>
  childrenNamed(rootOf(part), 'rel:Relationship').map(readRelationship),
);

export function relationshipsOf(file: Package, owner: string): readonly Relationship[] {
  const part = getPart(file, relationshipsName(owner));
  return part ? listIn(part) : [];
}

function targetName(owner: string, target: string): string {
  const path = target.replaceAll('\\', '/').replace(/#.*/s, '');
  const segments = path.startsWith('/') ? [] : owner.split('/').slice(0, -1);
  for (const segment of path.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return segments.join('/');
}

/** Every look-up of a style follows two relationships, so each one's path is worked out once. */
const targetNames = new WeakMap<Relationship, string>();

/** The part that a relationship of `owner` points to, unless it is external or missing. */
export function targetPart(file: Package, owner: string, relationship: Relationship): Part | undefined {
  if (relationship.isExternal) return undefined;
  let name = targetNames.get(relationship);
  if (name === undefined) targetNames.set(relationship, (name = targetName(owner, relationship.target)));
  const exact = getPart(file, name);
  if (exact) return exact;
  const wanted = comparableName(name);
  return [...file.parts.values()].find((part) => comparableName(part.name) === wanted);
}

export function relatedParts(file: Package, owner: string, kind: string): Part[] {
  const ofKind = relationshipsOf(file, owner).filter((relationship) => relationship.kind === kind);
  return [...new Set(ofKind.flatMap((relationship) => targetPart(file, owner, relationship) ?? []))];
}

export function relatedPart(file: Package, owner: string, kind: string): Part | undefined {
  for (const relationship of relationshipsOf(file, owner)) {
    const part = relationship.kind === kind && targetPart(file, owner, relationship);
    if (part) return part;
  }
  return undefined;
}

export function signaturesOf(file: Package): Relationship[] {
  return relationshipsOf(file, PACKAGE_ROOT).filter(({ type }) => type.includes('digital-signature'));
}

/** The target by which `owner` reaches the part of this name. */
export function relativeTarget(owner: string, name: string): string {
  const from = owner.split('/').slice(0, -1);
  const to = name.split('/');
  while (from.length > 0 && to.length > 1 && from[0] === to[0]) {
    from.shift();
    to.shift();
  }
  return '../'.repeat(from.length) + to.join('/');
}

export type NewRelationship = Pick<Relationship, 'type' | 'target' | 'isExternal'>;

/** The names of the parts that can be reached from the package's own relationships. */
export function reachableParts(file: Package): Set<string> {
  const reached = new Set([PACKAGE_ROOT]);
  for (const owner of reached) {
    for (const relationship of relationshipsOf(file, owner)) {
      const part = targetPart(file, owner, relationship);
      if (part) reached.add(part.name);
    }
  }
  reached.delete(PACKAGE_ROOT);
  return reached;
}

/** Removes relationships, and with them every part that nothing else leads to. */
export function removeRelationships(file: Package, owner: string, ids: ReadonlySet<string>): void {
  const part = getPart(file, relationshipsName(owner));
  const removed = relationshipsOf(file, owner).filter(({ id }) => ids.has(id));
  if (!part || removed.length === 0) return;
  const before = reachableParts(file);
  splicePart(
    file,
    part,
    removed.map(({ element }) => removeElement(element)),
  );
  const after = reachableParts(file);
  const orphans = [...before]
    .filter((name) => !after.has(name))
    .flatMap((name) => [name, relationshipsName(name)]);
  for (const name of orphans) deletePart(file, name);
  forgetContentTypes(file, orphans);
}
