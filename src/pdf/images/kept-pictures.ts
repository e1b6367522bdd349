// A scan is decoded to be read, and again a few pages later to be edited. The first result serves both.
import type { PDFStream } from 'pdf-lib';
import { decodePicture, type Picture } from './decode.ts';

/** Eight grey pages at 300 dots an inch, or two in colour. */
const MOST_BYTES = 68 * 1024 ** 2;

// Held weakly, so that nothing outlives its document.
const kept = new WeakMap<PDFStream, Picture>();
let queue: { image: WeakRef<PDFStream>; bytes: number }[] = [];

/** The samples must not be changed. */
export async function lookAtPicture(image: PDFStream): Promise<Picture> {
  const known = kept.get(image);
  if (known) return known;
  const picture = await decodePicture(image);
  kept.set(image, picture);
  // Small pictures count for more than they are, or thousands of them would make the queue slow.
  queue.push({ image: new WeakRef(image), bytes: Math.max(picture.data.length, MOST_BYTES / 100) });
  for (let bytes = queue.reduce((sum, one) => sum + one.bytes, 0); bytes > MOST_BYTES; queue.shift()) {
    const oldest = queue[0].image.deref();
    if (oldest) kept.delete(oldest);
    bytes -= queue[0].bytes;
  }
  return picture;
}

/** The samples are the caller's own. */
export async function takePicture(image: PDFStream): Promise<Picture> {
  const known = kept.get(image);
  if (!known) return decodePicture(image);
  kept.delete(image);
  queue = queue.filter((one) => one.image.deref() !== image);
  return known;
}
