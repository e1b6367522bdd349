import { addToGroup } from '../../core/groups.ts';
import { band, indexBoxes } from '../../pdf/content/box-index.ts';
import {
  boundsOf,
  type Box,
  intersectBoxes,
  type Matrix,
  transformQuad,
} from '../../pdf/content/geometry.ts';
import { glyphMatrix } from '../../pdf/content/glyphs.ts';
import {
  cornersOf,
  encloses,
  hasArea,
  overlaps,
  type Region,
  regionAround,
  transformPoints,
} from '../../pdf/content/region.ts';
import type { Content, Drawn, Glyphs } from '../../pdf/content/types.ts';
import { heightOf } from '../../pdf/fonts/extent.ts';

/** A region in which things are destroyed. */
export interface Zone extends Region {
  /**
   * `area`: everything, and art that crosses its edge is cut.
   * `block`: the same, but for text, which goes by identity.
   * `text`: the place of a match, where pixels go and so do shapes that lie wholly inside.
   */
  kind: 'area' | 'block' | 'text';
  /** The place of a match in a hidden layer: what the reader sees there has nothing to do with it. */
  hiddenOnly: boolean;
}

export function zoneAround(points: readonly number[], kind: Zone['kind'], hiddenOnly = false): Zone {
  return { ...regionAround(points), kind, hiddenOnly };
}

export function moveZone(matrix: Matrix, { corners, kind }: Zone): Zone {
  return zoneAround(transformPoints(matrix, corners), kind);
}

export function isHidden({ layers }: Drawn): boolean {
  return layers.some((layer) => !layer.visible);
}

/** In points: an area typed from a picture's position may miss its edge by this much. */
const ROUNDING = 0.05;

/** Whether all that shows of something is in the zone. What its clip hides then belongs to it too. */
export function showsOnlyWithin({ edges }: Zone, corners: readonly number[], clip: Box | undefined): boolean {
  if (encloses(edges, corners, ROUNDING)) return true;
  const shown = clip && intersectBoxes(boundsOf(corners), clip);
  return !!shown && hasArea(shown) && encloses(edges, cornersOf(shown), ROUNDING);
}

/** The middle of a letter, as parts of its width and of its font's height above the baseline. */
const CORE = { left: 0.3, right: 0.7, bottom: 0.2, top: 0.55 };

/** Corners of the part of a glyph that decides whether it is covered. */
function coreOf(content: Content, glyph: number): number[] {
  const { width, advance, originX } = content.glyphs.char[glyph];
  const { font } = content.runs[content.glyphs.run[glyph]].state;
  const [left, right] = [CORE.left * width, CORE.right * width];
  const height = heightOf(font);
  return transformQuad(
    glyphMatrix(content, glyph),
    font.vertical
      ? [left - originX, CORE.right * advance, right - originX, CORE.left * advance]
      : [left, CORE.bottom * height, right, CORE.top * height],
  );
}

/** A run may be long enough to pass thousands of zones. */
const GLYPHS_AT_ONCE = 128;

function boundsOfPens({ x, y }: Glyphs, first: number, end: number): Box {
  const bounds: [...Box] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let glyph = first; glyph < end; glyph++) {
    if (x[glyph] < bounds[0]) bounds[0] = x[glyph];
    if (y[glyph] < bounds[1]) bounds[1] = y[glyph];
    if (x[glyph] > bounds[2]) bounds[2] = x[glyph];
    if (y[glyph] > bounds[3]) bounds[3] = y[glyph];
  }
  return bounds;
}

/**
 * The glyphs that each zone covers, but for those in `passed`. A mark drawn around one line grazes the
 * lines above and below it and the letters on either side, so only reaching a glyph's middle counts.
 */
export function glyphsByZone(
  content: Content,
  zones: readonly Zone[],
  passed?: ReadonlySet<number>,
): Map<Zone, number[]> {
  const covered = new Map<Zone, number[]>();
  if (zones.length === 0) return covered;
  const { x, y, char } = content.glyphs;
  const zonesNear = indexBoxes(zones);
  for (const { matrix, state, firstGlyph, endGlyph } of content.runs) {
    if (firstGlyph === endGlyph) continue;
    // Most runs are level, and far above or below every zone.
    const height =
      Math.abs(matrix[3] * state.fontSize) *
      Math.max(Math.abs(state.font.ascent), Math.abs(state.font.descent));
    const isLevel = matrix[1] === 0 && !state.font.vertical;
    if (isLevel && zonesNear(band(y[firstGlyph], y[firstGlyph]), height).length === 0) continue;
    let widest = 0;
    for (let glyph = firstGlyph; glyph < endGlyph; glyph++) {
      const width = Math.abs(char[glyph].width);
      if (width > widest) widest = width;
    }
    widest = Math.max(1, widest * Math.abs(state.horizontalScale));
    // How far from the pen a glyph's middle can be.
    const scale = Math.hypot(matrix[0], matrix[1], matrix[2], matrix[3]) * Math.abs(state.fontSize);
    const reach = scale * Math.max(widest, state.font.ascent, -state.font.descent);
    for (let from = firstGlyph; from < endGlyph; from += GLYPHS_AT_ONCE) {
      const to = Math.min(from + GLYPHS_AT_ONCE, endGlyph);
      for (const zone of zonesNear(boundsOfPens(content.glyphs, from, to), reach)) {
        const { box } = zone;
        for (let glyph = from; glyph < to; glyph++) {
          const isNear = x[glyph] >= box[0] - reach && x[glyph] <= box[2] + reach;
          if (isNear && !passed?.has(glyph) && overlaps(zone, coreOf(content, glyph)))
            addToGroup(covered, zone, glyph);
        }
      }
    }
  }
  return covered;
}

export function glyphsUnder(
  content: Content,
  zones: readonly Zone[],
  passed?: ReadonlySet<number>,
): number[] {
  return [...new Set([...glyphsByZone(content, zones, passed).values()].flat())];
}
