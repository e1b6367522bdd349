// The commonest failed redaction: a box is drawn, and the text stays under it.
import type { PDFDict } from 'pdf-lib';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { areaOf, boundsOf, type Box, intersectBoxes, transformBox } from '../../pdf/content/geometry.ts';
import { glyphBox } from '../../pdf/content/glyphs.ts';
import { transformPoints } from '../../pdf/content/region.ts';
import type { Content, Drawn, ImagePlacement, Paint, Path } from '../../pdf/content/types.ts';
import { boxesOfAnnotation } from '../../pdf/document/annotations.ts';
import { dictsAt, nameAt, numberAt, numbersAt, valueAt } from '../../pdf/document/index.ts';

interface Cover {
  box: Box;
  /** From 0 for black to 1 for white, if the colour is a plain one. */
  brightness: number | undefined;
  /** As in `Drawn`. */
  order: number;
}

const DARK = 0.25;
const SAME_BRIGHTNESS = 0.06;
const OPAQUE = 0.95;
/** A box often leaves out the room for accents and descenders. */
const HIDDEN_SHARE = 0.6;
const FEWEST_LETTERS = 2;
/** A picture of so few pixels is a box in all but name. */
const MOST_PIXELS_OF_A_BOX = 16;
const INVISIBLE_MODES = [3, 7];
const HIDDEN_FLAG = 2;

function brightnessOf(components: readonly number[]): number | undefined {
  const [first, second, third, black] = components;
  if (components.length === 1) return first;
  if (components.length === 3) return 0.3 * first + 0.59 * second + 0.11 * third;
  return components.length === 4 ? (1 - 0.3 * first - 0.59 * second - 0.11 * third) * (1 - black) : undefined;
}

/** One number in a named space may be an amount of ink or an index, so only grey is trusted. */
function brightnessOfPaint({ space, components, pattern }: Paint): number | undefined {
  return pattern || (components.length === 1 && space !== 'DeviceGray')
    ? undefined
    : brightnessOf(components);
}

const holds = (outer: Box, inner: Box): boolean =>
  areaOf(intersectBoxes(outer, inner)) > 0.99 * areaOf(inner);

/** The boxes of the subpaths that fill their bounds, near enough: rectangles, also with round corners. */
function filledBoxes({ segments, state }: Path): Box[] {
  const boxes: Box[] = [];
  const outlines: number[][] = [];
  for (const { operator, points } of segments) {
    const [x, y, width, height] = points;
    if (operator === 're') outlines.push([x, y, x + width, y, x + width, y + height, x, y + height]);
    else if (operator === 'm') outlines.push([...points]);
    else outlines.at(-1)?.push(...points.slice(-2));
  }
  for (const outline of outlines.map((points) => transformPoints(state.ctm, points))) {
    let doubled = 0;
    for (let at = 0; at < outline.length; at += 2) {
      doubled +=
        outline[at] * outline[(at + 3) % outline.length] -
        outline[at + 1] * outline[(at + 2) % outline.length];
    }
    const box = boundsOf(outline);
    if (areaOf(box) > 0 && Math.abs(doubled) / 2 > 0.9 * areaOf(box)) boxes.push(box);
  }
  // One box inside another is a frame, whose middle is not painted.
  if (boxes.length > 200) return boxes;
  return boxes.filter(
    (box) => !boxes.some((other) => other !== box && (holds(other, box) || holds(box, other))),
  );
}

function strokedBoxes({ segments, state }: Path): Box[] {
  if (segments.length !== 2 || segments[1].operator !== 'l') return [];
  const [left, bottom, right, top] = boundsOf(segments.flatMap(({ points }) => points));
  const half = state.lineWidth / 2;
  return bottom === top ? [transformBox(state.ctm, [left, bottom - half, right, top + half])] : [];
}

function isSolid({ state, layers }: Drawn, alpha: number): boolean {
  const blends = !['Normal', 'Compatible'].includes(state.blendMode);
  return alpha >= OPAQUE && !blends && !state.softMask && layers.every((layer) => layer.visible);
}

