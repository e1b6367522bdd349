import { readPdfAsset } from '#pdf-assets';
import { PDFName, type PDFObject, PDFRawStream } from 'pdf-lib';
import { nameText, valueAt } from '../document/objects.ts';
import { tryDecodeStream } from '../document/streams.ts';
import { type CMap, emptyCMap, parseCMap } from './cmap.ts';
import { unpackCMap } from './packed-cmap.ts';

const DEEPEST_BASE = 8;

function identity(vertical: boolean): CMap {
  const all = { low: 0, high: 0xffff };
  return { ...emptyCMap(), vertical, spaces: [{ ...all, length: 2 }], ranges: [{ ...all, value: 0 }] };
}

/** They never change, so all documents share them. */
const loaded = new Map([
  ['Identity-H', identity(false)],
  ['Identity-V', identity(true)],
]);

export async function loadPredefinedCMap(name: string): Promise<void> {
  if (loaded.has(name)) return;
  const bytes = await readPdfAsset('cmaps', `${name}.bcmap`);
  if (!bytes) return;
  const cmap = unpackCMap(bytes);
  if (cmap.baseName) await loadPredefinedCMap(cmap.baseName);
  loaded.set(name, { ...cmap, base: predefinedCMap(cmap.baseName) });
}

/** It must have been loaded. */
export function predefinedCMap(name: string | undefined): CMap | undefined {
  return name === undefined ? undefined : loaded.get(name);
}

/** The CMap that an Encoding or ToUnicode entry names or holds. Names not yet loaded go into `missing`. */
export function readCMap(value: PDFObject | undefined, missing?: Set<string>, depth = 0): CMap | undefined {
  const named = (name: string | undefined): CMap | undefined => {
    if (name !== undefined && !loaded.has(name)) missing?.add(name);
    return predefinedCMap(name);
  };
  if (value instanceof PDFName) return named(nameText(value));
  const bytes = value instanceof PDFRawStream && depth < DEEPEST_BASE ? tryDecodeStream(value) : undefined;
  if (!bytes) return undefined;
  const cmap = parseCMap(bytes);
  cmap.base = named(cmap.baseName) ?? readCMap(valueAt(value as PDFRawStream, 'UseCMap'), missing, depth + 1);
  return cmap;
}
