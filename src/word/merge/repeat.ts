// Content that is repeated inside its own document. It keeps its styles, lists and pictures, and each copy
// gets ids, bookmarks, notes and charts of its own.
import { addToGroup } from '../../core/groups.ts';
import { copyPackage, type Part, rootOf } from '../package/parts.ts';
import { relationshipsOf } from '../package/relationships.ts';
import { parseXml } from '../xml/parse.ts';
import { startTag } from '../xml/read.ts';
import { endTag } from '../xml/splice.ts';
import { rewritesOf } from './adopt.ts';
import { renamedBookmark } from './bookmark-names.ts';
import { renameReferences } from './bookmarks.ts';
import { type Draft, writeAll } from './draft.ts';
import { draftOf, type Host, perHost } from './host.ts';
import { copyOf, prune, type XmlNode } from './nodes.ts';
import { adoptComment, adoptParagraphId } from './notes.ts';
import { adoptRelationships } from './related.ts';
import { STYLE_REFERENCES } from './styles.ts';
import { freshId, freshName } from './taken.ts';
import { markInserted } from './track.ts';
import type { Transfer } from './transfer.ts';

interface Repeating {
  track: boolean;
  /** The attribute that names the copy which an element is part of. An inner copy's name starts with the outer's. */
  copyAttribute: string;
  /** Whether a link's address is yet to be filled, so that each copy needs its own. */
  variesByCopy(address: string): boolean;
}

const SHARED = new Set([...STYLE_REFERENCES, 'w:numId', 'w:sectPr']);
const SHARED_TARGET = /^(image|hdphoto|video|audio|media|header|footer|printerSettings)$/;
const RANGE_END = /^(w:bookmark|w:perm|w(?:14)?:\w+Range)(Start|End)$/;

/** What the first copy takes over from the original: the names of bookmarks, and the comments. */
const handedOver = perHost(() => new Set<string>());

/** Gives each pair of range markers an id, and drops the markers whose partner is in no copy. */
function pairRanges(host: Host, root: XmlNode): void {
  const open = new Map<string, XmlNode>();
  const paired = new Set<XmlNode>();
  prune(root, (next) => {
    const [, kind, side] = RANGE_END.exec(next.name) ?? [];
    const key = `${kind} ${next.attributes['w:id']}`;
    const opening = open.get(key);
    if (side === 'Start') open.set(key, next);
    if (side !== 'End' || !opening) return;
    open.delete(key);
    paired.add(opening).add(next);
    if (kind !== 'w:commentRange')
      opening.attributes['w:id'] = next.attributes['w:id'] = freshId(host.taken, 'annotation');
  });
  prune(root, (next) => paired.has(next) || !RANGE_END.test(next.name));
}

export function renewedXml(host: Host, part: Part, xml: string, repeating: Repeating): string {
  const { track, copyAttribute } = repeating;
  const source = copyPackage(host.file);
  const copyNames = new Map<XmlNode, string>();
  const bookmarks = new Map<string, string[]>();
  const transfers = new Map<string, Transfer>();
  const isFirst = (key: string): boolean => handedOver(host).size < handedOver(host).add(key).size;

  function transferFor(copy: string): Transfer {
    const transfer: Transfer = transfers.get(copy) ?? {
      host,
      source,
      ids: new Map(),
      adopt(root, from, to) {
        if (root.name !== 'w:comment' && copy) root.attributes[copyAttribute] = copy;
        renew(root, from, to, copy);
      },
      markInserted: (root) => track && markInserted(host, root),
      warn: () => undefined,
    };
    return transfers.set(copy, transfer).get(copy)!;
  }

  function renameBookmark({ attributes }: XmlNode, copy: string): void {
    const name = attributes['w:name'] ?? '';
    const keepsName = !track && isFirst(`bookmark ${name}`);
    const own = keepsName ? name : freshName(host.taken, 'bookmark', name, renamedBookmark);
    addToGroup(bookmarks, `${name.toLowerCase()} ${copy}`, (attributes['w:name'] = own));
  }

  function needsOwnTarget({ attributes }: XmlNode, from: Part): boolean {
    const ids = Object.keys(attributes).flatMap((key) => (key.startsWith('r:') ? [attributes[key]] : []));
    const used =
      ids.length > 0 ? relationshipsOf(source, from.name).filter(({ id }) => ids.includes(id)) : [];
    return used.some(({ kind, target, isExternal }) =>
      kind === 'hyperlink' ? repeating.variesByCopy(target) : !isExternal && !SHARED_TARGET.test(kind),
    );
  }

  /** Returns whether the node stays. */
  function renewNode(next: XmlNode, from: Part, to: Draft, copy: string): boolean {
    const { name, attributes } = next;
    const id = attributes['w:id'] ?? '';
    // Word would fill every copy of a bound control with the same text.
    if (name.endsWith(':dataBinding')) return !copy;
    if (name === 'v:shapetype') return isFirst(`${from.name} ${attributes.id}`);
    if (/^w:comment(Range|Reference)/.test(name)) {
      return (
        isFirst(`${name} ${id}`) && (attributes['w:id'] = adoptComment(transferFor(''), id)) !== undefined
      );
    }
    if (name === 'w:bookmarkStart') renameBookmark(next, copy);
    if (name.startsWith('w:move') && attributes['w:name'])
      attributes['w:name'] = freshName(host.taken, 'move', attributes['w:name']);
    if (RANGE_END.test(name)) return true;
    const transfer = transferFor(copy);
    attributes['w14:paraId'] &&= adoptParagraphId(transfer, attributes['w14:paraId']);
    if (needsOwnTarget(next, from)) adoptRelationships(transfer, next, from, to.part.name);
    return Object.entries(rewritesOf(next)).every(([key, rewrite]) => {
      const value = attributes[key];
      return (
        value === undefined || key === 'type' || (attributes[key] = rewrite(transfer, value)) !== undefined
      );
    });
  }

  function renewBelow(parent: XmlNode, from: Part, to: Draft, outer: string): void {
    parent.children = parent.children.filter((next) => {
      // A control has no run of its own to say which copy it is in.
      const inner = next.name === 'w:sdt' ? firstCopyIn(next) : undefined;
      const copy = next.attributes[copyAttribute] ?? inner ?? outer;
      if (/^w:(instrText|fldSimple|hyperlink)$/.test(next.name)) copyNames.set(next, copy);
      if (SHARED.has(next.name)) return true;
      if (!renewNode(next, from, to, copy)) return false;
      renewBelow(next, from, to, copy);
      return true;
    });
  }

  function firstCopyIn({ attributes, children }: XmlNode): string | undefined {
    return attributes[copyAttribute] ?? children.map(firstCopyIn).find(Boolean);
  }

  function renew(root: XmlNode, from: Part, to: Draft, copy: string): void {
    pairRanges(host, root);
    renewBelow(root, from, to, copy);
  }

  /** A reference means the bookmark in its own copy, or else in the nearest one around it. */
  function follow(name: string, holder: XmlNode): string {
    const copy = copyNames.get(holder) ?? '';
    for (let length = copy.length; length > 0; length--) {
      const found = bookmarks.get(`${name.toLowerCase()} ${copy.slice(0, length)}`);
      if (found) return found[0];
    }
    return name;
  }

  const frame = rootOf(part);
  const root = copyOf(parseXml(startTag(frame) + xml + endTag(frame), part.name));
  const draft = draftOf(host, part);
  renew(root, part, draft, '');
  if (bookmarks.size > 0) renameReferences(root, follow);
  if (track) markInserted(host, root);
  return writeAll(draft, root.children);
}
