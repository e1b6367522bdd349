import { memoized } from '../../core/memo.ts';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { boundsOf, type Box, intersectBoxes } from '../../pdf/content/geometry.ts';
import { cornersOf, encloses, hasArea, regionAround } from '../../pdf/content/region.ts';
import type { Content } from '../../pdf/content/types.ts';
import type { PageHit } from '../search/types.ts';
import { isBackground } from './empty-page.ts';
import { uprightQuad } from './overlay.ts';
import { isHidden } from './zones.ts';

/** Where one match is in its page's own content. */
interface HitPlace {
  /** The lines of text that no block region covers. */
  lines: (readonly number[])[];
  regions: number[][];
  /** What is drawn or marked: the lines, and the regions without the page's empty margins. */
  boxes: (readonly number[])[];
  /** All of it is in layers that are switched off. */
  hidden: boolean;
}

const INVISIBLE = 3;
/** For a text layer under which no ink was found. These margins are parts of the line's height. */
const SCAN_MARGIN = { side: 0.08, above: 0.08, below: 0.2 };
const LARGEST_MARGIN = 3;

function widened(quad: readonly number[]): number[] {
  const [upX, upY] = [quad[0] - quad[4], quad[1] - quad[5]];
  const [alongX, alongY] = [quad[6] - quad[4], quad[7] - quad[5]];
  const [height, width] = [Math.hypot(upX, upY), Math.hypot(alongX, alongY)];
  if (!(height > 0 && width > 0)) return [...quad];
  const margin = (part: number): number => Math.min(LARGEST_MARGIN, part * height);
  return [0, 1, 2, 3].flatMap((corner) => {
    const along = ((corner % 2 ? 1 : -1) * margin(SCAN_MARGIN.side)) / width;
    const up = (corner < 2 ? margin(SCAN_MARGIN.above) : -margin(SCAN_MARGIN.below)) / height;
    return [quad[2 * corner] + along * alongX + up * upX, quad[2 * corner + 1] + along * alongY + up * upY];
  });
}

function isCovered(quad: readonly number[], regions: readonly Box[]): boolean {
  const corners = cornersOf(boundsOf(quad));
  return regions.some((region) => encloses(regionAround(cornersOf(region)).edges, corners, 0.01));
}

const artOf = memoized(({ images, paths, box }: Content) =>
  indexBoxes([...images, ...paths.filter((path) => !isBackground(path, box))]),
);

/** The regions, cut down to the bounds of what the block holds. */
function trimmed(content: Content, quads: readonly number[][], regions: readonly Box[]): Box[] {
  if (regions.length === 0) return [];
  const held = regions.flatMap((region) =>
    artOf(content)(region).flatMap(({ box }) => intersectBoxes(box, region)),
  );
  const [left, bottom, right, top] = boundsOf([...quads.flat(), ...held]);
  const bounds: Box = [left - 1, bottom - 1, right + 1, top + 1];
  return regions.map((region) => intersectBoxes(region, bounds)).filter(hasArea);
}

export function placeOfHit(content: Content, hit: PageHit): HitPlace {
  const { runs, glyphs, rotation } = content;
  const own = [...new Set(hit.glyphs.map((glyph) => runs[glyphs.run[glyph]]))];
  const isLoose = !hit.recognised && own.every(({ state }) => state.renderMode === INVISIBLE);
  const ownQuads = hit.quads.filter((quad) => !hit.annotations.some(({ quads }) => quads.includes(quad)));
  const quads = ownQuads.map((quad) => hit.ink?.get(quad) ?? (isLoose ? widened(quad) : quad));
  const lines = quads.filter((quad) => !isCovered(quad, hit.regions));
  const upright = (region: Box): number[] => uprightQuad(region, rotation);
  return {
    lines,
    regions: hit.regions.map(upright),
    boxes: [...lines, ...trimmed(content, quads, hit.regions).map(upright)],
    hidden: own.length > 0 && own.every(isHidden),
  };
}
