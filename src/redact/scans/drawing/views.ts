// The sheets that a page's pictures and line art are drawn on.
import { areaOf, type Box, IDENTITY, intersectBoxes } from '../../../pdf/content/geometry.ts';
import { isMarked, OVERLAY_TAG } from '../../../pdf/content/marks.ts';
import type { Content, ImagePlacement, Path } from '../../../pdf/content/types.ts';
import { isPlainBox } from '../../../pdf/paint/shapes.ts';
import { boundsOfAll, densityOf, shownBox } from '../detect.ts';
import { blankSheet, type Sheet } from './grey.ts';
import { drawPaths } from './paths.ts';
import { drawPictures } from './pictures.ts';

/** A page at 300 to 350 dots an inch. A finer scan reads no better. */
const USUAL_PIXELS = 12_000_000;
/** A plan or a newspaper is kept at 200 dots an inch, up to this. */
const MOST_PIXELS = 36_000_000;
const PRINT_DENSITY = 300 / 72;
/** In points. A box that is thicker than this is a background, and no letter's stem. */
const THICKEST_STEM = 6;

/** A whole fraction of the density, so that no pixel is split. */
function scaleFor(box: Box, density: number): number {
  const fitting = (pixels: number): number => Math.sqrt(pixels / areaOf(box));
  const most = Math.max(fitting(USUAL_PIXELS), Math.min(200 / 72, fitting(MOST_PIXELS)));
  return density / Math.ceil(density / most);
}

export async function sheetOfPictures(images: readonly ImagePlacement[]): Promise<Sheet> {
  const box = boundsOfAll(images);
  const largest = images.reduce((most, image) => Math.max(most, areaOf(shownBox(image))), 0);
  // A small seal may be far finer than the scan that it lies on.
  const density = images.reduce(
    (most, image) => (areaOf(shownBox(image)) > largest / 20 ? Math.max(most, densityOf(image)) : most),
    0,
  );
  const sheet = blankSheet(box, scaleFor(box, density), IDENTITY);
  await drawPictures([sheet], images);
  return sheet;
}

/** The filled paths that could be letters. */
export function outlinesOn({ paths }: Content): Path[] {
  return paths.filter((path) => {
    const [left, bottom, right, top] = path.box;
    if (!path.filled || isMarked(path, ({ tag }) => tag === OVERLAY_TAG)) return false;
    return Math.min(right - left, top - bottom) <= THICKEST_STEM || !isPlainBox(path);
  });
}

/** Letters are drawn black whatever their colour, so they must not drown in the shapes behind them. */
function withoutBackgrounds(paths: Path[]): Path[] {
  const isSimple = ({ segments, box }: Path): boolean =>
    segments.length < 24 &&
    Math.min(box[2] - box[0], box[3] - box[1]) > 2 * THICKEST_STEM &&
    box[2] - box[0] > 1.5 * (box[3] - box[1]);
  return paths.filter((path) => !isSimple(path));
}

export function drawOutlines(sheets: readonly Sheet[], content: Content): void {
  const paths = withoutBackgrounds(outlinesOn(content));
  for (const sheet of sheets) drawPaths(sheet, paths, () => 0);
}

/** Nothing, if the page has too little line art for a word. */
export function sheetOfOutlines(content: Content): Sheet | undefined {
  const paths = outlinesOn(content);
  if (paths.reduce((sum, { segments }) => sum + (segments.length > 6 ? segments.length : 0), 0) < 30)
    return undefined;
  const [left, bottom, right, top] = intersectBoxes(boundsOfAll(paths), content.box);
  const box: Box = [left - 4, bottom - 4, right + 4, top + 4];
  const sheet = blankSheet(box, scaleFor(box, PRINT_DENSITY), IDENTITY);
  drawOutlines([sheet], content);
  return sheet;
}
