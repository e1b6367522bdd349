import { PDFName } from 'pdf-lib';
import { arrayAt, dictAt, listAt, nameText, numberAt, textAt, valueAt } from '../document/objects.ts';
import { decodeText } from '../document/strings.ts';
import type { Font } from '../fonts/types.ts';
import { IDENTITY, multiply } from './geometry.ts';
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
import type { GraphicsState, Operand, Paint } from './types.ts';

const BLACK: Paint = { space: 'DeviceGray', components: [0] };
const INITIAL_COLOURS = new Map([
  ['DeviceGray', [0]],
  ['DeviceRGB', [0, 0, 0]],
  ['DeviceCMYK', [0, 0, 0, 1]],
]);

export function initialState(font: Font): GraphicsState {
  return {
    ctm: IDENTITY,
    clip: undefined,
    clipPath: undefined,
    isClippedToText: false,
    fill: BLACK,
    stroke: BLACK,
    fillAlpha: 1,
    strokeAlpha: 1,
    blendMode: 'Normal',
    softMask: undefined,
    lineWidth: 1,
    lineCap: 0,
    font,
    fontName: '',
    fontSize: 0,
    charSpacing: 0,
    wordSpacing: 0,
    horizontalScale: 1,
    leading: 0,
    rise: 0,
    renderMode: 0,
  };
}

function setColour(paint: 'fill' | 'stroke', space?: string): Handler {
  return (machine, operands) => {
    const state = changeState(machine);
    const components = operands.filter((operand) => typeof operand === 'number');
    const pattern = operands.at(-1);
    const colour: Paint = { space: space ?? state[paint].space, components };
    if (typeof pattern === 'string') colour.pattern = pattern;
    state[paint] = colour;
  };
}

function setColourSpace(paint: 'fill' | 'stroke'): Handler {
  return (machine, [operand]) => {
    const space = nameOf(operand);
    changeState(machine)[paint] = { space, components: INITIAL_COLOURS.get(space) ?? [] };
  };
}

function applyStateDictionary(machine: Machine, [operand]: Operand[], { start, end }: Operation): void {
  const { source } = machine;
  const name = nameOf(operand);
  const dict = resourceDict(source, 'ExtGState', name);
  const state = changeState(machine);
  state.fillAlpha = numberAt(dict, 'ca') ?? state.fillAlpha;
  state.strokeAlpha = numberAt(dict, 'CA') ?? state.strokeAlpha;
  state.lineWidth = numberAt(dict, 'LW') ?? state.lineWidth;
  state.lineCap = numberAt(dict, 'LC') ?? state.lineCap;
  const [blendMode] = listAt(dict, 'BM');
  if (blendMode instanceof PDFName) state.blendMode = nameText(blendMode);
  if (valueAt(dict, 'SMask')) {
    state.softMask = dictAt(dict, 'SMask') && { source, start, end, name, ctm: state.ctm };
  }
  const font = arrayAt(dict, 'Font');
  if (font) {
    state.font = machine.drawing.fontOf(dictAt(font, 0));
    state.fontName = '';
    state.fontSize = numberAt(font, 1) ?? 0;
  }
}

function beginMark(machine: Machine, [tag, operand]: Operand[], { start, end }: Operation): void {
  const { source, drawing } = machine;
  const inline = operand instanceof Map ? operand : undefined;
  const named = typeof operand === 'string' ? resourceDict(source, 'Properties', operand) : undefined;
  const mcid = inline?.get('MCID') ?? numberAt(named, 'MCID');
  const actualText = inline?.get('ActualText');
  const firstGlyph = drawing.content.glyphs.count;
  nextOrder(machine);
  machine.mark = {
    source,
    start,
    end,
    tag: nameOf(tag),
    parent: machine.mark,
    properties: typeof operand === 'string' ? operand : inline,
    mcid: typeof mcid === 'number' ? mcid : undefined,
    actualText: actualText instanceof Uint8Array ? decodeText(actualText) : textAt(named, 'ActualText'),
    firstGlyph,
    endGlyph: firstGlyph,
  };
  drawing.content.marks.push(machine.mark);
  machine.outerLayers.push(machine.layers);
  if (tag === 'OC' && named) machine.layers = [...machine.layers, drawing.layers.layerOf(named)];
}

export function endMark(machine: Machine): void {
  const layers = machine.outerLayers.pop();
  if (!layers || !machine.mark) return;
  machine.mark.endGlyph = machine.drawing.content.glyphs.count;
  machine.mark = machine.mark.parent;
  machine.layers = layers;
}

export const STATE_OPERATORS: Record<string, Handler> = {
  q(machine) {
    machine.savedStates.push(shareState(machine));
  },
  Q(machine) {
    if (machine.savedStates.length === 0) machine.source.strayRestores++;
    machine.state = machine.savedStates.pop() ?? machine.state;
    machine.isStateShared = true;
  },
  cm(machine, operands) {
    changeState(machine).ctm = multiply(matrixOf(operands), machine.state.ctm);
  },
  w(machine, [width]) {
    changeState(machine).lineWidth = numberOf(width);
  },
  J(machine, [cap]) {
    if (machine.state.lineCap !== cap) changeState(machine).lineCap = numberOf(cap);
  },
  gs: applyStateDictionary,
  g: setColour('fill', 'DeviceGray'),
  G: setColour('stroke', 'DeviceGray'),
  rg: setColour('fill', 'DeviceRGB'),
  RG: setColour('stroke', 'DeviceRGB'),
  k: setColour('fill', 'DeviceCMYK'),
  K: setColour('stroke', 'DeviceCMYK'),
  sc: setColour('fill'),
  SC: setColour('stroke'),
  scn: setColour('fill'),
  SCN: setColour('stroke'),
  cs: setColourSpace('fill'),
  CS: setColourSpace('stroke'),
  BMC: beginMark,
  BDC: beginMark,
  EMC: endMark,
};
