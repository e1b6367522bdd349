// Which glyphs a font's remaining text needs. Readers differ in how they find a glyph, so all their ways count.
import type { PDFDict } from 'pdf-lib';
import { addToGroup } from '../../../core/groups.ts';
import { dictAt, dictsAt, nameAt, streamAt, tryDecodeStream, valueAt } from '../../../pdf/document/index.ts';
import { type CharacterMap, MACINTOSH, WINDOWS } from '../../../pdf/fonts/character-map.ts';
import { codeOf } from '../../../pdf/fonts/cmap.ts';
import { builtInEncoding } from '../../../pdf/fonts/font-programs.ts';
import { textOfGlyphName } from '../../../pdf/fonts/glyph-names.ts';
import { differencesOf } from '../../../pdf/fonts/simple-font.ts';
import { namedEncoding } from '../../../pdf/fonts/standard-fonts.ts';
import type { FontChar } from '../../../pdf/fonts/types.ts';

/** A font dictionary with the characters that are still shown in it. */
export interface UsedFont {
  dict: PDFDict;
  chars: FontChar[];
}

const ENCODINGS = ['WinAnsiEncoding', 'MacRomanEncoding', 'StandardEncoding'];
const SYMBOL_PAGES = [0, 0xf000, 0xf100, 0xf200];
const TELLING = /[\p{Lu}\p{Ll}\p{Lo}\p{N}]/u;

/** A ligature is one character to an encoding and two to a list of glyph names. */
const plain = (text: string): string => text.normalize('NFKC');

/** Nothing here knows what the codes of that rare encoding stand for. */
export function isExpertEncoded(font: PDFDict): boolean {
  return (
    (nameAt(font, 'Encoding') ?? nameAt(dictAt(font, 'Encoding'), 'BaseEncoding')) === 'MacExpertEncoding'
  );
}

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
  const texts = new Set([...shown, ...shown.map(baseOf)].map(plain));
  const encoded = new Set([...differences.values(), ...builtIn.values()]);
  return (name) => {
    if (name === '.notdef' || name === '' || names.has(name)) return true;
    const text = textOfGlyphName(name);
    return text === undefined ? !encoded.has(name) : texts.has(plain(text)) || !TELLING.test(text);
  };
}

function glyphsOfCids(owner: PDFDict, chars: FontChar[]): number[] | undefined {
  const stream = streamAt(owner, 'CIDToGIDMap');
  const map = stream && tryDecodeStream(stream);
  return stream && !map ? undefined : chars.map(({ cid }) => (map ? codeOf(map, 2 * cid, 2) : cid));
}

/** The glyphs that the maps list for each character. */
function glyphsByText(maps: CharacterMap[], withMacintosh: boolean): Map<string, number[]> {
  const byText = new Map<string, number[]>();
  for (const { platform, glyphs } of maps) {
    if (platform === MACINTOSH && !withMacintosh) continue;
    for (const [code, glyph] of glyphs) {
      const text =
        platform === MACINTOSH
          ? namedEncoding('MacRomanEncoding')?.[code]?.text
          : String.fromCodePoint(Math.min(code, 0x10ffff));
      if (text) addToGroup(byText, plain(text), glyph);
    }
  }
  return byText;
}

/** For a TrueType font. Nothing, if it is not certain which glyph a character uses. */
export function neededNumbers({ dict, chars }: UsedFont, maps: CharacterMap[]): number[] | undefined {
  if (isComposite(dict)) return glyphsOfCids(glyphOwner(dict), chars);
  const differences = differencesOf(dictAt(dict, 'Encoding'));
  const byText = glyphsByText(maps, valueAt(dict, 'Encoding') !== undefined);
  const privateMaps = maps.filter(
    ({ platform, encoding }) => platform === MACINTOSH || (platform === WINDOWS && encoding === 0),
  );
  const byCode = (among: CharacterMap[], code: number): number[] =>
    among.flatMap(({ glyphs }) => SYMBOL_PAGES.flatMap((page) => glyphs.get(page + code) ?? []));
  const needed: number[] = [];
  for (const { code, text } of chars) {
    const texts = encodedTexts(code, differences);
    const named = [text, ...texts].flatMap((reading) => byText.get(plain(reading)) ?? []);
    // Once Differences has renamed a code, a Unicode map's entry for that number is some other letter.
    const isFound = named.length + byCode(differences.has(code) ? privateMaps : maps, code).length > 0;
    const hasOpaqueName = differences.has(code) && texts.length === 0;
    if (hasOpaqueName || (!isFound && text.trim() !== '')) return undefined;
    needed.push(...named, ...byCode(maps, code));
  }
  return needed;
}
