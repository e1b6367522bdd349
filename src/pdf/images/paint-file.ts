// Paints over parts of a PNG or JPEG file. The result has the same format and size in pixels.
import type { PDFStream } from 'pdf-lib';
import { concatBytes, dataViewOf, latin1, latin1Bytes, startsWithBytes } from '../../core/bytes.ts';
import { JPEG, PNG } from '../../core/signatures.ts';
import { crc32, deflate } from '#zlib';
import type { Matrix } from '../content/geometry.ts';
import type { Region } from '../content/region.ts';
import { streamAt } from '../document/index.ts';
import { brightnessOf } from '../paint/colours.ts';
import { blankOf } from './colour-space.ts';
import { coveredPixels } from './covered-pixels.ts';
import { decodePicture } from './decode.ts';
import { transformed } from './destroy-pixels.ts';
import { encodeJpeg } from './jpeg-encoder.ts';
import { MARKER } from './jpeg-frame.ts';
import { orientationOf, orientationSegment } from '../../core/picture-metadata.ts';
import { paintRuns, predictRows, type Raster, rowBytesOf } from './raster.ts';

/** By the number of components. */
const PNG_COLOUR_TYPES = [NaN, 0, 4, 2, 6];
/** A JFIF segment with no thumbnail in it is this long. */
const JFIF_LENGTH = 16;

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = concatBytes([new Uint8Array(4), latin1Bytes(type), data, new Uint8Array(4)]);
  dataViewOf(bytes).setUint32(0, data.length);
  dataViewOf(bytes).setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

/** Grey, or black and white, if the picture has nothing else: a scan must not grow. */
function narrowest({ width, height, data }: Raster, alpha: Raster | undefined): Raster {
  const isGrey = data.every((sample, at) => at % 3 === 0 || sample === data[at - 1]);
  const isBilevel = isGrey && !alpha && data.every((sample) => sample === 0 || sample === 255);
  const layout = { width, height, components: (isGrey ? 1 : 3) + (alpha ? 1 : 0), bits: isBilevel ? 1 : 8 };
  const rowBytes = rowBytesOf(layout);
  const samples = new Uint8Array(rowBytes * height);
  for (let y = 0, pixel = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      if (isBilevel) samples[y * rowBytes + (x >> 3)] |= data[3 * pixel] & (0x80 >> (x & 7));
      else for (let own = 0; own < (isGrey ? 1 : 3); own++) samples[to++] = data[3 * pixel + own];
      if (alpha) samples[to++] = alpha.data[pixel];
    }
  }
  return { ...layout, data: samples };
}

function encodePng(raster: Raster): Uint8Array {
  const header = Uint8Array.of(
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    raster.bits,
    PNG_COLOUR_TYPES[raster.components],
    0,
    0,
    0,
  );
  dataViewOf(header).setUint32(0, raster.width);
  dataViewOf(header).setUint32(4, raster.height);
  return concatBytes([
    latin1Bytes('\x89PNG\r\n\x1a\n'),
    chunk('IHDR', header),
    chunk('IDAT', deflate(predictRows(raster))),
    chunk('IEND', new Uint8Array()),
  ]);
}

/** What says how to show a JPEG. Its other segments go, as a thumbnail would show what was painted over. */
function neededSegments(file: Uint8Array): Uint8Array[] {
  const kept: Uint8Array[] = [];
  for (let at = 2; file[at] === 0xff && file[at + 1] >= MARKER.firstApplication;) {
    const length = dataViewOf(file).getUint16(at + 2);
    const segment = file.subarray(at, (at += 2 + length));
    const name = latin1(segment.subarray(4, 16));
    if (name === 'ICC_PROFILE\0' || (name.startsWith('JFIF\0') && length === JFIF_LENGTH)) kept.push(segment);
  }
  return [...kept, orientationSegment(orientationOf(file))];
}

/** `image` is the file as `embedPicture` stores it, and `ctm` places it among the regions. */
export async function paintFile(
  file: Uint8Array,
  image: PDFStream,
  ctm: Matrix,
  patches: readonly { regions: Region[]; colour: number[] }[],
): Promise<Uint8Array> {
  const picture = await decodePicture(image, { staysJpeg: true });
  const { width, height, components, jpeg } = picture;
  const mask = streamAt(image, 'SMask');
  const alpha = mask && (await decodePicture(mask));
  for (const {
    regions,
    colour: [red, green, blue],
  } of patches) {
    const runs = coveredPixels(ctm, width, height, regions);
    const shades = components === 1 ? [brightnessOf([red, green, blue])] : [red, green, blue];
    const samples =
      components > 3 ? blankOf(image, components, 8, false) : shades.map((shade) => Math.round(255 * shade));
    paintRuns(picture, runs, jpeg?.transformed ? transformed(samples) : samples);
    if (alpha) paintRuns(alpha, runs, [255]);
  }
  if (!jpeg) return encodePng(narrowest(picture, alpha));
  const encoded = encodeJpeg(picture, jpeg);
  return concatBytes([encoded.subarray(0, 2), ...neededSegments(file), encoded.subarray(2)]);
}

export const canBePainted = (file: Uint8Array): boolean =>
  startsWithBytes(file, PNG) || startsWithBytes(file, JPEG);
