import type { PDFDict } from 'pdf-lib';
import { dictAt, dictsAt, nameAt, ownerOf } from './objects.ts';
import type { PdfFile } from './open.ts';

/** Every form field and widget, parents before their kids. */
export function fieldsOf(pdf: PdfFile): PDFDict[] {
  const fields = new Set(dictsAt(dictAt(pdf.catalog, 'AcroForm'), 'Fields'));
  for (const page of pdf.pages) {
    for (const annotation of dictsAt(page.dict, 'Annots')) {
      if (nameAt(annotation, 'Subtype') === 'Widget') fields.add(annotation);
    }
  }
  for (const field of fields) for (const kid of dictsAt(field, 'Kids')) fields.add(kid);
  return [...fields];
}

/** `Tx`, `Ch`, `Btn` or `Sig`. */
export function fieldType(field: PDFDict): string | undefined {
  return nameAt(ownerOf(field, 'FT'), 'FT');
}
