// Name trees and number trees (ISO 32000-2, 7.9.6 and 7.9.7).
import { type PDFDict, PDFNumber, type PDFObject } from 'pdf-lib';
import { latin1 } from '../../core/bytes.ts';
import { arrayAt, bytesOfString, deleteAt, dictsAt, isString, setAt, valueAt } from './index.ts';

type TreeKind = 'Names' | 'Nums';

/** The key resolved, and the value as it is stored. */
export type TreeEntry = [key: PDFObject, value: PDFObject];

export function readTree(root: PDFDict | undefined, kind: TreeKind): TreeEntry[] {
  const entries: TreeEntry[] = [];
  const nodes = new Set(root ? [root] : []);
  for (const node of nodes) {
    for (const kid of dictsAt(node, 'Kids')) nodes.add(kid);
    const pairs = arrayAt(node, kind);
    for (let at = 0; pairs && at + 1 < pairs.size(); at += 2) {
      const key = valueAt(pairs, at);
      if (key && valueAt(pairs, at + 1)) entries.push([key, pairs.get(at + 1)]);
    }
  }
  return entries;
}

/** What keys are ordered and looked up by. */
export function treeKey(key: PDFObject): string | number {
  if (key instanceof PDFNumber) return key.asNumber();
  return isString(key) ? latin1(bytesOfString(key)) : key.toString();
}

/** Makes the tree a single sorted node. */
export function writeTree(root: PDFDict, kind: TreeKind, entries: TreeEntry[]): void {
  const sorted = entries
    .map((entry) => ({ entry, key: treeKey(entry[0]) }))
    .sort((one, other) => Number(one.key > other.key) - Number(one.key < other.key));
  deleteAt(root, 'Kids', 'Limits');
  setAt(root, kind, root.context.obj(sorted.flatMap(({ entry }) => entry)));
}
