// What is drawn over a page where something was removed.
import type { PDFRef } from 'pdf-lib';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { areaOf, type Box, type Matrix } from '../../pdf/content/geometry.ts';
import { OVERLAY_TAG } from '../../pdf/content/marks.ts';
import { encloses, regionAround } from '../../pdf/content/region.ts';
import type { Source } from '../../pdf/content/types.ts';
import { addResource, type Rewriter } from '../../pdf/edit/rewriter.ts';
import { writeNumbers } from '../../pdf/edit/syntax.ts';
import { writeFill } from './colour.ts';
import type { LabelFonts } from './label-font.ts';
import { writeLabel } from './label.ts';
import type { Look } from './look.ts';
import { type Zone, zoneAround } from './zones.ts';

/** Boxes in one look, each with its corners in reading order: top left, top right, bottom left, bottom right. */
interface Boxes {
  quads: (readonly number[])[];
  look: Look;
}

/** A form that a mark brings as its own overlay. */
export interface Stamp {
  form: PDFRef;
  matrix: Matrix;
}

export type Overlay = Boxes | Stamp;

/** A box's corners in reading order, for someone who sees the page turned by `rotation`. */
export function uprightQuad([left, bottom, right, top]: Box, rotation: number): number[] {
  const clockwise = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  return [0, 1, 3, 2].flatMap((corner) => clockwise[(corner + 4 - rotation / 90) % 4]);
}

export function writeQuad(quad: readonly number[]): string {
  const { corners, edges, box } = regionAround(quad);
  if (edges.length === 4) return `${writeNumbers([box[0], box[1], box[2] - box[0], box[3] - box[1]], 3)} re`;
  const lines = Array.from({ length: corners.length / 2 }, (_, at) => corners.slice(2 * at, 2 * at + 2));
  return `${lines.map((point, at) => `${writeNumbers(point, 3)} ${at ? 'l' : 'm'}`).join(' ')} h`;
}

/** The size of a quad, and the matrix that puts the origin at its lower left with x along its base. */
function frameOf(quad: readonly number[]): { matrix: Matrix; width: number; height: number } {
  const [topX, topY, , , x, y, rightX, rightY] = quad;
  const width = Math.hypot(rightX - x, rightY - y);
  const [cos, sin] = [(rightX - x) / width, (rightY - y) / width];
  const height = (topY - y) * cos - (topX - x) * sin;
  // Mirrored text gets a label that can be read.
  const origin = height < 0 ? [topX, topY] : [x, y];
  return { matrix: [cos, sin, -sin, cos, origin[0], origin[1]], width, height: Math.abs(height) };
}

/** Where boxes overlap, as a block's first line and its region do, only the larger gets a label. */
function labelled(quads: Boxes['quads']): Boxes['quads'] {
  const zones = quads.map((quad) => zoneAround(quad, 'area'));
  const ranks = new Map(
    zones.toSorted((one, other) => areaOf(other.box) - areaOf(one.box)).map((zone, rank) => [zone, rank]),
  );
  const zonesNear = indexBoxes(zones);
  return quads.filter((quad, at) => {
    const [x, y] = [(quad[0] + quad[6]) / 2, (quad[1] + quad[7]) / 2];
    const outranks = (other: Zone): boolean => (ranks.get(other) ?? 0) < (ranks.get(zones[at]) ?? 0);
    return !zonesNear([x, y, x, y]).some((other) => outranks(other) && encloses(other.edges, [x, y]));
  });
}

async function writeLabels(
  rewriter: Rewriter,
  fonts: LabelFonts,
  source: Source,
  { quads, look }: Boxes,
): Promise<string[]> {
  if (!look.label.trim()) return [];
  const font = await fonts.fontFor(look.label);
  const name = addResource(rewriter, source, 'Font', font.ref);
  return labelled(quads)
    .map(frameOf)
    .filter(({ width, height }) => width > 0 && height > 0)
    .map(
      ({ matrix, width, height }) =>
        `q ${writeNumbers(matrix)} cm ${writeLabel(look, font, name, width, height)} Q`,
    );
}

/** The operators that draw the overlays on the page whose content is `source`. */
export async function writeOverlays(
  rewriter: Rewriter,
  fonts: LabelFonts,
  source: Source,
  overlays: readonly Overlay[],
): Promise<string> {
  const [fills, labels]: string[][] = [[], []];
  for (const overlay of overlays) {
    if ('form' in overlay) {
      labels.push(
        `q ${writeNumbers(overlay.matrix)} cm ${addResource(rewriter, source, 'XObject', overlay.form)} Do Q`,
      );
      continue;
    }
    const { quads, look } = overlay;
    if (look.fill.length > 0)
      fills.push(writeFill(look.fill), quads.map((quad) => `${writeQuad(quad)} f`).join('\n'));
    for (const label of await writeLabels(rewriter, fonts, source, overlay)) labels.push(label);
  }
  const drawn = [...fills, ...labels].join('\n');
  return drawn && `q /Artifact BMC /${OVERLAY_TAG} BMC\n${drawn}\nEMC EMC Q`;
}
