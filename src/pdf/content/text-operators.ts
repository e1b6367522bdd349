import { checkLimit, limitOf } from '../../core/limits.ts';
import { type Cursor, skipSpace } from '../document/tokens.ts';
import type { Font, FontChar } from '../fonts/types.ts';
import { IDENTITY, type Matrix, multiply } from './geometry.ts';
import type { Operation } from './lexer.ts';
import {
  changeState,
  type Handler,
  type Machine,
  matrixOf,
  nameOf,
  nextOrder,
  numberOf,
  shareState,
} from './machine.ts';
import { resourceDict } from './resources.ts';
import { ShownText } from './shown-text.ts';
import type { Glyphs, GraphicsState, Operand, TextRun } from './types.ts';

const FIRST_CAPACITY = 4096;
const FIRST_CLIPPING_MODE = 4;

export function emptyGlyphs(): Glyphs {
  return { count: 0, char: [], run: new Uint32Array(0), x: new Float32Array(0), y: new Float32Array(0) };
}

function makeRoom(glyphs: Glyphs, more: number): void {
  if (glyphs.count + more <= glyphs.run.length) return;
  checkLimit('pageGlyphs', glyphs.count + more);
  // No room is made beyond the limit, so the letter that passes it comes here.
  const capacity = Math.min(limitOf('pageGlyphs'), Math.max(FIRST_CAPACITY, 2 * (glyphs.count + more)));
  const { run, x, y } = glyphs;
  glyphs.char.length = capacity;
  const columns = new ArrayBuffer(12 * capacity);
  (glyphs.run = new Uint32Array(columns, 0, capacity)).set(run);
  (glyphs.x = new Float32Array(columns, 4 * capacity, capacity)).set(x);
  (glyphs.y = new Float32Array(columns, 8 * capacity, capacity)).set(y);
}

/** How far a glyph moves the pen in text space, before horizontal scaling (ISO 32000-2, 9.4.4). */
export function penStep(char: FontChar, state: GraphicsState): number {
  const isSpace = char.code === 32 && char.byteLength === 1;
  return char.advance * state.fontSize + state.charSpacing + (isSpace ? state.wordSpacing : 0);
}

function translated(matrix: Matrix, x: number, y: number): Matrix {
  return multiply([1, 0, 0, 1, x, y], matrix);
}

const shown = new ShownText();

/** Carries out the next operation if it is a plain `Tj` or `TJ`, and says whether it was. */
export function showNext(machine: Machine, cursor: Cursor): boolean {
  skipSpace(cursor);
  const start = cursor.at;
  const operator = shown.read(cursor);
  if (operator) placeGlyphs(machine, operator, start, cursor.at);
  return operator !== undefined;
}

function show(machine: Machine, operands: Operand[], { operator, start, end }: Operation): void {
  shown.fill(operands);
  placeGlyphs(machine, operator as TextRun['operator'], start, end);
}

function placeGlyphs(machine: Machine, operator: TextRun['operator'], start: number, end: number): void {
  const { textMatrix, lineMatrix, source, mark, layers } = machine;
  const { glyphs, runs } = machine.drawing.content;
  const state = shareState(machine);
  const { font, fontSize, rise, horizontalScale } = state;
  const matrix = multiply(textMatrix, state.ctm);
  const stepX = font.vertical ? matrix[2] : matrix[0] * horizontalScale;
  const stepY = font.vertical ? matrix[3] : matrix[1] * horizontalScale;
  const originX = matrix[4] + matrix[2] * rise;
  const originY = matrix[5] + matrix[3] * rise;
  const firstGlyph = glyphs.count;

  const { codes, adjustments, ends, count } = shown;
  makeRoom(glyphs, codes.length);
  const { char: chars, run, x, y } = glyphs;
  let pen = 0;
  let glyph = firstGlyph;
  for (let string = 0, at = 0; string < count; at = ends[string++]) {
    pen -= (adjustments[string] / 1000) * fontSize;
    for (; at < ends[string]; glyph++) {
      const char = font.readChar(codes.bytes, at, ends[string]);
      chars[glyph] = char;
      run[glyph] = runs.length;
      x[glyph] = originX + stepX * pen;
      y[glyph] = originY + stepY * pen;
      pen += penStep(char, state);
      at += char.byteLength;
    }
  }
  glyphs.count = glyph;

  machine.textMatrix = font.vertical
    ? translated(textMatrix, 0, pen)
    : translated(textMatrix, pen * horizontalScale, 0);
  runs.push({
    source,
    start,
    end,
    order: nextOrder(machine),
    state,
    mark,
    layers,
    operator,
    textMatrix,
    lineMatrix,
    matrix,
    firstGlyph,
    endGlyph: glyphs.count,
  });
  if (state.renderMode >= FIRST_CLIPPING_MODE && !state.isClippedToText)
    changeState(machine).isClippedToText = true;
}

function moveLine(machine: Machine, x: number, y: number): void {
  machine.textMatrix = machine.lineMatrix = translated(machine.lineMatrix, x, y);
}

function nextLine(machine: Machine): void {
  moveLine(machine, 0, -machine.state.leading);
}

/** Many producers name the font anew for every line. */
function fontNamed({ fonts, drawing, source }: Machine, name: string): Font {
  let font = fonts.get(name);
  if (!font) fonts.set(name, (font = drawing.fontOf(resourceDict(source, 'Font', name))));
  return font;
}

function setNumber(key: 'charSpacing' | 'wordSpacing' | 'leading' | 'rise' | 'renderMode'): Handler {
  return (machine, [value]) => {
    if (machine.state[key] !== value) changeState(machine)[key] = numberOf(value);
  };
}

export const TEXT_OPERATORS: Record<string, Handler> = {
  BT(machine) {
    machine.textMatrix = machine.lineMatrix = IDENTITY;
  },
  Tc: setNumber('charSpacing'),
  Tw: setNumber('wordSpacing'),
  TL: setNumber('leading'),
  Ts: setNumber('rise'),
  Tr: setNumber('renderMode'),
  Tz(machine, [percent]) {
    changeState(machine).horizontalScale = numberOf(percent) / 100;
  },
  Tf(machine, [name, size]) {
    const state = changeState(machine);
    state.fontName = nameOf(name);
    state.font = fontNamed(machine, state.fontName);
    state.fontSize = numberOf(size);
  },
  Td(machine, [x, y]) {
    moveLine(machine, numberOf(x), numberOf(y));
  },
  TD(machine, [x, y]) {
    changeState(machine).leading = -numberOf(y);
    moveLine(machine, numberOf(x), numberOf(y));
  },
  Tm(machine, operands) {
    machine.textMatrix = machine.lineMatrix = matrixOf(operands);
  },
  'T*': nextLine,
  Tj: show,
  TJ: show,
  "'"(machine, operands, operation) {
    nextLine(machine);
    show(machine, operands, operation);
  },
  '"'(machine, operands, operation) {
    const state = changeState(machine);
    state.wordSpacing = numberOf(operands[0]);
    state.charSpacing = numberOf(operands[1]);
    nextLine(machine);
    show(machine, operands, operation);
  },
};
