import { type PDFDict, PDFName, PDFNumber } from 'pdf-lib';
import {
  arrayAt,
  dictAt,
  itemsOf,
  nameAt,
  nameText,
  numberAt,
  numbersAt,
  valueAt,
} from '../document/objects.ts';
import { extentOf, extentOfType3 } from './extent.ts';
import { builtInEncoding, isEmbedded } from './font-programs.ts';
import { textOfGlyphName } from './glyph-names.ts';
import { mappedText, reverseLookup, usableText } from './meaning.ts';
import { readCMap } from './predefined-cmaps.ts';
import { type Encoding, namedEncoding, standardFontFor } from './standard-fonts.ts';
import { type Font, type FontChar, UNKNOWN_TEXT } from './types.ts';

const SYMBOLIC = 4;

export function differencesOf(encoding: PDFDict | undefined): Map<number, string> {
  const names = new Map<number, string>();
  let code = 0;
  for (const item of itemsOf(arrayAt(encoding, 'Differences'))) {
    if (item instanceof PDFNumber) code = item.asNumber();
    if (item instanceof PDFName) names.set(code++, nameText(item));
  }
  return names;
}

/** What codes mean before Differences, and whether that is more than a guess (ISO 32000-2, 9.6.5). */
function baseEncodingOf(dict: PDFDict | undefined, name: string): { entries: Encoding; isCertain: boolean } {
  const descriptor = dictAt(dict, 'FontDescriptor');
  const subtype = nameAt(dict, 'Subtype');
  const ofSymbolFont = /Symbol|Dingbats/.test(name) ? standardFontFor(name).encoding : undefined;
  const stated = namedEncoding(
    nameAt(dict, 'Encoding') ?? nameAt(dictAt(dict, 'Encoding'), 'BaseEncoding') ?? '',
  );
  if (ofSymbolFont && !isEmbedded(descriptor)) return { entries: ofSymbolFont, isCertain: true };
  if (stated) return { entries: stated, isCertain: true };

  const builtIn = builtInEncoding(descriptor);
  if (builtIn) {
    const entries = Array.from({ length: 256 }, (_, code) => {
      const glyph = builtIn.get(code);
      return glyph === undefined ? undefined : { name: glyph, text: textOfGlyphName(glyph) };
    });
    return { entries, isCertain: true };
  }
  const isSymbolic = ((numberAt(descriptor, 'Flags') ?? 0) & SYMBOLIC) !== 0;
  const isPrivate = subtype === 'Type3' || (subtype === 'TrueType' && isSymbolic && isEmbedded(descriptor));
  const entries =
    ofSymbolFont ?? namedEncoding(subtype === 'TrueType' ? 'WinAnsiEncoding' : 'StandardEncoding') ?? [];
  return { entries, isCertain: dict !== undefined && !isPrivate };
}

/** Some producers name a glyph after its character code: `G41`, `C65`, `a65`, `65`. */
function codeInName(name: string | undefined): number | undefined {
  const hex = /^(?:G|g00)([\dA-Fa-f]{2})$/.exec(name ?? '')?.[1];
  const decimal = /^[Cca]?(\d{2,3})$/.exec(name ?? '')?.[1];
  return hex ? parseInt(hex, 16) : decimal ? Number(decimal) : undefined;
}

/** A font with one byte to a code: Type 1, TrueType or Type 3. With no dictionary, a reader's stand-in. */
export function readSimpleFont(dict: PDFDict | undefined): Font {
  const name = nameAt(dict, 'BaseFont') ?? '';
  const descriptor = dictAt(dict, 'FontDescriptor');
  const isType3 = nameAt(dict, 'Subtype') === 'Type3';
  const toUnicode = readCMap(valueAt(dict, 'ToUnicode'));
  const differences = differencesOf(dictAt(dict, 'Encoding'));
  const scale = isType3 ? (numbersAt(dict, 'FontMatrix')?.[0] ?? 0.001) : 0.001;
  const widths = itemsOf(arrayAt(dict, 'Widths')).map((width) =>
    width instanceof PDFNumber ? width.asNumber() * scale : 0,
  );
  const firstCode = numberAt(dict, 'FirstChar') ?? 0;
  let base: ReturnType<typeof baseEncodingOf> | undefined;

  /** What the encoding alone says. It is only worked out for a font that needs it. */
  function encoded(code: number): { name?: string; text?: string; isCertain: boolean } {
    const glyph = differences.get(code);
    const text = glyph === undefined ? undefined : textOfGlyphName(glyph);
    if (text !== undefined) return { name: glyph, text, isCertain: true };
    base ??= baseEncodingOf(dict, name);
    const listed =
      glyph === undefined ? base.entries[code] : base.entries.find((entry) => entry?.name === glyph);
    if (listed?.text !== undefined) return { ...listed, isCertain: base.isCertain };
    const guess = namedEncoding('WinAnsiEncoding')?.[codeInName(glyph ?? listed?.name) ?? code]?.text;
    return { name: glyph, text: guess, isCertain: false };
  }

  function widthOf(code: number): number {
    const stated = widths[code - firstCode] as number | undefined;
    if (stated !== undefined) return stated;
    const missing = (numberAt(descriptor, 'MissingWidth') ?? 0) * scale;
    if (isType3 || widths.length > 0) return missing;
    const { name: glyph, text = '' } = encoded(code);
    const standard = standardFontFor(name).widthOf(glyph, text);
    return standard === undefined ? missing : standard / 1000;
  }

  function makeChar(code: number): FontChar {
    const mapped = mappedText(toUnicode, code);
    const fallback = mapped === undefined ? encoded(code) : { text: mapped, isCertain: true };
    const text = mapped ?? usableText(fallback.text);
    const width = widthOf(code);
    const known = text !== undefined && fallback.isCertain;
    return {
      code,
      byteLength: 1,
      cid: code,
      text: text ?? UNKNOWN_TEXT,
      known,
      width,
      advance: width,
      originX: 0,
    };
  }

  const chars = new Array<FontChar | undefined>(256).fill(undefined);
  const charOf = (code: number): FontChar => (chars[code] ??= makeChar(code));
  return {
    dict,
    name,
    kind: isType3 ? 'type3' : 'simple',
    vertical: false,
    ...(isType3 && dict ? extentOfType3(dict, widths) : extentOf(descriptor)),
    readChar: (bytes, at) => charOf(bytes[at]),
    charsFor: reverseLookup(() => chars.map((_, code) => charOf(code))),
  };
}
