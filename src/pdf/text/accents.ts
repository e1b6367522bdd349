import { accompany, type Layout } from './layout.ts';

/** TeX and typewriters make an accented letter by printing one of these over it. */
const COMBINING_FORMS = new Map(
  Object.entries({
    '`': '\u0300',
    '´': '\u0301',
    '^': '\u0302',
    ˆ: '\u0302',
    '~': '\u0303',
    '˜': '\u0303',
    '¯': '\u0304',
    ˉ: '\u0304',
    '˘': '\u0306',
    '˙': '\u0307',
    '¨': '\u0308',
    '˚': '\u030a',
    '˝': '\u030b',
    ˇ: '\u030c',
    '¸': '\u0327',
    '˛': '\u0328',
  }),
);
const MARKS = /^\p{Mn}+$/u;
const LATIN_MARK = /[\u0300-\u036f]/;
const LETTER = /^\p{L}/u;

/** By a first code unit. It rules out most letters at once. */
export const mayBeAccent = (code: number): boolean =>
  code >= 0xa8 || code === 0x5e || code === 0x60 || code === 0x7e;

export function isAccent(text: string): boolean {
  const code = text.charCodeAt(0);
  if (!mayBeAccent(code)) return false;
  return COMBINING_FORMS.has(text) || (code >= 0x300 && MARKS.test(text));
}

/**
 * A typewriter font may lack a letter with two accents, as in Vietnamese, and draw the second mark one place
 * on, over the next letter. A first accent in that place is the next letter's: TeX prints it beforehand.
 */
function isSecondAccent({ texts, starts, ends }: Layout, accent: number, letter: number): boolean {
  if (!LATIN_MARK.test(texts[accent]) || !LATIN_MARK.test(texts[letter].normalize('NFD'))) return false;
  const width = ends[letter] - starts[letter];
  const isAt = (position: number, places: number): boolean =>
    Math.abs(position - starts[letter] - places * width) < 0.04 * width;
  return isAt(starts[accent], 1) && isAt(ends[accent], 2);
}

/** Makes an accent part of the letter that it stands on, if that is one of these. */
export function attachAccent(layout: Layout, accent: number, neighbours: (number | undefined)[]): boolean {
  const { texts, starts, ends } = layout;
  const spacing = COMBINING_FORMS.get(texts[accent]);
  const middle = (starts[accent] + ends[accent]) / 2;
  const letters = neighbours
    .filter((glyph) => glyph !== undefined)
    .filter((glyph) => LETTER.test(texts[glyph]));
  // A mark with no width stands where the pen has just left its letter: to the right, or in Arabic to the left.
  const base =
    letters.find((glyph) => glyph === neighbours[0] && isSecondAccent(layout, accent, glyph)) ??
    letters.find((glyph) => {
      const slack = (ends[glyph] - starts[glyph]) * (spacing ? -0.05 : 0.1);
      const shift = spacing ? 0 : /^[\u0590-\u08ff]/.test(texts[accent]) ? 1.5 * slack : -1.5 * slack;
      return middle + shift >= starts[glyph] - slack && middle + shift <= ends[glyph] + slack;
    }) ??
    (spacing ? undefined : letters.at(0));
  if (base === undefined) return false;
  texts[base] = (texts[base].replace('ı', 'i').replace('ȷ', 'j') + (spacing ?? texts[accent])).normalize();
  if (!spacing && starts[accent] > starts[base]) ends[base] = Math.max(ends[base], ends[accent]);
  accompany(layout, base, accent);
  return true;
}
