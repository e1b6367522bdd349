// What recognition confuses. Texts that differ only in look-alikes have the same skeleton.
import { APART } from './joints.ts';

/** Letters that no accent makes, as an engine for English reads them. */
const PLAIN: Partial<Record<string, string>> = {
  ø: 'o',
  Ø: 'O',
  ł: 'l',
  Ł: 'L',
  đ: 'd',
  Đ: 'D',
  ı: 'i',
  ß: 'B',
  æ: 'ae',
  Æ: 'AE',
  œ: 'oe',
};
/** An engine that lacks an accented letter often takes the accent for a part of another. */
const ACCENT_READINGS: [letters: string, readings: string[]][] = [
  ['üû', ['ii', 'i', 'ti']],
  ['ñń', ['fi', 'ii']],
  ['óöôòõø', ['6', 'e', 'd']],
  ['áäâàãå', ['4', 'e', 'd']],
  ['íïî', ['f']],
  ['éèêë', ['6']],
  ['ç', ['g']],
  ['ł', ['t']],
];
const MOST_SPELLINGS = 48;

/** One letter that looks like two is written as the two, so that no reading of a pair is lost. */
const ALIKE: Partial<Record<string, string>> = {
  I: 'l',
  '1': 'l',
  '|': 'l',
  '!': 'l',
  '0': 'O',
  '5': 'S',
  '8': 'B',
  m: 'rn',
  w: 'vv',
  d: 'cl',
};
const ALIKE_IN_ANY_CASE: Partial<Record<string, string>> = { ...ALIKE, i: 'l', '0': 'o', '5': 's', '8': 'b' };

const SIGNIFICANT = /[\p{L}\p{N}|!]/u;

export function withoutAccents(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return [...text.normalize('NFKD').replace(/\p{M}/gu, '')].map((letter) => PLAIN[letter] ?? letter).join('');
}

/** The letters and figures of a text, with letter case kept. */
export function strictSkeletonOf(text: string): string {
  return [...withoutAccents(text)]
    .map((sign) => ALIKE[sign] ?? (SIGNIFICANT.test(sign) ? sign : ''))
    .join('');
}

export interface Skeleton {
  text: string;
  /** For each code unit, the offset of the character that gave it. */
  origins: number[];
}

/** The letters and figures of a text, in lower case. What keeps texts apart stays. */
export function skeletonOf(text: string): Skeleton {
  const skeleton: Skeleton = { text: '', origins: [] };
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\ufffc' || text[at] === APART) skeleton.text += '\0';
    else if (SIGNIFICANT.test(text[at]))
      for (const sign of withoutAccents(text[at]).toLowerCase())
        skeleton.text += ALIKE_IN_ANY_CASE[sign] ?? sign;
    while (skeleton.origins.length < skeleton.text.length) skeleton.origins.push(at);
  }
  return skeleton;
}

/** A term, and what its accented letters may be read as. */
export function spellingsOf(term: string): string[] {
  let spellings = [''];
  for (const letter of term.normalize()) {
    const readings = ACCENT_READINGS.find(([letters]) => letters.includes(letter))?.[1] ?? [];
    const choices =
      spellings.length * (readings.length + 1) > MOST_SPELLINGS ? [letter] : [letter, ...readings];
    spellings = spellings.flatMap((start) => choices.map((choice) => start + choice));
  }
  return spellings;
}
