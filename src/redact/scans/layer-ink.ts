// Where the ink of a match is on a scan. A text layer fits its picture loosely, so the picture is looked at.
import { indexBoxes } from '../../pdf/content/box-index.ts';
import {
  boundsOf,
  type Box,
  type Matrix,
  type QuadPoints,
  transformBox,
  transformQuad,
} from '../../pdf/content/geometry.ts';
import { glyphQuad, glyphsOf } from '../../pdf/content/glyphs.ts';
import { transformPoints } from '../../pdf/content/region.ts';
import type { Content } from '../../pdf/content/types.ts';
import { layerOf } from './detect.ts';
import { blankSheet, fromPage, type Sheet } from './drawing/grey.ts';
import { drawPictures } from './drawing/pictures.ts';
import { heightOf, widthOf } from './ink/blots.ts';
import { fitToInk, type Neighbours, shapeOfLine } from './ink/fit.ts';
import { inkShadeOf, level } from './ink/level.ts';
import { tidy } from './ink/tidy.ts';

/** In pixels. */
const LINE_HEIGHT = 44;
const LONGEST_STRIP = 20_000;

/** A sheet along a quad's line, with a margin in heights of the quad. Nothing, if the quad is flat. */
export function stripAround(quad: readonly number[], along: number, across: number): Sheet | undefined {
  const [x0, y0, , , x2, y2, x3, y3] = quad;
  const [width, height] = [Math.hypot(x3 - x2, y3 - y2), Math.hypot(x0 - x2, y0 - y2)];
  if (!(width > 0 && height > 0 && Number.isFinite(width + height))) return undefined;
  const frame: Matrix = [
    (x3 - x2) / width,
    (y3 - y2) / width,
    (x0 - x2) / height,
    (y0 - y2) / height,
    x2,
    y2,
  ];
  const box: Box = [-along * height, -across * height, width + along * height, (1 + across) * height];
  return blankSheet(box, Math.min(LINE_HEIGHT / height, LONGEST_STRIP / widthOf({ box })), frame);
}

/** Where the layer has the words before and after a box. The rest of the box's own word is neither. */
function neighboursOf(content: Content, strip: Sheet, box: Box): Neighbours {
  const toStrip = fromPage(strip);
  const [left, bottom, right, top] = transformBox(strip.toPage, [0, 0, strip.width, strip.height]);
  const { x, y, char } = content.glyphs;
  const middle = (box[1] + box[3]) / 2;
  const letters = [...layerOf(content)]
    .flatMap(glyphsOf)
    .filter(
      (glyph) =>
        x[glyph] >= left &&
        x[glyph] <= right &&
        y[glyph] >= bottom &&
        y[glyph] <= top &&
        char[glyph].text.trim() !== '',
    )
    .map((glyph) => boundsOf(transformPoints(toStrip, glyphQuad(content, glyph))))
    .filter((letter) => letter[1] < middle && letter[3] > middle);
  return {
    before: Math.max(-Infinity, ...letters.map((letter) => letter[2]).filter((edge) => edge <= box[0] + 1)),
    after: Math.min(Infinity, ...letters.map((letter) => letter[0]).filter((edge) => edge >= box[2] - 1)),
  };
}

function fitted(content: Content, strip: Sheet, quad: QuadPoints): QuadPoints | undefined {
  const box = boundsOf(transformPoints(fromPage(strip), quad));
  level(strip);
  const blotsIn = indexBoxes(tidy(strip, inkShadeOf(strip), heightOf({ box }) / 2));
  // Over a long match, a skewed line leaves the layer's straight one.
  const steps = Math.max(1, Math.round(widthOf({ box }) / (6 * heightOf({ box }))));
  const shapes = Array.from({ length: steps }, (_, step) => {
    const [from, to] = [step, step + 1].map((part) => box[0] + (part * widthOf({ box })) / steps);
    return shapeOfLine(blotsIn, [[from, box[1], to, box[3]]]);
  }).filter((shape) => shape !== undefined);
  const capital = Math.max(0, ...shapes.map((shape) => shape.capital));
  const inked = blotsIn(box).reduce((sum, blot) => sum + widthOf(blot), 0);
  // Ink that is too faint to be told from the paper leaves only the layer to go by.
  if (capital < 0.3 * heightOf({ box }) || inked < 0.3 * widthOf({ box })) return undefined;
  const neighbours = neighboursOf(content, strip, box);
  const [left, top, right, bottom] = boundsOf(
    shapes.flatMap(({ baseline }) => fitToInk(blotsIn, box, { baseline, capital }, neighbours)),
  );
  return transformQuad(strip.toPage, [left, bottom, right, top]);
}

/** For each quad of a text layer, the quad of the ink under it, if there is any to be seen. */
export async function inkUnder(
  content: Content,
  quads: readonly QuadPoints[],
): Promise<(QuadPoints | undefined)[]> {
  const strips = quads.map((quad) => stripAround(quad, 8, 1));
  try {
    await drawPictures(
      strips.filter((strip) => strip !== undefined),
      content.images,
    );
  } catch {
    // Redaction refuses such a picture, and says why.
    return [];
  }
  return strips.map((strip, at) => strip && fitted(content, strip, quads[at]));
}
