// Draws a page's pictures and nothing else: a stamp in real text is not read twice, and a box hides nothing.
import { PDFContext, type PDFStream } from 'pdf-lib';
import { checkLimit } from '../../../core/limits.ts';
import { memoized } from '../../../core/memo.ts';
import { type Box, type Matrix, multiply, transformBox } from '../../../pdf/content/geometry.ts';
import { boxesMeet } from '../../../pdf/content/region.ts';
import type { ImagePlacement } from '../../../pdf/content/types.ts';
import { arrayAt, numberAt, numbersAt, streamAt, valueAt } from '../../../pdf/document/index.ts';
import { familyOf, isIndexed, isStencil } from '../../../pdf/images/colour-space.ts';
import type { Picture } from '../../../pdf/images/decode.ts';
import { inlineImageStream } from '../../../pdf/images/inline-image.ts';
import { lookAtPicture } from '../../../pdf/images/kept-pictures.ts';
import { rowBytesOf } from '../../../pdf/images/raster.ts';
import { brightnessOf, colourOfPaint, colourReader } from '../../../pdf/paint/colours.ts';
import { blankGrey, drawGrey, fromPage, type Grey, pixelsIn, type Sheet, WHITE } from './grey.ts';

export const streamOfPicture = memoized((image: ImagePlacement): PDFStream => {
  if (image.kind === 'xobject') return image.stream;
  return inlineImageStream(image.source.resources?.context ?? PDFContext.create(), image);
});

/** In pixels. A mask may be finer than its picture, and then it is what shows the letters. */
export function sizeOfPicture(image: ImagePlacement): [width: number, height: number] {
  const stream = streamOfPicture(image);
  const all = [stream, streamAt(stream, 'SMask'), streamAt(stream, 'Mask')];
  const largest = (key: string): number => Math.max(...all.map((one) => numberAt(one, key) ?? 0));
  return [largest('Width'), largest('Height')];
}

/** For each value that a sample can have, its shade. */
function shadesOf(stream: PDFStream, bits: number): Uint8Array {
  const highest = 2 ** bits - 1;
  const [low = 0, high = isIndexed(stream) ? highest : 1] = numbersAt(stream, 'Decode') ?? [];
  const space = valueAt(stream, 'ColorSpace');
  const read = colourReader(space);
  const isInk = /^(Separation|DeviceN)$/.test(familyOf(space));
  return Uint8Array.from({ length: highest + 1 }, (_, sample) => {
    const value = low + (sample * (high - low)) / highest;
    const colour = read([value]);
    return Math.round(
      WHITE * (colour ? brightnessOf(colour) : isInk ? 1 - value : value / Math.max(1, high)),
    );
  });
}

/** One byte for each sample. Of 16 bits, the upper 8. */
function samplesOf(picture: Picture): Uint8Array {
  const { width, height, components, bits, data } = picture;
  if (bits === 8) return data;
  if (bits === 16) return data.filter((_, at) => at % 2 === 0);
  const [count, rowBytes, mask] = [width * components, rowBytesOf(picture), 2 ** bits - 1];
  const samples = new Uint8Array(count * height);
  for (let row = 0, to = 0; row < height; row++) {
    for (let bit = 0, start = row * rowBytes; bit < count * bits; bit += bits)
      samples[to++] = (data[start + (bit >> 3)] >> (8 - bits - (bit & 7))) & mask;
  }
  return samples;
}

function greyOf(stream: PDFStream, picture: Picture): Grey {
  const { width, height, components, jpeg } = picture;
  const [samples, bits] = [samplesOf(picture), Math.min(8, picture.bits)];
  if (components === 1) {
    const shades = shadesOf(stream, bits);
    if (bits === 8 && shades.every((shade, sample) => shade === sample))
      return { width, height, data: samples };
    const data = new Uint8Array(samples.length);
    for (let at = 0; at < data.length; at++) data[at] = shades[samples[at]];
    return { width, height, data };
  }
  const [low = 0, high = 1] = numbersAt(stream, 'Decode') ?? [];
  const isLab = familyOf(valueAt(stream, 'ColorSpace')) === 'Lab';
  const [flip, gain] = [low > high ? WHITE : 0, WHITE / (2 ** bits - 1)];
  const isLumaFirst = jpeg?.transformed || isLab || components === 2;
  const data = new Uint8Array(width * height);
  for (let at = 0, from = 0; at < data.length; at++, from += components) {
    const mix = isLumaFirst
      ? samples[from]
      : (77 * samples[from] + 151 * samples[from + 1] + 28 * samples[from + 2]) >> 8;
    if (components < 4) data[at] = (mix * gain) ^ flip;
    else {
      const light = (mix * gain) ^ flip ^ (isLumaFirst ? 0 : WHITE);
      data[at] = (light * ((samples[from + 3] * gain) ^ flip ^ WHITE)) / WHITE;
    }
  }
  return { width, height, data };
}