function drawnCovers({ paths, images }: Content): Cover[] {
  const covers: Cover[] = [];
  function add({ state, order }: Drawn, boxes: Box[], brightness: number | undefined): void {
    for (const box of boxes)
      covers.push({ box: state.clip ? intersectBoxes(box, state.clip) : box, brightness, order });
  }
  for (const path of paths) {
    const { fill, fillAlpha, stroke, strokeAlpha } = path.state;
    if (path.filled && !fill.pattern && isSolid(path, fillAlpha))
      add(path, filledBoxes(path), brightnessOfPaint(fill));
    else if (path.stroked && isSolid(path, strokeAlpha))
      add(path, strokedBoxes(path), brightnessOfPaint(stroke));
  }
  for (const image of images) {
    if (image.kind !== 'xobject' || ['SMask', 'Mask', 'ImageMask'].some((key) => valueAt(image.stream, key)))
      continue;
    const pixels = (numberAt(image.stream, 'Width') ?? 0) * (numberAt(image.stream, 'Height') ?? 0);
    if (pixels <= MOST_PIXELS_OF_A_BOX && isSolid(image, image.state.fillAlpha))
      add(image, [image.box], undefined);
  }
  return covers;
}

function annotationCovers(annotation: PDFDict): Cover[] {
  const subtype = nameAt(annotation, 'Subtype');
  const brightness = brightnessOf(numbersAt(annotation, subtype === 'Highlight' ? 'C' : 'IC') ?? []);
  const isSeen =
    (numberAt(annotation, 'CA') ?? 1) >= OPAQUE && !((numberAt(annotation, 'F') ?? 0) & HIDDEN_FLAG);
  const hides =
    subtype === 'Square' ? brightness !== undefined : subtype === 'Highlight' && (brightness ?? 1) < DARK;
  if (subtype !== 'Redact' && !(hides && isSeen)) return [];
  return boxesOfAnnotation(annotation).map((box) => ({
    box,
    brightness: subtype === 'Redact' ? 0 : brightness,
    order: Infinity,
  }));
}

/** The boxes that hide letters: by lying over them, or by lying right behind them in the same dark colour. */
export function findCovers(content: Content, page: PDFDict): Cover[] {
  const covers = [...drawnCovers(content), ...dictsAt(page, 'Annots').flatMap(annotationCovers)].filter(
    ({ box }) => Math.min(box[2] - box[0], box[3] - box[1]) > 2,
  );
  const hidden = new Map<string, Cover>();
  covers.sort((one, other) => other.order - one.order || 0);
  const [coversAt, picturesAt] = [indexBoxes(covers), indexBoxes(content.images)];
  for (const run of covers.length > 0 ? content.runs : []) {
    if (run.endGlyph === run.firstGlyph) continue;
    const ink = INVISIBLE_MODES.includes(run.state.renderMode)
      ? undefined
      : brightnessOfPaint(run.state.fill);
    const reach = boundsOf([...glyphBox(content, run.firstGlyph), ...glyphBox(content, run.endGlyph - 1)]);
    const near = coversAt(reach);
    for (let glyph = run.firstGlyph; near.length > 0 && glyph < run.endGlyph; glyph++) {
      if (!/[\p{L}\p{N}\ufffd]/u.test(content.glyphs.char[glyph].text)) continue;
      const box = glyphBox(content, glyph);
      const top = near.find((cover) => areaOf(intersectBoxes(cover.box, box)) > HIDDEN_SHARE * areaOf(box));
      if (!top) continue;
      // Flattening transparency draws a letter, a box, and the same letter again.
      const { char, x, y } = content.glyphs;
      const letter = `${char[glyph].text} ${Math.round(x[glyph])} ${Math.round(y[glyph])}`;
      const blendsIn =
        ink !== undefined && ink < DARK && Math.abs(ink - (top.brightness ?? 1)) < SAME_BRIGHTNESS;
      const isBetween = (image: ImagePlacement): boolean =>
        image.order > top.order && image.order < run.order && holds(image.box, box);
      if (top.order > run.order || (blendsIn && !picturesAt(box).some(isBetween))) hidden.set(letter, top);
      else if (!INVISIBLE_MODES.includes(run.state.renderMode)) hidden.delete(letter);
    }
  }
  const counts = new Map<Cover, number>();
  for (const cover of hidden.values()) counts.set(cover, (counts.get(cover) ?? 0) + 1);
  return [...counts].filter(([, letters]) => letters >= FEWEST_LETTERS).map(([cover]) => cover);
}
