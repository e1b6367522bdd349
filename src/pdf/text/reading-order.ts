import { type Layout, median, onSameRow, type Piece, toFrame } from './layout.ts';
import { WIDEST_WORD_GAP } from './pieces.ts';
import { isDrawnInOrder, readsAcross, rowsOf } from './tables.ts';

/** Pieces with no clear horizontal line between them. */
interface Band {
  pieces: Piece[];
  top: number;
  bottom: number;
  /** The first and the last of them in drawing order. */
  firstDrawn: number;
  lastDrawn: number;
}

/** An empty stretch along u. */
type Gutter = [start: number, end: number];

/** Bands `from` up to `to`, which these gutters run through. */
interface Section {
  from: number;
  to: number;
  gutters: Gutter[];
}

const DEEPEST = 24;
const MARGIN_SHARE = 0.09;

const byDrawing = (one: Piece, other: Piece): number => one.first - other.first;

function bandsOf(pieces: Piece[]): Band[] {
  // Only the core of the letters counts, or tightly set lines would run together.
  const topOf = (piece: Piece): number => piece.baseline + 0.6 * piece.size;
  const bands: Band[] = [];
  for (const piece of pieces.toSorted((one, other) => topOf(other) - topOf(one))) {
    const { baseline, first } = piece;
    const band = bands.at(-1);
    if (band && topOf(piece) > band.bottom) {
      band.pieces.push(piece);
      band.bottom = Math.min(band.bottom, baseline);
      band.firstDrawn = Math.min(band.firstDrawn, first);
      band.lastDrawn = Math.max(band.lastDrawn, first);
    } else
      bands.push({
        pieces: [piece],
        top: topOf(piece),
        bottom: baseline,
        firstDrawn: first,
        lastDrawn: first,
      });
  }
  for (const band of bands) band.pieces.sort((one, other) => one.start - other.start);
  return bands;
}

/** What is left of the gutters beside these pieces. Both lists run from left to right. */
function narrowed(gutters: Gutter[], pieces: Piece[], least: number): Gutter[] {
  const left: Gutter[] = [];
  let next = 0;
  let covered = -Infinity;
  for (const [start, end] of gutters) {
    for (; next < pieces.length && pieces[next].start < end; next++) {
      const from = Math.max(start, covered);
      if (pieces[next].start - from >= least) left.push([from, pieces[next].start]);
      covered = Math.max(covered, pieces[next].end);
    }
    if (end - Math.max(start, covered) >= least) left.push([Math.max(start, covered), end]);
  }
  return left;
}

/** Grows a section around a band that has a gap in it, but not above the band `floor`. */
function sectionAt(bands: Band[], seed: number, floor: number, usualGap: number): Section | undefined {
  const size = median(bands[seed].pieces.map((piece) => piece.size));
  const least = 0.9 * WIDEST_WORD_GAP * size;
  let gutters = narrowed([[-Infinity, Infinity]], bands[seed].pieces, least).slice(1, -1);
  if (gutters.length === 0) return undefined;

  let { firstDrawn, lastDrawn } = bands[seed];
  let [from, to] = [seed, seed + 1];
  for (; to < bands.length; to++) {
    const band = bands[to];
    const isApart = bands[to - 1].bottom - band.top > 1.5 * usualGap + size;
    const isDrawnApart = band.firstDrawn > lastDrawn || band.lastDrawn < firstDrawn;
    const remaining = narrowed(gutters, band.pieces, least);
    if (
      remaining.length === 0 ||
      (isApart &&
        isDrawnApart &&
        (to === seed + 1 ||
          band.pieces.length === 1 ||
          bands[to - 1].bottom - band.top > 3 * usualGap + 2 * size))
    )
      break;
    gutters = remaining;
    [firstDrawn, lastDrawn] = [Math.min(firstDrawn, band.firstDrawn), Math.max(lastDrawn, band.lastDrawn)];
  }
  // A later column may start higher up than the first.
  for (
    ;
    from > floor && bands[from - 1].firstDrawn > firstDrawn && bands[from - 1].firstDrawn < lastDrawn;
    from--
  ) {
    const remaining = narrowed(gutters, bands[from - 1].pieces, least);
    if (remaining.length === 0) break;
    gutters = remaining;
  }
  return { from, to, gutters };
}

