// pdf.js does not export its fax decoder, nor its more complete JBIG2 decoder. It is handed a page
// that shows only the picture, in grey, which makes it return the bits as they are.
import { PDFContext, type PDFObject, PDFObjectCopier, PDFRawStream } from 'pdf-lib';
import type { Filter } from '../document/index.ts';
import { openWithPdfjs } from '../pdfjs.ts';
import { pdfShowing } from './picture-page.ts';

function pageShowing(
  data: Uint8Array,
  { name, parameters }: Filter,
  width: number,
  height: number,
): Uint8Array {
  const context = PDFContext.create();
  const copied: PDFObject | undefined =
    parameters && PDFObjectCopier.for(parameters.context, context).copy(parameters);
  const layout = {
    Subtype: 'Image',
    Width: width,
    Height: height,
    ColorSpace: 'DeviceGray',
    BitsPerComponent: 1,
  };
  const picture = PDFRawStream.of(context.obj({ ...layout, Filter: name, DecodeParms: copied }), data);
  return pdfShowing(context, context.register(picture));
}

/** The rows of a CCITT or JBIG2 picture, at one bit a pixel. */
export async function decodeBilevel(
  data: Uint8Array,
  codec: Filter,
  width: number,
  height: number,
): Promise<Uint8Array> {
  const settings = { isOffscreenCanvasSupported: false, isImageDecoderSupported: false };
  const document = await openWithPdfjs(pageShowing(data, codec, width, height), settings);
  try {
    const page = await document.getPage(1);
    const operands = (await page.getOperatorList()).argsArray as (unknown[] | null)[];
    const id = operands.map((list) => list?.[0]).find((first) => typeof first === 'string');
    const picture =
      id && (await new Promise<{ data?: Uint8Array } | null>((resolve) => void page.objs.get(id, resolve)));
    if (!picture || picture.data?.length !== Math.ceil(width / 8) * height) throw new Error('It is damaged.');
    return Uint8Array.from(picture.data);
  } finally {
    await document.destroy();
  }
}
