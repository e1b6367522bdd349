// A font that the machine lacks is replaced. Unless its stand-in has the same widths, lines break elsewhere.
import { type Report, warn } from '../../../core/report.ts';

/** Each group's fonts have the same widths. */
const SAME_WIDTHS = [
  'Arial,Helvetica,Liberation Sans,Arimo,Nimbus Sans,TeX Gyre Heros',
  'Times New Roman,Times,Liberation Serif,Tinos,Nimbus Roman,TeX Gyre Termes',
  'Courier New,Courier,Liberation Mono,Cousine,Nimbus Mono,TeX Gyre Cursor',
  'Arial Narrow,Helvetica Narrow,Liberation Sans Narrow,Nimbus Sans Narrow',
  'Calibri,Carlito',
  'Cambria,Caladea',
  'Georgia,Gelasio',
  'Palatino Linotype,Palatino,Book Antiqua,P052,TeX Gyre Pagella',
  'Century Schoolbook,C059,TeX Gyre Schola',
  'Segoe UI,Selawik',
  'Symbol,Wingdings,OpenSymbol,Standard Symbols',
].map((group) => group.split(',').map(keyOf));

/** A PDF has a font's PostScript name, such as `ABCDEF+TimesNewRomanPS-BoldMT`. */
function keyOf(name: string): string {
  return name
    .replace(/^[A-Z]{6}\+/, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

export function warnOfSubstitutedFonts(used: string[], printed: Set<string>, report: Report): void {
  const keys = [...printed].map(keyOf);
  const isPrinted = (name: string): boolean =>
    (SAME_WIDTHS.find((group) => group.includes(keyOf(name))) ?? [keyOf(name)]).some((key) =>
      keys.some((found) => found.startsWith(key)),
    );
  for (const name of used.filter((next) => !isPrinted(next))) {
    const message = `The font "${name}" was replaced by one of other widths, so lines and pages may break differently. Embed it in the document, or install it beside LibreOffice.`;
    warn(report, { code: 'font-substituted', message });
  }
}
