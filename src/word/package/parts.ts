import { malformed, parseXml, type XmlElement } from '../xml/parse.ts';
import { applySplices, type Splice } from '../xml/splice.ts';
import { packEntry, unpackEntry, writeZip, type ZipEntry } from './zip.ts';

/** A part's content never changes: an edit makes a new part. Each form of it is worked out on first use. */
export interface Part {
  /** Its path in the package, with no leading slash. */
  readonly name: string;
  entry?: ZipEntry;
  bytes?: Uint8Array;
  xml?: string;
  root?: XmlElement;
  /** A quicker way to its entry than compressing it all. */
  pack?: () => ZipEntry;
}

/** An Open Packaging file: parts by lower-case name, in the order of the zip. */
export interface Package {
  parts: Map<string, Part>;
  /** The file as it came, for as long as nothing has changed. */
  original?: Uint8Array;
}

const DECLARED_ENCODING = /^(\ufeff?<\?xml[^>]*encoding\s*=\s*["'])([\w-]+)/;

/** A package that can be edited without affecting the first. It shares all that was parsed. */
export function copyPackage({ parts, original }: Package): Package {
  return { parts: new Map(parts), original };
}

export function getPart(file: Package, name: string): Part | undefined {
  return file.parts.get(name.toLowerCase());
}

export function bytesOf(part: Part): Uint8Array {
  if (part.bytes) return part.bytes;
  return part.entry ? unpackEntry(part.entry) : new TextEncoder().encode(part.xml);
}

function encodingOf(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0) return 'utf-16be';
  const declared = DECLARED_ENCODING.exec(new TextDecoder().decode(bytes.subarray(0, 100)))?.[2];
  return declared === undefined || /^utf/i.test(declared) ? 'utf-8' : declared;
}

export function xmlOf(part: Part): string {
  if (part.xml !== undefined) return part.xml;
  const bytes = bytesOf(part);
  try {
    part.xml = new TextDecoder(encodingOf(bytes), { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw malformed(part.name, 'is not readable text');
  }
  return part.xml;
}

export function rootOf(part: Part): XmlElement {
  return (part.root ??= parseXml(xmlOf(part), part.name));
}

/** Adds a part, or replaces the one of that name in its place. */
export function putPart(file: Package, part: Part): Part {
  file.parts.set(part.name.toLowerCase(), part);
  file.original = undefined;
  return part;
}

/** Edited XML is always stored as UTF-8, whatever the part was before. */
export function putXml(file: Package, name: string, xml: string): Part {
  const declared = DECLARED_ENCODING.exec(xml.slice(0, 100));
  const isUtf8 = !declared || declared[2].toLowerCase() === 'utf-8';
  return putPart(file, { name, xml: isUtf8 ? xml : xml.replace(DECLARED_ENCODING, '$1UTF-8') });
}

/** Makes splices that were computed from this very part, and returns the part that takes its place. */
export function splicePart(file: Package, part: Part, splices: readonly Splice[]): Part {
  if (getPart(file, part.name) !== part) throw new Error(`${part.name} has changed since it was read.`);
  return splices.length === 0 ? part : putXml(file, part.name, applySplices(xmlOf(part), splices));
}

export function deletePart(file: Package, name: string): void {
  if (file.parts.delete(name.toLowerCase())) file.original = undefined;
}

/** `name` if it is free, else the same with a number: `media/image.png` gives `media/image2.png`. */
export function unusedPartName(file: Package, name: string): string {
  const [, stem, extension = ''] = /^(.*?)\d*(\.[^./]*)?$/s.exec(name) ?? [];
  const numbered = (number: number): string => `${stem}${number}${extension}`;
  if (!getPart(file, name)) return name;
  // Thousands may be taken, so it looks in ever larger steps and then halves the gap.
  let [taken, free] = [0, 1];
  while (getPart(file, numbered(free))) [taken, free] = [free, 2 * free];
  while (free - taken > 1) {
    const middle = (taken + free) >> 1;
    if (getPart(file, numbered(middle))) taken = middle;
    else free = middle;
  }
  return numbered(free);
}

function entryOf(part: Part): ZipEntry {
  const { name, entry } = part;
  if (!entry) return part.pack?.() ?? packEntry(name, bytesOf(part));
  return entry.name === name ? entry : { ...entry, name };
}

export function savePackage(file: Package): Uint8Array {
  return file.original ?? writeZip([...file.parts.values()].map(entryOf));
}
