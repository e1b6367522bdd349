import { type PDFContext, PDFDict, type PDFObject, PDFRawStream, PDFRef } from 'pdf-lib';
import { checkLimit } from '../../core/limits.ts';
import { damagedPdf } from './damage.ts';
import {
  arrayAt,
  deleteAt,
  dictAt,
  listAt,
  name,
  nameAt,
  numberAt,
  rawAt,
  type Rectangle,
  rectangleAt,
  resolve,
  setAt,
  valueAt,
} from './objects.ts';

export interface PdfPage {
  /** Counted from 1, in the file as it was opened. */
  number: number;
  ref: PDFRef;
  /** It holds its inherited attributes itself. */
  dict: PDFDict;
  /** The page's current resources, which other pages may share. */
  readonly resources: PDFDict | undefined;
  mediaBox: Rectangle;
  cropBox: Rectangle;
  /** 0, 90, 180 or 270. */
  rotate: number;
}

const INHERITED = ['Resources', 'MediaBox', 'CropBox', 'Rotate'];
const LETTER: Rectangle = [0, 0, 612, 792];

function describePage(number: number, ref: PDFRef, dict: PDFDict): PdfPage {
  const mediaBox = rectangleAt(dict, 'MediaBox') ?? LETTER;
  const rotate = numberAt(dict, 'Rotate') ?? 0;
  return {
    number,
    ref,
    dict,
    get resources() {
      return dictAt(dict, 'Resources');
    },
    mediaBox,
    cropBox: rectangleAt(dict, 'CropBox') ?? mediaBox,
    rotate: rotate % 90 === 0 ? ((rotate % 360) + 360) % 360 : 0,
  };
}

/**
 * Lists the pages and moves inherited attributes down onto them. Resources that an inner node of
 * the tree held could otherwise outlive every page that used them.
 */
export function collectPages(context: PDFContext, catalog: PDFDict): PdfPage[] {
  const pages: PdfPage[] = [];
  const seen = new Set<PDFDict>();

  function visit(stored: PDFObject | undefined, inherited: Map<string, PDFObject>, depth: number): void {
    checkLimit('nesting', depth);
    let node = resolve(context, stored);
    if (!(node instanceof PDFDict)) throw damagedPdf('a page is missing');
    const kids = nameAt(node, 'Type') === 'Page' ? undefined : arrayAt(node, 'Kids');
    if (seen.has(node)) {
      if (kids) throw damagedPdf('its list of pages leads back to itself');
      // A page listed twice becomes two, so that each can be edited alone.
      stored = node = node.clone(context);
    }
    const dict = node as PDFDict;
    seen.add(dict);
    if (!kids) {
      if (nameAt(dict, 'Type') === 'Pages') return;
      for (const [key, value] of inherited) if (!valueAt(dict, key)) setAt(dict, key, value);
      checkLimit('pages', pages.length + 1);
      pages.push(
        describePage(pages.length + 1, stored instanceof PDFRef ? stored : context.register(dict), dict),
      );
      return;
    }
    const handedDown = new Map(inherited);
    for (const key of INHERITED) {
      const value = valueAt(dict, key) && rawAt(dict, key);
      if (value) handedDown.set(key, value instanceof PDFDict ? context.register(value) : value);
    }
    deleteAt(dict, ...INHERITED);
    for (const kid of kids.asArray()) visit(kid, handedDown, depth + 1);
  }

  visit(rawAt(catalog, 'Pages'), new Map(), 0);
  if (pages.length === 0) throw damagedPdf('it has no pages');
  return pages;
}

const KIDS_PER_NODE = 32;

/** Gives the catalog a new, balanced tree of exactly these pages. */
export function writePageTree(context: PDFContext, catalog: PDFDict, pages: readonly PdfPage[]): void {
  let level = pages.map(({ ref, dict }) => ({ ref, dict, count: 1 }));
  for (const { dict } of pages) setAt(dict, 'Type', name('Page'));
  do {
    const parents: typeof level = [];
    for (let at = 0; at < level.length; at += KIDS_PER_NODE) {
      const kids = level.slice(at, at + KIDS_PER_NODE);
      const count = kids.reduce((sum, kid) => sum + kid.count, 0);
      const dict = context.obj({ Type: 'Pages', Count: count, Kids: kids.map((kid) => kid.ref) });
      const ref = context.register(dict);
      for (const kid of kids) setAt(kid.dict, 'Parent', ref);
      parents.push({ ref, dict, count });
    }
    level = parents;
  } while (level.length > 1);
  setAt(catalog, 'Pages', level[0].ref);
}

/** The streams that hold a page's content, in order. */
export function contentStreamsOf(page: PdfPage): PDFRawStream[] {
  return listAt(page.dict, 'Contents').filter((item) => item instanceof PDFRawStream);
}
