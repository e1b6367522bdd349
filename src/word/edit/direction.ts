// Word takes the order of words and punctuation from `w:rtl`, which a token typed in Latin letters lacks.
import type { XmlElement } from '../xml/parse.ts';
import { child, isOn, outerXml } from '../xml/read.ts';

const SCRIPTS = String.raw`\u0590-\u08ff\ufb1d-\ufdcf\ufdf0-\ufdff\ufe70-\ufefc`;
const RIGHT_TO_LEFT = new RegExp(`[${SCRIPTS}]`);
const LEFT_TO_RIGHT = String.raw`(?![${SCRIPTS}])\p{L}`;
const STARTS_RIGHT_TO_LEFT = new RegExp(String.raw`^\P{L}*[${SCRIPTS}]`, 'u');
/** From the first letter of the other direction to its last, with what stands between them. */
const LEFT_TO_RIGHT_ISLAND = new RegExp(
  String.raw`(${LEFT_TO_RIGHT}(?:[^${SCRIPTS}]*(?:${LEFT_TO_RIGHT}|\d))?)`,
  'u',
);
const RIGHT_TO_LEFT_ISLAND = new RegExp(
  String.raw`([${SCRIPTS}](?:(?:[${SCRIPTS}]|\P{L})*[${SCRIPTS}])?)`,
  'u',
);

export interface Stretch {
  text: string;
  isRightToLeft: boolean;
}

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** Spaces and punctuation at a change of direction go with the text's first letter. */
export function stretchesOf(text: string): Stretch[] {
  if (!hasRightToLeft(text)) return [{ text, isRightToLeft: false }];
  const outer = STARTS_RIGHT_TO_LEFT.test(text);
  return text
    .split(outer ? LEFT_TO_RIGHT_ISLAND : RIGHT_TO_LEFT_ISLAND)
    .map((stretch, index) => ({ text: stretch, isRightToLeft: outer === (index % 2 === 0) }))
    .filter((stretch) => stretch.text !== '');
}

export function isRightToLeft(run: XmlElement | undefined): boolean {
  return isOn(child(run, 'w:rPr', 'w:rtl'));
}

const AFTER_DIRECTION = /^w:(cs|em|lang|eastAsianLayout|specVanish|oMath)$|^(?!w:)/;

/** A run's formatting for right-to-left text, which has a bold, an italic and a size of its own. */
export function rightToLeftLook(run: XmlElement | undefined): string {
  const look = child(run, 'w:rPr');
  const own = look?.children.filter(({ name }) => name !== 'w:rtl' && name !== 'w:rPrChange') ?? [];
  const xml = own.map((property) => {
    const lacksTwin = /^w:(b|i|sz)$/.test(property.name) && !child(look, `${property.name}Cs`);
    const twin = lacksTwin ? outerXml(property).replace(/<\/?[\w:]+/g, '$&Cs') : '';
    return outerXml(property) + twin;
  });
  const later = own.findIndex(({ name }) => AFTER_DIRECTION.test(name));
  return `<w:rPr>${xml.toSpliced(later < 0 ? own.length : later, 0, '<w:rtl/>').join('')}</w:rPr>`;
}
