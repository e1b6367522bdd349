// Footnotes, endnotes and comments: each is copied when content refers to it, and only then.
import { documentPart } from '../package/open.ts';
import { type Part, rootOf } from '../package/parts.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, findAll } from '../xml/read.ts';
import { append, type Draft, inheritIgnorable } from './draft.ts';
import { type Host, sharedDraft } from './host.ts';
import { copyOf, node, type XmlNode } from './nodes.ts';
import { claim, freshId, hexId } from './taken.ts';
import { mapped, type Transfer } from './transfer.ts';

type NoteKind = 'footnote' | 'endnote';

const indexes = new WeakMap<Part, Map<string | undefined, XmlElement>>();

/** The child of the source's part of this kind whose attribute `key` is `id`. */
function entryOf({ source }: Transfer, kind: string, key: string, id: string): [XmlElement, Part] | [] {
  const part = documentPart(source, kind);
  if (!part) return [];
  const index =
    indexes.get(part) ?? new Map(rootOf(part).children.map((next) => [attribute(next, key), next]));
  indexes.set(part, index);
  const entry = index.get(id);
  return entry ? [entry, part] : [];
}

function notesDraft(host: Host, kind: NoteKind): Draft {
  const draft = sharedDraft(host, `${kind}s`);
  if (rootOf(draft.part).children.length + draft.appended.length > 0) return draft;
  for (const [index, type] of ['separator', 'continuationSeparator'].entries()) {
    const line = node('w:p', {}, [node('w:r', {}, [node(`w:${type}`)])]);
    append(draft, node(`w:${kind}`, { 'w:type': type, 'w:id': String(index - 1) }, [line]));
  }
  return draft;
}

/** The id of the note's copy, or undefined if the source lacks the note. */
export function adoptNote(transfer: Transfer, kind: NoteKind, sourceId: string): string | undefined {
  const [note, from] = entryOf(transfer, `${kind}s`, 'w:id', sourceId);
  if (!note || !from) return undefined;
  const draft = notesDraft(transfer.host, kind);
  const copy = copyOf(note);
  copy.attributes['w:id'] = freshId(transfer.host.taken, kind);
  transfer.adopt(copy, from, draft);
  transfer.markInserted(copy);
  append(draft, copy);
  return copy.attributes['w:id'];
}

function copyDetail(
  transfer: Transfer,
  kind: string,
  key: string,
  id: string,
  change: (copy: XmlNode) => void,
): void {
  const [entry, from] = entryOf(transfer, kind, key, id);
  if (!entry || !from) return;
  const draft = sharedDraft(transfer.host, kind);
  const copy = copyOf(entry);
  change(copy);
  inheritIgnorable(draft, rootOf(from));
  append(draft, copy);
}

/** The host's id for a paragraph or row of the source: its own, unless that is in use. */
export function adoptParagraphId(transfer: Transfer, id: string): string {
  const { taken } = transfer.host;
  return mapped(transfer, 'paragraph', id, () =>
    claim(taken, 'paragraph', id) ? id : freshId(taken, 'paragraph', hexId),
  );
}

/** What it replies to, whether it is resolved and its exact time hang on the id of its last paragraph. */
function copyCommentDetails(transfer: Transfer, comment: XmlElement): void {
  const sourceId = attribute(findAll(comment, 'w:p').at(-1), 'w14:paraId');
  if (sourceId === undefined) return;
  const id = adoptParagraphId(transfer, sourceId);
  copyDetail(transfer, 'commentsExtended', 'w15:paraId', sourceId, ({ attributes }) => {
    const parent = attributes['w15:paraIdParent'];
    attributes['w15:paraId'] = id;
    attributes['w15:paraIdParent'] = parent && adoptParagraphId(transfer, parent);
  });
  copyDetail(transfer, 'commentsIds', 'w16cid:paraId', sourceId, ({ attributes }) => {
    const durable = freshId(transfer.host.taken, 'durable', hexId);
    const oldDurable = attributes['w16cid:durableId'] ?? '';
    Object.assign(attributes, { 'w16cid:paraId': id, 'w16cid:durableId': durable });
    copyDetail(transfer, 'commentsExtensible', 'w16cex:durableId', oldDurable, (copy) => {
      copy.attributes['w16cex:durableId'] = durable;
    });
  });
}

/** The id of the comment's copy, or undefined if the source lacks the comment. */
export function adoptComment(transfer: Transfer, sourceId: string): string | undefined {
  return mapped(transfer, 'comment', sourceId, () => {
    const [comment, from] = entryOf(transfer, 'comments', 'w:id', sourceId);
    if (!comment || !from) return undefined;
    const draft = sharedDraft(transfer.host, 'comments');
    const copy = copyOf(comment);
    const id = freshId(transfer.host.taken, 'annotation');
    copy.attributes['w:id'] = id;
    transfer.ids.set(`comment ${sourceId}`, id);
    transfer.adopt(copy, from, draft);
    append(draft, copy);
    copyCommentDetails(transfer, comment);
    return id;
  });
}
