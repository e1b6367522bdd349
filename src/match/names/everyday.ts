// Tells Will from will, and Brown from brown, where both have a capital.
import type { NamePart } from './person.ts';
import type { Surroundings } from './surroundings.ts';
import { GREETINGS, MONTHS, PARTIES, PLACE_WORDS, TITLES, VERBS, wordSet } from './vocabulary.ts';

const DETERMINERS = wordSet('the a an this these my your his its our their any each every last');
const BEFORE_MONTHS = wordSet('in since until during early late mid next');
/** "The Brown family" names a person, as "the Brown envelope" does not. */
const OF_A_PERSON = wordSet('family household brothers sisters children case matter estate residence home');
/** As in "Brown Decl. at 3" and "Re: Brown complaint". */
const PAPER_AFTER =
  /^ +(?:(?:decl|depo?|aff|tr)\.|(?:declaration|deposition|affidavit|testimony|complaint|interview)\b)/i;
const PAPER_BEFORE = /\b(?:declaration|deposition|affidavit|testimony|examination|estate|interview) +of +$/i;
/** "Grace and I", "Brown and her husband". */
const WITH_ANOTHER = /^ +(?:and|or|&) +(?:\p{Lu}\p{Ll}|(?:I|me|he|she|his|her|my)\b)/u;
/** These open questions, and fill headings. */
const AUXILIARIES = wordSet('will may can do an he her my so to you');

const PLACE_NAME = /\b(?:[Tt]he \p{Lu}\p{L}+|Town|City|County|High|Main) $/u;
/** "Brown owns the van", against "Brown envelopes are". */
const VERB_IN_PRESENT =
  /^ +\p{Ll}+[^s\s]s +(?:an?|the|that|this|no|his|her|their|it|to|at|in|on|with|\p{Lu}\p{L}+)\b/u;

export function isVerb(word: string): boolean {
  return VERBS.has(word) || /^\p{Ll}{2,}(?:[^e]ed|reed|ly)$|^(?:used|died)$|^\p{Ll}+n't$/u.test(word);
}

const isShouted = (word: string): boolean => /^\p{Lu}{2,}$/u.test(word);

/** After "Mr", "Dear" or "Defendant" there is no doubt. */
export function isIntroduced(word: string, { before }: Surroundings): boolean {
  const [, previous = '', stop] = /(\p{L}+)(\.?)\s+$/u.exec(before) ?? [];
  const plain = previous.toLowerCase();
  if (PARTIES.has(plain)) return !stop && !AUXILIARIES.has(word.toLowerCase());
  return /^\p{Lu}/u.test(previous) && (TITLES.has(plain) || GREETINGS.has(plain));
}

/** Whether an everyday word, which has a capital and stands alone, reads as somebody's name. */
export function readsAsName(word: string, { role }: NamePart, { before, after }: Surroundings): boolean {
  const previous = /(\p{L}+) +$/u.exec(before)?.[1] ?? '';
  const next = /^ +(\p{L}+(?:'t)?)/u.exec(after)?.[1] ?? '';
  const [plain, plainPrevious, plainNext] = [word, previous, next].map((each) => each.toLowerCase());

  // In a transcript, the number of the next line may come between.
  if (/\bM(?:rs?|s|RS?|S)\.?\s+\d\d?\s+$/.test(before)) return true;
  if (PAPER_BEFORE.test(before) || (role !== 'given' && PAPER_AFTER.test(after))) return true;
  if (DETERMINERS.has(plainPrevious)) return OF_A_PERSON.has(plainNext);
  if (/^'s\b/i.test(after)) return true;
  if (
    /^ \d|^-\p{Ll}/u.test(after) &&
    (MONTHS.has(plain) || /^(?:page|day|line|book|case|file|rule)$/.test(plain))
  )
    return false;
  if (
    MONTHS.has(plain) &&
    (BEFORE_MONTHS.has(plainPrevious) || /\d(?:st|nd|rd|th)?(?: of)?[ -]$/.test(before))
  )
    return false;
  if (/^\p{Lu}/u.test(next) && PLACE_WORDS.has(plainNext)) return false;
  if (PLACE_WORDS.has(plain) && PLACE_NAME.test(before)) return false;
  if (
    isVerb(next) ||
    VERB_IN_PRESENT.test(after) ||
    WITH_ANOTHER.test(after) ||
    /^ +[vV][sS]?\.? +\p{Lu}/u.test(after)
  )
    return true;
  if (/\b(?:v|vs)\.? +$/i.test(before) || /^ +et al\b/i.test(after)) return true;
  if (isShouted(word) && (isShouted(previous) || isShouted(next) || (next && AUXILIARIES.has(plain))))
    return false;

  const isMidSentence = /^\p{Ll}/u.test(previous) || /[,;] +$/.test(before);
  if (isMidSentence) return true;
  if (next === '') return !/^-\p{Ll}/u.test(after);
  // A PDF's cells and lines run together, so a surname before another capital may well stand alone.
  return /^\p{Lu}/u.test(next) && role === 'surname' && previous === '' && !AUXILIARIES.has(plain);
}

/**
 * Whether such a word, which was not taken for a name, may be one all the same. Only a sentence shows that it is
 * not, and a heading, a caption or a cell has none. The surroundings are those within its line or cell.
 */
export function isInDoubt(word: string, { before, after }: Surroundings): boolean {
  const previous = /(\p{L}+) +$/u.exec(before)?.[1].toLowerCase() ?? '';
  const next = /^ +(\p{L}+)/u.exec(after)?.[1].toLowerCase() ?? '';
  const plain = word.toLowerCase();
  if (!/^\p{Lu}/u.test(word) || /^[ -]+[\p{Ll}\d]/u.test(after)) return false;
  if (DETERMINERS.has(previous) || PLACE_WORDS.has(next) || (next && AUXILIARIES.has(plain))) return false;
  return !((MONTHS.has(plain) || PLACE_WORDS.has(plain)) && /[\p{L}\d][ -]$/u.test(before));
}
