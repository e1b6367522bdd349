// Word counts per abstract definition, so each transfer copies those it needs and its lists start afresh.
import { documentPart } from '../package/open.ts';
import { type Package, rootOf, xmlOf } from '../package/parts.ts';
import { styleChain, stylesOf } from '../styles.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, childrenNamed, valueOf } from '../xml/read.ts';
import { insertAt } from '../xml/splice.ts';
import { write } from './draft.ts';
import { perHost, sharedDraft } from './host.ts';
import {
  copyOf,
  find,
  node,
  prune,
  removeChildren,
  setChild,
  valueAt,
  valueNode,
  wordNames,
  type XmlNode,
} from './nodes.ts';
import { adoptStyle, styleName, wasCopied } from './styles.ts';
import { freshId, hexId } from './taken.ts';
import { mapped, type Transfer } from './transfer.ts';

const NO_LIST = '0';
const ORDER = wordNames('numPicBullet abstractNum num numIdMacAtCleanup');
const BEFORE_NUMBERING = wordNames('pStyle keepNext keepLines pageBreakBefore framePr widowControl');

/** The XML to add, by element name. Word rejects the part unless each kind stays together, in order. */
const additionsOf = perHost((host) => {
  const additions = new Map(ORDER.map((name) => [name, [] as string[]]));
  const draft = sharedDraft(host, 'numbering');
  host.lastSteps.push(() => {
    for (const [name, added] of additions) {
      const later = rootOf(draft.part).children.find(
        (next) => ORDER.indexOf(next.name) > ORDER.indexOf(name),
      );
      if (later) draft.splices.push(insertAt(later.start, added.join('')));
      else draft.appended.push(added.join(''));
    }
  });
  return additions;
});

function entryOf(file: Package, name: string, key: string, id: string | undefined): XmlElement | undefined {
  const part = documentPart(file, 'numbering');
  return childrenNamed(part && rootOf(part), name).find((entry) => attribute(entry, key) === id);
}

/** The definition that holds a list's levels, which may be behind a list style. */
function definitionOf(file: Package, listId: string | undefined, seen = new Set()): XmlElement | undefined {
  const list = entryOf(file, 'w:num', 'w:numId', listId);
  const definition =
    list && entryOf(file, 'w:abstractNum', 'w:abstractNumId', valueOf(list, 'w:abstractNumId'));
  const style = stylesOf(file).get(valueOf(definition, 'w:numStyleLink') ?? '');
  if (!style || seen.has(style)) return definition;
  return definitionOf(file, valueOf(style, 'w:pPr', 'w:numPr', 'w:numId'), seen.add(style)) ?? definition;
}

function add(transfer: Transfer, entry: XmlNode): void {
  const draft = sharedDraft(transfer.host, 'numbering');
  prune(entry, ({ name, attributes }) => {
    const value = attributes['w:val'] ?? '';
    if (name === 'w:lvlPicBulletId') return Boolean((attributes['w:val'] = adoptBullet(transfer, value)));
    // A level may claim a style only if the style came with it: the host's styles keep their own lists.
    return name !== 'w:pStyle' || (adoptStyle(transfer, value) !== undefined && wasCopied(transfer, value));
  });
  const from = documentPart(transfer.source, 'numbering');
  if (from) transfer.adopt(node('', {}, [entry]), from, draft);
  additionsOf(transfer.host).get(entry.name)?.push(write(draft, entry));
}

function adoptBullet(transfer: Transfer, id: string): string | undefined {
  return mapped(transfer, 'bullet', id, () => {
    const bullet = entryOf(transfer.source, 'w:numPicBullet', 'w:numPicBulletId', id);
    if (!bullet) return undefined;
    const newId = freshId(transfer.host.taken, 'bullet');
    add(transfer, { ...copyOf(bullet), attributes: { 'w:numPicBulletId': newId } });
    return newId;
  });
}

