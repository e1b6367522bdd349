import { LIKELY_SPACE, UNLIKELY_SPACE } from '../../match/joints.ts';
import { isUnspaced } from '../../match/words.ts';
import { accompany, type Layout, median, type Piece } from './layout.ts';

// Gaps in ems. Kerning stays below the first, and a word space is rarely squeezed below the last.
const KERNING = 0.07;
const DOUBTFUL = 0.12;
const WORD_SPACE = 0.18;
const FEWEST_TRACKED_GAPS = 3;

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
  function endTracking(): void {
    if (tracked.length >= FEWEST_TRACKED_GAPS) {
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
      // A space that takes no room may be a leftover in mid-word.
      texts.push(gap > KERNING ? ' ' : LIKELY_SPACE);
      glyphs.push(space);
    } else if (gap > KERNING) {
      tracked.push([texts.length, gap]);
      texts.push(jointFor(layout, gap, previous, glyph));
      glyphs.push(-1);
    } else if (tracked.length > 0) endTracking();
    texts.push(text);
    glyphs.push(glyph);
    previous = glyph;
    space = -1;
  }
  endTracking();
  return { texts, glyphs, trailingSpace: space };
}
