// Decides what a stretch of capitalised words names, from all the places where it stands.
import { isVerb } from '../../match/names/everyday.ts';
import { MONTHS } from '../../match/names/vocabulary.ts';
import {
  isPlural,
  isTaggedPerson,
  kindNamedBy,
  type Lexicon,
  type NameKind,
  type WordKind,
} from './lexicon.ts';
import { isInitial, type Mention } from './mentions.ts';

const LONGEST_NAME = 5;
const AFTER_MR = /\b(?:mr|mrs|ms|mx|dr)\.? +$/i;
const AFTER_ARTICLE = /\b(?:the|an?|this|its|their|our|any|each) $/i;
const AFTER_PLACE_WORD = /\b(?:in|at|near|into|throughout|across) $/i;
/** What stands before a person in the head of a message, at the foot of a letter and on a form. */
const CAPTION =
  /(?:\b(?:from|to|b?cc|attn|by|name|signed|author|contact|present):|\/s\/|\b(?:named|son|daughter|wife|husband|brother|sister|mother|friend|colleague|married)\b,?)\s*$/i;
const SAID_OF_PERSON =
  /^(?:,? (?:who|Jr|Sr|Esq|aged?|said|says|told|wrote|testified|asked|replied|died|married|(?:was |\()born)\b|,? and (?:his|her)\b| <\S+@| et al)/;

const isLink = (word: string): boolean => !/\p{Lu}/u.test(word);
const isShouted = (word: string): boolean => !/\p{Ll}/u.test(word);

const BEFORE_LEGAL_FORM = /^,? (?:Inc|LLC|LLP|Ltd|L\.L\.C)\b/i;

interface Evidence {
  mentions: Mention[];
  words: string[];
  /** The words without initials and particles, and their kinds. */
  full: string[];
  kinds: WordKind[];
  /** It mostly follows "the", or "in". */
  isThing: boolean;
  isWhere: boolean;
  hasTitle: boolean;
  /** A title, or anything else that goes with a person. */
  hasCue: boolean;
}

function evidenceOf(mentions: Mention[], { kindOf }: Lexicon): Evidence {
  const { words } = mentions[0];
  const full = words.filter((word) => !isInitial(word) && !isLink(word));
  const mostlyFollows = (pattern: RegExp): boolean =>
    2 * mentions.filter(({ before }) => pattern.test(before)).length >= mentions.length;
  const hasTitle = mentions.some((mention) => mention.hasTitle);
  const hasCue =
    hasTitle || mentions.some(({ before, after }) => CAPTION.test(before) || SAID_OF_PERSON.test(after));
  return {
    mentions,
    words,
    full,
    kinds: full.map(kindOf),
    isThing: mostlyFollows(AFTER_ARTICLE),
    isWhere: mostlyFollows(AFTER_PLACE_WORD),
    hasTitle,
    hasCue,
  };
}

function acts({ after }: Mention): boolean {
  return isVerb(/^ (\p{L}+)/u.exec(after)?.[1] ?? '') && !/^ (?:is|has|was|can|will|may|shall)\b/.test(after);
}

function kindOfOneWord({
  mentions,
  words: [word],
  kinds: [kind],
  isThing,
  isWhere,
  hasTitle,
  hasCue,
}: Evidence): NameKind | undefined {
  if (kind === 'common') return undefined;
  if (hasTitle && (kind !== 'everyday' || !isThing) && !kindNamedBy(word)) return 'person';
  if (kind === 'place' || kind === 'organisation') return kind;
  if (isThing || isWhere || (isShouted(word) && kind !== 'given' && kind !== 'person')) return undefined;
  if (kind === 'everyday')
    return mentions.some(({ after }) => SAID_OF_PERSON.test(after)) ? 'person' : undefined;
  if (hasCue) return 'person';
  // Companies and towns act too, but only they follow "the" or "in".
  if (mentions.some(({ before }) => AFTER_ARTICLE.test(before) || AFTER_PLACE_WORD.test(before)))
    return undefined;
  return kind !== 'unknown' || mentions.filter(acts).length >= 2 ? 'person' : undefined;
}

/** By a word such as "Holdings" or "Lake", unless it is the surname of "Rose Hill". */
function kindOfThing(
  { mentions, words, full, kinds, hasTitle, hasCue }: Evidence,
  { isGiven }: Lexicon,
): NameKind | undefined {
  const last = kinds[kinds.length - 1];
  const head = words.includes('of') ? words[words.indexOf('of') - 1] : full[full.length - 1];
  const endsInSurname =
    last !== 'common' &&
    last !== 'unknown' &&
    (hasCue || (isGiven(full[0]) && full.length === 2) || isInitial(words[0]));
  const isNamedByFirst = kinds[0] === 'common' && last !== 'common' && !hasTitle;
  const named = kindNamedBy(head) ?? (isNamedByFirst ? kindNamedBy(full[0]) : undefined);
  if (named && !endsInSurname) return /^house$/i.test(words[0]) ? 'organisation' : named;
  return mentions.some(({ after }) => BEFORE_LEGAL_FORM.test(after)) ? 'organisation' : undefined;
}

/** For several words of which some are no names, as far as the word lists know. */
function isPersonWithCommonWords(
  { mentions, words, full, kinds, isThing, isWhere, hasTitle, hasCue }: Evidence,
  { isGiven }: Lexicon,
): boolean {
  const common = kinds.filter((kind) => kind === 'common').length;
  if (common === full.length) return hasTitle && isInitial(words[0]);
  if (kinds[0] === 'given')
    return hasCue || (common === 1 && !isThing && !isWhere && !isPlural(full[full.length - 1]));
  if (hasCue && common === 1 && (hasTitle || isGiven(full[0]))) return true;
  return !isThing && !['common', 'everyday'].includes(kinds[kinds.length - 1]) && isTaggedPerson(mentions[0]);
}

/** For several words of which any may be a name. */
function kindOfUncommonWords(
  { mentions, words, full, kinds, isThing, isWhere, hasCue }: Evidence,
  { isGiven, isUsedSmall }: Lexicon,
): NameKind | undefined {
  const [first, last, surname] = [kinds[0], kinds[kinds.length - 1], full[full.length - 1]];
  if (first === 'given' || hasCue) return 'person';
  if (isThing) return undefined;
  if (isGiven(full[0])) return 'person';
  // "Tort Law" as a person would take every "Law" with it.
  const endsInWord = last === 'everyday' && (isUsedSmall(surname) || MONTHS.has(surname.toLowerCase()));
  const hasInitial = words.slice(0, -1).some((word, at) => isInitial(word) && !isInitial(words[at + 1]));
  if (last === 'person' || last === 'given' || hasInitial) return 'person';
  if (endsInWord || full.length === 1 || full.some(kindNamedBy)) return undefined;
  if (isWhere || first === 'place') return 'place';
  if (first === 'organisation') return first;
  const hasAcronym = full.some((word) => isShouted(word) && word.length < 4);
  if (first === 'everyday' || hasAcronym || full.length > 3) return undefined;
  return last !== 'everyday' || full.length === 2 || isTaggedPerson(mentions[0]) ? 'person' : undefined;
}

/** The mentions all have the same words. */
export function classify(mentions: Mention[], lexicon: Lexicon): NameKind | undefined {
  const evidence = evidenceOf(mentions, lexicon);
  const { words, full, kinds } = evidence;
  if (full.length === 0 || /^U\.[SKN]\./.test(words.join(''))) return undefined;
  if (full.length <= 2 && mentions.some(({ before }) => AFTER_MR.test(before))) return 'person';
  if (words.length === 1) return kindOfOneWord(evidence);

  const listed = lexicon.kindOf(words.join(' '));
  const thing = listed === 'place' || listed === 'organisation' ? listed : kindOfThing(evidence, lexicon);
  if (thing) return thing;
  if (words.includes('of') || words.includes('&') || full.length > LONGEST_NAME) return undefined;
  if (listed === 'person' || listed === 'given') return 'person';
  if (!kinds.includes('common')) return kindOfUncommonWords(evidence, lexicon);
  return isPersonWithCommonWords(evidence, lexicon) ? 'person' : undefined;
}