function adoptDefinition(transfer: Transfer, definition: XmlElement): string {
  const { host, ids } = transfer;
  const key = `definition ${definition.start}`;
  const known = ids.get(key);
  if (known) return known;
  const id = freshId(host.taken, 'definition');
  ids.set(key, id);
  const copy = copyOf(definition);
  copy.attributes['w:abstractNumId'] = id;
  removeChildren(copy, 'w:styleLink', 'w:numStyleLink', 'w:name');
  // Word takes two definitions with one nsid for the same list.
  setChild(copy, valueNode('w:nsid', freshId(host.taken, 'nsid', hexId)), () => true);
  add(transfer, copy);
  return id;
}

/** Bullets count nothing, so the host's own will do for a document from the same template. */
function isSharedBullets({ host, source, isSibling }: Transfer, listId: string): boolean {
  const [own, theirs] = [host.file, source].map((file) => documentPart(file, 'numbering'));
  if (!isSibling || !own || !theirs || xmlOf(own) !== xmlOf(theirs)) return false;
  return childrenNamed(definitionOf(source, listId), 'w:lvl').every(
    (level) => valueOf(level, 'w:numFmt') === 'bullet',
  );
}

/** The host's id for a list of the source. */
export function adoptList(transfer: Transfer, sourceId: string): string {
  const { host, source, ids } = transfer;
  const known = ids.get(`list ${sourceId}`);
  if (known) return known;
  const list = sourceId === NO_LIST ? undefined : entryOf(source, 'w:num', 'w:numId', sourceId);
  const definition = list && definitionOf(source, sourceId);
  if (!list || !definition) return NO_LIST;
  if (isSharedBullets(transfer, sourceId)) return mapped(transfer, 'list', sourceId, () => sourceId);
  const id = freshId(host.taken, 'list');
  ids.set(`list ${sourceId}`, id);
  const copy = { ...copyOf(list), attributes: { 'w:numId': id } };
  setChild(copy, valueNode('w:abstractNumId', adoptDefinition(transfer, definition)), () => true);
  add(transfer, copy);
  return id;
}

function inherited(chain: XmlElement[], ...path: string[]): string | undefined {
  return chain.map((style) => valueOf(style, 'w:pPr', ...path)).find((value) => value !== undefined);
}

function isHeading(chain: XmlElement[]): boolean {
  return /^heading \d$/i.test(styleName(chain[0])) || Number(inherited(chain, 'w:outlineLvl')) < 9;
}

/**
 * A paragraph that is numbered through its style would lose its number, or go on counting from another
 * list, once the host's style takes over. So it is given its list directly. Headings, and other styles
 * that the host numbers itself (its clauses, say), do go on counting.
 */
export function pinList(transfer: Transfer, properties: XmlNode): void {
  const { host, source, isSibling } = transfer;
  const styleId = valueAt(properties, 'w:pStyle');
  if (styleId === undefined || find(properties, 'w:numPr', 'w:numId')) return;
  const chain = styleChain(source, styleId);
  const listId = inherited(chain, 'w:numPr', 'w:numId') ?? NO_LIST;
  if (listId === NO_LIST || (isSibling ? isSharedBullets(transfer, listId) : isHeading(chain))) return;
  const hostChain = styleChain(host.file, adoptStyle(transfer, styleId));
  const numbered = chain.find((style) => child(style, 'w:pPr', 'w:numPr', 'w:numId'));
  if (wasCopied(transfer, attribute(numbered, 'w:styleId') ?? '') && wasCopied(transfer, styleId)) return;
  const hostNumbersIt = (inherited(hostChain, 'w:numPr', 'w:numId') ?? NO_LIST) !== NO_LIST;
  if (hostNumbersIt && !isSibling && !/^list\b/i.test(styleName(chain[0]))) return;
  const levels = childrenNamed(definitionOf(source, listId), 'w:lvl');
  const level =
    valueAt(properties, 'w:numPr', 'w:ilvl') ??
    attribute(
      levels.find((next) => valueOf(next, 'w:pStyle') === styleId),
      'w:ilvl',
    ) ??
    inherited(chain, 'w:numPr', 'w:ilvl');
  const numbering = node('w:numPr', {}, [valueNode('w:ilvl', level ?? '0'), valueNode('w:numId', listId)]);
  setChild(properties, numbering, (name) => !BEFORE_NUMBERING.includes(name));
}
