import { PDFArray, PDFNull, type PDFObject } from 'pdf-lib';
import { dictOf, type PdfFile, resolve } from '../../pdf/document/index.ts';
import { walkFile } from '../../pdf/document/walk.ts';

/** In the arrays under these keys, an item's position has a meaning. */
const POSITIONAL = new Set(['Nums', 'Names']);

/** Takes away every reference to these objects, so that saving leaves them out. */
export function unlink(pdf: PdfFile, doomed: ReadonlySet<PDFObject | undefined>): void {
  if (doomed.size === 0) return;
  function isDoomed(stored: PDFObject): boolean {
    const value = resolve(pdf.context, stored);
    return value !== undefined && doomed.has(value);
  }
  for (const { value, key } of walkFile(pdf)) {
    if (value instanceof PDFArray) {
      for (let index = value.size() - 1; index >= 0; index--) {
        if (!isDoomed(value.get(index))) continue;
        if (POSITIONAL.has(key)) value.set(index, PDFNull);
        else value.remove(index);
      }
    } else {
      const dict = dictOf(value);
      for (const [entry, stored] of dict?.entries() ?? []) if (isDoomed(stored)) dict?.delete(entry);
    }
  }
}
