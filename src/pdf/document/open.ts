import { type PDFContext, type PDFDict, PDFHeader } from 'pdf-lib';
import { latin1 } from '../../core/bytes.ts';
import { badInput } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import type { Decryption } from './decrypt.ts';
import { loadObjects } from './load.ts';
import { collectPages, type PdfPage, writePageTree } from './pages.ts';
import { indexOfText, lastIndexOfText } from './syntax.ts';

export interface OpenOptions {
  /** For an encrypted file that does not open without one. */
  password?: string;
}

export interface PdfFile {
  /** Every object, decrypted. */
  context: PDFContext;
  catalog: PDFDict;
  pages: PdfPage[];
  /** Present if the input is encrypted. */
  decryption: Decryption | undefined;
}

/** Viewers accept this much before the header. */
const HEADER_WINDOW = 1024;

const OTHER_FORMATS: [signature: RegExp, message: string][] = [
  [
    /^PK/,
    'The file is a Word document or another zip file, not a PDF. Correct its name, or export it to PDF first.',
  ],
  [/^\xd0\xcf/, 'The file is an old or password-protected Office file, not a PDF. Save it as a PDF first.'],
  [/^(\x89PNG|\xff\xd8|GIF8|II\*|MM\0\*)/, 'The file is a picture, not a PDF. Save it as a PDF first.'],
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype|html)/i,
    'The file is a web page, not a PDF. If you downloaded it, download it again.',
  ],
];

/** Where the header is, from which offsets in the file count. */
export function headerOffset(bytes: Uint8Array): number {
  if (bytes.length === 0) throw badInput('empty-file', 'The file is empty. Get a fresh copy of it.');
  const head = latin1(bytes.subarray(0, HEADER_WINDOW));
  const offset = head.startsWith('PK') ? -1 : head.indexOf('%PDF-');
  if (offset >= 0) return offset;
  const known = OTHER_FORMATS.find(([signature]) => signature.test(head));
  throw badInput('not-pdf', known?.[1] ?? 'The file is not a PDF. Check that it is the right file.');
}

/** What is left of a file that was cut short may still open, as an older or smaller document. */
function checkComplete(bytes: Uint8Array): void {
  const end = Math.max(lastIndexOfText(bytes, 'startxref'), lastIndexOfText(bytes, '%%EOF'));
  if (end >= 0 && indexOfText(bytes, ' obj', end) < 0) return;
  throw badInput(
    'truncated-pdf',
    'The PDF is cut short, as after an interrupted download. Get a fresh copy of the file.',
  );
}

function readPdf(input: Uint8Array, { password }: OpenOptions): PdfFile {
  checkLimit('fileBytes', input.length);
  const offset = headerOffset(input);
  // A plain view: the `slice` of a Node Buffer would not copy.
  const bytes = new Uint8Array(input.buffer, input.byteOffset + offset, input.length - offset);
  checkComplete(bytes);
  const { context, catalog, decryption } = loadObjects(bytes, password);
  const [, major = '1', minor = '7'] = /^%PDF-([12])\.(\d)/.exec(latin1(bytes.subarray(0, 8))) ?? [];
  context.header = PDFHeader.forVersion(Number(major), Number(minor));
  // Some files refer to objects that they lack. New objects are numbered well clear of those.
  context.largestObjectNumber = Math.max(2 * context.largestObjectNumber, 1_000_000);
  const pages = collectPages(context, catalog);
  writePageTree(context, catalog, pages);
  return { context, catalog, pages, decryption };
}

/** Reads and decrypts a PDF. The bytes are never changed, and must not change while the result is in use. */
export function openPdf(bytes: Uint8Array, options: OpenOptions = {}): Promise<PdfFile> {
  return new Promise((resolve) => resolve(readPdf(bytes, options)));
}
