// What lies on the PDF's pages, in the order that it is drawn: a converter draws a paragraph at a time.
import { memoized } from '../../../core/memo.ts';
import type { Box } from '../../../pdf/content/geometry.ts';
import type { ContentReader } from '../../../pdf/content/reader.ts';
import type { FontChar } from '../../../pdf/fonts/types.ts';
import { fold } from './words.ts';

/** Stands where a word may end without a space: at a change of font, a gap or the end of a line. */
export const SEAM = '|';

export interface Printed {
  /** Folded, with seams. */
  text: string;
  /** The names of the fonts that it is set in. */
  fonts: Set<string>;
}

/** In points. A glyph whose origin is this far outside may still show. */
const SLACK = 2;
const foldedText = memoized((char: FontChar) => fold(char.text));

function isInside([left, bottom, right, top]: Box, x: number, y: number, size: number): boolean {
  return x > left - size / 2 - SLACK && x < right + SLACK && y > bottom - size / 2 && y < top + SLACK;
}

export function readPrinted(reader: ContentReader): Printed {
  const fonts = new Set<string>();
  let text = '';
  for (let page = 0; page < reader.pageCount; page++) {
    const { runs, glyphs, box } = reader.readPage(page);
    for (const { state, firstGlyph, endGlyph, matrix } of runs) {
      const size = state.fontSize * Math.hypot(matrix[2], matrix[3]);
      fonts.add(state.font.name);
      for (let glyph = firstGlyph; glyph < endGlyph; glyph++) {
        const [x, y] = [glyphs.x[glyph], glyphs.y[glyph]];
        const shows = isInside(box, x, y, size) && (!state.clip || isInside(state.clip, x, y, size));
        text += shows ? foldedText(glyphs.char[glyph]) : ' ';
      }
      text += SEAM;
    }
  }
  return { text, fonts };
}
