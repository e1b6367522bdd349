// Picks the shipped font that looks most like one of the PDF's.
import type { TextRun } from '../../pdf/content/types.ts';
import { numberAt } from '../../pdf/document/index.ts';
import type { Font } from '../../pdf/fonts/types.ts';
import { descriptorOf } from './own-font.ts';

/** These have the widths of Arial, Times New Roman, Courier New and Calibri. */
export type Family = 'Arimo' | 'Tinos' | 'Cousine' | 'Carlito';
export type Style = '400Regular' | '400Regular_Italic' | '700Bold' | '700Bold_Italic';

export interface Fallback {
  family: Family;
  style: Style;
}

const FLAGS = { fixedPitch: 1, serif: 2, italic: 64, forceBold: 1 << 18 };
// Word sets no serif flag and LibreOffice no flags at all, so the name comes first.
const FAMILY_NAMES: [RegExp, Family][] = [
  [/calibri|carlito/i, 'Carlito'],
  [/mono(?!type)|courier|consol|menlo|monaco|cousine|typewriter|code|^CMTT/i, 'Cousine'],
  [/sans|arial|arimo|helvet|aptos|verdana|tahoma|segoe|gothic|trebuchet|^CMSS/i, 'Arimo'],
  [
    /serif|times|roman|tinos|georgia|cambria|caladea|garamond|palatino|book|century|minion|baskerville|caslon|constantia|didot|bodoni|mincho|simsun|^CM(R|BX|TI)/i,
    'Tinos',
  ],
];

function familyOf(name: string, flags: number): Family {
  const named = FAMILY_NAMES.find(([pattern]) => pattern.test(name));
  if (named) return named[1];
  if (flags & FLAGS.fixedPitch) return 'Cousine';
  return flags & FLAGS.serif ? 'Tinos' : 'Arimo';
}

export function plainName(font: Font): string {
  return font.name.replace(/^[A-Z]{6}\+/, '');
}

/** Without a run, for text that replaces none, it is the plain sans. */
export function nearestFallback(run: TextRun | undefined): Fallback {
  if (!run) return { family: 'Arimo', style: '400Regular' };
  const name = plainName(run.state.font);
  const descriptor = descriptorOf(run.state.font);
  const flags = numberAt(descriptor, 'Flags') ?? 0;
  const isBold =
    /bold|black|heavy|demi|^CMBX/i.test(name) ||
    (numberAt(descriptor, 'FontWeight') ?? 0) >= 600 ||
    flags & FLAGS.forceBold;
  const isItalic =
    /[Ii]talic|[Oo]blique|It$|^CMTI/.test(name) ||
    numberAt(descriptor, 'ItalicAngle') ||
    flags & FLAGS.italic;
  return {
    family: familyOf(name, flags),
    style: `${isBold ? '700Bold' : '400Regular'}${isItalic ? '_Italic' : ''}`,
  };
}
