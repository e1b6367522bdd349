// A name as it was typed, taken apart.
import { foldForNames, inLowerCase } from '../fold.ts';
import { EVERYDAY_NAMES, PARTICLES, SUFFIXES, TITLES } from './vocabulary.ts';

/** One word of a name. Each half of a double name is one. */
export interface NamePart {
  /** A middle part may be a second given name or a first surname. */
  role: 'given' | 'middle' | 'surname';
  /** In lower case and without accents. The first is the plain one. */
  spellings: string[];
  isEveryday: boolean;
}

export interface Person {
  parts: NamePart[];
  particles: string[];
  /** Of all the words before the surname, in lower case. */
  initials: string;
}

const WRITTEN_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };
/** With fewer letters, dropping the e of "ue" or "oe" mostly gives another name. */
const SHORTEST_WITH_UMLAUT = 5;

export const plainForm = (word: string): string => inLowerCase(foldForNames(word).text);
const isInitial = (word: string): boolean => /^\p{LC}$/u.test(plainForm(word));
const isOneOf = (words: ReadonlySet<string>, word: string): boolean => words.has(plainForm(word));

function spellingsOf(word: string, particles: string[]): string[] {
  const plain = plainForm(word);
  const spellings = [
    plain,
    plainForm(word.toLowerCase().replace(/[äöüøå]/g, (letter) => WRITTEN_OUT[letter])),
    plain.length >= SHORTEST_WITH_UMLAUT ? plain.replace(/(?<=[aou])e(?=.)/g, '') : plain,
    plain.replaceAll("'", ''),
    plain.replaceAll("'", ' '),
    plain.replace(/^mc/, 'mc '),
    particles.join('') + plain,
  ];
  return [...new Set(spellings)];
}

/** The words of a name with the given names first, and how many at the end are known to be its surname. */
function wordsOf(name: string): { words: string[]; surnames: number } {
  const [first = [], ...rest] = name
    .normalize()
    .split(',')
    .map((half) => half.match(/[\p{L}\p{M}]+(?:['’ʼ\p{Pd}\p{Cf}][\p{L}\p{M}]+)*/gu) ?? [])
    .filter((half, index) => index === 0 || !half.every((word) => isOneOf(SUFFIXES, word)));
  const words = [...rest.flat(), ...first];
  // "Judge" and "Major" are names too, so only an abbreviation goes from a name of two words.
  const isTitle = (word: string): boolean =>
    isOneOf(TITLES, word) && (words.length > 2 || !isOneOf(EVERYDAY_NAMES, word));
  while (words.length > 1 && isTitle(words[0])) words.shift();
  while (words.length > 2 && isOneOf(SUFFIXES, words[words.length - 1])) words.pop();
  return { words, surnames: rest.length > 0 ? first.length : 1 };
}

/** Takes "Given Middle Surname" and "Surname, Given". A name with no word in it has no parts. */
export function readPerson(name: string): Person {
  const { words, surnames } = wordsOf(name);
  const person: Person = { parts: [], particles: [], initials: '' };
  words.forEach((word, index) => {
    // Al and Van are given names where they come first with a capital.
    const mayBeParticle = index < words.length - 1 && !/^\p{Lu}$/u.test(word);
    if (mayBeParticle && isOneOf(PARTICLES, word) && (index > 0 || /^\p{Ll}/u.test(word)))
      return void person.particles.push(plainForm(word));
    const isSurname = index >= words.length - surnames || person.particles.length > 0;
    const role = isSurname ? 'surname' : index === 0 ? 'given' : 'middle';
    for (const half of word.split(/\p{Pd}/u)) {
      if (!isSurname) person.initials += plainForm(half)[0];
      if (isInitial(half)) continue;
      if (half !== word && word.startsWith(half) && isSurname && isOneOf(PARTICLES, half)) {
        person.particles.push(plainForm(half));
        continue;
      }
      const spellings = spellingsOf(half, isSurname ? person.particles : []);
      person.parts.push({ role, spellings, isEveryday: EVERYDAY_NAMES.has(spellings[0]) });
    }
  });
  return person;
}

/** The words of a name that are everyday words too, in lower case. */
export function everydayWordsOf(name: string): string[] {
  return readPerson(name).parts.flatMap(({ isEveryday, spellings }) => (isEveryday ? spellings[0] : []));
}
