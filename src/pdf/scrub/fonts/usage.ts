import type { PDFDict } from 'pdf-lib';
import type { Content } from '../../content/types.ts';
import type { FontChar } from '../../fonts/types.ts';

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
  const editedRuns = new Set([...removed].map((glyph) => glyphs.run[glyph]));
  runs.forEach(({ state, firstGlyph, endGlyph }, run) => {
    const font = state.font.dict;
    if (!font) return;
    const kept = charsIn(keptChars, font);
    const isEdited = editedRuns.has(run);
    for (let glyph = firstGlyph; glyph < endGlyph; glyph++) {
      (isEdited && removed.has(glyph) ? charsIn(removedChars, font) : kept).add(glyphs.char[glyph]);
    }
  });
  return { keptChars, removedChars };
}
