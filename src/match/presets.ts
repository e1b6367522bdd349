import type { Preset } from './selectors.ts';

interface PresetRule {
  /** Finds candidates. */
  pattern: RegExp;
  /** How much of a candidate's start is the real thing; 0 for none of it. Without it, all of it. */
  measure?: (candidate: string) => number;
}

/** No preset that holds a space is longer than this, with the label that it looks back at. */
export const LONGEST_SPACED_PRESET = 64;

const LETTER = String.raw`\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{M}`;
const LABEL = String.raw`[${LETTER}\d][${LETTER}\d\-]{0,62}`;
const DASH = String.raw`\-–—―`;
const NUMBER_STARTS = String.raw`(?<![A-Za-z\d]|\d[${DASH}.])`;
const NUMBER_ENDS = String.raw`(?!\d|[${DASH}.]\d)`;
const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`;
const IPV4 = String.raw`${OCTET}(?:\.${OCTET}){3}`;
const URL_TAIL = String.raw`[^\s<>"\u3000-\u303f]`;

const either = (...sources: string[]): RegExp => new RegExp(sources.join('|'), 'giu');
const digitsOf = (text: string): string => text.replace(/\D/g, '');

/** The longest run of whole groups that passes: a number is often followed by another. */
function longestPassing(candidate: string, passes: (text: string) => boolean): number {
  const ends = [...candidate.matchAll(/[A-Za-z\d]+/g)].map((group) => group.index + group[0].length);
  return ends.findLast((end) => passes(candidate.slice(0, end))) ?? 0;
}

function isCardNumber(text: string): boolean {
  const digits = [...digitsOf(text)].reverse().map(Number);
  const sum = digits.reduce(
    (total, digit, place) => total + (place % 2 ? ((digit * 2) % 10) + Number(digit > 4) : digit),
    0,
  );
  return digits.length >= 13 && digits.length <= 19 && sum % 10 === 0;
}

function isIban(text: string): boolean {
  const compact = text.replace(/[^A-Za-z\d]/g, '');
  if (compact.length < 15 || compact.length > 34 || digitsOf(compact).length < 8) return false;
  let remainder = 0;
  for (const character of compact.slice(4) + compact.slice(0, 4)) {
    const value = parseInt(character, 36);
    remainder = (remainder * (value > 9 ? 100 : 10) + value) % 97;
  }
  return remainder === 1;
}

function isIpv6(text: string): boolean {
  const halves = text.replace(/\d+\.[\d.]+$/, '0:0').split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group)) || !/\d/.test(text)) return false;
  return halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
}

function measureIp(candidate: string): number {
  if (!candidate.includes(':') || isIpv6(candidate)) return candidate.length;
  return candidate.endsWith(':') && isIpv6(candidate.slice(0, -1)) ? candidate.length - 1 : 0;
}

