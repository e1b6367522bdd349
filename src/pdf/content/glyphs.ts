import { boundsOf, type Box, centreOf, type Matrix, type QuadPoints, transformQuad } from './geometry.ts';
import type { Content, TextRun } from './types.ts';

/** From the space of a glyph at font size 1, with the pen at the origin, to user space. */
export function glyphMatrix({ glyphs, runs }: Content, glyph: number): Matrix {
  const { matrix, state } = runs[glyphs.run[glyph]];
  const [width, height] = [state.fontSize * state.horizontalScale, state.fontSize];
  return [
    matrix[0] * width,
    matrix[1] * width,
    matrix[2] * height,
    matrix[3] * height,
    glyphs.x[glyph],
    glyphs.y[glyph],
  ];
}

/** The cell that a glyph takes up: its width, from the font's descent to its ascent. */
export function glyphQuad(content: Content, glyph: number): QuadPoints {
  const { font } = content.runs[content.glyphs.run[glyph]].state;
  const { width, advance, originX } = content.glyphs.char[glyph];
  const cell: Box = font.vertical
    ? [-originX, advance, width - originX, 0]
    : [0, font.descent, width, font.ascent];
  return transformQuad(glyphMatrix(content, glyph), cell);
}

export function glyphBox(content: Content, glyph: number): Box {
  return boundsOf(glyphQuad(content, glyph));
}

export function glyphCentre(content: Content, glyph: number): [x: number, y: number] {
  return centreOf(glyphBox(content, glyph));
}

export function runBox(content: Content, run: TextRun): Box {
  return boundsOf(glyphsOf(run).flatMap((glyph) => glyphQuad(content, glyph)));
}

/** Those of a run, or of marked content. */
export function glyphsOf({ firstGlyph, endGlyph }: { firstGlyph: number; endGlyph: number }): number[] {
  return Array.from({ length: endGlyph - firstGlyph }, (_, offset) => firstGlyph + offset);
}
