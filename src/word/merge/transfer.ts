import type { Package, Part } from '../package/parts.ts';
import type { Draft } from './draft.ts';
import type { Host } from './host.ts';
import type { XmlNode } from './nodes.ts';

/** One inclusion of one file. Including it again is another transfer, with ids of its own. */
export interface Transfer {
  host: Host;
  source: Package;
  /** It was made from the same template as the host, and counts its own headings too. */
  isSibling?: boolean;
  /** What each id of the source has become, by its kind and its old value. */
  ids: Map<string, string | undefined>;
  /** Makes the children of `root`, copied from a part of the source, fit to be written to `to`. */
  adopt: (root: XmlNode, from: Part, to: Draft) => void;
  /** Marks the children of `root` as a tracked insertion, if edits are being tracked. */
  markInserted: (root: XmlNode) => void;
  warn: (code: string, message: string) => void;
}

/** The new value of an id, which `create` works out the first time that it is asked for. */
export function mapped<Id extends string | undefined>(
  { ids }: Transfer,
  kind: string,
  id: string,
  create: () => Id,
): Id {
  const key = `${kind} ${id}`;
  if (!ids.has(key)) ids.set(key, create());
  return ids.get(key) as Id;
}
