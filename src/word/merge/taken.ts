// The ids and names that a document already uses, so that what is added gets others.
import { type Part, rootOf } from '../package/parts.ts';
import { attribute, localName, startTag, walk } from '../xml/read.ts';

/** Each kind of id that must be unique, such as `annotation` or `bookmark`, with those in use. */
export type Taken = Map<string, { used: Set<string>; next: number }>;

/** Leaves room for a number in the 253 characters that a style's id may have. */
const LONGEST_STEM = 240;

function idsOf(taken: Taken, kind: string): { used: Set<string>; next: number } {
  const ids = taken.get(kind) ?? { used: new Set(), next: 1 };
  taken.set(kind, ids);
  return ids;
}

/** Takes the id, and says whether it was free. Letter case does not tell ids apart. */
export function claim(taken: Taken, kind: string, id: string): boolean {
  const { used } = idsOf(taken, kind);
  return used.size < used.add(id.toLowerCase()).size;
}

export function freshId(taken: Taken, kind: string, format: (count: number) => string = String): string {
  const ids = idsOf(taken, kind);
  while (!claim(taken, kind, format(ids.next))) ids.next++;
  return format(ids.next);
}

export function hexId(count: number): string {
  return (0x10000000 + count).toString(16).toUpperCase();
}

function withNumber(name: string, number: number): string {
  return `${name.slice(0, LONGEST_STEM)}_${number}`;
}

/** `wished` if it is free, else the same with a number. */
export function freshName(taken: Taken, kind: string, wished: string, numbered = withNumber): string {
  if (claim(taken, kind, wished)) return wished;
  const tried = idsOf(taken, `${kind} ${wished}`);
  for (;;) {
    const name = numbered(wished, ++tried.next);
    if (claim(taken, kind, name)) return name;
  }
}

/** By element, the attributes that hold an id, each with its kind. */
const HOLDERS: Record<string, Record<string, string> | undefined> = {
  'w:p': { 'w14:paraId': 'paragraph' },
  'w:tr': { 'w14:paraId': 'paragraph' },
  'w:bookmarkStart': { 'w:id': 'annotation', 'w:name': 'bookmark' },
  'w:moveFromRangeStart': { 'w:id': 'annotation', 'w:name': 'move' },
  'w:footnote': { 'w:id': 'footnote' },
  'w:endnote': { 'w:id': 'endnote' },
  'w:id': { 'w:val': 'control' },
  'w:style': { 'w:styleId': 'style' },
  'w:num': { 'w:numId': 'list' },
  'w:numId': { 'w:val': 'list' },
  'w:abstractNum': { 'w:abstractNumId': 'definition' },
  'w:nsid': { 'w:val': 'nsid' },
  'w:numPicBullet': { 'w:numPicBulletId': 'bullet' },
  'wp:docPr': { id: 'drawing' },
  'o:OLEObject': { ObjectID: 'object' },
  'w16cid:commentId': { 'w16cid:durableId': 'durable' },
};
const SHAPE = { id: 'shape', 'o:spid': 'shape' };

export function takenIn(parts: readonly Part[]): Taken {
  const taken: Taken = new Map();
  for (const part of new Set(parts)) {
    walk(rootOf(part), (element) => {
      if (!/id\s*=/i.test(startTag(element)) && !/id$/i.test(element.name)) return;
      const holders =
        HOLDERS[element.name] ??
        (element.name.startsWith('v:') ? SHAPE : undefined) ??
        (localName(element) === 'txbx' ? { id: 'chain' } : { 'w:id': 'annotation' });
      for (const [key, kind] of Object.entries(holders)) {
        const id = attribute(element, key);
        if (id !== undefined) claim(taken, kind, id);
      }
    });
  }
  return taken;
}
