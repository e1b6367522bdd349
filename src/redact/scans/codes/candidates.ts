// What on an ordinary page could be a QR code or a barcode. Every page is asked, so it is told without drawing.
import { areaOf, type Box, IDENTITY } from '../../../pdf/content/geometry.ts';
import type { Content, ImagePlacement, Path } from '../../../pdf/content/types.ts';
import { filtersOf, numberAt } from '../../../pdf/document/index.ts';
import { brightnessOf, colourOfPaint } from '../../../pdf/paint/colours.ts';
import { boundsOfAll, groupsOf, shownBox } from '../detect.ts';
import { blankSheet, type Sheet, WHITE } from '../drawing/grey.ts';
import { drawPaths } from '../drawing/paths.ts';
import { drawPictures, sizeOfPicture, streamOfPicture } from '../drawing/pictures.ts';

/** In points. */
const SIDE = { least: 8, leastLength: 24, most: 460 };
const WIDEST_MODULE = 12;
const WIDEST_GAP = 8;
/** The smallest barcode has about this many bars. */
const FEWEST_PARTS = 16;
/** No rectangle is written in fewer bytes. */
const BYTES_A_PART = 10;
const MOST_PIXELS = { bilevel: 9_000_000, shaped: 1_700_000, other: 400_000 };
const DRAWN_LENGTH = 900;

function sidesOf([left, bottom, right, top]: Box): [short: number, long: number] {
  return [Math.min(right - left, top - bottom), Math.max(right - left, top - bottom)];
}

function hasSizeOfCode(box: Box): boolean {
  const [short, long] = sidesOf(box);
  return short >= SIDE.least && long >= SIDE.leastLength && long <= SIDE.most;
}

/** A photograph takes long to decode, and is seldom square or a strip. */
export function mayBeCode(image: ImagePlacement): boolean {
  if (!hasSizeOfCode(shownBox(image))) return false;
  const [stream, [width, height], [short, long]] = [
    streamOfPicture(image),
    sizeOfPicture(image),
    sidesOf(image.box),
  ];
  if (Math.max(width, height) < FEWEST_PARTS) return false;
  if ((numberAt(stream, 'BitsPerComponent') ?? 1) === 1) return width * height <= MOST_PIXELS.bilevel;
  if (long < 1.1 * short || long > 1.9 * short) return width * height <= MOST_PIXELS.shaped;
  const isPhoto = filtersOf(stream).some(({ name }) => name === 'DCTDecode' || name === 'JPXDecode');
  return width * height <= MOST_PIXELS.other / (isPhoto ? 4 : 1);
}

const partsOf = ({ segments }: Path): number =>
  segments.filter(({ operator }) => operator === 're' || operator === 'm').length;
const isStraight = ({ segments }: Path): boolean => segments.every(({ operator }) => operator !== 'c');

/** Groups of many small boxes or bars, close together. They may all be one path. */
export function pathsLikeCodes({ paths }: Content): Path[][] {
  const isMany = ({ start, end }: Path): boolean => end - start >= FEWEST_PARTS * BYTES_A_PART;
  const parts = paths.filter((path) => {
    const [short, long] = sidesOf(path.box);
    return (
      (path.filled || path.stroked) &&
      long <= SIDE.most &&
      (isMany(path) ||
        (short <= WIDEST_MODULE && long <= SIDE.most / 3) ||
        (path.filled && long < 1.05 * short && long < 6 * WIDEST_MODULE))
    );
  });
  if (parts.length < FEWEST_PARTS && !parts.some(isMany)) return [];
  return groupsOf(parts, WIDEST_GAP).filter((group) => {
    if (group.length < FEWEST_PARTS && !group.some(isMany)) return false;
    const box = boundsOfAll(group);
    if (!hasSizeOfCode(box)) return false;
    // The lines of a table enclose much and cover little.
    const covered = group.reduce(
      (sum, path) =>
        sum + areaOf(path.box) + (path.stroked ? path.state.lineWidth * sidesOf(path.box)[1] : 0),
      0,
    );
    const [short, long] = sidesOf(box);
    const straight = long < 1.1 * short ? group : group.filter(isStraight);
    return (
      covered > 0.2 * areaOf(box) &&
      straight.reduce((sum, path) => sum + Math.max(partsOf(path), path.segments.length / 8), 0) >=
        FEWEST_PARTS
    );
  });
}

/** A code needs a bare margin, which its picture may lack. */
function sheetAround(box: Box, length: number): Sheet {
  const [, long] = sidesOf(box);
  // In whole pixels, or each thin bar would be blurred over two.
  const margin = (Math.ceil(length / 10) * long) / length;
  return blankSheet(
    [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin],
    length / long,
    IDENTITY,
  );
}

export function sheetOfPaths(paths: Path[]): Sheet {
  const sheet = sheetAround(boundsOfAll(paths), DRAWN_LENGTH);
  drawPaths(
    sheet,
    paths,
    ({ filled, state, source }) =>
      WHITE * brightnessOf(colourOfPaint(filled ? state.fill : state.stroke, source) ?? [0, 0, 0]),
  );
  return sheet;
}

export async function sheetOfPicture(image: ImagePlacement): Promise<Sheet> {
  const pixels = Math.max(...sizeOfPicture(image));
  // A picture may have one pixel for each square.
  const sheet = sheetAround(shownBox(image), pixels * Math.ceil(DRAWN_LENGTH / 2 / pixels));
  await drawPictures([sheet], [image]);
  return sheet;
}

/** Whether much of a sheet is dark, and nearly all of it is dark or light. The reader is loaded only then. */
export function isTwoToned({ data }: Sheet): boolean {
  let [dark, middling, changes] = [0, 0, 0];
  for (let at = 1; at < data.length; at++) {
    if (data[at] < 128) dark++;
    if (data[at] > 110 && data[at] < 170) middling++;
    if (data[at] < 128 !== data[at - 1] < 128) changes++;
  }
  return dark > 0.06 * data.length && middling < 0.6 * dark && changes > 200;
}
