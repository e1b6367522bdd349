// What a name takes with it beside its own words: initials, particles, a middle name.
import { inLowerCase } from '../fold.ts';
import type { TextRange } from '../types.ts';
import type { NamePart, Person } from './person.ts';
import { surroundingsOf } from './surroundings.ts';
import { ABBREVIATIONS, SMALL_WORDS, TITLES } from './vocabulary.ts';

type Word = TextRange & { part: NamePart };

const LEADING = /(?<![\p{L}\d'])(?:\p{Lu}\.[ -]?){0,2}(?:\p{Lu}\.\s?|\p{Lu}{1,2} )$/u;
const TRAILING = /^,? (\p{Lu}\.(?:[ -]?\p{Lu}\.){0,2}|\p{Lu}{1,2}(?![\p{L}\d'-]))/u;
const LEADING_IN_IDENTIFIER = /(?<![\p{L}\d'])\p{L}[._-]$/u;
const TRAILING_IN_IDENTIFIER = /^[._](\p{L})(?![\p{L}\d])/u;
/** After "Quennell, Marigold". It must end the entry: the next line of a list starts with a capital too. */
const LAST_MIDDLE_NAME = /^ (?:\p{Lu}\.|(\p{Lu}\p{L}+)(?=$|[\n\t.;)]|, (?!\p{Lu})| [(\p{Ll}]))/u;
const BARE_INITIALS = /(?<![\p{L}\d.])\p{Lu}\.(?: ?\p{Lu}\.){1,2}(?! ?\p{Lu}|[\p{L}\d])/gu;

const startsWith = (text: string, initial: string | undefined): boolean => inLowerCase(text[0]) === initial;
const surnameInitial = ({ parts }: Person): string | undefined =>
  parts.find(({ role }) => role === 'surname')?.spellings[0][0];

/** Without a full stop, "A", "I" and "MY" are words. */
const isWord = (initials: string): boolean =>
  SMALL_WORDS.has(initials.trim().toLowerCase()) || /^M[RSY]\b/.test(initials);

function lengthBefore(before: string, isSmall: boolean, { initials, parts }: Person): number {
  const joined = LEADING_IN_IDENTIFIER.exec(before)?.[0];
  if (isSmall) return joined && startsWith(joined, initials[0]) ? joined.length : 0;
  const written = LEADING.exec(before)?.[0] ?? joined;
  // The full stop of "Exhibit B." may stand before the first initial.
  const own = written?.slice(inLowerCase(written).indexOf(initials[0]));
  if (own && startsWith(own, initials[0]) && !isWord(own)) return own.length;
  // The name was given as "M. Quennell", and the page spells it out.
  const word = parts.some(({ role }) => role === 'given') ? undefined : /\p{Lu}\p{L}+ $/u.exec(before)?.[0];
  const isName = word && ![TITLES, SMALL_WORDS].some((words) => words.has(word.trim().toLowerCase()));
  return isName && startsWith(word, initials[0]) ? word.length : 0;
}

function lengthAfter(after: string, isSmall: boolean, initial: string | undefined): number {
  const found = (isSmall ? null : TRAILING.exec(after)) ?? TRAILING_IN_IDENTIFIER.exec(after);
  if (!found || !startsWith(found[1], initial)) return 0;
  return isWord(found[1]) && /^ \p{Ll}/u.test(after.slice(found[0].length)) ? 0 : found[0].length;
}

/** The range of some words of a name, with the initials that stand for the rest. */
export function withInitials(text: string, words: Word[], person: Person): TextRange {
  const [first, last] = [words[0], words[words.length - 1]];
  const range = { start: first.start, end: last.end };
  const isSmall = /\p{Ll}/u.test(text[first.start]);
  const has = (wanted: NamePart['role']): boolean => words.some(({ part }) => part.role === wanted);
  const { after } = surroundingsOf(text, range);
  if (!has('given')) {
    const { start } = withParticles(text, range, person);
    const lead = lengthBefore(surroundingsOf(text, { ...range, start }).before, isSmall, person);
    if (lead > 0) return { ...range, start: start - lead };
    return { ...range, end: range.end + lengthAfter(after, isSmall, person.initials[0]) };
  }
  if (!has('surname') && after[0] !== ',')
    return { ...range, end: range.end + lengthAfter(after, isSmall, surnameInitial(person)) };
  const middle = first.part.role === 'surname' ? LAST_MIDDLE_NAME.exec(after) : null;
  const isName =
    middle && text.slice(range.start, range.end).includes(',') && !SMALL_WORDS.has(middle[1]?.toLowerCase());
  return isName ? { ...range, end: range.end + middle[0].length } : range;
}

/** "Van der Berg" and "Berg, Anna van der". */
export function withParticles<Range extends TextRange>(
  text: string,
  range: Range,
  { particles }: Person,
): Range {
  if (particles.length === 0) return range;
  const { before, after } = surroundingsOf(text, range);
  const any = `(?:${particles.join('|')})`;
  const lead = new RegExp(`(?<!\\p{L})(?:${any}(?:\\.?\\s|[._-])){1,3}$`, 'iu').exec(before)?.[0] ?? '';
  const isInverted = text.slice(range.start, range.end).includes(',');
  const tail = (isInverted && new RegExp(`^(?: ${any}(?!\\p{L})){1,3}`, 'iu').exec(after)?.[0]) || '';
  return { ...range, start: range.start - lead.length, end: range.end + tail.length };
}

/** The letters that a person signs with: of the first and last name, and of all of them. */
export function monogramsOf(person: Person): string[] {
  const [last, { initials }] = [surnameInitial(person), person];
  if (!last || !initials) return [];
  return [...new Set([initials[0] + last, initials + last])].filter((letters) => !ABBREVIATIONS.has(letters));
}

/** Such as "M.Q.", with no name after it. */
export function bareInitialsIn(text: string, from: number): (TextRange & { letters: string })[] {
  BARE_INITIALS.lastIndex = from;
  return Array.from(text.matchAll(BARE_INITIALS), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
    letters: inLowerCase(found.replace(/[. ]/g, '')),
  }));
}
