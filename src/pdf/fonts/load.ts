import { PDFArray, type PDFContext, PDFDict, type PDFObject, PDFStream } from 'pdf-lib';
import { name, nameAt, valueAt } from '../document/objects.ts';
import { collectionCMapName, readCompositeFont } from './composite-font.ts';
import { loadPredefinedCMap, readCMap } from './predefined-cmaps.ts';
import { readSimpleFont } from './simple-font.ts';
import type { Font } from './types.ts';

/** Fonts may also be written inside other objects. */
function compositeFontsOf(context: PDFContext): PDFDict[] {
  const fonts: PDFDict[] = [];
  const descendants = name('DescendantFonts');
  const pending: PDFObject[] = context.enumerateIndirectObjects().map(([, object]) => object);
  for (let object = pending.pop(); object; object = pending.pop()) {
    if (object instanceof PDFStream) pending.push(object.dict);
    if (object instanceof PDFDict && object.has(descendants)) fonts.push(object);
    const inner =
      object instanceof PDFDict ? object.values() : object instanceof PDFArray ? object.asArray() : [];
    for (const value of inner) if (value instanceof PDFDict || value instanceof PDFArray) pending.push(value);
  }
  return fonts;
}

/** Fetches the predefined CMaps that a document needs, so that its fonts can then be read without waiting. */
export async function loadFonts(context: PDFContext): Promise<(dict: PDFDict | undefined) => Font> {
  const needed = new Set<string>();
  for (const dict of compositeFontsOf(context)) {
    readCMap(valueAt(dict, 'Encoding'), needed);
    const collection = collectionCMapName(dict);
    if (collection) needed.add(collection);
  }
  for (const cmapName of needed) await loadPredefinedCMap(cmapName);

  const fonts = new Map<PDFDict | undefined, Font>();
  return (dict) => {
    let font = fonts.get(dict);
    if (!font) {
      font = dict && nameAt(dict, 'Subtype') === 'Type0' ? readCompositeFont(dict) : readSimpleFont(dict);
      fonts.set(dict, font);
    }
    return font;
  };
}
