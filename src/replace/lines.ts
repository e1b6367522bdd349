// The glyphs of a page as lines that end where a column or a cell does, measured along their baseline.
import { band, type BoxIndex, indexBy } from '../pdf/content/box-index.ts';
import { type Box, type Matrix, transformBox, transformPoint } from '../pdf/content/geometry.ts';
import { glyphMatrix, glyphsOf } from '../pdf/content/glyphs.ts';
import type { Content } from '../pdf/content/types.ts';
import type { Offset } from './rewrite-runs.ts';

/** Along the baseline. */
export interface Stretch {
  start: number;
  end: number;
}

export interface Placed extends Stretch {
  glyph: number;
  baseline: number;
  /** An em's height and width on the page. */
  size: number;
  em: number;
  isSpace: boolean;
}

/** Its stretch is that of its ink. */
export interface Line extends Stretch {
  glyphs: Placed[];
  baseline: number;
  size: number;
}

/** A page, turned so that the text of one direction runs left to right. */
export interface View {
  content: Content;
  /** From user space. */
  turn: Matrix;
  page: Box;
  /** From the top down. */
  lines: Line[];
  lineOf: Map<number, Line>;
  /** How near the lines come to the two sides of the page. */
  margins: Stretch;
  /** Upright rules and the sides of boxes and pictures, each as a box with no width. */
  walls: BoxIndex<Box>;
}

/** In whole degrees. */
export function directionOf(content: Content, glyph: number): number {
  const [a, b] = glyphMatrix(content, glyph);
  return (Math.round((Math.atan2(b, a) * 180) / Math.PI) + 360) % 360;
}

function turnFor(degrees: number): Matrix {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [cos, -sin, sin, cos, 0, 0];
}

/** A distance in a view, in user space. */
export function offsetOf([cos, , sin]: Matrix, along: number, up = 0): Offset {
  return [along * cos - up * sin, along * sin + up * cos];
}

export function place(content: Content, turn: Matrix, glyph: number): Placed {
  const [a, b, c, d, x, y] = glyphMatrix(content, glyph);
  const [start, baseline] = transformPoint(turn, x, y);
  const { width, text } = content.glyphs.char[glyph];
  const em = Math.hypot(a, b);
  const size = Math.abs(transformPoint(turn, c, d)[1]);
  return { glyph, start, end: start + width * em, baseline, size, em, isSpace: text.trim() === '' };
}

function wallsOf({ paths, images }: Content, turn: Matrix): Box[] {
  const drawn = [...paths.filter(({ filled, stroked }) => filled || stroked), ...images];
  return drawn.flatMap(({ box }) => {
    const [left, bottom, right, top] = transformBox(turn, box);
    return [left, right].map((x): Box => [x, bottom, x, top]);
  });
}

/** The walls that stand across a line of text, and are too tall to be its highlight. */
export function wallsAcross(
  walls: View['walls'],
  { baseline, size }: Pick<Line, 'baseline' | 'size'>,
): number[] {
  return walls(band(baseline, baseline))
    .filter(([, bottom, , top]) => bottom < baseline && top > baseline + 0.7 * size)
    .map(([x]) => x);
}

function rowsOf(placed: Placed[]): Placed[][] {
  const rows: Placed[][] = [];
  let top: Placed | undefined;
  for (const next of placed.sort((one, other) => other.baseline - one.baseline)) {
    if (!top || top.baseline - next.baseline > 0.5 * Math.max(top.size, next.size)) rows.push([]);
    if (rows[rows.length - 1].push(next) === 1 || next.size > (top?.size ?? 0)) top = next;
  }
  return rows.map((row) => row.sort((one, other) => one.start - other.start));
}

/** A gap wider than any between words, or a rule in one wider than a space, ends a line. */
function linesIn(row: Placed[], walls: View['walls']): Line[] {
  const across = wallsAcross(
    walls,
    row.reduce((tallest, next) => (next.size > tallest.size ? next : tallest)),
  );
  const lines: Line[] = [];
  let spaceWidth = 0;
  for (const next of row) {
    const line = lines.at(-1);
    if (next.isSpace) {
      spaceWidth = next.end - next.start;
      if (line && next.start < line.end + next.size) line.glyphs.push(next);
      continue;
    }
    const gap = next.start - (line?.end ?? -Infinity);
    const isWalled =
      line &&
      gap > 1.3 * spaceWidth &&
      gap > 0.35 * next.size &&
      across.some((x) => line.end <= x && x <= next.start);
    if (!line || isWalled || gap > Math.max(next.size, 2.5 * spaceWidth)) {
      lines.push({
        glyphs: [next],
        start: next.start,
        end: next.end,
        baseline: next.baseline,
        size: next.size,
      });
      continue;
    }
    line.glyphs.push(next);
    line.end = Math.max(line.end, next.end);
    if (next.size > line.size) [line.size, line.baseline] = [next.size, next.baseline];
  }
  return lines;
}

function viewOf(content: Content, degrees: number, ignored: ReadonlySet<number>): View {
  const turn = turnFor(degrees);
  const placed = content.runs
    .filter(
      ({ firstGlyph, endGlyph }) => endGlyph > firstGlyph && directionOf(content, firstGlyph) === degrees,
    )
    .flatMap(glyphsOf)
    .filter((glyph) => !ignored.has(glyph))
    .map((glyph) => place(content, turn, glyph));
  const walls = indexBy(wallsOf(content, turn), (wall) => wall);
  const lines = rowsOf(placed).flatMap((row) => linesIn(row, walls));
  const lineOf = new Map(lines.flatMap((line) => line.glyphs.map(({ glyph }) => [glyph, line] as const)));
  const page = transformBox(turn, content.box);
  const margins = {
    start: lines.reduce((least, { start }) => Math.min(least, start - page[0]), Infinity),
    end: lines.reduce((least, { end }) => Math.min(least, page[2] - end), Infinity),
  };
  return { content, turn, page, lines, lineOf, margins, walls };
}

/** Makes a function that gives the view for a direction in degrees. Each is made once. */
export function viewsOf(
  content: Content,
  ignored: ReadonlySet<number> = new Set(),
): (degrees: number) => View {
  const views = new Map<number, View>();
  return (degrees) => {
    const view = views.get(degrees) ?? viewOf(content, degrees, ignored);
    views.set(degrees, view);
    return view;
  };
}

export function middleOf(numbers: number[]): number | undefined {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

/** The space that old text adds after each letter, in ems. A little is only kerning or rounding. */
export function letterSpacingOf(old: Placed[]): number {
  const gaps = old.slice(1).flatMap((next, index) => {
    const last = old[index];
    return next.glyph === last.glyph + 1 && next.baseline === last.baseline
      ? (next.start - last.end) / last.em
      : [];
  });
  const usual = middleOf(gaps) ?? 0;
  return gaps.length > 1 && Math.abs(usual) > 0.025 && Math.abs(usual) < 1 ? usual : 0;
}
