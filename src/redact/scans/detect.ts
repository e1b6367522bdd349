// Tells a scan from an ordinary page by what it draws. No picture is decoded for that.
import { memoized } from '../../core/memo.ts';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { areaOf, boundsOf, type Box, intersectBoxes } from '../../pdf/content/geometry.ts';
import { isMarked, OVERLAY_TAG } from '../../pdf/content/marks.ts';
import { boxesMeet } from '../../pdf/content/region.ts';
import type { Content, ImagePlacement, TextRun } from '../../pdf/content/types.ts';
import { valueAt } from '../../pdf/document/index.ts';
import { isStencil } from '../../pdf/images/colour-space.ts';
import { sizeOfPicture, streamOfPicture } from './drawing/pictures.ts';

const INVISIBLE = 3;
/** Parts of the page that pictures cover. */
const COVER = { whole: 0.5, beside: 0.15, alone: 0.01 };
/** Counts of letters in real text. A filing header, an exhibit's label and a Bates number are within these. */
const LETTERS = { over: 700, beside: 300, layer: 40 };
/** Stamps stand in this part of a scan at each edge. */
const EDGE = 0.08;
/** Text cannot be read in fewer pixels to a point: a background or a gradient has no more. */
const LEAST_DENSITY = 0.6;

export function shownBox({ box, state: { clip } }: Pick<ImagePlacement, 'box' | 'state'>): Box {
  return clip ? intersectBoxes(box, clip) : box;
}

/** Pixels to a point, along the finer of its sides: a fax has half as many down the page. */
export function densityOf(image: ImagePlacement): number {
  const [[a, b, c, d], [width, height]] = [image.state.ctm, sizeOfPicture(image)];
  return Math.max(width / Math.hypot(a, b), height / Math.hypot(c, d));
}

/** Items whose boxes touch, or lie within `gap` of one another, in drawing order. */
export function groupsOf<Item extends { box: Box; order: number }>(
  items: readonly Item[],
  gap: number,
): Item[][] {
  const near = indexBoxes(items);
  const left = new Set(items);
  return items.flatMap((first) => {
    if (!left.delete(first)) return [];
    const group = [first];
    for (const { box } of group)
      for (const other of left.size > 0 ? near(box, gap) : []) if (left.delete(other)) group.push(other);
    return [group.sort((one, other) => one.order - other.order)];
  });
}

export const boundsOfAll = (items: readonly Pick<ImagePlacement, 'box' | 'state'>[]): Box =>
  boundsOf(items.flatMap(shownBox));

/** The runs of a scan's own text layer: they lie on a picture, and nobody sees them. */
export const layerOf = memoized(({ images, runs, glyphs, box }: Content): Set<TextRun> => {
  const layer = new Set<TextRun>();
  if (images.length === 0) return layer;
  const picturesAt = indexBoxes(images);
  const lastCover = images.findLast((image) => areaOf(shownBox(image)) > COVER.whole * areaOf(box));
  for (const run of runs) {
    const isUnseen =
      run.state.renderMode === INVISIBLE || (run.state.renderMode === 0 && run.state.fillAlpha === 0);
    if (run.endGlyph === run.firstGlyph || (!isUnseen && run.order > (lastCover?.order ?? -1))) continue;
    const [x, y] = [glyphs.x[run.firstGlyph], glyphs.y[run.firstGlyph]];
    if (picturesAt([x, y, x, y], 2).some((image) => isUnseen || (image.order > run.order && isOpaque(image))))
      layer.add(run);
  }
  return layer;
});

/** A watermark that lies over real text is not. */
function isOpaque(image: ImagePlacement): boolean {
  const { fillAlpha, blendMode, softMask } = image.state;
  const stream = streamOfPicture(image);
  return (
    fillAlpha === 1 &&
    blendMode === 'Normal' &&
    !softMask &&
    !isStencil(stream) &&
    !valueAt(stream, 'SMask') &&
    !valueAt(stream, 'Mask')
  );
}

function countLetters(
  { runs, glyphs }: Content,
  counts: (run: TextRun) => boolean,
  [left, bottom, right, top]: Box,
): number {
  let count = 0;
  for (const run of runs) {
    if (!counts(run)) continue;
    for (let glyph = run.firstGlyph; glyph < run.endGlyph; glyph++) {
      const [x, y, { known, text }] = [glyphs.x[glyph], glyphs.y[glyph], glyphs.char[glyph]];
      if (known && text !== ' ' && x >= left && x <= right && y >= bottom && y <= top) count++;
    }
  }
  return count;
}

function inner([left, bottom, right, top]: Box): Box {
  const [x, y] = [EDGE * (right - left), EDGE * (top - bottom)];
  return [left + x, bottom + y, right - x, top - y];
}

/** The groups of pictures that could hold text. */
export const pictureGroupsOf = memoized(({ images, box }: Content): ImagePlacement[][] => {
  const shown = images.filter(
    (image) =>
      areaOf(shownBox(image)) > 0 &&
      boxesMeet(image.box, box) &&
      !isMarked(image, ({ tag }) => tag === OVERLAY_TAG),
  );
  return groupsOf(shown, 1).filter((group) => group.some((image) => densityOf(image) >= LEAST_DENSITY));
});

/** The groups of pictures that make a page a scan without usable text. For any other page, none. */
export function scannedGroupsOf(content: Content): ImagePlacement[][] {
  const page = areaOf(content.box);
  const coverOf = (images: ImagePlacement[]): number =>
    images.reduce((sum, image) => sum + areaOf(intersectBoxes(shownBox(image), content.box)), 0) / page;
  const isCrowded = content.glyphs.count > 2 * LETTERS.beside;
  if (coverOf(content.images) < (isCrowded ? COVER.beside : COVER.alone)) return [];
  const layer = layerOf(content);
  const isDrawn = (run: TextRun): boolean =>
    !layer.has(run) && !isMarked(run, ({ tag }) => tag === OVERLAY_TAG);
  const groups = pictureGroupsOf(content).filter(
    (group) => countLetters(content, (run) => layer.has(run), boundsOfAll(group)) < LETTERS.layer,
  );
  const cover = coverOf(groups.flat().filter((image) => densityOf(image) >= LEAST_DENSITY));
  if (cover === 0) return [];
  const isScan =
    cover >= COVER.whole
      ? countLetters(content, isDrawn, inner(boundsOfAll(groups.flat()))) < LETTERS.over
      : countLetters(content, isDrawn, inner(content.box)) < (cover >= COVER.beside ? LETTERS.beside : 1) &&
        countLetters(content, isDrawn, content.box) < (cover >= COVER.beside ? LETTERS.over : LETTERS.beside);
  return isScan ? groups : [];
}
