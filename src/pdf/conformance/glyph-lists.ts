import { dictAt, dictOf, nameAt, newStream, type PdfFile, setAt, valueAt } from '../document/index.ts';
import { walkFile } from '../document/walk.ts';
import { glyphCountOf } from '../fonts/font-programs.ts';

/**
 * PDF/A-1 wants a list of the glyphs in a composite font. A TrueType font that was cut down keeps every
 * glyph's number, so its list is all of them, and tells nothing about the letters that went.
 */
export function listGlyphs(pdf: PdfFile): void {
  for (const { value } of [...walkFile(pdf)]) {
    const font = dictOf(value);
    const descriptor = dictAt(font, 'FontDescriptor');
    if (!descriptor || nameAt(font, 'Subtype') !== 'CIDFontType2' || valueAt(descriptor, 'CIDSet')) continue;
    const count = nameAt(font, 'CIDToGIDMap') === 'Identity' ? glyphCountOf(descriptor) : 0;
    if (count === 0) continue;
    const bits = new Uint8Array(Math.ceil(count / 8)).fill(0xff);
    bits[bits.length - 1] <<= -count & 7;
    setAt(descriptor, 'CIDSet', pdf.context.register(newStream(pdf.context, bits)));
  }
}
