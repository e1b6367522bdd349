import { type PDFContext, PDFDict, PDFDocument } from 'pdf-lib';
import { badInput } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import { resolve } from './objects.ts';
import { collectPages, type PdfPage, writePageTree } from './pages.ts';

export interface OpenOptions {
  /** For an encrypted file that does not open without one. */
  password?: string;
}

export interface PdfFile {
  context: PDFContext;
  catalog: PDFDict;
  pages: PdfPage[];
  /** The input was encrypted. Everything in `context` is already decrypted. */
  encrypted: boolean;
}

export async function openPdf(bytes: Uint8Array, options: OpenOptions = {}): Promise<PdfFile> {
  checkLimit('fileBytes', bytes.length);
  const { context } = await PDFDocument.load(bytes, {
    password: options.password ?? '',
    updateMetadata: false,
    parseSpeed: Infinity,
    preserveXFA: true,
  }).catch(() => {
    throw badInput('damaged-pdf', 'The PDF is damaged. Get a fresh copy of the file.');
  });
  const catalog = resolve(context, context.trailerInfo.Root);
  if (!(catalog instanceof PDFDict))
    throw badInput('damaged-pdf', 'The PDF is damaged. Get a fresh copy of the file.');
  const pages = collectPages(context, catalog);
  writePageTree(context, catalog, pages);
  return { context, catalog, pages, encrypted: false };
}
