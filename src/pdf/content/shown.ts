import { Lexer } from './lexer.ts';
import { shownOperands } from './shown-text.ts';
import { penStep } from './text-operators.ts';
import type { Content, TextRun } from './types.ts';

export interface ShownGlyph {
  glyph: number;
  /** Its character code. */
  bytes: Uint8Array;
  /** The number in a TJ array that moves the pen as this glyph does, with its spacing. 0 at font size 0. */
  displacement: number;
}

/** A run taken apart, to be written back with changes: its glyphs, and the adjustments between them. */
export function shownItems({ glyphs }: Content, run: TextRun): (number | ShownGlyph)[] {
  const { state } = run;
  const items: (number | ShownGlyph)[] = [];
  let glyph = run.firstGlyph;
  for (const item of shownOperands(new Lexer(run.source.bytes, run.start).next()?.operands ?? [])) {
    if (typeof item === 'number') items.push(item);
    if (!(item instanceof Uint8Array)) continue;
    for (let at = 0; at < item.length; glyph++) {
      const char = glyphs.char[glyph];
      const displacement = state.fontSize === 0 ? 0 : (-1000 * penStep(char, state)) / state.fontSize;
      items.push({ glyph, bytes: item.subarray(at, (at += char.byteLength)), displacement });
    }
  }
  return items;
}
