// Writes with the PDF's own font. A subset may map a letter to a code and still lack its outline,
// which no extraction would show, so every letter needs proof.
import type { Font as Program } from '@cantoo/fontkit';
import type { PDFDict } from 'pdf-lib';
import { memoized } from '../../core/memo.ts';
import { dictAt, dictsAt, streamAt, tryDecodeStream } from '../../pdf/document/index.ts';
import { codeOf } from '../../pdf/fonts/cmap.ts';
import { isEmbedded } from '../../pdf/fonts/font-programs.ts';
import type { Font, FontChar } from '../../pdf/fonts/types.ts';
import type { Typeface } from './typeface.ts';

/** Scripts whose letters stand alone and in order. The rest need a whole font to shape them. */
const NEEDS_NO_SHAPING =
  /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hangul}\p{sc=Common}]*$/u;

export function descriptorOf({ dict }: Font): PDFDict | undefined {
  return dictAt(dictsAt(dict, 'DescendantFonts').at(0) ?? dict, 'FontDescriptor');
}

const programOf = memoized(async (font: Font): Promise<Program | undefined> => {
  const stream = streamAt(descriptorOf(font), 'FontFile2');
  const bytes = stream && tryDecodeStream(stream);
  if (!bytes) return undefined;
  const { create } = await import('@cantoo/fontkit');
  try {
    return create(bytes) as Program;
  } catch {
    return undefined;
  }
});

function hasOutline(program: Program, font: Font, char: FontChar): boolean {
  const map = streamAt(dictsAt(font.dict, 'DescendantFonts').at(0), 'CIDToGIDMap');
  const glyphs = map && tryDecodeStream(map);
  try {
    const glyph =
      font.kind === 'type0'
        ? program.getGlyph(glyphs ? codeOf(glyphs, 2 * char.cid, 2) : char.cid)
        : program.glyphForCodePoint(char.text.codePointAt(0) ?? 0);
    return !!glyph && glyph.id !== 0 && glyph.path.commands.length > 0;
  } catch {
    // A subset may lack the tables that would tell.
    return false;
  }
}

async function provenChar(
  font: Font,
  letter: string,
  drawn: ReadonlySet<FontChar>,
): Promise<FontChar | undefined> {
  const chars = font.charsFor(letter).filter(({ width }) => width > 0);
  const seen = chars.find((char) => drawn.has(char));
  if (seen || chars.length === 0 || font.kind === 'type3') return seen;
  // The reader supplies all of a font that is not embedded.
  if (!isEmbedded(descriptorOf(font))) return font.kind === 'simple' && font.dict ? chars[0] : undefined;
  const program = await programOf(font);
  return program && chars.find((char) => hasOutline(program, font, char));
}

/** The font as a typeface, if it has every letter of the text. `drawn` are the glyphs that pages show. */
export async function ownTypeface(
  font: Font,
  text: string,
  drawn: ReadonlySet<FontChar>,
): Promise<Typeface | undefined> {
  if (!NEEDS_NO_SHAPING.test(text)) return undefined;
  const chars = new Map<string, FontChar>();
  for (const letter of new Set(text)) {
    const char = await provenChar(font, letter, drawn);
    if (char) chars.set(letter, char);
    else if (letter !== ' ') return undefined;
  }
  return {
    encode(word) {
      const used = [...word].flatMap((letter) => chars.get(letter) ?? []);
      if (used.length === 0) return undefined;
      const hex = used
        .map(({ code, byteLength }) => code.toString(16).padStart(2 * byteLength, '0'))
        .join('');
      return { hex, width: used.reduce((sum, { width }) => sum + width, 0), glyphCount: used.length };
    },
  };
}
