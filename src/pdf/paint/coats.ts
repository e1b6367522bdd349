// All that a page paints besides its letters, in a form that can be asked about single points.
import { type PDFContext, PDFStream } from 'pdf-lib';
import { memoized } from '../../core/memo.ts';
import { type Box, IDENTITY, intersectBoxes, invert, transformPoint } from '../content/geometry.ts';
import { glyphBox } from '../content/glyphs.ts';
import type { ContentReader } from '../content/reader.ts';
import { hasArea } from '../content/region.ts';
import { listWith } from '../content/resources.ts';
import type { Content, Drawn, ImagePlacement, Paint, Path } from '../content/types.ts';
import { unlessDamaged } from '../document/damage.ts';
import { dictAt, matrixAt, numberAt, rectangleAt, valueAt } from '../document/index.ts';
import { inlineImageStream } from '../images/inline-image.ts';
import { colourOfGradient, colourOfPaint, deviceColour, type Rgb } from './colours.ts';
import { clipsOf, type Transparency, transparencyOf } from './transparency.ts';
import { type Pixels, pixelsOf, type Tint } from './pixels.ts';
import { insideOf, isPlainBox, type Piece, reachOfStroke, type Shape, strokeOf } from './shapes.ts';
import { typedBlocksOf } from './typed-blocks.ts';

/** What one coat puts on one point. */
export interface Dab extends Tint {
  piece: Piece;
}

export type Brush = (x: number, y: number) => Dab | undefined;

/** One fill, stroke, picture or shading. */
export interface Coat extends Omit<Transparency, 'alpha'> {
  /** Nothing is painted outside it. */
  box: Box;
  order: number;
  /** `flat` has one colour all over. The colours of a `picture` or a `pattern` take work to learn. */
  kind: 'flat' | 'picture' | 'pattern';
  colour?: Rgb;
  /** Whether it paints all of its box alike. */
  isEven(): boolean;
  /** Only for points in the box. */
  brush(): Promise<Brush>;
}

export interface Painter {
  reader: ContentReader;
  context: PDFContext;
  /** How many patterns this content lies in. */
  depth?: number;
}

type Tinter = (x: number, y: number) => Tint;

const DEEPEST_PATTERN = 2;

export const holdsPoint = (box: Box, x: number, y: number): boolean =>
  box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3];

async function tiles(
  painter: Painter,
  { pattern = '', components }: Paint,
  { source }: Drawn,
): Promise<Tinter> {
  const patterns = listWith(source, 'Pattern', pattern);
  const cell = valueAt(patterns, pattern);
  if (!(cell instanceof PDFStream)) {
    const tint = {
      alpha: cell ? 1 : 0,
      colour: colourOfGradient(dictAt(dictAt(patterns, pattern), 'Shading')),
    };
    return () => tint;
  }
  const [matrix, depth] = [matrixAt(cell, 'Matrix') ?? IDENTITY, (painter.depth ?? 0) + 1];
  const [toForm, toCell] = [invert(source.matrix), invert(matrix)];
  const content =
    depth > DEEPEST_PATTERN
      ? undefined
      : unlessDamaged(() => painter.reader.readForm(cell, source.resources));
  if (!content || !toForm || !toCell) return () => ({ alpha: 0, colour: undefined });
  const coats = coatsOf({ ...painter, depth }, content).sort((one, other) => other.order - one.order);
  const brushes = await Promise.all(coats.map((coat) => coat.brush()));
  const corner = rectangleAt(cell, 'BBox') ?? [0, 0];
  const steps = ['XStep', 'YStep'].map((key) => Math.abs(numberAt(cell, key) || 1));
  return (pageX, pageY) => {
    const [u, v] = transformPoint(toCell, ...transformPoint(toForm, pageX, pageY)).map(
      (value, axis) => value - Math.floor((value - corner[axis]) / steps[axis]) * steps[axis],
    );
    const [x, y] = transformPoint(matrix, u, v);
    for (const [index, { box }] of coats.entries()) {
      const dab = holdsPoint(box, x, y) ? brushes[index](x, y) : undefined;
      if (dab?.alpha) return { alpha: dab.alpha, colour: deviceColour(components) ?? dab.colour };
    }
    return { alpha: 0, colour: undefined };
  };
}

interface Stuff extends Pick<Coat, 'box' | 'kind' | 'colour'> {
  alpha: number;
  /** Missing if it fills its box. */
  shape?: () => Shape | undefined;
  tinter?: () => Promise<Tinter>;
}

