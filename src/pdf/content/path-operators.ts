import { type Box, boundsOf, intersectBoxes } from './geometry.ts';
import { type Operation, readOperations } from './lexer.ts';
import {
  changeState,
  drawn,
  type Handler,
  type Machine,
  nameOf,
  nextOrder,
  numberOf,
  shareState,
} from './machine.ts';
import { ARITIES } from './operators.ts';
import type { GraphicsState, Layer, Mark, Operand, Path, PathSegment, Source } from './types.ts';

function readSegments({ source, start, end }: Path): PathSegment[] {
  const segments: PathSegment[] = [];
  let current = [0, 0];
  let origin = current;
  for (const { operator, operands } of readOperations(source.bytes, start, end)) {
    const arity = ARITIES.get(operator) ?? 0;
    if (operands.length < arity) continue;
    const points = operands.slice(operands.length - arity).map(numberOf);
    if (operator === 'v') segments.push({ operator: 'c', points: [...current, ...points] });
    else if (operator === 'y') segments.push({ operator: 'c', points: [...points, ...points.slice(2)] });
    else if (
      operator === 'm' ||
      operator === 'l' ||
      operator === 'c' ||
      operator === 're' ||
      operator === 'h'
    ) {
      segments.push({ operator, points });
    } else continue;
    if (operator === 'm' || operator === 're') origin = points.slice(0, 2);
    current = operator === 're' || operator === 'h' ? origin : points.slice(-2);
  }
  return segments;
}

/** A drawing may have millions of segments, and a search needs none of them. */
class PaintedPath implements Path {
  source: Source;
  start: number;
  end: number;
  order: number;
  state: GraphicsState;
  mark: Mark | undefined;
  layers: readonly Layer[];
  operator: string;
  filled: boolean;
  stroked: boolean;
  clip: Path['clip'];
  box: Box;
  private read: PathSegment[] | undefined;

  constructor(machine: Machine, { operator, end }: Operation) {
    this.source = machine.source;
    this.start = machine.pathStart;
    this.end = end;
    this.order = nextOrder(machine);
    this.state = shareState(machine);
    this.mark = machine.mark;
    this.layers = machine.layers;
    this.operator = operator;
    this.filled = 'fFbB'.includes(operator[0]);
    this.stroked = 'sSbB'.includes(operator[0]);
    this.clip = machine.pathClip;
    this.box = boundsOf(machine.pathPoints);
  }

  get segments(): PathSegment[] {
    return (this.read ??= readSegments(this));
  }
}

function addPoint({ state: { ctm }, pathPoints }: Machine, x: number, y: number): void {
  pathPoints.push(ctm[0] * x + ctm[2] * y + ctm[4], ctm[1] * x + ctm[3] * y + ctm[5]);
}

function addPoints(machine: Machine, operands: Operand[], { start }: Operation): void {
  if (machine.pathStart < 0) machine.pathStart = start;
  for (let at = 0; at < operands.length; at += 2)
    addPoint(machine, numberOf(operands[at]), numberOf(operands[at + 1]));
}

function addRectangle(machine: Machine, operands: Operand[], operation: Operation): void {
  const [x, y, width, height] = operands.map(numberOf);
  addPoints(machine, [x, y, x + width, y, x, y + height, x + width, y + height], operation);
}

function paint(machine: Machine, _operands: Operand[], operation: Operation): void {
  if (machine.pathStart >= 0) {
    const path = new PaintedPath(machine, operation);
    machine.drawing.content.paths.push(path);
    if (path.clip) {
      const state = changeState(machine);
      state.clip = intersectBoxes(path.box, state.clip ?? path.box);
      state.clipPath = path;
    }
  }
  machine.pathStart = -1;
  machine.pathPoints = [];
  machine.pathClip = undefined;
}

export const PATH_OPERATORS: Record<string, Handler> = {
  ...Object.fromEntries(['m', 'l', 'c', 'v', 'y'].map((operator) => [operator, addPoints])),
  ...Object.fromEntries('S s f F f* B B* b b* n'.split(' ').map((operator) => [operator, paint])),
  re: addRectangle,
  W(machine) {
    machine.pathClip = 'W';
  },
  'W*'(machine) {
    machine.pathClip = 'W*';
  },
  sh(machine, [name], operation) {
    machine.drawing.content.shadings.push({ ...drawn(machine, operation), name: nameOf(name) });
  },
};
