// Which glyphs a font's remaining text needs. Readers differ in how they find a glyph, so all their ways count.
import type { PDFDict } from 'pdf-lib';
import { dictAt, dictsAt, nameAt, streamAt, tryDecodeStream, valueAt } from '../../document/index.ts';
import { codeOf } from '../../fonts/cmap.ts';
import { builtInEncoding } from '../../fonts/font-programs.ts';
import { textOfGlyphName } from '../../fonts/glyph-names.ts';
import { differencesOf } from '../../fonts/simple-font.ts';
import { namedEncoding } from '../../fonts/standard-fonts.ts';
import type { FontChar } from '../../fonts/types.ts';
import { type CharacterMap, MACINTOSH } from './character-map.ts';

/** A font dictionary with the characters that are still shown in it. */
export interface UsedFont {
  dict: PDFDict;
  chars: FontChar[];
}

const ENCODINGS = ['WinAnsiEncoding', 'MacRomanEncoding', 'StandardEncoding'];
const SYMBOL_PAGES = [0, 0xf000, 0xf100, 0xf200];
const TELLING = /[\p{Lu}\p{Ll}\p{Lo}\p{N}]/u;

/** The dictionary that has the descriptor: the font itself, or the descendant of a Type0 font. */
export function glyphOwner(font: PDFDict): PDFDict {
  return dictsAt(font, 'DescendantFonts').at(0) ?? font;
}

export function isComposite(font: PDFDict): boolean {
  return nameAt(font, 'Subtype') === 'Type0';
}

/** What a code may stand for in the eyes of a reader that draws it. */
function encodedTexts(code: number, differences: Map<number, string>): string[] {
  const name = differences.get(code);
  const texts =
    name === undefined
      ? ENCODINGS.map((encoding) => namedEncoding(encoding)?.[code]?.text)
      : [textOfGlyphName(name)];
  return texts.filter((text) => text !== undefined);
}

/** For a font whose glyphs have names. Punctuation and accents stay: other glyphs may be built from them. */
export function neededNames({ dict, chars }: UsedFont): (name: string) => boolean {
  const differences = differencesOf(dictAt(dict, 'Encoding'));
  const builtIn = builtInEncoding(dictAt(dict, 'FontDescriptor')) ?? new Map<number, string>();
  const names = new Set(chars.flatMap(({ code }) => differences.get(code) ?? builtIn.get(code) ?? []));
  const shown = chars.flatMap(({ code, text }) => [
    text,
    ...encodedTexts(code, differences),
    textOfGlyphName(builtIn.get(code) ?? '') ?? '',
  ]);
  const baseOf = (text: string): string =>
    text
      .normalize('NFD')
      .replace(/^i\p{M}/u, 'ı')
      .replace(/\p{M}/gu, '');
  const texts = new Set([...shown, ...shown.map(baseOf)]);
  const encoded = new Set([...differences.values(), ...builtIn.values()]);
  return (name) => {
    if (name === '.notdef' || name === '' || names.has(name)) return true;
    const text = textOfGlyphName(name);
    return text === undefined ? !encoded.has(name) : texts.has(text) || !TELLING.test(text);
  };
}

function glyphsOfCids(owner: PDFDict, chars: FontChar[]): number[] | undefined {
  const stream = streamAt(owner, 'CIDToGIDMap');
  const map = stream && tryDecodeStream(stream);
  return stream && !map ? undefined : chars.map(({ cid }) => (map ? codeOf(map, 2 * cid, 2) : cid));
}

/** For a TrueType font. Nothing, if it is not certain which glyph a character uses. */
export function neededNumbers({ dict, chars }: UsedFont, maps: CharacterMap[]): number[] | undefined {
  if (isComposite(dict)) return glyphsOfCids(glyphOwner(dict), chars);
  const differences = differencesOf(dictAt(dict, 'Encoding'));
  const macintoshCode = (text: string): number =>
    namedEncoding('MacRomanEncoding')?.findIndex((entry) => entry?.text === text) ?? -1;
  const needed: number[] = [];
  for (const { code, text } of chars) {
    const texts = encodedTexts(code, differences);
    const points = [text, ...texts].map((reading) => reading.normalize().codePointAt(0) ?? 0);
    const codesIn = ({ platform }: CharacterMap): number[] =>
      platform === MACINTOSH
        ? [code, ...(valueAt(dict, 'Encoding') ? texts.map(macintoshCode) : [])]
        : [...SYMBOL_PAGES.map((page) => page + code), ...points];
    const glyphs = maps.flatMap((map) => codesIn(map).flatMap((key) => map.glyphs.get(key) ?? []));
    const hasOpaqueName = differences.has(code) && texts.length === 0;
    if (hasOpaqueName || (glyphs.length === 0 && text.trim() !== '')) return undefined;
    needed.push(...glyphs);
  }
  return needed;
}
