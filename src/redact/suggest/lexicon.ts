// What a word is: by compromise's word lists and tagger, and by how the document itself spells it.
import nlp from 'compromise/two';
import { plainForm } from '../../match/names/person.ts';
import { EVERYDAY_NAMES, wordSet } from '../../match/names/vocabulary.ts';
import type { Mention } from './mentions.ts';

export type NameKind = 'person' | 'organisation' | 'place';
/** An `everyday` word may be a name too, as Brown is, and a `common` one is not known to be. */
export type WordKind = NameKind | 'given' | 'everyday' | 'common' | 'unknown';

interface Model {
  one: { lexicon: Record<string, string | string[]> };
  two: Record<'switches' | 'orgWords' | 'placeWords', Record<string, string | boolean>>;
}

const { one, two } = nlp.model() as Model;
const entryIn = <Value>(list: Record<string, Value>, word: string): Value | undefined =>
  Object.hasOwn(list, word) ? list[word] : undefined;

const KIND_OF_TAGS: [RegExp, WordKind][] = [
  [/MaleName|FemaleName|FirstName/, 'given'],
  [/LastName|Person/, 'person'],
  [/Organization|SportsTeam/, 'organisation'],
  [/City|Country|Region|Place/, 'place'],
];
/** The word lists leave out the nouns that their endings give away. */
const COMMON_ENDING =
  /..(?:[ts]ions?|ments?|it(?:y|ies)|ness|[ae]nces?|ships?|isms?|ists?|olog(?:y|ies)|ures?|ives?|ous|i?cal|[ai]ble|[ai]ry|[ltn]ics?|ings|ally|ted|onal|ial|eral|amic|[lt]ies|icy|ctor|llate|gress|sport|bly|book|lish|dish|ees|upon|fare)$/;
/** First names that the word lists have as words. */
const EVERYDAY_GIVEN = wordSet(`
  amber april art bill bob chase cliff crystal daisy dawn dean don drew earl faith frank gene grace grant guy hazel holly
  hope iris ivy jack jade joy june lily mark may miles nick olive pat pearl penny ray rich rob rod rose ruby sandy sue
  violet wade will`);
const LEGAL_FORMS = wordSet('llp lp gmbh ag sa nv bv pty trust court courthouse publishers league');

export interface Lexicon {
  kindOf: (word: string) => WordKind;
  isGiven: (word: string) => boolean;
  isCommon: (word: string) => boolean;
  /** Whether the document has it without a capital too. */
  isUsedSmall: (word: string) => boolean;
}

export function lexiconFor(text: string): Lexicon {
  // Addresses and user names spell people in small letters.
  const inSmallLetters = new Set(text.match(/(?<![^\s(“"])\p{Ll}+(?=[\s,;:)]|\.\s)/gu));
  const known = new Map<string, WordKind>();

  function lookUp(word: string): WordKind {
    const plain = plainForm(word);
    const tags = String(entryIn(one.lexicon, plain) ?? '');
    const listed = KIND_OF_TAGS.find(([pattern]) => pattern.test(tags))?.[1];
    const isEveryday = EVERYDAY_NAMES.has(plain) || String(entryIn(two.switches, plain)).startsWith('Person');
    if (isEveryday) return 'everyday';
    if (/Abbreviation/.test(tags)) return 'common';
    if (listed) return listed;
    if (plain.includes('-') && !plain.includes(' ')) {
      const halves = word.split('-').map(kindOf);
      return halves.includes('common') ? 'common' : halves[0] === 'given' ? 'given' : 'unknown';
    }
    const isCommon = (tags && tags !== 'ProperNoun') || isUsedSmall(word);
    return isCommon || (!plain.includes(' ') && COMMON_ENDING.test(plain)) ? 'common' : 'unknown';
  }
  function kindOf(word: string): WordKind {
    const kind = known.get(word) ?? lookUp(word);
    known.set(word, kind);
    return kind;
  }
  function isGiven(word: string): boolean {
    if (kindOf(word) !== 'everyday') return kindOf(word) === 'given';
    const plain = word.toLowerCase();
    return EVERYDAY_GIVEN.has(plain) || /(?:ale|First)Name/.test(String(entryIn(one.lexicon, plain)));
  }
  const isUsedSmall = (word: string): boolean => inSmallLetters.has(word.toLowerCase());
  return { kindOf, isGiven, isUsedSmall, isCommon: (word) => ['common', 'place'].includes(kindOf(word)) };
}

export const isPlural = (word: string): boolean =>
  String(entryIn(one.lexicon, word.toLowerCase())).includes('Plural');

/** Such as "Holdings" and "Valley", which say what the words beside them name. */
export function kindNamedBy(word: string): NameKind | undefined {
  const plain = word.toLowerCase();
  if (entryIn(two.orgWords, plain) || LEGAL_FORMS.has(plain)) return 'organisation';
  return entryIn(two.placeWords, plain) ? 'place' : undefined;
}

/** Whether the tagger takes it for a person, among its neighbours. Tagging is slow, so whole texts never are. */
export function isTaggedPerson({ words, before, after }: Mention): boolean {
  const name = words.join(' ');
  return nlp(`${before.replace(/^\S*/, '')}${name}${after.replace(/\S*$/, '')}`)
    .match('#Person')
    .text()
    .includes(words[words.length - 1]);
}
