// Recognised words and codes as glyphs after a page's own, so that the search reads them like any text.
// They belong to no content stream, and only the search ever sees them.
import { type Matrix, multiply, type QuadPoints, transformQuad } from '../../pdf/content/geometry.ts';
import { glyphsOf } from '../../pdf/content/glyphs.ts';
import { initialState } from '../../pdf/content/state-operators.ts';
import type { Content, TextRun } from '../../pdf/content/types.ts';
import type { Font, FontChar } from '../../pdf/fonts/types.ts';
import { isRightToLeft } from '../../pdf/text/bidi.ts';
import type { Written } from '../../pdf/text/page-text.ts';
import type { Code, PageReading, Word } from './types.ts';

interface Recognition {
  drawn: Content;
  /** What each code holds, and each outvoted word. One glyph, with no text of its own, stands for all of it. */
  codes: Written[];
}

const INVISIBLE = 3;
const recognitions = new WeakMap<Content, Recognition>();

export function quadOfWord({ matrix, width, ascent, descent }: Word): QuadPoints {
  return transformQuad(matrix, [0, descent, width, ascent]);
}

const charOf = (text: string, width: number): FontChar => ({
  code: 0,
  byteLength: 0,
  cid: 0,
  text,
  known: true,
  width,
  advance: width,
  originX: 0,
});

/** An engine tells only where a word is, so its letters share the room evenly. A space follows it. */
function charsOf({ text, width }: Word): FontChar[] {
  const letters = text.match(/\P{M}\p{M}*/gu) ?? [text];
  if (letters.some(isRightToLeft)) letters.reverse();
  return [...letters.map((letter) => charOf(letter, width / letters.length)), charOf(' ', 0)];
}

function placeOfCode({
  quad: [x0, y0, , , x2, y2, x3, y3],
}: Code): Pick<Word, 'matrix' | 'ascent' | 'descent'> {
  return { matrix: [x3 - x2, y3 - y2, x0 - x2, y0 - y2, x2, y2], ascent: 1, descent: 0 };
}

export function withRecognised(drawn: Content, { words, outvoted = [], codes }: PageReading): Content {
  if (words.length === 0 && codes.length === 0) return drawn;
  const runs = [...drawn.runs];
  const char = [...drawn.glyphs.char];
  const [run, x, y] = [drawn.glyphs.run, drawn.glyphs.x, drawn.glyphs.y].map((column) =>
    Array.from(column.subarray(0, char.length)),
  );

  function add(
    { matrix, ascent, descent }: Pick<Word, 'matrix' | 'ascent' | 'descent'>,
    chars: FontChar[],
  ): void {
    const font: Font = {
      dict: undefined,
      name: '',
      kind: 'simple',
      vertical: false,
      ascent,
      descent,
      readChar: () => chars[0],
      charsFor: () => [],
    };
    const state = { ...initialState(font), fontSize: 1, renderMode: INVISIBLE };
    const span = { source: drawn.sources[0], start: 0, end: 0, order: Infinity, mark: undefined, layers: [] };
    const range = { firstGlyph: char.length, endGlyph: char.length + chars.length };
    const own: TextRun = {
      ...span,
      ...range,
      state,
      operator: 'Tj',
      textMatrix: matrix,
      lineMatrix: matrix,
      matrix,
    };
    let pen: Matrix = matrix;
    for (const one of chars) {
      char.push(one);
      run.push(runs.length);
      x.push(pen[4]);
      y.push(pen[5]);
      pen = multiply([1, 0, 0, 1, one.width, 0], pen);
    }
    runs.push(own);
  }

  for (const word of words) add(word, charsOf(word));
  const apart = outvoted.map((word) => ({ text: word.text, quad: quadOfWord(word) }));
  const held = [...codes, ...apart].map((code) => {
    add(placeOfCode(code), [charOf('', 1)]);
    return { text: code.text, glyphAt: new Int32Array(code.text.length).fill(char.length - 1) };
  });
  const glyphs = {
    count: char.length,
    char,
    run: Uint32Array.from(run),
    x: Float32Array.from(x),
    y: Float32Array.from(y),
  };
  const content = { ...drawn, runs, glyphs };
  recognitions.set(content, { drawn, codes: held });
  return content;
}

/** The page as its content streams draw it. Its glyphs keep their indices. */
export const drawnPartOf = (content: Content): Content => recognitions.get(content)?.drawn ?? content;

export const codesOf = (content: Content): Written[] => recognitions.get(content)?.codes ?? [];

export const isRecognised = (content: Content, glyph: number): boolean =>
  glyph >= drawnPartOf(content).glyphs.count && glyph < content.glyphs.count;

/** With the rest of each recognised word: where a letter is within its word is only a guess. */
export function withWholeWords(content: Content, glyphs: number[]): number[] {
  if (!recognitions.has(content)) return glyphs;
  const { char, run } = content.glyphs;
  const whole = glyphs.flatMap((glyph) =>
    isRecognised(content, glyph) && char[glyph].text !== ' ' ? glyphsOf(content.runs[run[glyph]]) : glyph,
  );
  return [...new Set(whole)];
}
