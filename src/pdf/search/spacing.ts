import { LIKELY_SPACE, UNLIKELY_SPACE } from '../../match/joints.ts';
import { isUnspaced } from '../../match/words.ts';
import { accompany, type Layout, median, type Piece } from './layout.ts';

// Gaps in ems. Kerning stays below the first, and a word space is rarely squeezed below the last.
const KERNING = 0.07;
const DOUBTFUL = 0.12;
const WORD_SPACE = 0.18;
const FEWEST_TRACKED_GAPS = 3;
const LETTER = /[\p{L}\p{N}]/u;

/** The text of a piece from left to right. `glyphs` has -1 for a space that is only a gap. */
export interface Spelling {
  texts: string[];
  glyphs: number[];
  /** The first of the space glyphs after its last letter, or -1. */
  trailingSpace: number;
}

function jointFor({ texts, content }: Layout, gap: number, before: number, after: number): string {
  if (gap < DOUBTFUL || isUnspaced(texts[before]) || isUnspaced(texts[after])) return UNLIKELY_SPACE;
  if (gap < WORD_SPACE) return LIKELY_SPACE;
  const { state } = content.runs[content.glyphs.run[before]];
  return Math.abs(gap - state.charSpacing / state.fontSize) < 0.02 ? LIKELY_SPACE : ' ';
}

export function spell(layout: Layout, piece: Piece): Spelling {
  const { starts, ends } = layout;
  const texts: string[] = [];
  const glyphs: number[] = [];
  /** Gaps in a row with one letter between each and the next: where each is in `texts`, and how wide. */
  let tracked: [at: number, gap: number][] = [];
  let previous = -1;
  let space = -1;

  /** In a word that is spaced out, only gaps wider than the rest part words. */
  function endTracking(fewest: number): void {
const partsLetters = ([at]: [number, number]): boolean => LETTER.test(texts[at - 1]) && LETTER.test(texts[at + 1]);
if (tracked.length >= fewest && tracked.filter(partsLetters).length >= fewest) {
      const usual = median(tracked.map(([, gap]) => gap));
      for (const [at, gap] of tracked) if (gap < usual + DOUBTFUL) texts[at] = UNLIKELY_SPACE;
    }
    tracked = [];
  }

  for (const glyph of piece.glyphs) {
    const text = layout.texts[glyph];
    if (text === ' ') {
      if (space < 0) space = glyph;
      else accompany(layout, space, glyph);
      continue;
    }
    const gap = previous < 0 ? 0 : (starts[glyph] - ends[previous]) / piece.size;
    if (space >= 0 && previous >= 0) {
      // A space that the letters close over is a leftover in mid-word, unless the font gives it no width.
texts.push(gap > KERNING ? ' ' : ends[space] > starts[space] ? UNLIKELY_SPACE : LIKELY_SPACE);
      glyphs.push(space);
    } else if (gap > KERNING) {
      tracked.push([texts.length, gap]);
      texts.push(jointFor(layout, gap, previous, glyph));
      glyphs.push(-1);
    } else if (tracked.length > 0) {
// The last gap came before a longer word, so it does not count.
endTracking(FEWEST_TRACKED_GAPS + 1);
}
    texts.push(text);
    glyphs.push(glyph);
    previous = glyph;
    space = -1;
  }
  endTracking(FEWEST_TRACKED_GAPS); return { texts, glyphs, trailingSpace: space };
}
