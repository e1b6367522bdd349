// Pictures of pages, from the same copy of pdf.js that verifies. A worker has no DOM, which pdf.js expects.
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { openWithPdfjs } from '../../../src/pane/redact.ts';
import type { PdfInput } from './pdf-input.ts';

/** A page as it is shown: cropped and turned, in points from its top left. */
export interface PageView {
  width: number;
  height: number;
  /** From PDF user space. */
  transform: number[];
}

export interface PageImage extends PageView {
  page: number;
  bitmap: ImageBitmap;
}

/** Browsers refuse a much larger canvas. */
const LONGEST_SIDE = 4000;

/** All that pdf.js asks of a document, when it draws letters as outlines. */
const ownerDocument = { createElement: () => new OffscreenCanvas(1, 1) } as unknown as Document;

/** pdf.js builds its filters from SVG elements. Without them, a few soft masks look different. */
class NoFilters {
  addFilter = (): string => 'none';
  addHCMFilter = this.addFilter;
  addAlphaFilter = this.addFilter;
  addLuminosityFilter = this.addFilter;
  addHighlightHCMFilter = this.addFilter;
  destroy(): void {}
}

let opened: Promise<PDFDocumentProxy>;

/** Without `pdf`, draws from the file that was given last. `pixels` is the width of the picture. */
export async function drawPage(
  pdf: PdfInput | undefined,
  number: number,
  pixels: number,
): Promise<PageImage> {
  if (pdf)
    opened = openWithPdfjs(pdf.bytes, { password: pdf.password, ownerDocument, FilterFactory: NoFilters });
  const page = await (await opened).getPage(number);
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({
    scale: Math.min(pixels / width, LONGEST_SIDE / Math.max(width, height)),
  });
  const canvas = new OffscreenCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
  await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise;
  page.cleanup();
  return { page: number, width, height, transform, bitmap: canvas.transferToImageBitmap() };
}
