// Text may clip what is painted next, as it does for letters filled with a gradient. A text object
// with no letters left clips nothing, so that paint would flood the page.
import { groupBy } from '../../core/groups.ts';
import { firstIndex } from '../../core/sorted.ts';
import { glyphsOf } from '../content/glyphs.ts';
import { readOperations } from '../content/lexer.ts';
import { type ContentEdit, replaceSpan } from './content-edit.ts';

const FIRST_CLIPPING_MODE = 4;

/** Gives each text object that loses all its clipping letters a clip through which nothing shows. */
export function closeEmptiedClips(edit: ContentEdit, isGone: (glyph: number) => boolean): void {
  const { runs, glyphs } = edit.content;
  const clipping = runs.filter(({ state }) => state.renderMode >= FIRST_CLIPPING_MODE);
  for (const [source, own] of groupBy(clipping, (run) => run.source)) {
    if (!own.flatMap(glyphsOf).some(isGone)) continue;
    const ends: number[] = [];
    for (const { operator, end } of readOperations(source.bytes)) if (operator === 'ET') ends.push(end);
    for (const [end, inObject] of groupBy(own, (run) => ends.at(firstIndex(ends, (at) => at > run.end)))) {
      const inked = inObject.flatMap(glyphsOf).filter((glyph) => glyphs.char[glyph].text !== ' ');
      if (end === undefined || inked.length === 0 || !inked.every(isGone)) continue;
      replaceSpan(edit, { source, start: end, end }, '0 0 0 0 re W n');
    }
  }
}
