import { StandardFontEmbedder, type StandardFonts } from 'pdf-lib';
import { textOfGlyphName } from './glyph-names.ts';

/** The glyph name and the meaning of each code. */
export type Encoding = readonly ({ name?: string; text?: string } | undefined)[];

interface Metrics {
  font: { CharMetrics: { N: string; WX: number }[] };
  encoding: {
    supportedCodePoints: number[];
    encodeUnicodeCodePoint(point: number): { code: number; name: string };
  };
}

interface StandardFont {
  /** Only Symbol and ZapfDingbats have one of their own. */
  encoding: Encoding | undefined;
  /** In thousandths. */
  widthOf(name: string | undefined, text: string): number | undefined;
}

/** The codes of StandardEncoding above 126. The metrics list their glyphs in this order. */
const HIGH_STANDARD_CODES = [
  [161, 175],
  [177, 180],
  [182, 189],
  [191, 191],
  [193, 200],
  [202, 203],
  [205, 208],
  [225, 225],
  [227, 227],
  [232, 235],
  [241, 241],
  [245, 245],
  [248, 251],
];

function metricsOf(name: string): Metrics {
  const embedder = StandardFontEmbedder as unknown as { for(name: StandardFonts): Metrics };
  return embedder.for(name as StandardFonts);
}

function cached<Value>(make: (key: string) => Value): (key: string) => Value {
  const made = new Map<string, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

/** The 149 glyphs of StandardEncoding, in the order of their codes. */
export function standardGlyphNames(): string[] {
  return metricsOf('Courier')
    .font.CharMetrics.slice(0, 149)
    .map(({ N }) => N);
}

function encodingOfFont(fontName: string): Encoding[number][] {
  const { encoding } = metricsOf(fontName);
  const entries: Encoding[number][] = [];
  for (const point of encoding.supportedCodePoints) {
    const { code, name } = encoding.encodeUnicodeCodePoint(point);
    entries[code] ??= { name, text: String.fromCodePoint(point) };
  }
  return entries;
}

/** Nothing for a name that is not one of the predefined encodings. */
export const namedEncoding = cached((encodingName): Encoding | undefined => {
  if (encodingName === 'WinAnsiEncoding')
    return Object.assign(encodingOfFont('Courier'), { 127: { text: '•' } });
  if (encodingName === 'MacRomanEncoding') {
    const letters = new TextDecoder('macintosh').decode(Uint8Array.from({ length: 256 }, (_, code) => code));
    return Array.from(letters.replace('€', '¤'), (text, code) => (code < 32 ? undefined : { text }));
  }
  if (encodingName !== 'StandardEncoding') return undefined;
  const codes = [[32, 126], ...HIGH_STANDARD_CODES].flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, offset) => first + offset),
  );
  const entries: Encoding[number][] = [];
  standardGlyphNames().forEach(
    (name, index) => (entries[codes[index]] = { name, text: textOfGlyphName(name) }),
  );
  return entries;
});

const fontNamed = cached((fontName): StandardFont => {
  const { font } = metricsOf(fontName);
  const byName = new Map(font.CharMetrics.map(({ N, WX }) => [N, WX]));
  const byText = new Map(font.CharMetrics.map(({ N, WX }) => [textOfGlyphName(N), WX]));
  return {
    encoding: /Symbol|Zapf/.test(fontName) ? encodingOfFont(fontName) : undefined,
    widthOf: (name, text) =>
      byName.get(name ?? '') ?? byText.get(text) ?? byText.get(text.normalize('NFKC').replace('\u00ad', '-')),
  };
});

/** The one of the standard 14 fonts that a reader would draw in place of this one. */
export function standardFontFor(baseFont: string): StandardFont {
  const name = baseFont.replace(/^[A-Z]{6}\+/, '');
  if (/^Symbol(MT)?($|[,-])/.test(name)) return fontNamed('Symbol');
  if (/^(ITC)?(Zapf)?Dingbats/.test(name)) return fontNamed('ZapfDingbats');
  const family = /Courier|Mono/i.test(name) ? 'Courier' : /Times/i.test(name) ? 'Times' : 'Helvetica';
  const slant = /Italic|Oblique/i.test(name) ? (family === 'Times' ? 'Italic' : 'Oblique') : '';
  const style = (/Bold/i.test(name) ? 'Bold' : '') + slant || (family === 'Times' ? 'Roman' : '');
  return fontNamed(style ? `${family}-${style}` : family);
}
