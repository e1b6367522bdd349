import { deflate, inflate } from '#zlib';
import {
  decodePDFRawStream,
  PDFArray,
  type PDFContext,
  PDFDict,
  PDFName,
  PDFRawStream,
  type PDFStream,
} from 'pdf-lib';
import { concatBytes } from '../../core/bytes.ts';
import { badInput, CleancopyError } from '../../core/errors.ts';
import { checkLimit, limitOf } from '../../core/limits.ts';
import { unlessDamaged } from './damage.ts';
import { deleteAt, dictAt, listAt, name, nameText, setAt, valueAt } from './objects.ts';
import { undoPredictor } from './predictor.ts';

export interface Filter {
  /** The full name, also where the file abbreviates it. */
  name: string;
  parameters?: PDFDict;
}

export const FILTER_ABBREVIATIONS = new Map([
  ['AHx', 'ASCIIHexDecode'],
  ['A85', 'ASCII85Decode'],
  ['LZW', 'LZWDecode'],
  ['Fl', 'FlateDecode'],
  ['RL', 'RunLengthDecode'],
  ['CCF', 'CCITTFaxDecode'],
  ['DCT', 'DCTDecode'],
]);
const GENERAL_FILTERS = new Set([
  'ASCIIHexDecode',
  'ASCII85Decode',
  'LZWDecode',
  'FlateDecode',
  'RunLengthDecode',
]);
const STEP_BYTES = 64 * 1024;

export function filtersOf(stream: PDFStream): Filter[] {
  const parameters = valueAt(stream, 'DecodeParms') ?? valueAt(stream, 'DP');
  return listAt(stream, 'Filter').map((filter, index) => {
    const written = filter instanceof PDFName ? nameText(filter) : '';
    const own = parameters instanceof PDFArray ? dictAt(parameters, index) : parameters;
    return {
      name: FILTER_ABBREVIATIONS.get(written) ?? written,
      parameters: own instanceof PDFDict ? own : undefined,
    };
  });
}

/** pdf-lib's decoders work on demand, so the limit can be checked as the data grows. */
function decodeInSteps(context: PDFContext, data: Uint8Array, filter: Filter): Uint8Array {
  const dict = context.obj({ Filter: filter.name, DecodeParms: filter.parameters });
  const source = decodePDFRawStream(PDFRawStream.of(dict, data));
  const chunks: Uint8Array[] = [];
  for (let size = 0; ;) {
    const chunk = new Uint8Array(source.getBytes(STEP_BYTES));
    if (chunk.length === 0) return concatBytes(chunks);
    checkLimit('partBytes', (size += chunk.length));
    chunks.push(chunk);
  }
}

function applyFilter(context: PDFContext, data: Uint8Array, filter: Filter): Uint8Array {
  if (data.length === 0) return data;
  if (filter.name === 'FlateDecode') {
    try {
      const inflated = inflate(data, limitOf('partBytes'));
      return new Uint8Array(inflated.buffer, inflated.byteOffset, inflated.length);
    } catch (error) {
      if ((error as Error).name === 'RangeError') checkLimit('partBytes', Infinity);
      // Some producers write a wrong checksum or none. Readers accept that, and so does the slower decoder.
    }
  }
  return decodeInSteps(context, data, filter);
}

const unpacked = new WeakMap<PDFContext, { streams: WeakSet<PDFStream>; bytes: number }>();

/** Pictures are left out: a long scan rightly unpacks to gigabytes, one page at a time. */
function countUnpacked(stream: PDFStream, size: number): void {
  const total = unpacked.get(stream.dict.context) ?? { streams: new WeakSet(), bytes: 0 };
  unpacked.set(stream.dict.context, total);
  if (total.streams.has(stream) || valueAt(stream, 'Subtype') === name('Image')) return;
  total.streams.add(stream);
  checkLimit('inflatedBytes', (total.bytes += size));
}

/** Undoes every filter up to the first picture codec, and lists those that are left. */
export function decodeUpToCodec(stream: PDFStream): { data: Uint8Array; remaining: Filter[] } {
  const filters = filtersOf(stream).filter((filter) => filter.name !== 'Crypt');
  let data = stream.getContents();
  try {
    for (; filters.length > 0 && GENERAL_FILTERS.has(filters[0].name); filters.shift()) {
      data = applyFilter(stream.dict.context, data, filters[0]);
      if (/^(Flate|LZW)/.test(filters[0].name)) data = undoPredictor(data, filters[0].parameters);
    }
  } catch (error) {
    if (error instanceof CleancopyError) throw error;
    throw badInput(
      'damaged-stream',
      'Part of the PDF is damaged and cannot be unpacked. Get a fresh copy of the file.',
    );
  }
  countUnpacked(stream, data.length);
  return { data, remaining: filters };
}

/** A stream's plain bytes, which the caller must not change. Throws `damaged-stream` or `limit-exceeded`. */
export function decodeStream(stream: PDFStream): Uint8Array {
  const { data, remaining } = decodeUpToCodec(stream);
  if (remaining.length === 0) return data;
  throw badInput(
    'damaged-stream',
    'Part of the PDF is packed in an unknown way. Save it again from a PDF reader.',
  );
}

/** Like `decodeStream`, but undefined for a stream that cannot be unpacked. A limit still throws. */
export function tryDecodeStream(stream: PDFStream): Uint8Array | undefined {
  return unlessDamaged(() => decodeStream(stream));
}

/** Replaces a stream's data in place, so for every user of the stream. */
export function setStreamData(stream: PDFRawStream, data: Uint8Array): void {
  deleteAt(stream, 'DecodeParms', 'DP', 'DL');
  setAt(stream, 'Filter', name('FlateDecode'));
  stream.contents = deflate(data);
}

/** A new compressed stream, with a shallow copy of `entries`. Give it a reference with `context.register`. */
export function newStream(context: PDFContext, data: Uint8Array, entries?: PDFDict): PDFRawStream {
  const stream = PDFRawStream.of(entries?.clone(context) ?? PDFDict.withContext(context), data);
  setStreamData(stream, data);
  return stream;
}
