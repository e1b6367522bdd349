// Word fills a bound content control from custom XML each time it opens the file, so that XML comes along.
import { mainPart } from '../package/open.ts';
import { type Package, type Part, putXml, rootOf, xmlOf } from '../package/parts.ts';
import { relatedPart, relatedParts, relativeTarget } from '../package/relationships.ts';
import { NAMESPACES } from '../xml/namespaces.ts';
import { attribute } from '../xml/read.ts';
import { applySplices, setAttribute } from '../xml/splice.ts';
import { addressIn } from './dialect.ts';
import { perHost, relate } from './host.ts';
import { copyPart } from './related.ts';
import { hexId } from './taken.ts';
import { mapped, type Transfer } from './transfer.ts';

export interface Store {
  item: Part;
  properties: Part;
}

export function storesIn(file: Package): Map<string, Store> {
  const stores = new Map<string, Store>();
  for (const item of relatedParts(file, mainPart(file).name, 'customXml')) {
    const properties = relatedPart(file, item.name, 'customXmlProps');
    const id = properties && attribute(rootOf(properties), 'ds:itemID');
    if (properties && id) stores.set(id.toUpperCase(), { item, properties });
  }
  return stores;
}

export const hostStores = perHost((host) => storesIn(host.file));

export function copyStore(transfer: Transfer, { item, properties }: Store, id: string): void {
  const { host } = transfer;
  const target = relativeTarget(host.main.name, copyPart(transfer, item));
  const xml = applySplices(xmlOf(properties), [setAttribute(rootOf(properties), 'ds:itemID', id)]);
  const address = addressIn(host.strict, NAMESPACES.ds[0]);
  const translated = NAMESPACES.ds.reduce((text, other) => text.replaceAll(other, address), xml);
  putXml(host.file, copyPart(transfer, properties), translated);
  relate(host, host.main.name, { type: `${NAMESPACES.r[0]}/customXml`, target, isExternal: false });
}

/**
 * The host's id for a store of the source. Undefined when the source has no such store, as for its own
 * title or author: a control bound to those would show the host's.
 */
export function adoptStore(transfer: Transfer, sourceId: string): string | undefined {
  return mapped(transfer, 'store', sourceId.toUpperCase(), () => {
    const store = storesIn(transfer.source).get(sourceId.toUpperCase());
    if (!store) return undefined;
    const stores = hostStores(transfer.host);
    let id = sourceId.toUpperCase();
    for (let count = 1; stores.has(id); count++) {
      if (xmlOf((stores.get(id) ?? store).item) === xmlOf(store.item)) return id;
      id = `{${hexId(count)}${id.slice(9)}`;
    }
    stores.set(id, store);
    copyStore(transfer, store, id);
    return id;
  });
}
