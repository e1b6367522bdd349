// The index that says which of a file's objects are current (ISO 32000-2, 7.5.4 to 7.5.8).
import { type PDFContext, PDFDict, PDFRawStream } from 'pdf-lib';
import { checkLimit } from '../../core/limits.ts';
import { damagedPdf } from './damage.ts';
import { numberAt, numbersAt } from './objects.ts';
import { readStoredObject } from './stored-objects.ts';
import { decodeStream } from './streams.ts';
import { lastIndexOfText, readInteger, readValue, skipKeyword } from './syntax.ts';
import type { Cursor } from './tokens.ts';

/** At a byte offset, in the object stream with this number, or deleted. */
export type Location = { offset: number } | { container: number } | 'free';

interface CrossReferences {
  locations: Map<number, Location>;
  /** The newest first. */
  trailers: PDFDict[];
}

interface Section {
  locations: Map<number, Location>;
  trailer: PDFDict;
}

function brokenIndex(): never {
  throw damagedPdf('its index of objects is unreadable');
}

function readTable(cursor: Cursor, context: PDFContext): Section {
  const locations = new Map<number, Location>();
  while (!skipKeyword(cursor, 'trailer')) {
    const first = readInteger(cursor) ?? brokenIndex();
    const count = readInteger(cursor) ?? brokenIndex();
    for (let number = first; number < first + count; number++) {
      const offset = readInteger(cursor) ?? brokenIndex();
      readInteger(cursor);
      const used = skipKeyword(cursor, 'n');
      if (!used && !skipKeyword(cursor, 'f')) brokenIndex();
      // Quartz lists objects that it never wrote as in use, at offset 0.
      locations.set(number, used && offset > 0 ? { offset } : 'free');
    }
  }
  const trailer = readValue(cursor, context);
  return trailer instanceof PDFDict ? { locations, trailer } : brokenIndex();
}

function readStream(bytes: Uint8Array, offset: number, context: PDFContext): Section {
  const stream = readStoredObject(bytes, offset, context)?.value;
  if (!(stream instanceof PDFRawStream)) brokenIndex();
  const widths = numbersAt(stream, 'W') ?? [];
  const isSane =
    widths.length === 3 && widths.every((width) => Number.isInteger(width) && width >= 0 && width <= 8);
  if (!isSane || widths[1] === 0) brokenIndex();
  const ranges = numbersAt(stream, 'Index') ?? [0, numberAt(stream, 'Size') ?? 0];
  const data = decodeStream(stream);
  const locations = new Map<number, Location>();
  let at = 0;
  function readField(width: number): number {
    if (at + width > data.length) brokenIndex();
    let value = 0;
    for (const end = at + width; at < end; at++) value = value * 256 + data[at];
    return value;
  }
  for (let range = 0; range + 1 < ranges.length; range += 2) {
    if (ranges[range + 1] <= Math.min(data.length, bytes.length)) checkLimit('pdfObjects', ranges[range + 1]);
    for (let index = 0; index < ranges[range + 1]; index++) {
      const type = widths[0] === 0 ? 1 : readField(widths[0]);
      const place = readField(widths[1]);
      readField(widths[2]);
      const used = type === 1 ? { offset: place } : { container: place };
      locations.set(ranges[range] + index, (type === 1 || type === 2) && place > 0 ? used : 'free');
      // No file has more objects than bytes.
      if (locations.size > bytes.length) brokenIndex();
      checkLimit('pdfObjects', locations.size);
    }
  }
  return { locations, trailer: stream.dict };
}

function readSection(bytes: Uint8Array, offset: number, context: PDFContext): Section {
  const cursor = { bytes, at: offset };
  if (!skipKeyword(cursor, 'xref')) return readStream(bytes, offset, context);
  const table = readTable(cursor, context);
  // Word lists packed objects as free in the table, and tells newer readers of them in a stream.
  const hybrid = numberAt(table.trailer, 'XRefStm');
  for (const [number, location] of hybrid ? readStream(bytes, hybrid, context).locations : []) {
    if ((table.locations.get(number) ?? 'free') === 'free') table.locations.set(number, location);
  }
  return table;
}

export function readCrossReferences(bytes: Uint8Array, context: PDFContext): CrossReferences {
  const index: CrossReferences = { locations: new Map(), trailers: [] };
  const seen = new Set<number>();
  const pointer = { bytes, at: lastIndexOfText(bytes, 'startxref') + 'startxref'.length };
  let offset: number | undefined = readInteger(pointer) || brokenIndex();
  while (offset && !seen.has(offset)) {
    seen.add(offset);
    const { locations, trailer } = readSection(bytes, offset, context);
    for (const [number, location] of locations) {
      if (!index.locations.has(number)) index.locations.set(number, location);
    }
    checkLimit('pdfObjects', index.locations.size);
    index.trailers.push(trailer);
    offset = numberAt(trailer, 'Prev');
  }
  return index;
}
