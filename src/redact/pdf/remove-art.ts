import { indexBoxes } from '../../pdf/content/box-index.ts';
import { boundsOf, type Box, type Matrix, transformBox } from '../../pdf/content/geometry.ts';
import { type Edge, edgesBefore } from '../../pdf/content/region.ts';
import type { Path } from '../../pdf/content/types.ts';
import type { ContentEdit } from '../../pdf/edit/content-edit.ts';
import { replacePath } from '../../pdf/edit/replace-path.ts';
import { cutFill, cutStroke, liesWithin, type Subpath, subpathsOf, writeSubpaths } from './cut-path.ts';
import type { Zone } from './zones.ts';

/** In points. Outlines of letters reach a little beyond the box of the text that lies over them. */
const TEXT_MARGIN = 0.75;
/** In points. A stroke stays where more of its width than this shows outside the zone. */
const STROKE_OVERHANG = 1;

type Cut = (subpath: Subpath, edges: readonly Edge[]) => Subpath[];

function cutOne(whole: Subpath, ctm: Matrix, zones: Zone[], cut: Cut, inset: number): Subpath[] {
  let left = [whole];
  // Twice, because a line that only passed through one zone ends in it once the next has cut it.
  for (const zone of zones.length > 1 ? [...zones, ...zones] : zones) {
    const edges = edgesBefore(ctm, zone).map(([a, b, c]): Edge => [a, b, c - inset]);
    left =
      zone.kind === 'text'
        ? left.filter((subpath) => !liesWithin(subpath, edges, TEXT_MARGIN))
        : left.flatMap((subpath) => cut(subpath, edges));
  }
  return left;
}

/** Returns `subpaths` itself if nothing goes. */
function cutAll(
  subpaths: Subpath[],
  { state: { ctm } }: Path,
  zones: readonly Zone[],
  cut: Cut,
  inset = 0,
): Subpath[] {
  const zonesNear = indexBoxes(zones);
  const left = subpaths.flatMap((subpath) => {
    const box = transformBox(ctm, boundsOf([subpath.start, ...subpath.pieces].flat()));
    return cutOne(subpath, ctm, zonesNear(box, TEXT_MARGIN), cut, inset);
  });
  return left.length === subpaths.length && left.every((subpath, at) => subpath === subpaths[at])
    ? subpaths
    : left;
}

function halfWidthOf({ state: { ctm, lineWidth } }: Path): number {
  return (lineWidth * Math.sqrt(Math.abs(ctm[0] * ctm[3] - ctm[1] * ctm[2]))) / 2;
}

/** Its box with the width of its line. */
export function paintedBox(path: Path): Box {
  const [left, bottom, right, top] = path.box;
  const half = path.stroked ? halfWidthOf(path) : 0;
  return [left - half, bottom - half, right + half, top + half];
}

/** Takes out of a path what lies in the zones, and says whether there was any. */
export function removeArt(edit: ContentEdit, path: Path, zones: readonly Zone[]): boolean {
  const whole = subpathsOf(path.segments);
  const outline = whole.map((subpath, at) =>
    at === whole.length - 1 && /^[sb]/.test(path.operator) ? { ...subpath, closed: true } : subpath,
  );
  const inset = Math.max(0, halfWidthOf(path) - STROKE_OVERHANG);
  const fill = path.filled || path.operator === 'n' ? cutAll(whole, path, zones, cutFill) : whole;
  const stroke = path.stroked ? cutAll(outline, path, zones, cutStroke, inset) : outline;
  if (fill === whole && stroke === outline) return false;

  // What is left to fill differs from what is left to stroke, so each gets a path of its own.
  const parts: string[] = [];
  if (path.filled && fill.length > 0)
    parts.push(`${writeSubpaths(fill)} ${path.operator.endsWith('*') ? 'f*' : 'f'}`);
  if (path.stroked && stroke.length > 0) parts.push(`${writeSubpaths(stroke)} S`);
  if (path.clip) {
    const clip = path.stroked && !path.filled ? cutAll(whole, path, zones, cutFill) : fill;
    parts.push(`${writeSubpaths(clip) || '0 0 0 0 re'} ${path.clip} n`);
  }
  replacePath(edit, path, parts.join('\n'));
  return true;
}
