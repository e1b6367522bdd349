// Embeds a PNG or JPEG file.
import { JpegEmbedder, type PDFContext, PDFRawStream, type PDFRef, PngEmbedder } from 'pdf-lib';
import { latin1, startsWithBytes } from '../../core/bytes.ts';
import { badInput, CleancopyError } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import { orientationOf } from '../../core/picture-metadata.ts';
import { JPEG, PNG } from '../../core/signatures.ts';
import type { Matrix } from '../content/geometry.ts';
import { dropPictureMetadata } from './picture-metadata.ts';

export interface Picture {
  ref: PDFRef;
  /** Width over height, once it is upright. */
  aspect: number;
  /** Turns the stored pixels upright within the unit square. */
  upright: Matrix;
}

const START_OF_SCAN = 0xda;
const END_OF_JPEG = '\xff\xd9';
/** For the EXIF orientations 1 to 8. From 5 on, width and height change places. */
const UPRIGHT: Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
];

/** Skips the segments before the pixels, one of which may hold a thumbnail with an end marker of its own. */
function firstScanOf(jpeg: Uint8Array): number {
  let at = 2;
  while (at < jpeg.length && jpeg[at + 1] !== START_OF_SCAN) {
    at += jpeg[at + 1] === 0xff ? 1 : 2 + 256 * jpeg[at + 2] + jpeg[at + 3];
  }
  return at;
}

async function embedderFor(bytes: Uint8Array): Promise<JpegEmbedder | PngEmbedder> {
  const text = latin1(bytes);
  if (startsWithBytes(bytes, [...JPEG, 0xff]) && text.includes(END_OF_JPEG, firstScanOf(bytes)))
    return JpegEmbedder.for(bytes);
  if (!startsWithBytes(bytes, PNG) || !text.includes('IEND')) throw new Error('Not a whole picture.');
  const header = new DataView(bytes.buffer);
  checkLimit('imagePixels', header.getUint32(16) * header.getUint32(20));
  return PngEmbedder.for(bytes);
}

export async function embedPicture(context: PDFContext, file: Uint8Array, what: string): Promise<Picture> {
  // pdf-lib reads from the start of the underlying buffer.
  const bytes = new Uint8Array(file);
  try {
    const embedder = await embedderFor(bytes);
    const { width, height } = embedder;
    const ref = await embedder.embedIntoContext(context);
    // A photo's EXIF data may say where it was taken, and some readers would turn it a second time.
    const stream = context.lookup(ref);
    if (stream instanceof PDFRawStream) dropPictureMetadata(stream);
    const orientation = orientationOf(bytes);
    const isTurned = orientation >= 5 && orientation <= 8;
    return {
      ref,
      aspect: isTurned ? height / width : width / height,
      upright: UPRIGHT[orientation - 1] ?? UPRIGHT[0],
    };
  } catch (error) {
    if (error instanceof CleancopyError) throw error;
    throw badInput('bad-picture', `The picture for ${what} is not a whole PNG or JPEG file. Save it as one.`);
  }
}
