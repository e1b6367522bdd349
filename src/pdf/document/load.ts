// pdf-lib's own loader ignores the index, so it can revive deleted objects, and unpacks without limit.
import { PDFContext, PDFDict, PDFNumber, type PDFObject, PDFRawStream, PDFRef } from 'pdf-lib';
import { checkLimit } from '../../core/limits.ts';
import { type Location, readCrossReferences } from './cross-references.ts';
import { damagedPdf, unlessDamaged } from './damage.ts';
import { unlock, type Decryption } from './decrypt.ts';
import { arrayAt, bytesAt, dictAt, nameAt, rawAt, resolve, valueAt } from './objects.ts';
import {
  readObjectStream,
  readStoredObject,
  scanStoredObjects,
  type StoredObject,
} from './stored-objects.ts';
import { indexOfText, readValue } from './syntax.ts';

interface Loaded {
  context: PDFContext;
  catalog: PDFDict;
  /** Present if the file is encrypted. */
  decryption: Decryption | undefined;
}

export function isObjectStream(value: PDFObject | undefined): value is PDFRawStream {
  return value instanceof PDFRawStream && nameAt(value, 'Type') === 'ObjStm';
}

/** Puts the objects into the context, decrypted, and takes the roots from the newest trailer that has them. */
function install(
  context: PDFContext,
  objects: StoredObject[],
  trailers: PDFDict[],
  password: string | undefined,
): Decryption | undefined {
  for (const { number, value } of objects) context.assign(PDFRef.of(number), value);
  const newestWith = (key: string): PDFDict | undefined => trailers.find((trailer) => rawAt(trailer, key));
  context.trailerInfo = { Root: rawAt(newestWith('Root'), 'Root'), Info: rawAt(newestWith('Root'), 'Info') };
  const locked = newestWith('Encrypt');
  if (!locked) return undefined;
  const encrypt = dictAt(locked, 'Encrypt');
  if (!encrypt) throw damagedPdf('its encryption settings are missing');
  const decryption = unlock(encrypt, bytesAt(arrayAt(locked, 'ID'), 0) ?? new Uint8Array(), password);
  for (const object of objects) context.assign(PDFRef.of(object.number), decryption.decrypt(object));
  return decryption;
}

function catalogOf(context: PDFContext): PDFDict {
  const catalog = resolve(context, context.trailerInfo.Root);
  if (catalog instanceof PDFDict && valueAt(catalog, 'Pages')) return catalog;
  throw damagedPdf('its list of pages is missing');
}

function readListed(
  bytes: Uint8Array,
  context: PDFContext,
  locations: Map<number, Location>,
): StoredObject[] {
  function lengthOf({ objectNumber }: PDFRef): number | undefined {
    const location = locations.get(objectNumber);
    if (typeof location !== 'object' || !('offset' in location)) return undefined;
    const length = readStoredObject(bytes, location.offset, context)?.value;
    return length instanceof PDFNumber ? length.asNumber() : undefined;
  }
  const objects: StoredObject[] = [];
  for (const [number, location] of locations) {
    if (location === 'free' || !('offset' in location)) continue;
    const object = readStoredObject(bytes, location.offset, context, lengthOf);
    if (object?.number !== number) throw damagedPdf('its index of objects is wrong');
    objects.push(object);
  }
  return objects;
}

function loadByIndex(bytes: Uint8Array, password: string | undefined): Loaded {
  const context = PDFContext.create();
  const { locations, trailers } = readCrossReferences(bytes, context);
  const decryption = install(context, readListed(bytes, context, locations), trailers, password);
  const containers = new Map<number, Map<number, PDFObject>>();
  for (const [number, location] of locations) {
    // A reference to a deleted object must not come to mean one that is added later.
    context.largestObjectNumber = Math.max(context.largestObjectNumber, number);
    if (location === 'free' || !('container' in location)) continue;
    if (!containers.has(location.container)) {
      const stream = context.lookup(PDFRef.of(location.container));
      if (!(stream instanceof PDFRawStream)) throw damagedPdf('some of its objects are missing');
      containers.set(location.container, readObjectStream(stream));
    }
    const value = containers.get(location.container)?.get(number);
    if (value) context.assign(PDFRef.of(number), value);
  }
  return { context, catalog: catalogOf(context), decryption };
}

const MOST_TRAILERS = 10_000;

/** The newest first. */
function scanTrailers(bytes: Uint8Array, context: PDFContext, objects: StoredObject[]): PDFDict[] {
  const found = objects.flatMap(({ value, start }) =>
    value instanceof PDFRawStream && nameAt(value, 'Type') === 'XRef' ? [{ start, dict: value.dict }] : [],
  );
  const cursor = { bytes, at: 0 };
  for (let tries = 0; tries < MOST_TRAILERS; tries++) {
    const start = indexOfText(bytes, 'trailer', cursor.at);
    if (start < 0) break;
    cursor.at = start + 'trailer'.length;
    const dict = unlessDamaged(() => readValue(cursor, context));
    const isInObject = objects.some((object) => object.start < start && start < object.end);
    if (dict instanceof PDFDict && !isInObject) found.push({ start, dict });
  }
  return found.sort((one, other) => other.start - one.start).map(({ dict }) => dict);
}

/** What viewers do about a wrong index: the last object of each number wins. */
function loadByScanning(bytes: Uint8Array, password: string | undefined): Loaded {
  const context = PDFContext.create();
  const objects = scanStoredObjects(bytes, context);
  const decryption = install(context, objects, scanTrailers(bytes, context, objects), password);
  const current = new Map<number, PDFObject | undefined>();
  for (const { number, value } of objects) {
    current.set(number, context.lookup(PDFRef.of(number)));
    for (const [member, packed] of isObjectStream(value) ? readObjectStream(value) : [])
      current.set(member, packed);
    checkLimit('pdfObjects', current.size);
  }
  for (const [number, value] of current) if (value) context.assign(PDFRef.of(number), value);
  if (!unlessDamaged(() => catalogOf(context))) {
    const isCatalog = (value: unknown): boolean =>
      value instanceof PDFDict && nameAt(value, 'Type') === 'Catalog';
    context.trailerInfo.Root = [...current.values()].findLast(isCatalog);
  }
  return { context, catalog: catalogOf(context), decryption };
}

/** Reads every current object. `bytes` start at the header, and streams keep pointing into them. */
export function loadObjects(bytes: Uint8Array, password: string | undefined): Loaded {
  return unlessDamaged(() => loadByIndex(bytes, password)) ?? loadByScanning(bytes, password);
}
