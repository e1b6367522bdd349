// Decides what a stretch of capitalised words names, from all the places where it stands.
import { isVerb } from '../../match/names/everyday.ts';
import { MONTHS } from '../../match/names/vocabulary.ts';
import { isPlural, isTaggedPerson, kindNamedBy, type Lexicon, type NameKind } from './lexicon.ts';
import { isInitial, type Mention } from './mentions.ts';

const LONGEST_NAME = 5;
const AFTER_ARTICLE = /\b(?:the|an?|this|its|their|our|any|each) $/i;
const AFTER_PLACE_WORD = /\b(?:in|at|near|into|throughout|across) $/i;
/** What stands before a person in the head of a message, at the foot of a letter and on a form. */
const CAPTION =
  /(?:\b(?:from|to|b?cc|attn|by|name|signed|author|contact|present):|\/s\/|\b(?:named|son|daughter|wife|husband|brother|sister|mother|friend|colleague|married)\b,?)\s*$/i;
const SAID_OF_PERSON =
  /^(?:,? (?:who|Jr|Sr|Esq|aged?|said|says|told|wrote|testified|asked|replied|died|married|(?:was |\()born)\b|,? and (?:his|her)\b| <\S+@| et al)/;

const isLink = (word: string): boolean => !/\p{Lu}/u.test(word);
const isShouted = (word: string): boolean => !/\p{Ll}/u.test(word);

/** The mentions all have the same words. */
export function classify(mentions: Mention[], { kindOf, isGiven }: Lexicon): NameKind | undefined {
  const { words } = mentions[0];
  const full = words.filter((word) => !isInitial(word) && !isLink(word));
  if (full.length === 0 || /^U\.[SKN]\./.test(words.join(''))) return undefined;
  const kinds = full.map(kindOf);
  const [first, last] = [kinds[0], kinds[kinds.length - 1]];
  const share = (test: (mention: Mention) => boolean): number =>
    mentions.filter(test).length / mentions.length;
  const isThing = share(({ before }) => AFTER_ARTICLE.test(before)) >= 0.5;
  const isWhere = share(({ before }) => AFTER_PLACE_WORD.test(before)) >= 0.5;
  const hasTitle = share(({ hasTitle: has }) => has) > 0;
  const hasCue =
    hasTitle || share(({ before, after }) => CAPTION.test(before) || SAID_OF_PERSON.test(after)) > 0;
  const whole = kindOf(words.join(' '));

  if (words.length === 1) {
    if (first === 'common' || words[0].length < 2) return undefined;
    if (hasTitle && (first !== 'everyday' || !isThing) && !kindNamedBy(words[0])) return 'person';
    if (first === 'place' || first === 'organisation') return first;
    if (isThing || isWhere || (isShouted(words[0]) && first !== 'given' && first !== 'person'))
      return undefined;
    if (first === 'everyday')
      return share(({ after }) => SAID_OF_PERSON.test(after)) > 0 ? 'person' : undefined;
    const acts = share(
      ({ after }) =>
        isVerb(/^ (\p{L}+)/u.exec(after)?.[1] ?? '') && !/^ (?:is|has|was|can|will|may|shall)\b/.test(after),
    );
    // Companies and towns act too, but only they follow "the" or "in".
    const isEverThing = mentions.some(
      ({ before }) => AFTER_ARTICLE.test(before) || AFTER_PLACE_WORD.test(before),
    );
    if (hasCue) return 'person';
    return !isEverThing && (first !== 'unknown' || acts * mentions.length >= 2) ? 'person' : undefined;
  }

  if (whole === 'place' || whole === 'organisation') return whole;
  const head = words.includes('of') ? words[words.indexOf('of') - 1] : full[full.length - 1];
  const isSurname =
    last !== 'common' &&
    last !== 'unknown' &&
    (hasCue || (isGiven(full[0]) && full.length === 2) || isInitial(words[0]));
  const named =
    kindNamedBy(head) ??
    (first === 'common' && last !== 'common' && !hasTitle ? kindNamedBy(full[0]) : undefined);
  if (named && !isSurname)
    return /^(?:house|office)$/i.test(head) && head === words[0] ? 'organisation' : named;
  if (share(({ after }) => /^,? (?:Inc|LLC|LLP|Ltd|L\.L\.C)\b/i.test(after)) > 0) return 'organisation';
  if (words.includes('of') || words.includes('&') || full.length > LONGEST_NAME) return undefined;
  if (whole === 'person' || whole === 'given') return 'person';

  const common = kinds.filter((kind) => kind === 'common').length;
  if (common === full.length) return hasTitle && isInitial(words[0]) ? 'person' : undefined;
  if (first === 'given' && !hasCue && common > 0) {
    const isSurnameLike = common === 1 && !isThing && !isWhere && !isPlural(full[full.length - 1]);
    return isSurnameLike ? 'person' : undefined;
  }
  if (first === 'given') return 'person';
  if (hasCue && common <= Number(hasTitle || isGiven(full[0]))) return 'person';
  if (MONTHS.has(full[full.length - 1].toLowerCase()) && !isGiven(full[0]) && full.length > 1)
    return undefined;
  if (isGiven(full[0]) && common === 0) return isThing ? undefined : 'person';
  if (common > 0)
    return !isThing && last !== 'common' && last !== 'everyday' && isTaggedPerson(mentions[0])
      ? 'person'
      : undefined;
  if (isThing) return undefined;
  if (
    last === 'person' ||
    last === 'given' ||
    words.slice(0, -1).some((word, at) => isInitial(word) && !isInitial(words[at + 1]))
  )
    return 'person';
  if (full.length === 1 || full.some((word) => kindNamedBy(word))) return undefined;
  if (isWhere || first === 'place') return 'place';
  if (first === 'organisation') return first;
  const isPlain =
    first === 'everyday' ||
    (last === 'everyday' && !isTaggedPerson(mentions[0]) && full.length > 2) ||
    full.some((word) => isShouted(word) && word.length < 4);
  return isPlain || full.length > 3 ? undefined : 'person';
}
