import { checkLimit } from '../../core/limits.ts';
import { dictAt } from '../document/objects.ts';
import type { FontChar } from '../fonts/types.ts';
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
import type { Glyphs, GraphicsState, Operand, TextRun } from './types.ts';

const FIRST_CAPACITY = 4096;

export function emptyGlyphs(): Glyphs {
  return { count: 0, char: [], run: new Uint32Array(0), x: new Float32Array(0), y: new Float32Array(0) };
}

function makeRoom(glyphs: Glyphs, more: number): void {
  if (glyphs.count + more <= glyphs.run.length) return;
  checkLimit('pageGlyphs', glyphs.count + more);
  const capacity = Math.max(FIRST_CAPACITY, 2 * (glyphs.count + more));
  const { run, x, y } = glyphs;
  (glyphs.run = new Uint32Array(capacity)).set(run);
  (glyphs.x = new Float32Array(capacity)).set(x);
  (glyphs.y = new Float32Array(capacity)).set(y);
}

/** How far a glyph moves the pen in text space, before horizontal scaling (ISO 32000-2, 9.4.4). */
export function penStep(char: FontChar, state: GraphicsState): number {
  const isSpace = char.code === 32 && char.byteLength === 1;
  return char.advance * state.fontSize + state.charSpacing + (isSpace ? state.wordSpacing : 0);
}

/** The strings and adjustments that a text-showing operator is given. */
export function shownOperands(operands: Operand[]): Operand[] {
  const last = operands[operands.length - 1];
  if (Array.isArray(last)) return last;
  return last instanceof Uint8Array ? [last] : [];
}

function translated([a, b, c, d, e, f]: Matrix, x: number, y: number): Matrix {
  return [a, b, c, d, a * x + c * y + e, b * x + d * y + f];
}

function show(machine: Machine, operands: Operand[], { operator, start, end }: Operation): void {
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

  let pen = 0;
  for (const item of shownOperands(operands)) {
    if (typeof item === 'number') pen -= (item / 1000) * fontSize;
    if (!(item instanceof Uint8Array)) continue;
    makeRoom(glyphs, item.length);
    for (let at = 0; at < item.length;) {
      const char = font.readChar(item, at);
      const glyph = glyphs.count++;
      glyphs.char.push(char);
      glyphs.run[glyph] = runs.length;
      glyphs.x[glyph] = originX + stepX * pen;
      glyphs.y[glyph] = originY + stepY * pen;
      pen += penStep(char, state);
      at += char.byteLength;
    }
  }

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
    operator: operator as TextRun['operator'],
    textMatrix,
    lineMatrix,
    matrix,
    firstGlyph,
    endGlyph: glyphs.count,
  });
}

function moveLine(machine: Machine, x: number, y: number): void {
  machine.textMatrix = machine.lineMatrix = translated(machine.lineMatrix, x, y);
}

function nextLine(machine: Machine): void {
  moveLine(machine, 0, -machine.state.leading);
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
    state.font = machine.drawing.fontOf(dictAt(dictAt(machine.source.resources, 'Font'), state.fontName));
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
