import { PDFArray, type PDFDict, PDFNumber } from 'pdf-lib';
import {
  arrayAt,
  dictAt,
  dictsAt,
  itemsOf,
  nameAt,
  numberAt,
  numbersAt,
  streamAt,
  textAt,
  valueAt,
} from '../document/objects.ts';
import { tryDecodeStream } from '../document/streams.ts';
import { type CMap, codeMeasurer, codeOf, lookUp, textOfUnits } from './cmap.ts';
import { extentOf } from './extent.ts';
import { charactersByGlyph, isEmbedded } from './font-programs.ts';
import { mappedText, reverseLookup, usableText } from './meaning.ts';
import { predefinedCMap, readCMap } from './predefined-cmaps.ts';
import { type Font, type FontChar, UNKNOWN_TEXT } from './types.ts';

/** In the usual glyph order of TrueType fonts, the printable ASCII characters are glyphs 3 to 97. */
const ASCII_GLYPHS = { first: 3, last: 97, shift: 29 };

/** The name of the predefined CMap that says what this font's CIDs mean, if there is one. */
export function collectionCMapName(dict: PDFDict): string | undefined {
  const ordering = textAt(dictAt(dictsAt(dict, 'DescendantFonts').at(0), 'CIDSystemInfo'), 'Ordering') ?? '';
  const collection = /^(Japan1|GB1|CNS1|Korea1)/.exec(ordering)?.[1];
  return collection && `Adobe-${collection}-UCS2`;
}

/** Reads a W or W2 array, which has `stride` numbers for each CID (ISO 32000-2, 9.7.4.3). */
function readMetrics(array: PDFArray | undefined, stride: number): (cid: number) => number[] | undefined {
  const numberOf = (item: unknown): number => (item instanceof PDFNumber ? item.asNumber() : 0);
  const items = itemsOf(array);
  const spans: { first: number; last: number; values: number[]; isList: boolean }[] = [];
  for (let at = 0; at + 1 < items.length;) {
    const [first, next] = [numberOf(items[at]), items[at + 1]];
    const isList = next instanceof PDFArray;
    const values = (isList ? itemsOf(next) : items.slice(at + 2, at + 2 + stride)).map(numberOf);
    const last = isList ? first + Math.floor(values.length / stride) - 1 : numberOf(next);
    if (values.length >= stride) spans.push({ first, last, values, isList });
    at += isList ? 2 : 2 + stride;
  }
  return (cid) => {
    const span = spans.findLast(({ first, last }) => first <= cid && cid <= last);
    const at = span?.isList ? (cid - span.first) * stride : 0;
    return span?.values.slice(at, at + stride);
  };
}

/** Asks the embedded font. One that is not embedded is likely to have the usual glyph order. */
function glyphMeanings(descendant: PDFDict | undefined): (cid: number) => { text?: string; known: boolean } {
  const descriptor = dictAt(descendant, 'FontDescriptor');
  const characters = charactersByGlyph(descriptor);
  const stream = streamAt(descendant, 'CIDToGIDMap');
  const glyphs = stream && tryDecodeStream(stream);
  return (cid) => {
    const glyph = glyphs ? codeOf(glyphs, 2 * cid, 2) : cid;
    if (isEmbedded(descriptor)) return { text: usableText(characters.get(glyph)), known: true };
    const isAscii = glyph >= ASCII_GLYPHS.first && glyph <= ASCII_GLYPHS.last;
    return { text: isAscii ? String.fromCharCode(glyph + ASCII_GLYPHS.shift) : undefined, known: false };
  };
}

function* codesOf(cmap: CMap | undefined): Generator<number> {
  for (; cmap; cmap = cmap.base) {
    yield* cmap.singles.keys();
    for (const { low, high } of cmap.ranges)
      for (let code = low; code <= Math.min(high, low + 0xffff); code++) yield code;
  }
}

export function readCompositeFont(dict: PDFDict): Font {
  const descendant = dictsAt(dict, 'DescendantFonts').at(0);
  const encodingName = nameAt(dict, 'Encoding') ?? '';
  const encoding = readCMap(valueAt(dict, 'Encoding'));
  const toUnicode = readCMap(valueAt(dict, 'ToUnicode'));
  const collection = predefinedCMap(collectionCMapName(dict));
  const vertical = encoding?.vertical === true || numberAt(streamAt(dict, 'Encoding'), 'WMode') === 1;
  const lengthAt = codeMeasurer(encoding);
  const widths = readMetrics(arrayAt(descendant, 'W'), 1);
  const heights = readMetrics(arrayAt(descendant, 'W2'), 3);
  let askFont: ReturnType<typeof glyphMeanings> | undefined;

  function meaningOf(code: number, cid: number, bytes: Uint8Array): { text?: string; known: boolean } {
    const codeIsText = /^Uni.*-(UCS2|UTF16)-/.test(encodingName);
    const text =
      mappedText(toUnicode, code) ??
      (codeIsText ? usableText(textOfUnits(bytes)) : mappedText(collection, cid));
    return text === undefined ? (askFont ??= glyphMeanings(descendant))(cid) : { text, known: true };
  }

  function makeChar(code: number, bytes: Uint8Array, byteLength: number): FontChar {
    const mapped = encoding ? (lookUp(encoding, code) ?? 0) : code;
    const cid = typeof mapped === 'number' ? mapped : mapped.charCodeAt(0);
    const { text = UNKNOWN_TEXT, known } = meaningOf(code, cid, bytes);
    const width = (widths(cid)?.[0] ?? numberAt(descendant, 'DW') ?? 1000) / 1000;
    const [height, originX] = heights(cid) ?? [numbersAt(descendant, 'DW2')?.[1] ?? -1000, width * 500];
    return {
      code,
      byteLength,
      cid,
      text,
      known: known && text !== UNKNOWN_TEXT,
      width,
      advance: vertical ? height / 1000 : width,
      originX: vertical ? originX / 1000 : 0,
    };
  }

  /** By the length of the code, and then by its value. */
  const chars = Array.from({ length: 5 }, () => new Map<number, FontChar>());
  function readChar(bytes: Uint8Array, at: number, end = bytes.length): FontChar {
    const length = Math.max(1, Math.min(lengthAt(bytes, at), end - at));
    const code = codeOf(bytes, at, length);
    let char = chars[length].get(code);
    if (!char) chars[length].set(code, (char = makeChar(code, bytes.subarray(at, at + length), length)));
    return char;
  }

  function* listChars(): Generator<FontChar> {
    for (const code of new Set(codesOf(toUnicode ?? encoding))) {
      const bytes = Uint8Array.of(code >>> 24, code >>> 16, code >>> 8, code);
      const length = [1, 2, 3, 4].find((size) => code < 256 ** size && lengthAt(bytes, 4 - size) === size);
      if (length) yield readChar(bytes, 4 - length);
    }
  }

  return {
    dict,
    name: nameAt(dict, 'BaseFont') ?? '',
    kind: 'type0',
    vertical,
    ...extentOf(dictAt(descendant, 'FontDescriptor')),
    readChar,
    charsFor: reverseLookup(listChars),
  };
}
