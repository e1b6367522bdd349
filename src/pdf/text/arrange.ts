import { groupBy } from '../../core/groups.ts';
import type { Content, Layer } from '../content/types.ts';
import { isLeftToRight, isRightToLeft } from './bidi.ts';
import { type Layout, onSameRow, type Piece } from './layout.ts';
import { collectPieces, WIDEST_WORD_GAP } from './pieces.ts';
import { inReadingOrder } from './reading-order.ts';
import { joinRows } from './rows.ts';
import type { ReadingOptions } from './types.ts';

export interface Arrangement {
  /** Each is a text of its own, in reading order. The first is the main one; the rest are turned or overprinted. */
  planes: Piece[][];
  hasRtl: boolean;
  isRtlPage: boolean;
}

function isChosen(layers: readonly Layer[], choice: ReadingOptions['layers'] = 'all'): boolean {
  if (choice === 'all') return true;
  if (choice === 'visible') return layers.every((layer) => layer.visible);
  return layers.length === 0 || layers.some((layer) => layer.names.some((name) => choice.includes(name)));
}

export function startLayout(content: Content, options: ReadingOptions): Layout {
  const { count, char } = content.glyphs;
  const texts = new Array<string>(count);
  let isOrdinary = content.marks.every(({ actualText }) => actualText === undefined);
  for (let glyph = 0; glyph < count; glyph++) {
    const { text, known } = char[glyph];
    texts[glyph] = text;
    if (!known || isRightToLeft(text)) isOrdinary = false;
  }
  for (const run of content.runs) {
    if (!isChosen(run.layers, options.layers)) texts.fill('', run.firstGlyph, run.endGlyph);
  }
  return {
    content,
    texts,
    isOrdinary,
    starts: new Float32Array(count),
    ends: new Float32Array(count),
    companions: new Map(),
  };
}

/** Pieces that follow one another and touch: copies for bold, or a right-to-left word drawn letter by letter. */
function inDrawingOrder(layout: Layout, pieces: Piece[]): Piece[] {
  const clusters: { pieces: Piece[]; start: number; end: number }[] = [];
  for (const piece of pieces) {
    const cluster = clusters.at(-1);
    const reach = WIDEST_WORD_GAP * piece.size;
    const isInLine =
      cluster && cluster.pieces[0].frame === piece.frame && onSameRow(cluster.pieces[0], piece);
    const mayGoLeft =
      piece.glyphs.length === 1 || piece.glyphs.some((glyph) => isRightToLeft(layout.texts[glyph]));
    if (
      isInLine &&
      piece.start < cluster.end + reach &&
      piece.end > cluster.start - (mayGoLeft ? reach : 0)
    ) {
      cluster.pieces.push(piece);
      [cluster.start, cluster.end] = [Math.min(cluster.start, piece.start), Math.max(cluster.end, piece.end)];
    } else clusters.push({ pieces: [piece], start: piece.start, end: piece.end });
  }
  return clusters.flatMap((cluster) => joinRows(layout, cluster.pieces));
}

export function arrange(layout: Layout, options: ReadingOptions): Arrangement {
  const hasRtl = !layout.isOrdinary && layout.texts.some(isRightToLeft);
  const isRtlPage =
    options.rtl === true ||
    (hasRtl && layout.texts.filter(isRightToLeft).length > layout.texts.filter(isLeftToRight).length);
  const pieces = collectPieces(layout);
  if (options.zOrder) return { planes: [inDrawingOrder(layout, pieces)], hasRtl, isRtlPage };

  const weightOf = (group: Piece[]): number => group.reduce((sum, piece) => sum + piece.glyphs.length, 0);
  const planes = [...groupBy(pieces, (piece) => piece.frame).values()]
    .sort((one, other) => weightOf(other) - weightOf(one))
    .flatMap((group) => [...groupBy(joinRows(layout, group), (piece) => piece.overlay).values()])
    .map((plane) => inReadingOrder(layout, plane, isRtlPage));
  return { planes, hasRtl, isRtlPage };
}
