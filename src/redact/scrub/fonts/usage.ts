import type { PDFDict } from 'pdf-lib';
import type { Content } from '../../../pdf/content/types.ts';
import type { FontChar } from '../../../pdf/fonts/types.ts';

/** Characters, by the dictionary of their font. */
export type CharsByFont = Map<PDFDict, Set<FontChar>>;

function charsIn(chars: CharsByFont, font: PDFDict): Set<FontChar> {
  let own = chars.get(font);
  if (!own) chars.set(font, (own = new Set()));
  return own;
}

export function addChars(all: CharsByFont, more: CharsByFont): void {
  for (const [font, chars] of more) {
    const own = charsIn(all, font);
    for (const char of chars) own.add(char);
  }
}

/** The characters that the content still shows, and those of its removed glyphs. */
export function charsOf(
  { runs, glyphs }: Content,
  removed: ReadonlySet<number> = new Set(),
): { keptChars: CharsByFont; removedChars: CharsByFont } {
  const keptChars: CharsByFont = new Map();
  const removedChars: CharsByFont = new Map();
  // By the last byte of their code. Looking here first is far quicker than adding every glyph to a set.
  const lastKept = new Map<PDFDict, FontChar[]>();
  const editedRuns = new Set([...removed].map((glyph) => glyphs.run[glyph]));
  runs.forEach(({ state, firstGlyph, endGlyph }, run) => {
    const font = state.font.dict;
    if (!font) return;
    const kept = charsIn(keptChars, font);
    const isEdited = editedRuns.has(run);
    const known = lastKept.get(font) ?? new Array<FontChar>(256);
    lastKept.set(font, known);
    for (let glyph = firstGlyph; glyph < endGlyph; glyph++) {
      const char = glyphs.char[glyph];
      if (isEdited && removed.has(glyph)) charsIn(removedChars, font).add(char);
      else if (known[char.code & 0xff] !== char) kept.add((known[char.code & 0xff] = char));
    }
  });
  return { keptChars, removedChars };
}
