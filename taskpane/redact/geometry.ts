// Between PDF user space and the page as it is shown.
import type { Area } from '../../src/pane/redact.ts';
import type { PageView } from './worker/draw.ts';

/** In points, from the top left of the page as it is shown. */
export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export function frameBetween(one: Point, other: Point): Frame {
  return {
    x: Math.min(one.x, other.x),
    y: Math.min(one.y, other.y),
    width: Math.abs(one.x - other.x),
    height: Math.abs(one.y - other.y),
  };
}

function transformed(matrix: DOMMatrix, [x0, y0, x1, y1]: Area['rect']): Frame {
  return frameBetween(matrix.transformPoint({ x: x0, y: y0 }), matrix.transformPoint({ x: x1, y: y1 }));
}

export function frameOf(view: PageView, rect: Area['rect']): Frame {
  return transformed(new DOMMatrix(view.transform), rect);
}

export function rectOf(view: PageView, frame: Frame): Area['rect'] {
  const shown: Area['rect'] = [frame.x, frame.y, frame.x + frame.width, frame.y + frame.height];
  const { x, y, width, height } = transformed(new DOMMatrix(view.transform).inverse(), shown);
  return [x, y, x + width, y + height];
}

/** An SVG path. A PDF gives the corners of a quad row by row, not round its edge. */
export function outlineOfQuad([x0, y0, x1, y1, x2, y2, x3, y3]: readonly number[]): string {
  return `M${x0} ${y0}L${x1} ${y1}L${x3} ${y3}L${x2} ${y2}Z`;
}

export function outlineOfRect([left, bottom, right, top]: Area['rect']): string {
  return outlineOfQuad([left, top, right, top, left, bottom, right, bottom]);
}
