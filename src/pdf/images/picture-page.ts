import { PDFName, type PDFContext, type PDFRef } from 'pdf-lib';
import { IDENTITY, type Matrix, transformBox, UNIT_BOX } from '../content/geometry.ts';
import { savePdf } from '../document/index.ts';

/** A PDF whose one page is filled by a picture of this context, for code that reads only pages. */
export function pdfShowing(context: PDFContext, picture: PDFRef, ctm: Matrix = IDENTITY): Uint8Array {
  const pages = context.obj({ Type: 'Pages', Count: 1 });
  const Parent = context.register(pages);
  const page = context.obj({
    Type: 'Page',
    Parent,
    MediaBox: [...transformBox(ctm, UNIT_BOX)],
    Resources: { XObject: { Picture: picture } },
    Contents: context.register(context.stream(`${ctm.join(' ')} cm /Picture Do`)),
  });
  pages.set(PDFName.of('Kids'), context.obj([context.register(page)]));
  return savePdf({ context, catalog: context.obj({ Type: 'Catalog', Pages: Parent }) });
}
