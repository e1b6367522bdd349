// Takes out the parts of a path that lie in a convex region, leaving its look outside unchanged.
import { type Edge, encloses, excludes } from '../../pdf/content/region.ts';
import type { PathSegment } from '../../pdf/content/types.ts';
import { writeNumbers } from '../../pdf/edit/syntax.ts';

/** A line (four numbers) or a cubic curve (eight), with its starting point. */
type Piece = number[];

export interface Subpath {
  start: number[];
  pieces: Piece[];
  closed: boolean;
}

/** How often a curve is halved in search of the place where it crosses an edge. */
const MAX_HALVINGS = 14;
/** In points: rounding must not decide whether something drawn along an edge is inside. */
const SLACK = 0.01;

const endOf = (piece: Piece): number[] => piece.slice(-2);

export function subpathsOf(segments: readonly PathSegment[]): Subpath[] {
  const subpaths: Subpath[] = [];
  for (const { operator, points } of segments) {
    let last = subpaths.at(-1);
    if (operator === 're') {
      const [x, y, right, top] = [points[0], points[1], points[0] + points[2], points[1] + points[3]];
      const pieces = [
        [x, y, right, y],
        [right, y, right, top],
        [right, top, x, top],
      ];
      subpaths.push({ start: [x, y], pieces, closed: true });
    } else if (operator === 'h') {
      if (last) last.closed = true;
    } else if (operator === 'm' || !last) {
      subpaths.push({ start: endOf(points), pieces: [], closed: false });
    } else {
      if (last.closed) subpaths.push((last = { start: last.start, pieces: [], closed: false }));
      last.pieces.push([...endOf(last.pieces.at(-1) ?? last.start), ...points]);
    }
  }
  return subpaths;
}

export function writeSubpaths(subpaths: readonly Subpath[]): string {
  return subpaths
    .map(({ start, pieces, closed }) => {
      const drawn = pieces.map((piece) => ` ${writeNumbers(piece.slice(2))} ${piece.length > 4 ? 'c' : 'l'}`);
      return `${writeNumbers(start)} m${drawn.join('')}${closed ? ' h' : ''}`;
    })
    .join('\n');
}

/** De Casteljau's construction, for lines and curves alike. */
function splitAt(piece: Piece, t: number): [Piece, Piece] {
  const [before, after]: Piece[] = [[], []];
  for (let level = piece; level.length > 0;) {
    before.push(level[0], level[1]);
    after.unshift(...endOf(level));
    const above = level;
    level = above.slice(2).map((value, at) => above[at] + (value - above[at]) * t);
  }
  return [before, after];
}

/** The stretch of a piece between two values of its parameter, on one side of the region's border. */
interface Stretch {
  from: number;
  to: number;
  inside: boolean;
}

function stretchesOf(piece: Piece, edges: readonly Edge[], slack: number): Stretch[] {
  const stretches: Stretch[] = [];
  function visit(part: Piece, from: number, to: number, halvings: number): void {
    const inside = encloses(edges, part, slack);
    if (!inside && halvings < MAX_HALVINGS && !excludes(edges, part)) {
      const [first, second] = splitAt(part, 0.5);
      visit(first, from, (from + to) / 2, halvings + 1);
      visit(second, (from + to) / 2, to, halvings + 1);
      return;
    }
    const last = stretches.at(-1);
    if (last?.inside === inside) last.to = to;
    else stretches.push({ from, to, inside });
  }
  visit(piece, 0, 1, 0);
  return stretches;
}

/** The parts of the pieces that are outside, as unbroken chains. Undefined if nothing needs to go. */
function chainsOutside(pieces: Piece[], edges: readonly Edge[]): Piece[][] | undefined {
  const chains: Piece[][] = [[]];
  for (const piece of pieces) {
    const stretches = stretchesOf(piece, edges, SLACK);
    // A straight line that enters and leaves again hides nothing in between.
    const passes = piece.length === 4 && !stretches[0].inside && !stretches.at(-1)?.inside;
    for (const { from, to, inside } of passes ? [{ from: 0, to: 1, inside: false }] : stretches) {
      if (inside) chains.push([]);
      else chains.at(-1)?.push(splitAt(splitAt(piece, to)[0], from / to)[1]);
    }
  }
  return chains.length === 1 ? undefined : chains;
}

function withClosingLine({ start, pieces }: Subpath): Piece[] {
  return [...pieces, [...endOf(pieces.at(-1) ?? start), ...start]];
}

/** Whether the whole subpath is inside, or at most `margin` outside. */
export function liesWithin({ start, pieces }: Subpath, edges: readonly Edge[], margin: number): boolean {
  return (
    encloses(edges, start, margin) &&
    pieces.every((piece) => encloses(edges, endOf(piece), margin)) &&
    pieces.every((piece) => stretchesOf(piece, edges, margin).every(({ inside }) => inside))
  );
}

/** The outside of a rectangle shows where one hidden corner is, so there is nothing to take out. */
function isRectangleWithOneCornerIn(subpath: Subpath, edges: readonly Edge[]): boolean {
  const sides = withClosingLine(subpath).filter(([x0, y0, x1, y1]) => x0 !== x1 || y0 !== y1);
  const upright = sides.every((side) => side.length === 4 && (side[0] === side[2] || side[1] === side[3]));
  return (
    upright && sides.length === 4 && sides.filter((side) => encloses(edges, endOf(side), SLACK)).length === 1
  );
}

/** For a stroke: what is left of the line. */
export function cutStroke(subpath: Subpath, edges: readonly Edge[]): Subpath[] {
  if (subpath.pieces.length === 0) return encloses(edges, subpath.start, SLACK) ? [] : [subpath];
  const chains = chainsOutside(subpath.closed ? withClosingLine(subpath) : subpath.pieces, edges);
  if (!chains) return [subpath];
  // The line goes on through the point where it was closed, and keeps its join there.
  if (subpath.closed) chains[0] = [...(chains.pop() ?? []), ...chains[0]];
  return chains
    .filter((pieces) => pieces.length > 0)
    .map((pieces) => ({ start: pieces[0].slice(0, 2), pieces, closed: false }));
}

/**
 * For a fill or a clip: each excursion into the region becomes a straight line from where it enters
 * to where it leaves. That line stays within the region, so no point outside changes its winding number.
 */
export function cutFill(subpath: Subpath, edges: readonly Edge[]): Subpath[] {
  const chains = chainsOutside(withClosingLine(subpath), edges)?.filter((chain) => chain.length > 0);
  if (!chains || isRectangleWithOneCornerIn(subpath, edges)) return [subpath];
  if (chains.length === 0) return [];
  const pieces = chains.flatMap((chain, at) =>
    at === 0 ? chain : [[...endOf(chains[at - 1].at(-1) ?? []), ...chain[0].slice(0, 2)], ...chain],
  );
  return [{ start: pieces[0].slice(0, 2), pieces, closed: true }];
}
