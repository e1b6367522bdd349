import { dictAt, dictOf, nameAt, type PdfFile } from '../../pdf/document/index.ts';
import type { Visit } from '../../pdf/document/walk.ts';

export interface Place {
  where: string;
  page?: number;
}

/** Keys never get into a report, as a key can be the secret itself. */
const PLACES = new Map(
  Object.entries({
    Info: 'the document properties',
    Metadata: 'the XMP metadata',
    Outlines: 'a bookmark',
    Dests: 'a named destination',
    PageLabels: 'a page label',
    Threads: 'an article thread',
    OCProperties: 'a layer name',
    StructTreeRoot: 'the tags',
    XFA: 'the XFA form',
    AcroForm: 'a form field',
    DSS: 'a signature',
    Perms: 'a signature',
    EmbeddedFiles: 'an attachment',
    EF: 'an attachment',
    JavaScript: 'a script',
    JS: 'a script',
    PieceInfo: "an application's private data",
    Annots: 'an annotation',
    Font: 'a font',
    Resources: 'the resources',
    Leftover: 'an earlier revision or an unused object',
  }),
);
const BY_SUBTYPE = new Map(
  Object.entries({
    Link: 'a link',
    Widget: 'a form field',
    FileAttachment: 'an attachment',
    Image: 'a picture',
  }),
);

/** Makes a function that tells a person where an object is. */
export function placeNamer(pdf: PdfFile): (visit: Visit) => Place {
  const numbers = new Map(pdf.pages.map(({ dict }, index) => [dict as unknown, index + 1]));
  return (visit) => {
    let what: string | undefined;
    let page: number | undefined;
    for (let at: Visit | undefined = visit; at && page === undefined; at = at.parent) {
      const dict = dictOf(at.value);
      what ??= BY_SUBTYPE.get(nameAt(dict, 'Subtype') ?? '') ?? PLACES.get(at.key);
      page = numbers.get(dict) ?? numbers.get(dictAt(dict, 'P'));
    }
    if (page === undefined) return { where: what ?? "the file's structure" };
    return { where: what ? `${what} on page ${page}` : `page ${page}`, page };
  };
}
