import type { PDFDict, PDFStream } from 'pdf-lib';
import { concatBytes } from '../../core/bytes.ts';
import { checkLimit } from '../../core/limits.ts';
import { contentStreamsOf, decodeStream, type PdfFile, type PdfPage } from '../document/index.ts';
import { loadFonts } from '../fonts/load.ts';
import type { Font } from '../fonts/types.ts';
import { type Annotation, readAnnotations } from './annotations.ts';
import type { Matrix } from './geometry.ts';
import { interpretForm, interpretPage } from './interpret.ts';
import { readLayers } from './layers.ts';
import type { Content } from './types.ts';

/** Reads what a document draws. Fonts are read once and kept; pages are not. */
export interface ContentReader {
  pageCount: number;
  layerNames: string[];
  /** Counted from 0. It follows forms, but not annotations, tiling patterns or soft masks. */
  readPage(index: number): Content;
  /** Any other content stream, with its Matrix applied: an appearance, a pattern cell, a mask group. */
  readForm(stream: PDFStream, inheritedResources?: PDFDict, placement?: Matrix): Content;
  /** What the annotations and form fields of a page say and show. */
  readAnnotations(index: number): Annotation[];
  fontOf(dict: PDFDict | undefined): Font;
}

const LINE_FEED = Uint8Array.of(10);

export function bytesOfPage(page: PdfPage): Uint8Array {
  let size = 0;
  const parts = contentStreamsOf(page).map((stream) => {
    const bytes = decodeStream(stream);
    checkLimit('pageBytes', (size += bytes.length));
    return bytes;
  });
  return parts.length === 1 ? parts[0] : concatBytes(parts.flatMap((part) => [LINE_FEED, part]).slice(1));
}

export async function createContentReader(
  file: Pick<PdfFile, 'context' | 'catalog' | 'pages'>,
): Promise<ContentReader> {
  const library = { fontOf: await loadFonts(file.context), layers: readLayers(file.catalog) };
  const pages = [...file.pages];
  const readForm: ContentReader['readForm'] = (stream, inheritedResources, placement) =>
    interpretForm(library, stream, inheritedResources, placement);
  return {
    pageCount: pages.length,
    layerNames: library.layers.names,
    fontOf: library.fontOf,
    readPage(index) {
      const page = pages[index];
      return interpretPage(library, {
        bytes: bytesOfPage(page),
        resources: page.resources,
        box: page.cropBox,
        rotation: page.rotate,
      });
    },
    readForm,
    readAnnotations: (index) => readAnnotations(file.catalog, pages[index].dict, readForm),
  };
}
