import { gather } from '../../core/groups.ts';
import { boundsOf, type Box, type QuadPoints, transformQuad } from '../content/geometry.ts';
import { glyphQuad } from '../content/glyphs.ts';
import type { Content } from '../content/types.ts';
import { isRightToLeft } from './bidi.ts';
import { type Frame, frameMatrix } from './layout.ts';
import { measureRun } from './pieces.ts';

interface Stretch {
  frame: Frame;
  baseline: number;
  size: number;
  hasRtl: boolean;
  text: string;
  /** In the frame. */
  boxes: Box[];
}

const SAME_DIRECTION = 0.999;

function boxInFrame(content: Content, glyph: number, { cos, sin }: Frame): Box {
  const quad = glyphQuad(content, glyph);
  for (let at = 0; at < quad.length; at += 2) {
    const [x, y] = [quad[at], quad[at + 1]];
    quad[at] = x * cos + y * sin;
    quad[at + 1] = y * cos - x * sin;
  }
  return boundsOf(quad);
}

/** In a line of mixed directions, text that follows on need not be side by side. */
function sideBySide({ boxes, size, hasRtl }: Stretch): Box[][] {
  if (!hasRtl) return [boxes];
  const groups: Box[][] = [];
  let reached = -Infinity;
  for (const box of boxes.toSorted((one, other) => one[0] - other[0])) {
    if (box[0] - reached > size) groups.push([]);
    groups[groups.length - 1].push(box);
    reached = Math.max(reached, box[2]);
  }
  return groups;
}

function isDropCap({ text, size }: Stretch, next: Stretch | undefined): boolean {
  return next !== undefined && size > 1.5 * next.size && /^[A-IK-PR-Z]$/.test(text);
}

/** The room under a large capital is empty of its ink, but not of the next line's. */
function withoutDescent(stretch: Stretch): Stretch {
  const foot = stretch.baseline - 0.04 * stretch.size;
  return {
    ...stretch,
    boxes: stretch.boxes.map(([left, bottom, right, top]) => [left, Math.max(bottom, foot), right, top]),
  };
}

/** One quad for each line of these glyphs, which are in reading order. Spaces add nothing to it. */
export function quadsOf(content: Content, glyphs: Iterable<number>): QuadPoints[] {
  const { x, y, run, char } = content.glyphs;
  const all = [...glyphs];
  const inked = all.filter((glyph) => char[glyph].text !== ' ');
  const stretches: Stretch[] = [];
  for (const glyph of inked.length > 0 ? inked : all) {
    const measure = measureRun(content.runs[run[glyph]]);
    const baselineIn = ({ cos, sin }: Frame): number => y[glyph] * cos - x[glyph] * sin;
    let stretch = stretches.at(-1);
    if (
      !stretch ||
      stretch.frame.cos * measure.cos + stretch.frame.sin * measure.sin < SAME_DIRECTION ||
      Math.abs(baselineIn(stretch.frame) - stretch.baseline) >
        Math.min(0.5 * Math.max(stretch.size, measure.size), 0.9 * Math.min(stretch.size, measure.size))
    ) {
      stretch = {
        frame: measure,
        baseline: baselineIn(measure),
        size: measure.size,
        hasRtl: false,
        text: '',
        boxes: [],
      };
      stretches.push(stretch);
    }
    if (stretch.text.length < 2) stretch.text += char[glyph].text;
    stretch.hasRtl ||= isRightToLeft(char[glyph].text);
    stretch.boxes.push(boxInFrame(content, glyph, stretch.frame));
  }
  return stretches.flatMap((stretch, index) =>
    sideBySide(isDropCap(stretch, stretches[index + 1]) ? withoutDescent(stretch) : stretch).map((boxes) =>
      transformQuad(frameMatrix(stretch.frame), boundsOf(gather(boxes, (box) => box))),
    ),
  );
}
