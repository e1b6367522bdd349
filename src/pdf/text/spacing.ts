import { LIKELY_SPACE, LINE_HYPHEN, UNLIKELY_SPACE } from '../../match/joints.ts';
import { isUnspaced } from '../../match/scripts.ts';
import { accompany, type Layout, median, type Piece } from './layout.ts';
import type { TextBuffer } from './text-buffer.ts';

// Gaps in ems. Kerning stays below the first, and a word space is rarely squeezed below the last.
const KERNING = 0.07;
const DOUBTFUL = 0.12;
const WORD_SPACE = 0.18;
const FEWEST_TRACKED_GAPS = 3;
const [SPACE, SOFT_HYPHEN] = [0x20, 0xad];
const LETTER = /[\p{L}\p{N}]/u;

function jointFor({ texts, content }: Layout, gap: number, before: number, after: number): string {
  if (gap < DOUBTFUL || isUnspaced(texts[before]) || isUnspaced(texts[after])) return UNLIKELY_SPACE;
  if (gap < WORD_SPACE) return LIKELY_SPACE;
  const { state } = content.runs[content.glyphs.run[before]];
  return Math.abs(gap - state.charSpacing / state.fontSize) < 0.02 ? LIKELY_SPACE : ' ';
}

/** Gaps in a row with one letter between each and the next: where each is in the text, and how wide. */
type Tracking = [at: number, gap: number][];

/** In a word that is spaced out, only gaps wider than the rest part words. */
function closeTracking(text: TextBuffer, tracked: Tracking, fewest: number): void {
  const partsLetters = ([at]: Tracking[number]): boolean =>
    LETTER.test(text.charAt(at - 1)) && LETTER.test(text.charAt(at + 1));
  const areDoubtful = tracked.every(([at]) => text.charAt(at) !== ' ');
  if (areDoubtful) fewest--;
  if (tracked.length >= fewest && tracked.filter(partsLetters).length >= fewest) {
    const usual = median(tracked.map(([, gap]) => gap));
    for (const [at, gap] of tracked) if (gap < usual + DOUBTFUL) text.set(at, UNLIKELY_SPACE);
  }
  tracked.length = 0;
}

/** Writes a piece from left to right. Returns the first space glyph after its last letter, or -1. */
export function spell(layout: Layout, piece: Piece, text: TextBuffer): number {
  const { texts, starts, ends } = layout;
  const { glyphs, size } = piece;
  const tracked: Tracking = [];
  let previous = -1;
  let space = -1;

  for (let index = 0; index < glyphs.length; index++) {
    const glyph = glyphs[index];
    const own = texts[glyph];
    const unit = own.length === 1 ? own.charCodeAt(0) : -1;
    if (unit === SPACE) {
      if (space < 0) space = glyph;
      else accompany(layout, space, glyph);
      continue;
    }
    const gap = previous < 0 ? 0 : (starts[glyph] - ends[previous]) / size;
    if (space >= 0 && previous >= 0) {
      // A space that the letters close over is a leftover in mid-word, unless the font gives it no width.
      text.add(gap > KERNING ? ' ' : ends[space] > starts[space] ? UNLIKELY_SPACE : LIKELY_SPACE, space);
    } else if (gap > KERNING) {
      tracked.push([text.length, gap]);
      text.add(jointFor(layout, gap, previous, glyph), -1);
    } else if (tracked.length > 0) {
      // The last gap came before a longer word, so it does not count.
      closeTracking(text, tracked, FEWEST_TRACKED_GAPS + 1);
    }
    // A soft hyphen that is drawn may be a real one.
    if (unit < 0 || unit === SOFT_HYPHEN) text.add(unit < 0 ? own : LINE_HYPHEN, glyph);
    else text.addUnit(unit, glyph);
    previous = glyph;
    space = -1;
  }
  if (tracked.length > 0) closeTracking(text, tracked, FEWEST_TRACKED_GAPS);
  return space;
}
