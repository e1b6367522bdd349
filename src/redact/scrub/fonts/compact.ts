// Empties glyphs of a font in the Compact Font Format (Adobe Technical Note 5176), and writes it anew.
import { concatBytes } from '../../../core/bytes.ts';
import { numberBytes } from '../../../pdf/fonts/binary.ts';
import { codeOf } from '../../../pdf/fonts/cmap.ts';
import {
  CHARSET,
  type Dict,
  ENCODING,
  FIRST_OWN_STRING,
  integerIn,
  nameOfString,
  readCharset,
  readDict,
  readIndex,
} from '../../../pdf/fonts/compact-font.ts';

const [CHAR_STRINGS, PRIVATE, SUBROUTINES] = [17, 18, 19];
const [REGISTRY, FONT_DICTS, FONT_SELECTOR] = [0x0c1e, 0x0c24, 0x0c25];
const EMPTY_GLYPH = Uint8Array.of(14);

/** Always five bytes each, so that a dictionary's size does not depend on the offsets in it. */
function setIntegers(dict: Dict, operator: number, ...values: number[]): void {
  dict.set(
    operator,
    values.map((value) => concatBytes([Uint8Array.of(29), numberBytes([value], 4)])),
  );
}

function writeDict(dict: Dict): Uint8Array {
  return concatBytes(
    [...dict].flatMap(([operator, operands]) => [
      ...operands,
      numberBytes([operator], operator > 0xff ? 2 : 1),
    ]),
  );
}

function writeIndex(items: Uint8Array[]): Uint8Array {
  const offsets = [1];
  for (const item of items) offsets.push(offsets[offsets.length - 1] + item.length);
  const count = numberBytes([items.length], 2);
  return items.length === 0
    ? count
    : concatBytes([count, Uint8Array.of(4), numberBytes(offsets, 4), ...items]);
}

/** Emptied glyphs all get one and the same code, which no other glyph has. */
function prunedEncoding(
  font: Uint8Array,
  start: number,
  isKept: boolean[],
  keptNames: Set<number>,
): Uint8Array {
  const codes: number[] = [];
  let at = start + 2;
  for (let entry = 0; entry < font[start + 1]; entry++) {
    const first = font[at++];
    const last = first + ((font[start] & 0x7f) === 1 ? font[at++] : 0);
    for (let code = first; code <= last; code++) codes.push(code);
  }
  const supplements = Array.from({ length: font[start] & 0x80 ? font[at] : 0 }, (_, index) =>
    font.subarray(at + 1 + 3 * index, at + 4 + 3 * index),
  ).filter((supplement) => keptNames.has(codeOf(supplement, 1, 2)));
  let spare = 0;
  while (codes.some((code, index) => code === spare && isKept[index + 1])) spare++;
  const listed = codes.slice(0, 255).map((code, index) => (isKept[index + 1] ? code : spare));
  const head = Uint8Array.of(supplements.length > 0 ? 0x80 : 0, listed.length, ...listed);
  return supplements.length > 0
    ? concatBytes([head, Uint8Array.of(supplements.length), ...supplements])
    : head;
}

export interface CompactGlyph {
  /** The CID in a font that has them, otherwise the glyph's number. */
  cid: number;
  /** Only in a font without CIDs. */
  name?: string;
}

/** Nothing, if the font is not laid out as expected. */
export function keepCompactGlyphs(
  font: Uint8Array,
  keeps: (glyph: CompactGlyph) => boolean,
): Uint8Array | undefined {
  const names = readIndex(font, font[2]);
  const tops = readIndex(font, names.end);
  const strings = readIndex(font, tops.end);
  if (font[0] !== 1 || tops.items.length !== 1) return undefined;
  const top = readDict(tops.items[0]);
  const outlines = readIndex(font, integerIn(top, CHAR_STRINGS));
  const charsetAt = integerIn(top, CHARSET);
  const isKnownCharset = charsetAt === 0 || (charsetAt > 2 && font[charsetAt] <= 2);
  if (outlines.items.length === 0 || outlines.end > font.length || !isKnownCharset) return undefined;

  const identifiers = readCharset(font, charsetAt, outlines.items.length);
  const isKept = identifiers.map(
    (id, glyph) =>
      glyph === 0 ||
      keeps(top.has(REGISTRY) ? { cid: id } : { cid: glyph, name: nameOfString(id, strings.items) }),
  );
  const keptIdentifiers = new Set(identifiers.filter((_, glyph) => isKept[glyph]));
  const lostNames = new Set(top.has(REGISTRY) ? [] : identifiers.filter((id) => !keptIdentifiers.has(id)));
  const ownStrings = strings.items.map((text, index) =>
    lostNames.has(FIRST_OWN_STRING + index) ? Uint8Array.of(0x5f) : text,
  );
  const shared = [writeIndex(ownStrings), font.subarray(strings.end, readIndex(font, strings.end).end)];

  // The first layout only finds the sizes, which the second one's offsets depend on.
  const source: Dict = new Map(top);
  function layOut(start: number): Uint8Array[] {
    const parts: Uint8Array[] = [];
    function place(bytes: Uint8Array): number {
      parts.push(bytes);
      return (start += bytes.length) - bytes.length;
    }
    function placePrivate(from: Dict, owner: Dict): Dict {
      if (!from.has(PRIVATE)) return owner;
      const at = integerIn(from, PRIVATE, 1);
      const dict = readDict(font.subarray(at, at + integerIn(from, PRIVATE)));
      const subroutines = at + integerIn(dict, SUBROUTINES);
      if (subroutines > at)
        for (let pass = 0; pass < 2; pass++) setIntegers(dict, SUBROUTINES, writeDict(dict).length);
      setIntegers(owner, PRIVATE, writeDict(dict).length, place(writeDict(dict)));
      if (subroutines > at) place(font.subarray(subroutines, readIndex(font, subroutines).end));
      return owner;
    }
    const charset = identifiers.map((id, glyph) => (isKept[glyph] ? id : 0)).slice(1);
    setIntegers(top, CHARSET, place(concatBytes([Uint8Array.of(0), numberBytes(charset, 2)])));
    const encodingAt = integerIn(source, ENCODING);
    if (encodingAt > 1)
      setIntegers(top, ENCODING, place(prunedEncoding(font, encodingAt, isKept, keptIdentifiers)));
    setIntegers(
      top,
      CHAR_STRINGS,
      place(writeIndex(outlines.items.map((outline, glyph) => (isKept[glyph] ? outline : EMPTY_GLYPH)))),
    );
    placePrivate(source, top);
    if (source.has(FONT_SELECTOR)) {
      const at = integerIn(source, FONT_SELECTOR);
      const length = font[at] === 0 ? 1 + isKept.length : 5 + 3 * codeOf(font, at + 1, 2);
      setIntegers(top, FONT_SELECTOR, place(font.subarray(at, at + length)));
    }
    if (source.has(FONT_DICTS)) {
      const dicts = readIndex(font, integerIn(source, FONT_DICTS)).items.slice(0, 256).map(readDict);
      setIntegers(
        top,
        FONT_DICTS,
        place(writeIndex(dicts.map((dict) => writeDict(placePrivate(dict, new Map(dict)))))),
      );
    }
    return parts;
  }
  const front = (): Uint8Array =>
    concatBytes([font.subarray(0, names.end), writeIndex([writeDict(top)]), ...shared]);
  layOut(0);
  const parts = layOut(front().length);
  return concatBytes([front(), ...parts]);
}
