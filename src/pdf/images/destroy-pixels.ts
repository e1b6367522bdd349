import { PDFHeader, PDFRawStream, type PDFStream } from 'pdf-lib';
import type { Matrix } from '../content/geometry.ts';
import type { Region } from '../content/region.ts';
import { deleteAt, filtersOf, name, newStream, setAt, streamAt } from '../document/index.ts';
import { asMovable } from '../document/movable.ts';
import { blankOf, isStencil } from './colour-space.ts';
import { coveredPixels } from './covered-pixels.ts';
import type { Picture } from './decode.ts';
import { encodeJbig2 } from './jbig2-encoder.ts';
import { encodeJpeg } from './jpeg-encoder.ts';
import { takePicture } from './kept-pictures.ts';
import { paintRuns, predictRows, type Raster } from './raster.ts';

/** Other versions of the picture, and what describes it. */
const COMPANIONS = ['Alternates', 'OPI', 'Metadata', 'PieceInfo', 'AF', 'ID'];
const MASKS = ['SMask', 'Mask'];

function losslessStream(like: PDFStream, raster: Raster): PDFRawStream {
  const { context } = like.dict;
  const { width, components, bits } = raster;
  if (bits < 8) return newStream(context, raster.data, like.dict);
  const stream = newStream(context, predictRows(raster), like.dict);
  setAt(
    stream,
    'DecodeParms',
    context.obj({ Predictor: 12, Columns: width, Colors: components, BitsPerComponent: bits }),
  );
  return stream;
}

/** Deflate would make a fax, or a black and white scan in JBIG2, several times as large. */
function bilevelStream(original: PDFStream, raster: Raster): PDFRawStream | undefined {
  const filter = filtersOf(original).at(-1)?.name;
  if (filter !== 'CCITTFaxDecode' && filter !== 'JBIG2Decode') return undefined;
  const { context } = original.dict;
  if (Number(context.header.getVersionString()) < 1.4) context.header = PDFHeader.forVersion(1, 4);
  const stream = PDFRawStream.of(original.dict.clone(), encodeJbig2(raster));
  deleteAt(stream, 'DecodeParms', 'DP', 'DL');
  setAt(stream, 'Filter', name('JBIG2Decode'));
  return stream;
}

function streamOf(original: PDFStream, picture: Picture): PDFRawStream {
  const { context } = original.dict;
  let stream: PDFRawStream;
  if (picture.jpeg) {
    stream = PDFRawStream.of(original.dict.clone(), asMovable(encodeJpeg(picture, picture.jpeg)));
    deleteAt(stream, 'DecodeParms', 'DP', 'DL');
    setAt(stream, 'Filter', name('DCTDecode'));
    const parameters = filtersOf(original).at(-1)?.parameters;
    if (parameters) setAt(stream, 'DecodeParms', parameters);
  } else stream = bilevelStream(original, picture) ?? losslessStream(original, picture);
  deleteAt(stream, 'SMaskInData');
  setAt(stream, 'Width', context.obj(picture.width));
  setAt(stream, 'Height', context.obj(picture.height));
  setAt(stream, 'BitsPerComponent', context.obj(picture.bits));
  if (!picture.alpha) return stream;

  setAt(stream, 'ColorSpace', name('DeviceRGB'));
  deleteAt(stream, 'Decode');
  if (picture.alpha.data.every((opacity) => opacity === 255)) return stream;
  const mask = context.stream('', { Type: 'XObject', Subtype: 'Image', ColorSpace: 'DeviceGray' });
  setAt(stream, 'SMask', context.register(streamOf(mask, picture.alpha)));
  return stream;
}

/** A colour as a JPEG stores it: three components as luminance and chrominance, a fourth as it is. */
export function transformed([first, second, third, ...black]: number[]): number[] {
  const [red, green, blue] = [first, second, third].map((value) => (black.length > 0 ? 255 - value : value));
  const luminance = 0.299 * red + 0.587 * green + 0.114 * blue;
  const colour = [luminance, 128 + (blue - luminance) / 1.772, 128 + (red - luminance) / 1.402];
  return [...colour.map((value) => Math.min(255, Math.round(value))), ...black];
}

async function withBlanks(
  image: PDFStream,
  ctm: Matrix,
  regions: readonly Region[],
  isSoftMask: boolean,
): Promise<PDFRawStream | undefined> {
  const picture = await takePicture(image);
  const runs = coveredPixels(ctm, picture.width, picture.height, regions);
  if (runs.length === 0) return undefined;
  const blank = picture.alpha
    ? [255, 255, 255]
    : blankOf(image, picture.components, picture.bits, isSoftMask);
  paintRuns(picture, runs, picture.jpeg?.transformed ? transformed(blank) : blank);
  if (picture.alpha) paintRuns(picture.alpha, runs, [255]);
  const stream = streamOf(image, picture);
  deleteAt(stream, ...COMPANIONS);
  return stream;
}

/**
 * A copy of a picture in which the pixels under the regions are overwritten, in its masks too.
 * Nothing, if the regions cover no pixel. Throws if the picture cannot be read.
 */
export async function destroyPixels(
  image: PDFStream,
  ctm: Matrix,
  regions: readonly Region[],
): Promise<PDFRawStream | undefined> {
  let copy = await withBlanks(image, ctm, regions, false);
  for (const key of isStencil(image) ? [] : MASKS) {
    const mask = streamAt(image, key);
    const edited = mask && (await withBlanks(mask, ctm, regions, key === 'SMask'));
    if (!edited) continue;
    // A mask may be far finer than its picture, so it can change when no pixel of the picture does.
    copy ??= PDFRawStream.of(image.dict.clone(), image.getContents());
    deleteAt(copy, ...COMPANIONS);
    setAt(copy, key, image.dict.context.register(edited));
  }
  return copy;
}
