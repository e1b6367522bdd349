import { glyphsOf } from '../content/glyphs.ts';
import { usableText } from '../fonts/meaning.ts';
import { accompany, type Layout } from './layout.ts';

/** Up to this many glyphs are taken to be one cluster, whose letters cannot be told apart. */
const LONGEST_CLUSTER = 4;

const comparable = (text: string): string => text.normalize('NFKD').replace(/[\s\u00ad]/g, '');

/**
 * Lets ActualText speak for the glyphs under it. Glyphs that already agree with it keep their own text,
 * so that a match inside a long span takes only its own. Says whether any glyph now reads differently.
 */
export function applyActualText(layout: Layout): boolean {
  let changed = false;
  let reached = 0;
  for (const { actualText, firstGlyph, endGlyph } of layout.content.marks) {
    if (actualText === undefined || firstGlyph < reached) continue;
    reached = endGlyph;
    const shown = glyphsOf({ firstGlyph, endGlyph }).filter((glyph) => layout.texts[glyph] !== '');
    if (respell(layout, shown, (usableText(actualText) ?? '').normalize('NFKD'))) changed = true;
  }
  return changed;
}

function respell(layout: Layout, glyphs: number[], actual: string): boolean {
  const { texts } = layout;
  const drawn = glyphs.map((glyph) => comparable(texts[glyph]));
  // Right-to-left text is mostly drawn from its end.
  if (glyphs.length === 0 || drawn.toReversed().join('') === comparable(actual)) return false;

  let [first, end, rest] = [0, glyphs.length, actual.trim()];
  for (; first < end && rest.startsWith(drawn[first]); first++)
    rest = rest.slice(drawn[first].length).trimStart();
  for (; first < end && rest.endsWith(drawn[end - 1]); end--)
    rest = rest.slice(0, rest.length - drawn[end - 1].length).trimEnd();
  if (comparable(rest) === '') return false;
  if (first === end) [first, end, rest] = [0, glyphs.length, actual.trim()];

  const letters = [...rest.normalize()];
  const differing = glyphs.slice(first, end);
  if (
    letters.length === differing.length &&
    letters.length > LONGEST_CLUSTER &&
    !/\p{M}/u.test(letters.join(''))
  ) {
    differing.forEach((glyph, index) => (texts[glyph] = letters[index]));
    return true;
  }
  // A vowel sign may be drawn before its letter, and has no width to place the text by.
  const owner = differing.find((glyph) => layout.content.glyphs.char[glyph].advance !== 0) ?? differing[0];
  texts[owner] = letters.join('').replace(/\s+/g, ' ');
  for (const glyph of differing.filter((other) => other !== owner)) {
    texts[glyph] = '';
    accompany(layout, owner, glyph);
  }
  return true;
}
