// The lists in a font's dictionaries that have an entry for each character that was used.
import { PDFArray, type PDFDict, PDFNumber, type PDFObject } from 'pdf-lib';
import { latin1Bytes } from '../../../core/bytes.ts';
import {
  arrayAt,
  deleteAt,
  dictAt,
  entriesOf,
  itemsOf,
  name,
  newStream,
  numberAt,
  setAt,
  streamAt,
  tryDecodeStream,
  valueAt,
} from '../../../pdf/document/index.ts';
import { lookUp } from '../../../pdf/fonts/cmap.ts';
import { readCMap } from '../../../pdf/fonts/predefined-cmaps.ts';
import { differencesOf } from '../../../pdf/fonts/simple-font.ts';
import { namedEncoding } from '../../../pdf/fonts/standard-fonts.ts';
import type { UsedFont } from './needed-glyphs.ts';

const ENTRIES_PER_BLOCK = 100;

const hex = (value: number, bytes: number): string => value.toString(16).padStart(2 * bytes, '0');
const byCode = ({ chars }: UsedFont): UsedFont['chars'] =>
  chars.toSorted((one, other) => one.code - other.code);

export function pruneToUnicode(font: UsedFont): void {
  const { dict, chars } = font;
  const cmap = streamAt(dict, 'ToUnicode') && readCMap(valueAt(dict, 'ToUnicode'));
  if (!cmap) return;
  const entries = byCode(font).flatMap(({ code, byteLength }) => {
    const value = lookUp(cmap, code);
    const text = typeof value === 'number' ? String.fromCharCode(value) : value;
    const units = text?.split('').map((unit) => hex(unit.charCodeAt(0), 2));
    return units ? [`<${hex(code, byteLength)}> <${units.join('')}>\n`] : [];
  });
  const lengths = [...new Set(chars.map((char) => char.byteLength))];
  const spaces =
    lengths.length > 1
      ? cmap.spaces
      : [{ length: lengths[0] ?? 1, low: 0, high: 256 ** (lengths[0] ?? 1) - 1 }];
  let source = `/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n${spaces.length} begincodespacerange
${spaces.map(({ length, low, high }) => `<${hex(low, length)}> <${hex(high, length)}>\n`).join('')}endcodespacerange\n`;
  for (let at = 0; at < entries.length; at += ENTRIES_PER_BLOCK) {
    const block = entries.slice(at, at + ENTRIES_PER_BLOCK);
    source += `${block.length} beginbfchar\n${block.join('')}endbfchar\n`;
  }
  source += 'endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n';
  setAt(dict, 'ToUnicode', dict.context.register(newStream(dict.context, latin1Bytes(source))));
}

/** Word gives widths only to the letters that it uses, even for a font that it does not embed. */
export function hasSparseWidths(dict: PDFDict): boolean {
  const first = numberAt(dict, 'FirstChar') ?? 0;
  const widths = arrayAt(dict, 'Widths');
  return itemsOf(widths).some(
    (_, index) => first + index > 32 && first + index < 127 && numberAt(widths, index) === 0,
  );
}

export function pruneWidths(font: UsedFont): void {
  const { dict } = font;
  const widths = arrayAt(dict, 'Widths');
  if (!widths) return;
  const first = numberAt(dict, 'FirstChar') ?? 0;
  const codes = byCode(font)
    .map(({ code }) => code)
    .filter((code) => code >= first && code < first + widths.size());
  const [low, high] = [codes.at(0) ?? first, codes.at(-1) ?? first];
  const kept = Array.from({ length: high - low + 1 }, (_, index) =>
    codes.includes(low + index) ? (numberAt(widths, low + index - first) ?? 0) : 0,
  );
  setAt(dict, 'Widths', dict.context.obj(kept));
  setAt(dict, 'FirstChar', PDFNumber.of(low));
  setAt(dict, 'LastChar', PDFNumber.of(high));
}

/** Also a Type 3 font's glyph procedures, which its encoding names. */
export function pruneEncoding(font: UsedFont): void {
  const { dict } = font;
  const encoding = dictAt(dict, 'Encoding')?.clone();
  const differences = differencesOf(encoding);
  const codes = byCode(font).map(({ code }) => code);
  const procedures = dictAt(dict, 'CharProcs')?.clone();
  if (procedures) {
    const baseNames = (code: number): (string | undefined)[] =>
      ['StandardEncoding', 'WinAnsiEncoding', 'MacRomanEncoding'].map(
        (base) => namedEncoding(base)?.[code]?.name,
      );
    const names = new Set(codes.flatMap((code) => differences.get(code) ?? baseNames(code)));
    for (const [glyph] of entriesOf(procedures)) if (!names.has(glyph)) deleteAt(procedures, glyph);
    setAt(dict, 'CharProcs', procedures);
  }
  if (!encoding || differences.size === 0) return;
  const kept = codes.flatMap((code) =>
    differences.has(code) ? [PDFNumber.of(code), name(differences.get(code) ?? '')] : [],
  );
  setAt(encoding, 'Differences', dict.context.obj(kept));
  setAt(dict, 'Encoding', encoding);
}

/** `size` numbers describe each CID: one in W, three in W2 (ISO 32000-2, 9.7.4.3). */
function pruneMetrics(owner: PDFDict, key: string, size: number, cids: number[]): void {
  const items = itemsOf(arrayAt(owner, key));
  const kept: PDFObject[] = [];
  const numberIn = (item: PDFObject | undefined): number =>
    item instanceof PDFNumber ? item.asNumber() : NaN;
  for (let at = 0; at < items.length;) {
    const [first, second] = [numberIn(items[at]), items[at + 1]];
    const isList = second instanceof PDFArray;
    const values = (isList ? itemsOf(second) : items.slice(at + 2, at + 2 + size)).map(
      (value) => numberIn(value) || 0,
    );
    const last = isList ? first + Math.floor(values.length / size) - 1 : numberIn(second);
    for (const cid of cids.filter((candidate) => candidate >= first && candidate <= last)) {
      const from = isList ? (cid - first) * size : 0;
      kept.push(PDFNumber.of(cid), owner.context.obj(values.slice(from, from + size)));
    }
    at += isList ? 2 : 2 + size;
  }
  if (items.length > 0) setAt(owner, key, owner.context.obj(kept));
}

export function pruneDescendant(owner: PDFDict, used: Set<number>): void {
  const cids = [...used].sort((one, other) => one - other);
  pruneMetrics(owner, 'W', 1, cids);
  pruneMetrics(owner, 'W2', 3, cids);
  const stream = streamAt(owner, 'CIDToGIDMap');
  const map = stream && tryDecodeStream(stream)?.slice(0, 2 * (cids.at(-1) ?? 0) + 2);
  if (!map) return;
  const pruned = map.map((byte, at) => (used.has(at >> 1) ? byte : 0));
  setAt(owner, 'CIDToGIDMap', owner.context.register(newStream(owner.context, pruned)));
}
