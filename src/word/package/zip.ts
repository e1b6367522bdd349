// Zip entries are kept as they are stored, so that one that no edit touches is never inflated.
// No zip library hands over, or takes back, an entry's compressed bytes.
import { crc32, deflateRaw, inflateRaw } from '#zlib';
import { dataViewOf } from '../../core/bytes.ts';
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import { memoized } from '../../core/memo.ts';

export interface ZipEntry {
  name: string;
  method: number;
  /** Date and time in the zip format's own packing. */
  modified: number;
  crc: number;
  size: number;
  stored: Uint8Array;
}

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_HEADER = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const LOCAL_HEADER_BYTES = 30;
const DIRECTORY_HEADER_BYTES = 46;
const DIRECTORY_END_BYTES = 22;
/** The version of the format that deflate needs: 2.0. */
const VERSION = 20;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED_FLAG = 1;
const UTF8_FLAG = 0x800;
/** 1 January 1980, which Word also writes: the output never depends on the clock. */
const NO_DATE = 0x00210000;

function damaged(cause: string): CleancopyError {
  return badInput(
    'damaged-file',
    `The file is damaged: ${cause}. Get a complete copy, or repair it in Word.`,
  );
}

function findDirectory(view: DataView): { count: number; offset: number } {
  const earliest = Math.max(0, view.byteLength - DIRECTORY_END_BYTES - 0xffff);
  for (let at = view.byteLength - DIRECTORY_END_BYTES; at >= earliest; at--) {
    if (view.getUint32(at, true) !== DIRECTORY_END) continue;
    if (at < 20 || view.getUint32(at - 20, true) !== ZIP64_LOCATOR) {
      return { count: view.getUint16(at + 10, true), offset: view.getUint32(at + 16, true) };
    }
    const read = (offset: number): number => Number(view.getBigUint64(offset, true));
    return { count: read(read(at - 12) + 32), offset: read(read(at - 12) + 48) };
  }
  throw damaged('its end is missing');
}

