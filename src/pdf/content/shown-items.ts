import { hexOf } from '../document/strings.ts';
import { Lexer } from './lexer.ts';
import { ShownText } from './shown-text.ts';
import { penStep } from './text-operators.ts';
import type { Content, TextRun } from './types.ts';

interface ShownGlyph {
  glyph: number;
  /** Its character code, in hexadecimal digits. */
  hex: string;
  /** The number in a TJ array that moves the pen as this glyph does, with its spacing. 0 at font size 0. */
  displacement: number;
}

const shown = new ShownText();

/** A run taken apart, to be written back with changes: its glyphs, and the adjustments between them. */
export function shownItems({ glyphs }: Content, run: TextRun): (number | ShownGlyph)[] {
  const { state } = run;
  const items: (number | ShownGlyph)[] = [];
  const lexer = new Lexer(run.source.bytes, run.start);
  if (!shown.read(lexer)) shown.fill(lexer.next()?.operands ?? []);
  const { codes, adjustments, ends, count } = shown;
  for (let string = 0, at = 0, glyph = run.firstGlyph; string < count; at = ends[string++]) {
    if (adjustments[string] !== 0) items.push(adjustments[string]);
    for (; at < ends[string]; glyph++) {
      const char = glyphs.char[glyph];
      const displacement = state.fontSize === 0 ? 0 : (-1000 * penStep(char, state)) / state.fontSize;
      const hex = hexOf(codes.bytes, at, Math.min(ends[string], (at += char.byteLength)));
      items.push({ glyph, hex, displacement });
    }
  }
  return items;
}
