import type { PDFDict } from 'pdf-lib';
import { checkLimit } from '../../core/limits.ts';
import type { Font } from '../fonts/types.ts';
import type { Matrix } from './geometry.ts';
import type { Layers } from './layers.ts';
import type { Operation } from './lexer.ts';
import type { Content, Drawn, GraphicsState, Layer, Mark, Operand, Source } from './types.ts';

/** What a document lends to the reading of each of its pages. */
export interface Library {
  fontOf(dict: PDFDict | undefined): Font;
  layers: Layers;
}

/** The reading of one page, across all the forms that it draws. */
export interface Drawing extends Library {
  content: Content;
  itemCount: number;
  byteCount: number;
}

/** The interpreter's registers while it runs one content stream. */
export interface Machine {
  drawing: Drawing;
  source: Source;
  state: GraphicsState;
  /** Whether anything else holds `state`, which must then be copied before it changes. */
  isStateShared: boolean;
  savedStates: GraphicsState[];
  /** Those that this stream has named so far. */
  fonts: Map<string, Font>;
  textMatrix: Matrix;
  lineMatrix: Matrix;
  mark: Mark | undefined;
  layers: readonly Layer[];
  /** For each mark that this stream has open, the layers that were in force before it. */
  outerLayers: (readonly Layer[])[];
  /** The path being built: where it starts in the stream, or -1, and its points in user space. */
  pathStart: number;
  pathPoints: number[];
  pathClip: 'W' | 'W*' | undefined;
}

export type Handler = (machine: Machine, operands: Operand[], operation: Operation) => void;

export function changeState(machine: Machine): GraphicsState {
  if (machine.isStateShared) machine.state = { ...machine.state };
  machine.isStateShared = false;
  return machine.state;
}

export function shareState(machine: Machine): GraphicsState {
  machine.isStateShared = true;
  return machine.state;
}

export function nextOrder({ drawing }: Machine): number {
  checkLimit('pageItems', drawing.itemCount);
  return drawing.itemCount++;
}

export function drawn(machine: Machine, { start, end }: Operation): Drawn {
  const { source, mark, layers } = machine;
  return { source, start, end, order: nextOrder(machine), state: shareState(machine), mark, layers };
}

export function numberOf(operand: Operand | undefined): number {
  return typeof operand === 'number' ? operand : 0;
}

export function nameOf(operand: Operand | undefined): string {
  return typeof operand === 'string' ? operand : '';
}

export function matrixOf(operands: readonly Operand[]): Matrix {
  const [a, b, c, d, e, f] = operands;
  return [numberOf(a), numberOf(b), numberOf(c), numberOf(d), numberOf(e), numberOf(f)];
}