/** How many bands, going in from an edge, are a header or footer, which belongs to none of the columns. */
function marginBands({ content }: Layout, bands: Band[], usualGap: number): number {
  const apart = bands.slice(0, 3).findIndex((band, index) => {
    const [{ frame, size }] = band.pieces;
    const [, bottom, , top] = toFrame(frame, content.box);
    const next = bands.at(index + 1);
    const isNearEdge = Math.min(band.top - bottom, top - band.bottom) < MARGIN_SHARE * (top - bottom);
    return (
      isNearEdge &&
      next &&
      Math.max(band.bottom - next.top, next.bottom - band.top) > 1.25 * usualGap + 0.8 * size
    );
  });
  return apart + 1;
}

/** Puts the pieces of one frame in the order in which a person reads them. */
export function inReadingOrder(layout: Layout, all: Piece[], rtl: boolean): Piece[] {
  const ordered: Piece[] = [];
  const emit = (pieces: Piece[]): void => pieces.forEach((piece) => ordered.push(piece));

  function emitBand({ pieces }: Band): void {
    if (pieces.length === 1) return emit(pieces);
    const isOneRow = pieces.every((piece, index) => index === 0 || piece.start >= pieces[index - 1].end);
    if (isOneRow) emit(rtl ? pieces.toReversed() : pieces);
    else emit(pieces.toSorted(byDrawing));
  }

  /** False if the section has no columns after all. */
  function emitSection(bands: Band[], gutters: Gutter[], depth: number): boolean {
    const drawn = bands.flatMap((band) => band.pieces).sort(byDrawing);
    const widest = gutters.toSorted((one, other) => other[1] - other[0] - (one[1] - one[0])).slice(0, 8);
    let isTable = false;
    for (const [start, end] of widest) {
      const isLeft = (piece: Piece): boolean => piece.start <= start;
      const sides = [drawn.filter(isLeft), drawn.filter((piece) => !isLeft(piece))];
      const [fewer, more] = sides.map((side) => rowsOf(side).length).sort((one, other) => one - other);
      const turns = drawn.filter(
        (piece, index) => index > 0 && isLeft(piece) !== isLeft(drawn[index - 1]),
      ).length;
      if (more < 2 || (fewer < 2 && (turns !== 1 || isLeft(drawn[0]) === rtl))) continue;

      if (turns > 1) {
        const climbs = drawn.some(
          (piece, index) =>
            index > 0 && piece.baseline > drawn[index - 1].baseline && !onSameRow(piece, drawn[index - 1]),
        );
        isTable ||=
          (climbs && isDrawnInOrder(drawn, rtl)) || readsAcross(layout, sides[0], sides[1], end - start);
        if (isTable) continue;
      }
      for (const side of rtl ? sides.reverse() : sides) order(side, depth + 1);
      return true;
    }
    if (isTable && isDrawnInOrder(drawn, rtl)) emit(drawn);
    else if (isTable) bands.forEach(emitBand);
    return isTable;
  }

  function order(pieces: Piece[], depth: number): void {
    const bands = bandsOf(pieces);
    const usualGap = median(bands.slice(1).map((band, index) => bands[index].bottom - band.top));
    const footer =
      depth === 0 ? bands.splice(bands.length - marginBands(layout, bands.toReversed(), usualGap)) : [];
    let emitted = 0;
    if (depth === 0) bands.splice(0, marginBands(layout, bands, usualGap)).forEach(emitBand);
    for (let seed = 0; seed < bands.length && depth < DEEPEST; seed++) {
      const section = bands[seed].pieces.length > 1 ? sectionAt(bands, seed, emitted, usualGap) : undefined;
      if (!section) continue;
      bands.slice(emitted, section.from).forEach(emitBand);
      emitted = section.from;
      if (!emitSection(bands.slice(section.from, section.to), section.gutters, depth)) continue;
      emitted = section.to;
      seed = section.to - 1;
    }
    [...bands.slice(emitted), ...footer].forEach(emitBand);
  }

  order(all, 0);
  return ordered;
}