function coatOf(drawn: Drawn, stuff: Stuff): Coat {
  const { kind, colour } = stuff;
  const { alpha, blend, group } = transparencyOf(drawn, stuff.alpha);
  const box = intersectBoxes(stuff.box, drawn.state.clip ?? stuff.box);
  let made: { shape: Shape | undefined; clips: Path[] } | undefined;
  const outline = (): NonNullable<typeof made> =>
    (made ??= { shape: stuff.shape?.(), clips: clipsOf(drawn) });
  async function makeBrush(): Promise<Brush> {
    const { shape, clips } = outline();
    const tinter = await stuff.tinter?.();
    const whole: Piece = { kind: kind === 'picture' ? 'picture' : 'box', box };
    return (x, y) => {
      const piece = shape ? shape(x, y) : whole;
      if (!piece || !clips.every((clip) => insideOf(clip)(x, y))) return undefined;
      const tint = tinter?.(x, y);
      return { piece, alpha: alpha * (tint?.alpha ?? 1), colour: tint?.colour ?? colour };
    };
  }
  let brush: Promise<Brush> | undefined;
  const isEven = (): boolean => kind === 'flat' && !outline().shape && outline().clips.length === 0;
  return {
    box,
    order: drawn.order,
    blend,
    group,
    kind,
    colour,
    isEven,
    brush: () => (brush ??= makeBrush()),
  };
}

function painted(painter: Painter, drawn: Drawn, paint: Paint): Pick<Stuff, 'kind' | 'colour' | 'tinter'> {
  if (paint.pattern) return { kind: 'pattern', tinter: () => tiles(painter, paint, drawn) };
  return { kind: 'flat', colour: colourOfPaint(paint, drawn.source) };
}

function coatsOfPath(painter: Painter, path: Path): Coat[] {
  const { state, box } = path;
  const coats: Coat[] = [];
  if (path.filled) {
    const shape = (): Shape | undefined => (isPlainBox(path) ? undefined : insideOf(path));
    coats.push(coatOf(path, { box, alpha: state.fillAlpha, shape, ...painted(painter, path, state.fill) }));
  }
  if (path.stroked) {
    const reach = reachOfStroke(state);
    const around: Box = [box[0] - reach, box[1] - reach, box[2] + reach, box[3] + reach];
    const stroke = { box: around, alpha: state.strokeAlpha, shape: () => strokeOf(path) };
    coats.push(coatOf(path, { ...stroke, ...painted(painter, path, state.stroke) }));
  }
  return coats;
}

function coatOfPicture(
  { context }: Painter,
  image: ImagePlacement,
  decode: (image: PDFStream) => Promise<Pixels>,
): Coat {
  const { state, box, source } = image;
  async function tinter(): Promise<Tinter> {
    const stream = image.kind === 'xobject' ? image.stream : inlineImageStream(context, image);
    const [pixels, toUnit] = [await decode(stream), invert(state.ctm)];
    const ink = valueAt(stream, 'ColorSpace') ? undefined : colourOfPaint(state.fill, source);
    return (x, y) => {
      const [u, v] = toUnit ? transformPoint(toUnit, x, y) : [-1, -1];
      if (u < 0 || u > 1 || v < 0 || v > 1) return { alpha: 0, colour: undefined };
      const { alpha, colour = ink } = pixels(u, v);
      return { alpha, colour };
    };
  }
  return coatOf(image, { box, kind: 'picture', alpha: state.fillAlpha, tinter });
}

export function coatsOf(painter: Painter, content: Content): Coat[] {
  const isShown = ({ layers }: Drawn): boolean => layers.every((layer) => layer.visible);
  const decode = memoized(pixelsOf);
  const coats = [
    ...content.paths.filter(isShown).flatMap((path) => coatsOfPath(painter, path)),
    ...content.images.filter(isShown).map((image) => coatOfPicture(painter, image, decode)),
    ...content.shadings.filter(isShown).map((shading) => {
      const { source, name, state } = shading;
      const colour = colourOfGradient(dictAt(listWith(source, 'Shading', name), name));
      return coatOf(shading, { box: content.box, kind: 'flat', alpha: state.fillAlpha, colour });
    }),
  ];
  for (const glyph of typedBlocksOf(content)) {
    const run = content.runs[content.glyphs.run[glyph]];
    if (run.state.renderMode !== 0 || !isShown(run)) continue;
    const block = { box: glyphBox(content, glyph), alpha: run.state.fillAlpha };
    coats.push(coatOf(run, { ...block, ...painted(painter, run, run.state.fill) }));
  }
  return coats.filter(({ box }) => hasArea(box));
}
