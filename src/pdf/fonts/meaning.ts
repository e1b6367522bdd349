import { groupBy } from '../../core/groups.ts';
import { type CMap, lookUp } from './cmap.ts';
import type { FontChar } from './types.ts';

/** Control codes and noncharacters are what producers write when they do not know. */
const MEANINGLESS = /[^\P{Cc}\t\n\r]|[\ufdd0-\ufdef\ufffd-\uffff]/gu;

export function usableText(text: string | undefined): string | undefined {
  return (
    text
      ?.replace(MEANINGLESS, '')
      .replace(/[\t\n\r]/g, ' ')
      .replace(/^\s+$/, ' ') || undefined
  );
}

export function mappedText(toUnicode: CMap | undefined, code: number): string | undefined {
  const value = lookUp(toUnicode, code);
  if (typeof value !== 'number') return usableText(value);
  return value >= 0 && value <= 0x10ffff ? usableText(String.fromCodePoint(Math.floor(value))) : undefined;
}

/** Makes `Font.charsFor`, which lists every character only when it is first asked. */
export function reverseLookup(listChars: () => Iterable<FontChar>): (text: string) => FontChar[] {
  let byText: Map<string, FontChar[]> | undefined;
  return (text) => {
    byText ??= groupBy(
      [...listChars()].filter(({ known }) => known),
      (char) => char.text,
    );
    return byText.get(text) ?? [];
  };
}
