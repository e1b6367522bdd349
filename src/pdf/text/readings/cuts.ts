// Cuts lines where one cell ends and the next begins, however narrow the gap, and frees drop caps.
import { centreOf } from '../../content/geometry.ts';
import type { Ruling } from './ruling.ts';
import { boxAt, partOf, type Span, typeAt, type View } from './spans.ts';

/** In ems: wider than the space between words. */
const CELL_GAP = 0.35;
/** Spaces and accents may be drawn between two letters. More glyphs than this are other text. */
const LONGEST_STEP = 4;
/** How much larger than its word a drop cap is at least. */
export const CAP_RATIO = 1.6;

function cutsAtRules(view: View, span: Span, ruling: Ruling): number[] {
  const rules = ruling.uprights(span, span.left + 0.2 * span.size, span.right - 0.2 * span.size);
  const cuts: number[] = [];
  for (let at = 0, next = 0; next < rules.length && at < span.text.length; at++) {
    const box = boxAt(view, span.source, span.start + at);
    if (!box || centreOf(box)[0] < rules[next]) continue;
    cuts.push(at);
    while (rules[next] <= centreOf(box)[0]) next++;
  }
  return cuts;
}

/** Where other text was drawn between two words, as when a table is drawn cell by cell. */
function cutsAtJumps(view: View, { source, start, end, size }: Span): number[] {
  const { glyphAt } = source;
  const cuts: number[] = [];
  for (let before = start, at = start + 1; at < end; at++) {
    if (glyphAt[at] < 0) continue;
    if (Math.abs(glyphAt[at] - glyphAt[before]) > LONGEST_STEP) {
      const last = source.text[before] === ' ' ? before - 1 : before;
      const [one, other] = [boxAt(view, source, last), boxAt(view, source, at)];
      if (one && other && other[0] - one[2] > CELL_GAP * size) cuts.push(at - start);
    }
    before = at;
  }
  return cuts;
}

/** After a first letter that is far larger than what follows it, and stands lower or on the same line. */
function cutsAtCap(view: View, { source, start, text, size }: Span): number[] {
  const { content, glyphAt, firstGlyph } = source;
  const runAt = (at: number): number | undefined => content?.glyphs.run[glyphAt[start + at] - firstGlyph];
  if (text.length < 3 || runAt(0) === runAt(2)) return [];
  const length = /^["'“‘«]?\p{Lu}/u.exec(text)?.[0].length;
  if (!length) return [];
  const next = typeAt(view, source, start + length) ?? typeAt(view, source, start + length + 1);
  return next && size > CAP_RATIO * next.size ? [length] : [];
}

/** Blanks to fill in, and leaders. */
function cutsAtBlanks({ text }: Span): number[] {
  if (!text.includes('___') && !text.includes('....')) return [];
  return [...text.matchAll(/_{3,}|\.{4,}/g)].flatMap(({ index, 0: blank }) => [index, index + blank.length]);
}

export function cutAt(view: View, span: Span, cuts: number[]): Span[] {
  if (cuts.length === 0) return [span];
  const edges = [0, ...cuts.toSorted((one, other) => one - other), span.text.length];
  return edges.slice(1).flatMap((to, index) => partOf(view, span, edges[index], to) ?? []);
}

export function cutIntoCells(view: View, line: Span, ruling: Ruling): Span[] {
  return cutAt(view, line, [
    ...cutsAtRules(view, line, ruling),
    ...cutsAtJumps(view, line),
    ...cutsAtCap(view, line),
    ...cutsAtBlanks(line),
  ]);
}
