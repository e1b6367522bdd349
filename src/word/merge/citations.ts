// A citation names its source by a tag. The sources that included text cites join the host's list.
import { getPart, type Package, type Part, putXml, rootOf, xmlOf } from '../package/parts.ts';
import type { XmlElement } from '../xml/parse.ts';
import { child, childrenNamed, localName, textOf } from '../xml/read.ts';
import { applySplices, replaceContent } from '../xml/splice.ts';
import { copyStore, hostStores, type Store, storesIn } from './bindings.ts';
import { rewriteCodes } from './codes.ts';
import { append } from './draft.ts';
import { draftOf, perHost } from './host.ts';
import { copyOf, find, removeChildren, type XmlNode } from './nodes.ts';
import { copyPart } from './related.ts';
import { mapped, type Transfer } from './transfer.ts';

const CITED = /(?<=^\s*CITATION\s+"?|\\m\s+"?)[^\s"\\]+/gi;

function listIn(file: Package): [id: string, store: Store] | undefined {
  return [...storesIn(file)].find(
    ([, { item }]) => /[<:]Sources\b/.test(xmlOf(item)) && rootOf(item).name === 'b:Sources',
  );
}

function byTag(list: Part | undefined): Map<string, XmlElement> {
  const sources = childrenNamed(list && rootOf(list), 'b:Source');
  return new Map(sources.map((source) => [textOf(child(source, 'b:Tag') ?? source), source]));
}

/** Without what differs between two copies of one source. */
function essenceOf({ children }: XmlElement): string {
  return children
    .filter((next) => !/^(Tag|Guid|RefOrder)$/.test(localName(next)))
    .map(textOf)
    .sort()
    .join('\n');
}

const hostList = perHost((host) => {
  const part = listIn(host.file)?.[1].item;
  return { part, sources: byTag(part) };
});

/** The source's own list, emptied: it says which style the citations have. */
function startList(transfer: Transfer, id: string, store: Store): Part {
  const { file } = transfer.host;
  hostStores(transfer.host).set(id, store);
  copyStore(transfer, store, id);
  const copy = getPart(file, copyPart(transfer, store.item)) ?? store.item;
  return putXml(file, copy.name, applySplices(xmlOf(copy), [replaceContent(rootOf(copy), '')]));
}

/** The source's tag in the host, which is another if the host has a different source by that tag. */
function adoptSource(transfer: Transfer, tag: string): string {
  return mapped(transfer, 'citation', tag, () => {
    const found = listIn(transfer.source);
    const source = byTag(found?.[1].item).get(tag);
    if (!found || !source) return tag;
    const list = hostList(transfer.host);
    let free = tag;
    for (let count = 1, other; (other = list.sources.get(free)); free = `${tag}_${count++}`) {
      if (essenceOf(other) === essenceOf(source)) return free;
    }
    list.sources.set(free, source);
    const copy = copyOf(source);
    Object.assign(find(copy, 'b:Tag') ?? {}, { text: free });
    removeChildren(copy, 'b:RefOrder', ...(free === tag ? [] : ['b:Guid']));
    append(draftOf(transfer.host, (list.part ??= startList(transfer, ...found))), copy);
    return free;
  });
}

export function followCitations(transfer: Transfer, root: XmlNode): void {
  rewriteCodes(root, (code) => {
    // A bibliography lists every source, cited or not.
    if (/^\s*BIBLIOGRAPHY\b/i.test(code)) {
      for (const tag of byTag(listIn(transfer.source)?.[1].item).keys()) adoptSource(transfer, tag);
    }
    return /^\s*CITATION\b/i.test(code) ? code.replace(CITED, (tag) => adoptSource(transfer, tag)) : code;
  });
}
