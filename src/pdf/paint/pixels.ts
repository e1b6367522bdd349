// The colour and opacity of a picture at a point.
import type { PDFStream } from 'pdf-lib';
import { numbersAt, streamAt, valueAt } from '../document/index.ts';
import { isIndexed, isStencil } from '../images/colour-space.ts';
import { decodePicture, type Picture } from '../images/decode.ts';
import { type Raster, rowBytesOf } from '../images/raster.ts';
import { colourReader, deviceColour, type Rgb } from './colours.ts';

export interface Tint {
  alpha: number;
  /** Missing if it is not known. */
  colour: Rgb | undefined;
}

/** For a point of the unit square. */
export type Pixels = (u: number, v: number) => Tint;

function samplesAt(raster: Raster, u: number, v: number): number[] {
  const { width, height, components, bits, data } = raster;
  const column = Math.min(width - 1, Math.floor(u * width));
  const row = Math.min(height - 1, Math.floor((1 - v) * height)) * rowBytesOf(raster);
  const samples: number[] = [];
  for (let bit = column * components * bits; samples.length < components; bit += bits) {
    const at = row + (bit >> 3);
    samples.push(
      bits === 16 ? 256 * data[at] + data[at + 1] : (data[at] >> (8 - bits - (bit & 7))) & (2 ** bits - 1),
    );
  }
  return samples;
}

/** A large JPEG comes as it is stored: as luminance and chrominance. */
function fromLuminance([luma, blue, red, ...black]: number[]): number[] {
  const rgb = [
    luma + 1.402 * (red - 128),
    luma - 0.344 * (blue - 128) - 0.714 * (red - 128),
    luma + 1.772 * (blue - 128),
  ];
  const kept = rgb.map((value) => Math.min(255, Math.max(0, value)));
  return black.length > 0 ? [...kept.map((value) => 255 - value), ...black] : kept;
}

function decoder(image: PDFStream, { bits, jpeg }: Picture): (samples: number[]) => number[] {
  const [ranges, highest] = [numbersAt(image, 'Decode'), 2 ** bits - 1];
  const top = isIndexed(image) ? highest : 1;
  return (samples) =>
    (jpeg?.transformed ? fromLuminance(samples) : samples).map((sample, index) => {
      const [low, high] = [ranges?.[2 * index] ?? 0, ranges?.[2 * index + 1] ?? top];
      return low + (sample * (high - low)) / highest;
    });
}

/** A stencil paints its zeros, and a soft mask is the more opaque the lighter it is. */
async function opacityOf(mask: PDFStream): Promise<(u: number, v: number) => number> {
  const picture = await decodePicture(mask);
  const [decode, isReversed] = [decoder(mask, picture), isStencil(mask)];
  return (u, v) => {
    const [value] = decode(samplesAt(picture, u, v));
    return isReversed ? 1 - value : value;
  };
}

async function decodePixels(image: PDFStream): Promise<Pixels> {
  if (isStencil(image)) {
    const opacity = await opacityOf(image);
    return (u, v) => ({ alpha: opacity(u, v), colour: undefined });
  }
  const picture = await decodePicture(image);
  const mask = streamAt(image, 'SMask') ?? streamAt(image, 'Mask');
  const opacity = mask && (await opacityOf(mask));
  const keyed = numbersAt(image, 'Mask');
  const decode = decoder(image, picture);
  const read = picture.alpha ? deviceColour : colourReader(valueAt(image, 'ColorSpace'));
  return (u, v) => {
    const samples = samplesAt(picture, u, v);
    const isKeyedOut =
      keyed && samples.every((sample, at) => keyed[2 * at] <= sample && sample <= keyed[2 * at + 1]);
    const own = picture.alpha ? samplesAt(picture.alpha, u, v)[0] / 255 : 1;
    return { alpha: isKeyedOut ? 0 : (opacity?.(u, v) ?? own), colour: read(decode(samples)) };
  };
}

/** A picture that cannot be read counts as opaque, unless it has a mask. */
export async function pixelsOf(image: PDFStream): Promise<Pixels> {
  try {
    return await decodePixels(image);
  } catch {
    const hasMask = isStencil(image) || ['SMask', 'Mask'].some((key) => valueAt(image, key));
    return () => ({ alpha: hasMask ? 0 : 1, colour: undefined });
  }
}