/** Without a colour it is painted in the fill colour. Without an opacity it is opaque. */
interface Coat {
  colour?: Grey;
  opacity?: Grey;
}

async function decode(stream: PDFStream): Promise<Coat> {
  // Before anything is unpacked.
  checkLimit('imagePixels', (numberAt(stream, 'Width') ?? 0) * (numberAt(stream, 'Height') ?? 0));
  const picture = await lookAtPicture(stream);
  const grey = greyOf(stream, picture);
  if (isStencil(stream)) {
    for (let at = 0; at < grey.data.length; at++) grey.data[at] ^= WHITE;
    return { opacity: grey };
  }
  return { colour: grey, opacity: picture.alpha };
}

async function coatOf(stream: PDFStream): Promise<Coat> {
  const coat = await decode(stream);
  const mask = coat.colour && (streamAt(stream, 'SMask') ?? streamAt(stream, 'Mask'));
  if (!mask) return coat;
  const { colour, opacity = colour } = await decode(mask);
  return { ...coat, opacity };
}

function paint(sheet: Sheet, image: ImagePlacement, { colour, opacity }: Coat): void {
  const { ctm, clip, fill, blendMode } = image.state;
  const toSheet = fromPage(sheet);
  const box = pixelsIn(sheet, transformBox(toSheet, image.box));
  const within = clip && transformBox(toSheet, clip);
  const placing = ({ width, height }: Grey): Matrix =>
    multiply(multiply([1 / width, 0, 0, -1 / height, 0, 1], ctm), toSheet);
  // Where white is keyed out or multiplied, what lies below shows through.
  const darkens =
    !/^(Normal|Compatible)$/.test(blendMode) || arrayAt(streamOfPicture(image), 'Mask') !== undefined;
  if (colour && !opacity && !darkens) return drawGrey(sheet, colour, placing(colour), within);

  const [left, top, right, bottom] = box;
  const shift = (inner: Box): Box => [inner[0] - left, inner[1] - top, inner[2] - left, inner[3] - top];
  function layer(source: Grey | undefined, otherwise: number): Uint8Array {
    const target = blankGrey(right - left, bottom - top, otherwise);
    if (source)
      drawGrey(target, source, multiply(placing(source), [1, 0, 0, 1, -left, -top]), within && shift(within));
    return target.data;
  }
  const shades = layer(
    colour,
    colour ? WHITE : WHITE * brightnessOf(colourOfPaint(fill, image.source) ?? [0, 0, 0]),
  );
  const alphas = layer(opacity, opacity ? 0 : WHITE);
  for (let y = top, from = 0; y < bottom; y++) {
    for (let at = y * sheet.width + left, end = at + right - left; at < end; at++, from++) {
      const shade = darkens ? Math.min(shades[from], sheet.data[at]) : shades[from];
      sheet.data[at] += ((shade - sheet.data[at]) * alphas[from]) / WHITE;
    }
  }
}

/** Draws the pictures on each sheet that they reach. Each is decoded once. Throws if one cannot be. */
export async function drawPictures(
  sheets: readonly Sheet[],
  images: readonly ImagePlacement[],
): Promise<void> {
  const bounds = sheets.map(({ toPage, width, height }) => transformBox(toPage, [0, 0, width, height]));
  for (const image of images) {
    const reached = sheets.filter((_, at) => boxesMeet(bounds[at], image.box));
    if (reached.length === 0) continue;
    const coat = await coatOf(streamOfPicture(image));
    for (const sheet of reached) paint(sheet, image, coat);
  }
}
