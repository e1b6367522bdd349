import { firstIndex } from '../../core/sorted.ts';
import { isAccent } from './accents.ts';
import { accompany, type Layout, onSameRow, type Piece } from './layout.ts';
import { measureRun, mergeAccents, WIDEST_WORD_GAP } from './pieces.ts';

/** In ems: how far a copy for bold or for a shadow may lie from its original. */
const COPY_SHIFT = 0.19;
const MOST_OVERLAYS = 8;

/** Glyphs of one row, from left to right, that do not collide. */
interface Strand {
  glyphs: number[];
  pieceOf: Map<number, Piece>;
}

/**
 * Joins the pieces of one frame that lie side by side, whatever order they were drawn in. Text that is
 * drawn twice counts once, and text printed over different text stays apart from it.
 */
export function joinRows(layout: Layout, pieces: Piece[]): Piece[] {
  const joined: Piece[] = [];
  const sorted = pieces.toSorted((one, other) => other.baseline - one.baseline);
  for (let from = 0, to = 1; from < sorted.length; from = to++) {
    while (to < sorted.length && onSameRow(sorted[from], sorted[to])) to++;
    const row = sorted.slice(from, to);
    if (row.length === 1 && layout.texts[row[0].first] !== ' ') joined.push(row[0]);
    else strandsOf(layout, row).forEach((strand, overlay) => cutAtGaps(layout, strand, overlay, joined));
  }
  return joined;
}

function strandsOf(layout: Layout, row: Piece[]): Strand[] {
  const strands: Strand[] = [];
  for (const piece of row.sort((one, other) => one.first - other.first)) {
    const candidates = strands.length < MOST_OVERLAYS ? strands : strands.slice(0, MOST_OVERLAYS);
    if (candidates.some((strand) => weave(layout, strand, piece))) continue;
    strands.push({
      glyphs: [...piece.glyphs],
      pieceOf: new Map(piece.glyphs.map((glyph) => [glyph, piece])),
    });
  }
  return strands;
}

/** The index of the first glyph that starts after `position`. */
function indexAfter({ starts }: Layout, glyphs: number[], position: number): number {
  return firstIndex(glyphs, (glyph) => starts[glyph] > position);
}

/** Where a glyph ends without its accents, which may reach over the next letter. */
function ownEnd({ content, starts, ends, companions }: Layout, glyph: number): number {
  if (!companions.has(glyph)) return ends[glyph];
  const { char, run } = content.glyphs;
  return starts[glyph] + Math.abs(char[glyph].advance * measureRun(content.runs[run[glyph]]).scale);
}

/** Adds a piece to a strand, unless one of its glyphs collides with a different one there. */
function weave(layout: Layout, strand: Strand, piece: Piece): boolean {
  const { texts, starts, ends } = layout;
  const hasInk = (glyph: number): boolean => texts[glyph] !== ' ' && !isAccent(texts[glyph]);
  const isCopy = (glyph: number, other: number): boolean =>
    texts[glyph] === texts[other] &&
    Math.abs(starts[glyph] - starts[other]) <
      Math.min(COPY_SHIFT * piece.size, 0.8 * (ends[glyph] - starts[glyph]));
  const collides = (glyph: number, other: number): boolean => {
    const [end, otherEnd] = [ownEnd(layout, glyph), ownEnd(layout, other)];
    const overlap = Math.min(end, otherEnd) - Math.max(starts[glyph], starts[other]);
    const narrower = Math.min(end - starts[glyph], otherEnd - starts[other]);
    return narrower > 0 && overlap > 0.5 * narrower && hasInk(glyph) && hasInk(other);
  };

  const originals = new Map<number, number>();
  for (const glyph of piece.glyphs) {
    const at = indexAfter(layout, strand.glyphs, starts[glyph]);
    const near = strand.glyphs.slice(Math.max(0, at - 2), at + 2);
    const distance = (other: number): number => Math.abs(starts[glyph] - starts[other]);
    const [original] = near
      .filter((other) => isCopy(glyph, other))
      .sort((one, other) => distance(one) - distance(other));
    if (original !== undefined) originals.set(glyph, original);
    else if (near.some((other) => collides(glyph, other))) return false;
  }

  let at = 0;
  for (const glyph of piece.glyphs) {
    const original = originals.get(glyph);
    if (original !== undefined) accompany(layout, original, glyph);
    else {
      // The glyphs of a piece keep their order.
      at = Math.max(at, indexAfter(layout, strand.glyphs, starts[glyph]));
      strand.glyphs.splice(at++, 0, glyph);
      strand.pieceOf.set(glyph, piece);
    }
  }
  return true;
}

function cutAtGaps(layout: Layout, strand: Strand, overlay: number, into: Piece[]): void {
  const { texts, starts, ends } = layout;
  let current: Piece | undefined;
  for (const glyph of mergeAccents(layout, strand.glyphs)) {
    const source = strand.pieceOf.get(glyph);
    if (!source || texts[glyph] === ' ') {
      current?.glyphs.push(glyph);
      continue;
    }
    if (!current || starts[glyph] - current.end > WIDEST_WORD_GAP * Math.min(current.size, source.size)) {
      current = { ...source, glyphs: [], start: starts[glyph], end: ends[glyph], first: glyph, overlay };
      into.push(current);
    }
    current.glyphs.push(glyph);
    current.end = Math.max(current.end, ends[glyph]);
    current.first = Math.min(current.first, glyph);
    if (source.size > current.size) [current.size, current.baseline] = [source.size, source.baseline];
  }
}
