import type { TextRun } from '../content/types.ts';
import { attachAccent, isAccent, mayBeAccent } from './accents.ts';
import type { Frame, Layout, Piece } from './layout.ts';

/** In ems. A wider gap may be the one between two columns. */
export const WIDEST_WORD_GAP = 0.8;

/** Cosines: the lines of a skewed scan share a frame, and text on a curve stays one piece. */
const SAME_DIRECTION = Math.cos((4 * Math.PI) / 180);
const GENTLE_TURN = Math.cos((35 * Math.PI) / 180);
const SMALLEST_SIZE = 0.001;

interface Measure extends Frame {
  /** The height of an em, and the length that an advance of 1 has, in user space. */
  size: number;
  scale: number;
}

export function measureRun({ matrix: [a, b, c, d], state }: TextRun): Measure {
  const { font, fontSize, horizontalScale } = state;
  const stretch = font.vertical ? -fontSize : fontSize * horizontalScale;
  const x = (font.vertical ? c : a) * stretch;
  const y = (font.vertical ? d : b) * stretch;
  const length = Math.sqrt(x * x + y * y);
  if (!(length > 0 && length < Infinity)) return { cos: 1, sin: 0, size: SMALLEST_SIZE, scale: 0 };
  const em = font.kind === 'type3' ? font.ascent - font.descent : 1;
  const size = (Math.abs((a * d - b * c) * fontSize * fontSize * horizontalScale) / length) * em;
  return {
    cos: x / length,
    sin: y / length,
    size: Math.max(size, SMALLEST_SIZE),
    scale: font.vertical ? -length : length,
  };
}

function frameFor(frames: Frame[], { cos, sin }: Frame): Frame {
  return (
    frames.find((frame) => frame.cos * cos + frame.sin * sin > SAME_DIRECTION) ??
    frames[frames.push({ cos, sin }) - 1]
  );
}

/** In ems: how far a letter may be above or below the one before. */
const FARTHEST_ASIDE = 0.5;
/** A letter that repeats the last one is a copy for bold, unless it moves on by this much of its width. */
const LEAST_REPEAT_STEP = 0.5;
const SPACE = 0x20;

/**
 * Adds the letters that plainly follow `last` in its run, and returns the last of them. Nearly every glyph
 * comes this way, so it leaves all that is doubtful to `collectPieces`: accents, overlaps, changes of font.
 */
function extend(layout: Layout, piece: Piece, last: number, { endGlyph }: TextRun, measure: Measure): number {
  const { texts, starts, ends } = layout;
  const { x, y, char } = layout.content.glyphs;
  const { cos, sin, size, scale } = measure;
  const { glyphs } = piece;
  let reached = piece.end;
  let start = starts[last];
  let end = ends[last];
  for (let glyph = last + 1; glyph < endGlyph; last = glyph++) {
    const text = texts[glyph];
    const right = x[glyph] - x[last];
    const up = y[glyph] - y[last];
    const along = right * cos + up * sin;
    const follows =
      along >= LEAST_REPEAT_STEP * (end - start) &&
      start + along - reached <= WIDEST_WORD_GAP * size &&
      Math.abs(up * cos - right * sin) <= FARTHEST_ASIDE * size;
    if (!follows || text.length !== 1) break;
    const code = text.charCodeAt(0);
    if (mayBeAccent(code) && isAccent(text)) break;
    starts[glyph] = start = Math.fround(start + along);
    ends[glyph] = end = Math.fround(start + Math.abs(char[glyph].advance * scale));
    glyphs.push(glyph);
    if (code !== SPACE && end > reached) reached = end;
  }
  piece.end = reached;
  return last;
}

/** Follows the pen, and starts a new piece wherever it jumps. The pieces come in drawing order. */
export function collectPieces(layout: Layout): Piece[] {
  const { content, texts, starts, ends } = layout;
  const { x, y, char } = content.glyphs;
  const frames: Frame[] = [
    { cos: 1, sin: 0 },
    { cos: 0, sin: 1 },
    { cos: -1, sin: 0 },
    { cos: 0, sin: -1 },
  ];
  const pieces: Piece[] = [];
  const withAccents = new Set<Piece>();
  let piece: Piece | undefined;
  /** The last glyph of the piece that is no accent, and how its run measures. */
  let last = 0;
  let before: Measure = { cos: 1, sin: 0, size: 0, scale: 0 };

  for (const run of content.runs) {
    const measure = measureRun(run);
    for (let glyph = run.firstGlyph; glyph < run.endGlyph; glyph++) {
      const text = texts[glyph];
      const width = Math.abs(char[glyph].advance * measure.scale);
      const size = Math.max(measure.size, before.size);
      const along = (x[glyph] - x[last]) * before.cos + (y[glyph] - y[last]) * before.sin;
      const across = Math.abs((y[glyph] - y[last]) * before.cos - (x[glyph] - x[last]) * before.sin);
      const start = starts[last] + along;
      const accent = isAccent(text);

      if (text === '') {
        const isPartOfLast =
          piece && across < size && along > 0 && layout.companions.get(last)?.[0] !== undefined;
        if (piece && isPartOfLast) piece.end = ends[last] = Math.max(ends[last], start + width);
        continue;
      }
      const lastWidth = ends[last] - starts[last];
      const leastStep =
        accent || texts[last] === ' ' || text === ' '
          ? -0.4 * size
          : (text === texts[last] ? LEAST_REPEAT_STEP : 0.2) * lastWidth;
      const continues =
        piece !== undefined &&
        across <= (accent ? 0.9 : FARTHEST_ASIDE) * size &&
        (along >= leastStep || (along > -0.5 * size && isAccent(texts[last]))) &&
        start - piece.end <= WIDEST_WORD_GAP * Math.min(size, 2 * measure.size, 2 * before.size) &&
        (measure === before || measure.cos * before.cos + measure.sin * before.sin > GENTLE_TURN);

      if (piece && continues) starts[glyph] = start;
      else {
        const frame = frameFor(frames, measure);
        const u = x[glyph] * frame.cos + y[glyph] * frame.sin;
        if (!Number.isFinite(u)) continue;
        starts[glyph] = u;
        piece = { glyphs: [], frame, start: u, end: u, baseline: 0, size: 0, first: glyph, overlay: 0 };
        pieces.push(piece);
      }
      ends[glyph] = starts[glyph] + width;
      piece.glyphs.push(glyph);
      // Spaces do not count, so that a row of them ends the piece as a gap would.
      if (text !== ' ' && ends[glyph] > piece.end) piece.end = ends[glyph];
      if (piece.size === 0 || (measure.size > piece.size && text !== ' ')) {
        piece.size = measure.size;
        piece.baseline = y[glyph] * piece.frame.cos - x[glyph] * piece.frame.sin;
      }
      if (accent) withAccents.add(piece);
      if (!accent || !continues) {
        if (measure.size <= piece.size) glyph = extend(layout, piece, glyph, run, measure);
        last = glyph;
        before = measure;
      }
    }
  }
  for (const accented of withAccents) accented.glyphs = mergeAccents(layout, accented.glyphs);
  return pieces;
}

export function mergeAccents(layout: Layout, glyphs: number[]): number[] {
  const kept: number[] = [];
  glyphs.forEach((glyph, index) => {
    if (isAccent(layout.texts[glyph])) {
      const next = glyphs.slice(index + 1, index + 4).find((other) => !isAccent(layout.texts[other]));
      if (attachAccent(layout, glyph, [kept.at(-1), next])) return;
    }
    kept.push(glyph);
  });
  return kept;
}
