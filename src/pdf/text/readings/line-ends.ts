// Whether a line ends between two words, or in the middle of a word or an address.
import {
  ENDS_IN_HYPHEN,
  LIKELY_SPACE,
  LINE_HYPHEN,
  lineJoint,
  UNLIKELY_SPACE,
} from '../../../match/joints.ts';
import type { Joint } from './links.ts';
import type { Span } from './spans.ts';

/** What is known of the upper line. */
export interface LineEnd {
  raw: boolean;
  /** It is one word, with no room left for another letter. A word is broken only when it has a line to itself. */
  isFilled?: boolean;
  /** The start of that word, from the lines before. */
  carried?: string;
}

const WEB_ADDRESS = /:\/\/|^\W?www\./i;
const TIME_OR_PRICE = /^\d\d?[.:]\d\d\W?$/;
const ADDRESS_PART = /[@/_=]|[\p{L}\d]\.[\p{L}\d]|\p{L}\d|\d\p{L}/u;
/** Such as "deed.pdf" or "7f3a", but not "and/or", "e.g." or "2nd". */
const REST_OF_ADDRESS =
  /^(?!(?:and\/or|\w\.\w\.|\d+(?:st|nd|rd|th))\W*$)\S*?(?:[/=&%_#?][\w%]|\w\.\w\w|[a-z]\d|\d[a-z]|\w\/$)/i;

export const lastWordOf = (text: string): string => text.slice(text.lastIndexOf(' ') + 1);

/** `sure` is for a break that an expression should read past too. */
function breakBetween(
  word: string,
  rest: string,
  isAlone: boolean,
  isFilled: boolean,
): 'sure' | 'possible' | undefined {
  const opensSentence = /^\p{Lu}\p{Ll}*\W*$/u.test(rest) && !/\p{Lu}$/u.test(word);
  const isAnother = WEB_ADDRESS.test(rest) || (word.includes('@') && rest.includes('@'));
  if (isAnother || /[,;]$|^e-?mail:?$/i.test(word) || TIME_OR_PRICE.test(rest)) return undefined;
  if (WEB_ADDRESS.test(word)) {
    // An address that ends in a letter may well be complete, and have a product's code after it.
    const mayGoOn = !/[\p{L}\d]$/u.test(word) || /[/=]/.test(rest) || /\/\/.*\/./.test(word);
    const goesOn = mayGoOn && REST_OF_ADDRESS.test(rest) && /\p{L}/u.test(rest);
    if (goesOn || (!opensSentence && ((isAlone && /[/=_?#&%]$/.test(word)) || isFilled))) return 'sure';
    return 'possible';
  }
  if (word.includes('@') && !opensSentence) {
    const lacksDomain = !/@.*\.\p{L}{2}/u.test(word);
    if (lacksDomain ? /\.$/.test(word) || /\.\p{L}/u.test(rest) : /^\.\p{L}/u.test(rest)) return 'sure';
    if (/\.(?:co|ac|gov|org|com)\.$/.test(word) && /^\p{Ll}{2}\W*$/u.test(rest)) return 'sure';
  }
  if (rest.startsWith('@') && rest.includes('.')) return 'sure';
  const isAddress = ADDRESS_PART.test(word) || ADDRESS_PART.test(rest);
  if (!isFilled || opensSentence) return isAddress ? 'possible' : undefined;
  // The heading of a column of addresses may fill its line too.
  return /^\p{Lu}\p{Ll}+:?$/u.test(word) && rest.includes('@') ? 'possible' : 'sure';
}

export function jointAtLineEnd(
  upper: Span,
  lower: Span,
  { raw, isFilled = false, carried = '' }: LineEnd,
): Joint {
  const last = upper.text.slice(-1);
  if (last === LINE_HYPHEN || ENDS_IN_HYPHEN.test(upper.text.slice(-2)))
    return { joint: lineJoint(LINE_HYPHEN, lower.text, raw), endsLine: true };
  const joint = lineJoint(last, lower.text, raw);
  if (raw || joint === UNLIKELY_SPACE) return { joint };
  const space = lower.text.indexOf(' ');
  const [word, rest] = [
    carried + lastWordOf(upper.text),
    space < 0 ? lower.text : lower.text.slice(0, space),
  ];
  // Most lines end between two plain words.
  if (!isFilled && !/[\d@/_=]|\.\S/.test(`${word} ${rest}`)) return { joint };
  const broken = breakBetween(word, rest, space < 0, isFilled);
  if (!broken) return { joint };
  return { joint: LIKELY_SPACE, closed: broken === 'sure' ? UNLIKELY_SPACE : undefined };
}
