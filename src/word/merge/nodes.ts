// Content on its way from one file to another, as a tree that can be changed in place.
// Names are the engine's own, so nothing here depends on the prefixes or the dialect of either file.
import type { XmlElement } from '../xml/parse.ts';
import { attributes, textOf } from '../xml/read.ts';

export interface XmlNode {
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlNode[];
  /** Only an element without children has text: Word's XML never mixes the two. */
  text?: string;
  /** What it was copied from. */
  origin?: XmlElement;
}

export function node(
  name: string,
  values: XmlNode['attributes'] = {},
  children: XmlNode[] = [],
  text?: string,
): XmlNode {
  return { name, attributes: values, children, text };
}

export function valueNode(name: string, value: string): XmlNode {
  return node(name, { 'w:val': value });
}

export function copyOf(origin: XmlElement): XmlNode {
  const values: XmlNode['attributes'] = {};
  for (const { name, value } of attributes(origin)) {
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) values[name] = value;
  }
  // An XML reader turns each line end in the source into a line feed.
  const text = origin.children.length === 0 ? textOf(origin).replace(/\r\n?/g, '\n') : undefined;
  return { name: origin.name, attributes: values, children: origin.children.map(copyOf), text, origin };
}

export function clone(original: XmlNode): XmlNode {
  return { ...original, attributes: { ...original.attributes }, children: original.children.map(clone) };
}

export function find(parent: XmlNode | undefined, ...path: string[]): XmlNode | undefined {
  let found = parent;
  for (const name of path) found = found?.children.find((candidate) => candidate.name === name);
  return found;
}

export function valueAt(parent: XmlNode | undefined, ...path: string[]): string | undefined {
  return find(parent, ...path)?.attributes['w:val'];
}

/** The node itself and all below it that have one of these names, in document order. */
export function descendants(root: XmlNode, ...names: string[]): XmlNode[] {
  const found: XmlNode[] = [];
  const visit = (next: XmlNode): void => {
    if (names.includes(next.name)) found.push(next);
    next.children.forEach(visit);
  };
  visit(root);
  return found;
}

/** Visits all below `root` in document order, and removes those for which `keep` returns false. */
export function prune(root: XmlNode, keep: (next: XmlNode, parent: XmlNode) => boolean | void): void {
  root.children = root.children.filter((next) => {
    if (keep(next, root) === false) return false;
    prune(next, keep);
    return true;
  });
}

export function removeChildren(parent: XmlNode | undefined, ...names: string[]): void {
  if (parent) parent.children = parent.children.filter(({ name }) => !names.includes(name));
}

/** Puts `added` in the place of its namesake, or else ahead of the first child that `comesLater`. */
export function setChild(parent: XmlNode, added: XmlNode, comesLater: (name: string) => boolean): XmlNode {
  removeChildren(parent, added.name);
  const at = parent.children.findIndex(({ name }) => comesLater(name));
  parent.children.splice(at < 0 ? parent.children.length : at, 0, added);
  return added;
}

export function paragraphProperties(paragraph: XmlNode): XmlNode {
  return find(paragraph, 'w:pPr') ?? setChild(paragraph, node('w:pPr'), () => true);
}

export function wordNames(list: string): string[] {
  return list.split(' ').map((name) => `w:${name}`);
}
