// A long number is the same number however its digits are grouped.
import { LIKELY_SPACE, UNLIKELY_SPACE } from './joints.ts';

const FEWEST_DIGITS = 6;
const SPACE = `[ ${LIKELY_SPACE}${UNLIKELY_SPACE}]`;
/** A tab or a wide gap parts columns, and a comma with a space parts the items of a list. */
const SEPARATOR = new RegExp(
  String.raw`(?:${SPACE}?[-/(]${SPACE}?|\)${SPACE}?-?|${SPACE}{1,2}|[.,'·])(?=\d|$)`,
  'y',
);
/** In these the signs decide what the digits mean: 1/12/2026 is not 11/2/2026. */
const DATE_OR_IP = /^(?:(?:\d[./-]\d\d?|\d\d[./-]\d)[./-]\d{4}|\d{1,3}(?:\.\d{1,3}){3})(?![./-]?\d)/;

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Where the digits go on after a separator at `at`, or -1. The number began at `start` or later. */
export function pastSeparator(text: string, start: number, at: number): number {
  SEPARATOR.lastIndex = at;
  if (!SEPARATOR.test(text)) return -1;
  const sign = text[at];
  const decimals = /^[.,]\d\d?(?!\d)(.?)/.exec(text.slice(at, at + 5));
  const isDecimalPoint = decimals && decimals[1] !== sign && !text.slice(start, at).includes(sign);
  return isDecimalPoint ? -1 : SEPARATOR.lastIndex;
}

/** A folded term with its long numbers as bare digits, and the offsets in it at which they may be grouped. */
export function ungrouped(term: string): { text: string; gaps: number[] } {
  const gaps: number[] = [];
  const opening = /[(+]*(?=\d)/g;
  let [text, copied] = ['', 0];
  for (let match = opening.exec(term); match; match = opening.exec(term)) {
    const start = opening.lastIndex;
    let [digits, end] = ['', start];
    for (let at = start; isDigit(term.charCodeAt(at));) {
      digits += term[at];
      end = ++at;
      if (!isDigit(term.charCodeAt(at))) at = pastSeparator(term, start, at);
    }
    opening.lastIndex = end;
    if (digits.length < FEWEST_DIGITS || DATE_OR_IP.test(term.slice(start))) continue;
    text += term.slice(copied, match.index === 0 ? 0 : start);
    for (let digit = 1; digit < digits.length; digit++) gaps.push(text.length + digit);
    text += digits;
    copied = end;
  }
  return { text: text + term.slice(copied), gaps };
}
