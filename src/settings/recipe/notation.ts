// The short notations that flags and recipes share.
import { badInput } from '../../core/errors.ts';

interface PageArea {
  page: number;
  rect: [x0: number, y0: number, x1: number, y1: number];
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/;

/** `PAGE:X0,Y0,X1,Y1`, with the corners in either order. */
export function parseArea(text: string): PageArea {
  const [, page, corners = ''] = /^\s*([1-9]\d*)\s*:(.*)$/.exec(text) ?? [];
  const numbers = corners.split(',').map((number) => number.trim());
  if (numbers.length !== 4 || !numbers.every((number) => NUMBER.test(number))) {
    throw badInput('bad-area', 'An area is PAGE:X0,Y0,X1,Y1, such as 1:72,700,300,720. Pages count from 1.');
  }
  const [x0, y0, x1, y1] = numbers.map(Number);
  if (x0 === x1 || y0 === y1) {
    throw badInput('bad-area', `The area ${text} has no width or no height. Give two opposite corners.`);
  }
  return {
    page: Number(page),
    rect: [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)],
  };
}

/** An area of `replace`, which may leave out the page, or give `*`, to mean every page. */
export function parseAreaOnAnyPage(text: string): Pick<PageArea, 'rect'> & Partial<PageArea> {
  const corners = /^\s*(?:\*\s*:)?([^:]*)$/.exec(text)?.[1];
  return corners === undefined ? parseArea(text) : { rect: parseArea(`1:${corners}`).rect };
}

export function splitList(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

export function parseLayers(text: string): 'all' | 'visible' | string[] {
  return text === 'all' || text === 'visible' ? text : splitList(text);
}
