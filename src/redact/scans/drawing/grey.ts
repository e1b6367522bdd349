// Pictures with one byte a pixel, which is all that recognition looks at.
import {
  type Box,
  intersectBoxes,
  invert,
  type Matrix,
  multiply,
  transformBox,
} from '../../../pdf/content/geometry.ts';

/** Rows from the top. 0 is black. */
export interface Grey {
  width: number;
  height: number;
  data: Uint8Array;
}

/** A picture of some part of a page. */
export interface Sheet extends Grey {
  /** From pixels, with y going down, to user space. */
  toPage: Matrix;
}

export const WHITE = 255;

export function blankGrey(width: number, height: number, shade = WHITE): Grey {
  return { width, height, data: new Uint8Array(width * height).fill(shade) };
}

/** A white sheet for a box in a frame whose y goes up. `scale` is in pixels to a unit of the frame. */
export function blankSheet([left, bottom, right, top]: Box, scale: number, frame: Matrix): Sheet {
  const [width, height] = [right - left, top - bottom].map((side) =>
    Math.max(1, Math.ceil(side * scale - 0.01)),
  );
  return { ...blankGrey(width, height), toPage: multiply([1 / scale, 0, 0, -1 / scale, left, top], frame) };
}

export function fromPage({ toPage }: Sheet): Matrix {
  return invert(toPage) ?? toPage;
}

/** The whole pixels of a picture that a box touches. */
export function pixelsIn({ width, height }: Grey, [left, top, right, bottom]: Box): Box {
  return intersectBoxes(
    [Math.floor(left), Math.floor(top), Math.ceil(right), Math.ceil(bottom)],
    [0, 0, width, height],
  );
}

export function fillBox(grey: Grey, box: Box, shade: number): void {
  const [left, top, right, bottom] = pixelsIn(grey, box);
  for (let y = top; y < bottom; y++) grey.data.fill(shade, y * grey.width + left, y * grey.width + right);
}

/** Each pixel of the result is the mean of a block. */
function shrink(source: Grey, across: number, down: number): Grey {
  if (across === 1 && down === 1) return source;
  const small = blankGrey(Math.ceil(source.width / across), Math.ceil(source.height / down));
  const sums = new Uint32Array(small.width);
  for (let y = 0; y < small.height; y++) {
    const rows = Math.min(down, source.height - y * down);
    for (let row = 0; row < rows; row++) {
      const start = (y * down + row) * source.width;
      for (let x = 0; x < source.width; x++) sums[(x / across) | 0] += source.data[start + x];
    }
    for (let x = 0; x < small.width; x++)
      small.data[y * small.width + x] = sums[x] / (rows * Math.min(across, source.width - x * across));
    sums.fill(0);
  }
  return small;
}

/** Whether each pixel of the target falls on one of the source, to within half a pixel. */
function isShift([a, b, c, d, e, f]: Matrix, { width, height }: Grey): boolean {
  const strays = (along: number, across: number, offset: number): number =>
    Math.abs(along) * width + Math.abs(across) * height + Math.abs(offset - Math.round(offset));
  return strays(a - 1, c, e) <= 0.5 && strays(b, d - 1, f) <= 0.5;
}

/** Draws one picture on another, within a box of the target. The matrix leads from the source's pixels to the target's. */
export function drawGrey(target: Grey, full: Grey, fullToTarget: Matrix, within?: Box): void {
  // Without the mean of all the pixels that fall on one, thin strokes would be skipped.
  const stepOf = (x: number, y: number): number => Math.max(1, Math.floor(1 / Math.hypot(x, y) + 0.1));
  const [across, down] = [stepOf(fullToTarget[0], fullToTarget[1]), stepOf(fullToTarget[2], fullToTarget[3])];
  const back = invert(multiply([across, 0, 0, down, 0, 0], fullToTarget));
  if (!back) return;
  const { width, height, data } = shrink(full, across, down);
  const bounds = transformBox(fullToTarget, [0, 0, full.width, full.height]);
  const [left, top, right, bottom] = pixelsIn(target, within ? intersectBoxes(bounds, within) : bounds);
  const [a, b, c, d, e, f] = back;
  const out = target.data;
  if (isShift(back, target)) {
    const [dx, dy] = [Math.round(e), Math.round(f)];
    const [from, to] = [Math.max(left, -dx), Math.min(right, width - dx)];
    for (let y = Math.max(top, -dy); from < to && y < Math.min(bottom, height - dy); y++) {
      const start = (y + dy) * width + dx;
      out.set(data.subarray(start + from, start + to), y * target.width + from);
    }
    return;
  }
  for (let y = top; y < bottom; y++) {
    let u = a * (left + 0.5) + c * (y + 0.5) + e - 0.5;
    let v = b * (left + 0.5) + d * (y + 0.5) + f - 0.5;
    for (let at = y * target.width + left, end = at + right - left; at < end; at++, u += a, v += b) {
      if (u < -0.5 || v < -0.5 || u > width - 0.5 || v > height - 0.5) continue;
      const column = u < 0 ? 0 : u | 0;
      const row = v < 0 ? 0 : v | 0;
      const from = row * width + column;
      const east = u > 0 && column + 1 < width ? 1 : 0;
      const south = v > 0 && row + 1 < height ? width : 0;
      const upper = data[from] + (data[from + east] - data[from]) * (u - column);
      const lower = data[from + south] + (data[from + south + east] - data[from + south]) * (u - column);
      out[at] = upper + (lower - upper) * (v - row) + 0.5;
    }
  }
}

/** Draws on a sheet what another has of the same part of the page. */
export function copySheet(target: Sheet, source: Sheet, within?: Box): void {
  drawGrey(target, source, multiply(source.toPage, fromPage(target)), within);
}

/** What engines and code readers for browsers take. */
export function rgbaOf({ width, height, data }: Grey): ImageData {
  const pixels = new Uint32Array(data.length);
  for (let at = 0; at < data.length; at++) pixels[at] = 0xff000000 | (data[at] * 0x010101);
  return { width, height, data: new Uint8ClampedArray(pixels.buffer), colorSpace: 'srgb' };
}
