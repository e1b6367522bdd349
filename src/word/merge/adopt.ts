// Rewrites everything in copied content that means something only in the file that it came from.
import { mainPart } from '../package/open.ts';
import { type Part, rootOf } from '../package/parts.ts';
import { localName } from '../xml/read.ts';
import { adoptStore } from './bindings.ts';
import { adoptBookmarkName, followBookmarks } from './bookmarks.ts';
import { followCitations } from './citations.ts';
import { isStrict, translate } from './dialect.ts';
import { type Draft, inheritIgnorable } from './draft.ts';
import { keepHidden } from './hidden.ts';
import { prune, type XmlNode } from './nodes.ts';
import { adoptComment, adoptNote, adoptParagraphId } from './notes.ts';
import { adoptList, pinList } from './numbering.ts';
import { adoptRelationships, supplyTheme } from './related.ts';
import { adoptStyle, STYLE_REFERENCES } from './styles.ts';
import { claim, freshId, freshName, hexId } from './taken.ts';
import { mapped, type Transfer } from './transfer.ts';

/** Gives an attribute's new value. Undefined removes the element, which would point at nothing. */
type Rewrite = (transfer: Transfer, value: string) => string | undefined;

const fresh =
  (kind: string): Rewrite =>
  ({ host }) =>
    freshId(host.taken, kind);

/** For an id that several elements share, such as the two ends of a range. */
const shared =
  (kind: string, group = kind): Rewrite =>
  (transfer, id) =>
    mapped(transfer, group, id, () => freshId(transfer.host.taken, kind));

const renamed =
  (kind: string): Rewrite =>
  (transfer, name) =>
    mapped(transfer, kind, name, () => freshName(transfer.host.taken, kind, name));

/** Word reads a number out of the ids that it made itself, so those keep their form. */
function shapeId(transfer: Transfer, id: string): string {
  const { taken } = transfer.host;
  const stem = /^(_x0000_[si])\d+$/.exec(id)?.[1];
  return mapped(transfer, 'shape', id, () => {
    if (!stem) return freshName(taken, 'shape', id);
    return claim(taken, 'shape', id) ? id : freshId(taken, 'shape', (count) => `${stem}${1024 + count}`);
  });
}

/** Word itself sometimes defines one id twice. What follows the second definition means that one. */
function defineShape(transfer: Transfer, id: string): string {
  if (transfer.ids.has(`defined ${id}`)) transfer.ids.delete(`shape ${id}`);
  transfer.ids.set(`defined ${id}`, id);
  return shapeId(transfer, id);
}

const shapeLink: Rewrite = (transfer, link) => link.replace(/(?<=^#).+/s, (id) => shapeId(transfer, id));
const comment = { 'w:id': adoptComment };
const binding = { 'w:storeItemID': adoptStore };
const move = (group: string): Record<string, Rewrite> => ({
  'w:id': shared('annotation', group),
  'w:name': renamed('move'),
});

const REWRITES: Record<string, Record<string, Rewrite> | undefined> = {
  'w:numId': { 'w:val': adoptList },
  'w:footnoteReference': { 'w:id': (transfer, id) => adoptNote(transfer, 'footnote', id) },
  'w:endnoteReference': { 'w:id': (transfer, id) => adoptNote(transfer, 'endnote', id) },
  'w:commentRangeStart': comment,
  'w:commentRangeEnd': comment,
  'w:commentReference': comment,
  'w:bookmarkStart': { 'w:id': shared('annotation', 'w:bookmark'), 'w:name': adoptBookmarkName },
  'w:moveFromRangeStart': move('w:moveFromRange'),
  'w:moveToRangeStart': move('w:moveToRange'),
  'w:id': {
    'w:val': ({ host }, id) => (claim(host.taken, 'control', id) ? id : freshId(host.taken, 'control')),
  },
  'w:dataBinding': binding,
  'w15:dataBinding': binding,
  'w:control': { 'w:shapeid': shapeId },
  'wp:docPr': { id: fresh('drawing') },
  'o:OLEObject': {
    ShapeID: shapeId,
    ObjectID: ({ host }, id) =>
      claim(host.taken, 'object', id) ? id : freshId(host.taken, 'object', (count) => `_${1e9 + count}`),
  },
};
const SHAPE = { id: defineShape, 'o:spid': shapeId, type: shapeLink };
const STYLE = { 'w:val': adoptStyle };
const TEXT_BOX_CHAIN = { id: shared('chain') };
const REVISION = { 'w:id': fresh('annotation') };
/** These point into parts that stay behind: building blocks, web settings and printer settings. */
const LEFT_BEHIND = new Set(['w:placeholder', 'w:divId', 'w:printerSettings']);

export function rewritesOf(next: XmlNode): Record<string, Rewrite> {
  const { name, attributes } = next;
  if (REWRITES[name]) return REWRITES[name];
  if (STYLE_REFERENCES.has(name)) return STYLE;
  if (name.startsWith('v:')) return SHAPE;
  if (/^(txbx|linkedTxbx)$/.test(localName(next))) return TEXT_BOX_CHAIN;
  if (attributes['w:id'] === undefined || name === 'w:fitText') return {};
  const range = /^(.*)(Start|End)$/.exec(name)?.[1];
  return range ? { 'w:id': shared('annotation', range) } : REVISION;
}

function dropLastEditMark(root: XmlNode): void {
  const ids = new Set<string | undefined>();
  prune(root, ({ name, attributes }) => {
    if (name === 'w:bookmarkStart' && attributes['w:name'] === '_GoBack') ids.add(attributes['w:id']);
    return !(name.startsWith('w:bookmark') && ids.has(attributes['w:id']));
  });
}

export function adopt(transfer: Transfer, root: XmlNode, from: Part, to: Draft): void {
  const { host, source } = transfer;
  inheritIgnorable(to, rootOf(from));
  if (isStrict(rootOf(mainPart(source))) !== host.strict) translate(root, host.strict);
  dropLastEditMark(root);
  followBookmarks(transfer, root);
  followCitations(transfer, root);
  keepHidden(transfer, root);
  const paragraphIds = new Set<string>();
  prune(root, (next, parent) => {
    const { name, attributes } = next;
    if (LEFT_BEHIND.has(name)) return false;
    if (name === 'w:pPr' && parent.name === 'w:p') pinList(transfer, next);
    if (name === 'w:drawing') supplyTheme(transfer);
    const paragraphId = attributes['w14:paraId'];
    if (paragraphId !== undefined) {
      attributes['w14:paraId'] = paragraphIds.has(paragraphId)
        ? freshId(host.taken, 'paragraph', hexId)
        : adoptParagraphId(transfer, paragraphId);
      paragraphIds.add(paragraphId);
    }
    adoptRelationships(transfer, next, from, to.part.name);
    return Object.entries(rewritesOf(next)).every(([key, rewrite]) => {
      const value = attributes[key];
      return value === undefined || (attributes[key] = rewrite(transfer, value)) !== undefined;
    });
  });
}