/** An entry's size, stored size and offset, each of which may have moved to its Zip64 extra field. */
function readExtents(view: DataView, header: number): number[] {
  let extra = header + DIRECTORY_HEADER_BYTES + view.getUint16(header + 28, true);
  const extents = [24, 20, 42].map((field) => view.getUint32(header + field, true));
  if (!extents.includes(IN_ZIP64_FIELD)) return extents;
  while (view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  let field = extra - 4;
  return extents.map((value) =>
    value === IN_ZIP64_FIELD ? Number(view.getBigUint64((field += 8), true)) : value,
  );
}

function readEntry(bytes: Uint8Array, view: DataView, header: number): ZipEntry {
  if (view.getUint32(header, true) !== DIRECTORY_HEADER) throw damaged('its list of parts is broken');
  if (view.getUint16(header + 8, true) & ENCRYPTED_FLAG) {
    throw badInput(
      'password-protected',
      'The file is a zip with a password. Unpack the Word file from it first.',
    );
  }
  const [size, storedSize, local] = readExtents(view, header);
  const start =
    local + LOCAL_HEADER_BYTES + view.getUint16(local + 26, true) + view.getUint16(local + 28, true);
  if (view.getUint32(local, true) !== LOCAL_HEADER || start + storedSize > bytes.length) {
    throw damaged('a part is not where its list says');
  }
  return {
    name: new TextDecoder().decode(
      bytes.subarray(
        header + DIRECTORY_HEADER_BYTES,
        header + DIRECTORY_HEADER_BYTES + view.getUint16(header + 28, true),
      ),
    ),
    method: view.getUint16(header + 10, true),
    modified: view.getUint32(header + 12, true),
    crc: view.getUint32(header + 16, true),
    size,
    stored: bytes.subarray(start, start + storedSize),
  };
}

export function readZip(bytes: Uint8Array): ZipEntry[] {
  const view = dataViewOf(bytes);
  const entries: ZipEntry[] = [];
  try {
    const { count, offset } = findDirectory(view);
    checkLimit('parts', count);
    for (let header = offset; entries.length < count;) {
      entries.push(readEntry(bytes, view, header));
      header += [28, 30, 32].reduce(
        (length, field) => length + view.getUint16(header + field, true),
        DIRECTORY_HEADER_BYTES,
      );
    }
  } catch (error) {
    throw (error as Error).name === 'RangeError' ? damaged('it is cut short') : error;
  }
  const total = (sizeOf: (entry: ZipEntry) => number): number =>
    entries.reduce((sum, next) => sum + sizeOf(next), 0);
  checkLimit(
    'inflatedBytes',
    total(({ size }) => size),
  );
  if (total(({ stored }) => stored.length) > bytes.length) throw damaged('its parts overlap');
  return entries;
}

export function unpackEntry({ name, method, stored, size, crc }: ZipEntry): Uint8Array {
  checkLimit('partBytes', size);
  if (method !== STORED && method !== DEFLATED)
    throw damaged(`${name} is compressed in a way that Word never uses`);
  let data: Uint8Array;
  try {
    data = method === STORED || size === 0 ? stored.subarray(0, size) : inflateRaw(stored, size);
  } catch {
    throw damaged(`${name} cannot be unpacked`);
  }
  if (data.length !== size || crc32(data) !== crc) throw damaged(`${name} fails its checksum`);
  return data;
}

export function deflatedEntry(name: string, content: Pick<ZipEntry, 'crc' | 'size' | 'stored'>): ZipEntry {
  return { name, method: DEFLATED, modified: NO_DATE, ...content };
}

export function packEntry(name: string, data: Uint8Array): ZipEntry {
  return deflatedEntry(name, { crc: crc32(data), size: data.length, stored: deflateRaw(data) });
}

/** The fields that an entry's two headers share. */
function writeFields(view: DataView, at: number, entry: ZipEntry, nameBytes: number): void {
  view.setUint16(at, VERSION, true);
  view.setUint16(at + 2, nameBytes === entry.name.length ? 0 : UTF8_FLAG, true);
  view.setUint16(at + 4, entry.method, true);
  view.setUint32(at + 6, entry.modified, true);
  view.setUint32(at + 10, entry.crc, true);
  view.setUint32(at + 14, entry.stored.length, true);
  view.setUint32(at + 18, entry.size, true);
  view.setUint16(at + 22, nameBytes, true);
}

const nameOf = memoized(({ name }: ZipEntry) => new TextEncoder().encode(name));

export function writeZip(entries: readonly ZipEntry[]): Uint8Array {
  checkLimit('parts', entries.length);
  let contentBytes = 0;
  let directoryBytes = 0;
  for (const entry of entries) {
    contentBytes += LOCAL_HEADER_BYTES + nameOf(entry).length + entry.stored.length;
    directoryBytes += DIRECTORY_HEADER_BYTES + nameOf(entry).length;
  }
  const zip = new Uint8Array(contentBytes + directoryBytes + DIRECTORY_END_BYTES);
  const view = dataViewOf(zip);
  let local = 0;
  let listed = contentBytes;
  for (const entry of entries) {
    const name = nameOf(entry);
    view.setUint32(local, LOCAL_HEADER, true);
    writeFields(view, local + 4, entry, name.length);
    zip.set(name, local + LOCAL_HEADER_BYTES);
    zip.set(entry.stored, local + LOCAL_HEADER_BYTES + name.length);

    view.setUint32(listed, DIRECTORY_HEADER, true);
    view.setUint16(listed + 4, VERSION, true);
    writeFields(view, listed + 6, entry, name.length);
    view.setUint32(listed + 42, local, true);
    zip.set(name, listed + DIRECTORY_HEADER_BYTES);

    local += LOCAL_HEADER_BYTES + name.length + entry.stored.length;
    listed += DIRECTORY_HEADER_BYTES + name.length;
  }
  view.setUint32(listed, DIRECTORY_END, true);
  view.setUint16(listed + 8, entries.length, true);
  view.setUint16(listed + 10, entries.length, true);
  view.setUint32(listed + 12, directoryBytes, true);
  view.setUint32(listed + 16, contentBytes, true);
  return zip;
}
