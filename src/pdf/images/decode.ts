import { readPdfAsset } from '#pdf-assets';
import type { PDFStream } from 'pdf-lib';
import type * as Decoders from 'pdfjs-dist/legacy/image_decoders/pdf.image_decoders.mjs';
import { checkLimit } from '../../core/limits.ts';
import { decodeUpToCodec, type Filter, numberAt } from '../document/index.ts';
import { decodeBilevel } from './bilevel.ts';
import { componentsOf, isIndexed, isStencil } from './colour-space.ts';
import { type JpegFrame, readJpegFrame } from './jpeg-frame.ts';
import { type Raster, rowBytesOf } from './raster.ts';

export interface Picture extends Raster {
  /** Set if the picture is to be a JPEG again. The samples are then as that file stores them. */
  jpeg?: JpegFrame & { transformed: boolean };
  /** A JPEG 2000 picture that brings its own colours or opacity becomes RGB, with this opacity. */
  alpha?: Raster;
}

/** A JPEG with fewer samples is stored without loss. A scan stored so would grow tenfold. */
const LOSSLESS_SAMPLES = 1_000_000;

async function loadDecoders(): Promise<typeof Decoders> {
  const { push } = Array.prototype;
  const decoders = await import('pdfjs-dist/legacy/image_decoders/pdf.image_decoders.mjs');
  // Their polyfill for a rare case of `push` slows down every array in the program.
  Array.prototype.push = push;
  decoders.setVerbosityLevel(0);
  return decoders;
}

function checkSize(width: number, height: number): void {
  if (![width, height].every((size) => Number.isInteger(size) && size > 0))
    throw new Error('It has no size.');
  checkLimit('imagePixels', width * height);
}

/** Whether readers take the stored components for luminance and chrominance (ISO 32000-2, 7.4.8). */
function isTransformed(
  { adobeTransform, components }: JpegFrame,
  colorTransform: number | undefined,
): boolean {
  if (components.length < 3) return false;
  if (adobeTransform !== undefined) return adobeTransform !== 0;
  const named = String.fromCharCode(...components.map(({ id }) => id));
  return components.length === 3 ? colorTransform !== 0 && named !== 'RGB' : colorTransform === 1;
}

async function decodeJpeg(
  image: PDFStream,
  bytes: Uint8Array,
  { parameters }: Filter,
  mustStay: boolean,
): Promise<Picture> {
  const frame = readJpegFrame(bytes);
  // A scanner that does not know the height in advance leaves it at zero.
  const [width, height] = [frame.width, frame.height || (numberAt(image, 'Height') ?? 0)];
  checkSize(width, height);
  const components = frame.components.length;
  const transformed = isTransformed(frame, numberAt(parameters, 'ColorTransform'));
  const staysJpeg =
    mustStay || width * height * components > LOSSLESS_SAMPLES || components !== componentsOf(image);
  const decoder = new (await loadDecoders()).JpegImage({ colorTransform: transformed && !staysJpeg ? 1 : 0 });
  decoder.parse(frame.bare);
  const { buffer } = decoder.getData({ width, height, isSourcePDF: true });
  const jpeg = staysJpeg ? { ...frame, transformed } : undefined;
  return { width, height, components, bits: 8, data: new Uint8Array(buffer), jpeg };
}

async function decodeJpx(image: PDFStream, bytes: Uint8Array): Promise<Picture> {
  const { JpxImage } = await loadDecoders();
  const { width, height } = JpxImage.parseImageProperties(bytes);
  checkSize(width, height);
  // Read here, because pdf.js would answer a missing file by trying to import code from a guessed path.
  const program = await readPdfAsset('wasm', 'openjpeg.wasm');
  if (!program) throw new Error('The JPEG 2000 decoder is missing.');
  const handler = { sendWithPromise: () => Promise.resolve(program) };
  JpxImage.setOptions({ useWasm: true, useWorkerFetch: false, handler });
  const smaskInData = Boolean(numberAt(image, 'SMaskInData'));
  const declared = componentsOf(image);
  const samples = await JpxImage.decode(bytes, {
    numComponents: declared === undefined ? 0 : smaskInData ? 4 : declared,
    isIndexedColormap: isIndexed(image),
    smaskInData,
  });
  const data = new Uint8Array(samples.buffer, samples.byteOffset, samples.length);
  const pixels = width * height;
  const components = smaskInData ? 4 : (declared ?? 4);
  if (data.length !== pixels * components || isStencil(image)) throw new Error('Its colours are unknown.');
  if (declared !== undefined && !smaskInData) return { width, height, components, bits: 8, data };

  const colours = data.filter((_, at) => at % 4 < 3);
  const opacity = data.filter((_, at) => at % 4 === 3);
  const alpha = { width, height, components: 1, bits: 8, data: smaskInData ? opacity : opacity.fill(255) };
  return { width, height, components: 3, bits: 8, data: colours, alpha };
}

/** A picture's samples, in a buffer of their own. Throws if they cannot be read. */
export async function decodePicture(image: PDFStream, { staysJpeg = false } = {}): Promise<Picture> {
  const { data, remaining } = decodeUpToCodec(image);
  const [codec] = remaining as (Filter | undefined)[];
  if (remaining.length > 1) throw new Error('It is packed in an unknown way.');
  if (codec?.name === 'DCTDecode') return decodeJpeg(image, data, codec, staysJpeg);
  if (codec?.name === 'JPXDecode') return decodeJpx(image, data);

  const [width, height] = [numberAt(image, 'Width') ?? 0, numberAt(image, 'Height') ?? 0];
  checkSize(width, height);
  if (codec?.name === 'CCITTFaxDecode' || codec?.name === 'JBIG2Decode') {
    return { width, height, components: 1, bits: 1, data: await decodeBilevel(data, codec, width, height) };
  }
  const components = componentsOf(image);
  const bits = isStencil(image) ? 1 : (numberAt(image, 'BitsPerComponent') ?? 8);
  if (codec || !components || ![1, 2, 4, 8, 16].includes(bits)) throw new Error('Its format is unknown.');
  const layout = { width, height, components, bits };
  // Bytes after the last row belong to no pixel, and are left behind.
  const samples = new Uint8Array(rowBytesOf(layout) * height).fill(0xff);
  samples.set(data.subarray(0, samples.length));
  return { ...layout, data: samples };
}