function measurePhone(candidate: string): number {
  const international = /^\(?(\+|00)/.test(candidate);
  const [fewest, most] = international ? [8, 15] : candidate.match(/^\(?0/) ? [9, 12] : [7, 20];
  return longestPassing(candidate, (text) => {
    const count = digitsOf(text.replace(/^00|\(0\)/, '')).length;
    return count >= fewest && count <= most;
  });
}

/** Punctuation after an address belongs to the sentence, and so does a bracket that it did not open. */
function measureUrl(candidate: string): number {
  const count = (sign: string): number => candidate.split(sign).length - 1;
  const surplus: Record<string, number> = { ')': count(')') - count('('), ']': count(']') - count('[') };
  let end = candidate.length;
  while (`.,;:!?'}`.includes(candidate[end - 1]) || surplus[candidate[end - 1]]-- > 0) end--;
  return end;
}

const CAPTIONS: [label: string, caption: RegExp][] = [
  ['SSN', /\b(?:ssn|social ?security|soc\.? ?sec|ss ?(?:no|num(?:ber)?))\b|\bss ?#/i],
  ['Tel', /\b(?:tel|(?:tele|cell)?phone|fax|mobile|cell)\b/i],
];

/** The word after which a preset takes bare digits, if a caption or a field's name such as `applicantSSN_1` says as much. */
export function presetLabelIn(caption: string): string | undefined {
  const words = caption.replace(/[_\d]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, ' ');
  return CAPTIONS.find(([, pattern]) => pattern.test(words))?.[0];
}

export const PRESET_RULES: Readonly<Record<Preset, () => PresetRule>> = {
  email: () => ({
    pattern: either(
      String.raw`(?<![${LETTER}\d])[${LETTER}\d_][${LETTER}\d_.%+'&=\-]{0,63}@(?:${LABEL}\.)+(?:xn--[a-z\d]+|[${LETTER}]{2,})`,
    ),
  }),
  phone: () => ({
    pattern: either(
      // North American, then international, then national with a leading zero, then a local number.
      String.raw`${NUMBER_STARTS}(?<!\+)(?:\+?1[ .${DASH}]?)?(?:\(\d{3}\)[ ${DASH}]?|\d{3}[ ./${DASH}] ?)\d{3}[ .${DASH}]\d{4}(?: ?(?:x|ext\.?) ?\d{1,5})?${NUMBER_ENDS}`,
      String.raw`${NUMBER_STARTS}(?:\(\+[1-9]\d{0,2}\)|\+ ?[1-9]\d{0,14}|00[1-9]\d{0,2}(?= ))(?:[ ./${DASH}]?\(\d{1,4}\)\d{0,8}|[ ./${DASH}]\d{1,12}){0,7}(?!\d)`,
      String.raw`${NUMBER_STARTS}(?<!\d )(?!\d\d[./${DASH}]\d\d[./${DASH}]\d{4}|\d{3}-\d\d-\d{4}|\d{5}-\d{4}(?!\d))(?:\(0[1-9]\d{0,3}\) ?|0[1-9]\d{0,3}[ ./${DASH}])\d{2,8}(?:[ .${DASH}]\d{2,8}){0,3}${NUMBER_ENDS}`,
      String.raw`(?=\d)(?<=\b(?:tel|(?:tele)?phone|fax|mobile|cell|call)(?: number| no)?[.:# ]{1,3})(?:\d{3}[ .${DASH}]\d{4}|\d{10,11})${NUMBER_ENDS}`,
    ),
    measure: measurePhone,
  }),
  ssn: () => ({
    pattern: either(
      String.raw`${NUMBER_STARTS}\d{3}(?: ?[${DASH}] ?\d\d ?[${DASH}] ?| \d\d |\.\d\d\.)\d{4}${NUMBER_ENDS}`,
      String.raw`(?=\d)(?<=\b(?:ssn|social security(?: number| no)?)(?: is)?[.:#) ]{0,4})\d{9}(?!\d)`,
    ),
    // These parts are never issued. Numbers from 900 up are, to taxpayers.
    measure: (candidate) => (/^(000|666)|^...00|0000$/.test(digitsOf(candidate)) ? 0 : candidate.length),
  }),
  'credit-card': () => ({
    pattern: either(String.raw`(?<!\d|\d\.)[1-9](?:\d{12,18}|\d{3}(?:[ ${DASH}]{1,3}\d{1,6}){2,4})(?!\d)`),
    measure: (candidate) => longestPassing(candidate, isCardNumber),
  }),
  iban: () => ({
    pattern: either(String.raw`(?<![A-Z\d])[A-Z]{2} ?\d\d(?:[ \-]?[A-Z\d]){11,30}(?![A-Z\d])`),
    measure: (candidate) => longestPassing(candidate, isIban),
  }),
  ip: () => ({
    pattern: either(
      String.raw`(?<!\w)(?:[\da-f]{0,4}:){2,8}(?:${IPV4}|[\da-f]{0,4})(?!\w)`,
      String.raw`(?<!\d|\d\.)${IPV4}(?!\d|\.\d)`,
    ),
    measure: measureIp,
  }),
  url: () => ({
    pattern: either(String.raw`(?:(?:https?|s?ftps?)://|(?<![\w@.])www\.)[\p{L}\d\[]${URL_TAIL}*`),
    measure: measureUrl,
  }),
};
