// The stages of turning glyphs into text share these types. They measure in a frame in which the text runs
// along u and its lines follow one another down v, however it lies on the page.
import { type Box, type Matrix, transformBox } from '../content/geometry.ts';
import type { Content } from '../content/types.ts';

/** A direction of writing, as a unit vector in user space. */
export interface Frame {
  cos: number;
  sin: number;
}

/** The glyphs of one page as they are being arranged. The arrays are indexed by glyph. */
export interface Layout {
  content: Content;
  /** What each glyph reads as. Empty for one that is left out or that another speaks for. */
  texts: string[];
  /** Every glyph says what it is, and none is written from right to left. */
  isOrdinary: boolean;
  /** Where it starts and ends along u. */
  starts: Float32Array;
  ends: Float32Array;
  /** Glyphs that go wherever another goes: accents, overprinted copies, further spaces. */
  companions: Map<number, number[]>;
}

/** Glyphs side by side on one baseline, from left to right, with no wide gap. */
export interface Piece {
  glyphs: number[];
  frame: Frame;
  start: number;
  end: number;
  baseline: number;
  size: number;
  /** The glyph that was drawn first. */
  first: number;
  /** 0, or more for text that is printed over other text. */
  overlay: number;
}

export function accompany(layout: Layout, owner: number, glyph: number): void {
  const companions = layout.companions.get(owner) ?? [];
  companions.push(glyph);
  for (const further of layout.companions.get(glyph) ?? []) companions.push(further);
  layout.companions.set(owner, companions);
}

export function toFrame({ cos, sin }: Frame, box: Box): Box {
  return cos === 1 ? box : transformBox([cos, -sin, sin, cos, 0, 0], box);
}

export function frameMatrix({ cos, sin }: Frame): Matrix {
  return [cos, sin, -sin, cos, 0, 0];
}

export function onSameRow(
  one: Pick<Piece, 'baseline' | 'size'>,
  other: Pick<Piece, 'baseline' | 'size'>,
): boolean {
  return Math.abs(one.baseline - other.baseline) <= 0.5 * Math.min(one.size, other.size);
}

export function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[(values.length - 1) >> 1] ?? 0;
}
