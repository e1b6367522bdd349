// Joins the pieces of text that pdf.js finds on a page. It shares no layout code with the search, on purpose.
import type { TextContent, TextItem } from 'pdfjs-dist/types/src/display/api.d.ts';
import { APART, BREAK, HYPHEN_LINE_END, LIKELY_SPACE, LINE_HYPHEN } from '../../match/joints.ts';
import { isUnspaced } from '../../match/scripts.ts';
import { type Box, transformBox } from '../../pdf/content/geometry.ts';
import { OVERLAY_TAG } from '../../pdf/content/marks.ts';

export interface Piece {
  text: string;
  /** Where it starts in the page's text. */
  offset: number;
  x: number;
  y: number;
  /** The direction of writing, of length 1. */
  dx: number;
  dy: number;
  length: number;
  size: number;
  vertical: boolean;
  rightToLeft: boolean;
  isOverlay: boolean;
}

/** In font sizes. */
const [TOUCHING, WIDEST_SPACE, SAME_LINE, NEXT_LINE] = [0.1, 1.5, 0.5, 2.5];

function pieceOf({ str, dir, transform, width, height }: TextItem, isOverlay: boolean): Piece {
  const [a, b, c, d, x, y] = transform as number[];
  const vertical = dir === 'ttb';
  const [alongX, alongY] = vertical ? [-c, -d] : [a, b];
  const scale = Math.hypot(alongX, alongY) || 1;
  const [length, size] = vertical ? [height, width] : [width, height];
  return {
    text: str,
    offset: 0,
    x,
    y,
    dx: alongX / scale,
    dy: alongY / scale,
    length,
    size,
    vertical,
    rightToLeft: dir === 'rtl',
    isOverlay,
  };
}

/** Where `next` starts, seen from the start of `piece`: along its line, and towards the lines after it. */
function relative(piece: Piece, next: Piece): [along: number, below: number] {
  const [x, y] = [next.x - piece.x, next.y - piece.y];
  return [x * piece.dx + y * piece.dy, x * piece.dy - y * piece.dx];
}

function joint(
  lineStart: Piece,
  last: Piece,
  next: Piece,
  raw: boolean,
): { text: string; startsLine: boolean } {
  const size = Math.max(last.size, next.size);
  const [along, below] = relative(last, next);
  // Whether figures in two pieces are one number depends on the layout, which only the search knows.
  const space = /\d\s*$/.test(last.text) && /^\s*\d/.test(next.text) ? APART : ' ';
  if (last.isOverlay !== next.isOverlay || last.dx * next.dx + last.dy * next.dy < 0.9)
    return { text: BREAK, startsLine: true };
  if (Math.abs(below) < SAME_LINE * size) {
    const gap = (next.rightToLeft ? -along - next.length : along - last.length) / size;
    if (gap < -SAME_LINE || gap > WIDEST_SPACE) return { text: BREAK, startsLine: true };
    return { text: gap > TOUCHING ? space : '', startsLine: false };
  }
  const wraps =
    below > 0 &&
    below < NEXT_LINE * size &&
    along < last.length &&
    relative(lineStart, next)[0] + next.length > 0;
  if (!wraps) return { text: BREAK, startsLine: true };
  if (/\p{L}[-\u2010\xad]$/u.test(last.text))
    return { text: raw ? LINE_HYPHEN + HYPHEN_LINE_END : LINE_HYPHEN, startsLine: true };
  return { text: raw ? '\n' : isUnspaced(next.text[0]) ? LIKELY_SPACE : space, startsLine: true };
}

export function joinPieces(items: TextContent['items'], raw: boolean): { text: string; pieces: Piece[] } {
  const pieces: Piece[] = [];
  const parts: string[] = [];
  const overlayAt: boolean[] = [];
  let offset = 0;
  let lineStart: Piece | undefined;
  for (const item of items) {
    if ('type' in item) {
      if (item.type === 'endMarkedContent') overlayAt.pop();
      else overlayAt.push(overlayAt.at(-1) || ('tag' in item && item.tag === OVERLAY_TAG));
      continue;
    }
    if (item.str.trim() === '') continue;
    const piece = pieceOf(item, overlayAt.at(-1) ?? false);
    const last = pieces.at(-1);
    if (last && lineStart) {
      const { text, startsLine } = joint(lineStart, last, piece, raw);
      if (startsLine) lineStart = piece;
      const replacesHyphen = text.startsWith(LINE_HYPHEN);
      if (replacesHyphen) parts[parts.length - 1] = last.text.slice(0, -1);
      parts.push(text);
      offset += text.length - Number(replacesHyphen);
    }
    lineStart ??= piece;
    piece.offset = offset;
    offset += piece.text.length;
    parts.push(piece.text);
    pieces.push(piece);
  }
  return { text: parts.join(''), pieces };
}

/** The middle of the letters, between two offsets in a piece. pdf.js gives no widths, so they are taken as equal. */
export function boxOfPiece(piece: Piece, from = 0, to = piece.text.length): Box {
  const { x, y, dx, dy, length, size, text, vertical, rightToLeft } = piece;
  const alongAt = (at: number): number => (rightToLeft ? 1 - at / text.length : at / text.length) * length;
  const [start, end] = [alongAt(from), alongAt(to)];
  const [low, high] = vertical ? [-0.1, 0.1] : [0.2, 0.4];
  return transformBox([dx, dy, -dy, dx, x, y], [start, low * size, end, high * size]);
}
