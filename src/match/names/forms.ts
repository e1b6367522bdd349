// From the words of one person's name, as they were found, to the forms that they make.
import { LINE_HYPHEN, UNLIKELY_SPACE, withoutJoints } from '../joints.ts';
import { isUnspaced } from '../scripts.ts';
import type { TextRange } from '../types.ts';
import { isIntroduced, readsAsName } from './everyday.ts';
import { withInitials, withParticles } from './initials.ts';
import type { NamePart, Person } from './person.ts';
import {
  asRead,
  endsWord,
  isInAddress,
  isInIdentifier,
  isInMailbox,
  REACH,
  startsWord,
  type Surroundings,
  surroundingsOf,
  withSpaces,
} from './surroundings.ts';
import { PARTICLES, SMALL_WORDS } from './vocabulary.ts';

export interface Sighting extends TextRange {
  part: NamePart;
}

export interface Form extends TextRange {
  isGuess?: boolean;
}

/** A name this long is not found inside other words by chance. */
const DISTINCTIVE = 5;
const TIGHT = /^[._+-]?$/;
const MIDDLE_WORD = /^(?:\p{Lu}\.?){1,3}$|^["'(]?\p{Lu}[\p{L}'-]+["')]?$/u;
/** How English words begin. Sam Hall's user name would be "shall". */
const WORD_OPENING = /^(?:.?[aeiouy]|[bcfgps]l|[bcdfgptw]r|[cgpstw]h|s[ckmnpqtw]|[dt]w|kn|ps)/;

const isSmall = (text: string, { start }: TextRange): boolean => /\p{Ll}/u.test(text[start]);

/** Whether the second word goes on with the name that the first belongs to. */
function continues(text: string, one: Sighting, other: Sighting): boolean {
  if (other.start < one.end || other.start - one.end > REACH) return false;
  const gap = withoutJoints(text.slice(one.end, other.start));
  if (TIGHT.test(gap) || /^[._-]\p{L}[._-]$/u.test(gap)) return true;
  // "The onions will brown" and "will Quennell come" hold no first name.
  const isProse = (word: Sighting, beside: Sighting): boolean =>
    word.part.isEveryday && isSmall(text, word) && (beside.part.isEveryday || !isSmall(text, beside));
  if (isProse(one, other) || isProse(other, one)) return false;
  if (/^-?\s+$/.test(gap)) return true;
  if (/^ ?,\s*$/.test(gap)) return one.part.role !== 'given' && other.part.role === 'given';
  if (one.part.role === 'surname' && other.part.role !== 'surname') return false;
  if (/[\n\t]/.test(gap) || !/^[ ._-].*[ .'_-]$/.test(gap)) return false;
  const between = gap.split(/[ _]+|^[.-]|-$/).filter(Boolean);
  const middles = between.filter(
    (word) => !word.split(/[.-]/).every((bit) => !bit || PARTICLES.has(bit.toLowerCase())),
  );
  if (middles.length > 0 && (gap[0] !== ' ' || one.part.role === 'surname')) return false;
  return (
    middles.length <= 2 &&
    middles.every(
      (word) => MIDDLE_WORD.test(word) && (word.length === 1 || !SMALL_WORDS.has(word.toLowerCase())),
    )
  );
}

/** Runs of different words of the name. Only the outer ends of a run have to be the ends of words. */
function runsOf(text: string, sightings: Sighting[]): Sighting[][] {
  const runs: Sighting[][] = [];
  for (const sighting of sightings) {
    const run = runs.at(-1) ?? [];
    const last = run.at(-1);
    if (last && sighting.end <= last.end) continue;
    const isRepeat = run.some(({ part }) => part === sighting.part);
    if (!last || !continues(text, last, sighting)) runs.push([sighting]);
    else if (!isRepeat) run.push(sighting);
    else {
      // In "Quennell, Marigold Quennell" the comma parts two names, and does not turn one round.
      const comma = run.findLastIndex(
        ({ start }, at) => at > 0 && text.slice(run[at - 1].end, start).includes(','),
      );
      const moves = comma > 0 && run.slice(comma).every(({ part }) => part !== sighting.part);
      runs.push([...(moves ? run.splice(comma) : []), sighting]);
    }
  }
  return runs;
}

/** Such as mquennell, quennellm and marigoldq: the word with an initial stuck to it. */
function asUserName(
  word: string,
  { part, start, end }: Sighting,
  person: Person,
  around: Surroundings,
): Form | undefined {
  const lead = /\p{L}*$/u.exec(around.before)?.[0].toLowerCase() ?? '';
  const tail = /^\p{L}*/u.exec(around.after)?.[0].toLowerCase() ?? '';
  const isSurname = part.role !== 'given';
  const initial = isSurname ? person.initials[0] : person.parts.at(-1)?.spellings[0][0];
  const isDistinctive = !part.isEveryday && word.length >= DISTINCTIVE;
  const whole = { start: start - lead.length, end: end + tail.length };
  const hasLead = isSurname && !tail && lead.length <= 2 && lead[0] === initial;
  const hasTail = !lead && tail === initial;
  if (isInAddress(around)) {
    const fits = hasTail || (hasLead && (lead.length === 1 || word.length > 3));
    return fits || (isDistinctive && isSurname) ? whole : undefined;
  }
  if (hasLead && (lead.length === 1 || person.initials.startsWith(lead))) {
    const isNoWord = !WORD_OPENING.test(lead + word.toLowerCase()) || /^\p{Lu}\p{Ll}/u.test(word);
    return isNoWord || (isDistinctive && word.length > DISTINCTIVE) ? whole : undefined;
  }
  if (!isDistinctive || lead) return undefined;
  // "The Quennells".
  if (tail === 's') return isSurname && /^\p{Lu}/u.test(word) ? whole : undefined;
  return hasTail && /^\p{Ll}/u.test(word) && !/[aeiouydnr]/.test(tail) ? whole : undefined;
}

function alone(text: string, sighting: Sighting, person: Person): Form | undefined {
  const { part, start, end } = sighting;
  const word = withoutJoints(text.slice(start, end));
  const exact = surroundingsOf(text, sighting);
  const around = asRead(exact);
  if (isUnspaced(word[0]) || /\p{Script=Hangul}/u.test(word))
    return word.length > 1 ? { start, end } : undefined;
  if (!startsWord(around.before, word) || !endsWord(word, around.after))
    return asUserName(word, sighting, person, exact);
  const isFirstSyllable = exact.after[0] === LINE_HYPHEN && /^-\s?\p{Ll}/u.test(around.after);
  if (isFirstSyllable && (part.isEveryday || word.length < DISTINCTIVE)) return undefined;

  const fuller = withInitials(text, [sighting], person);
  if (fuller.end - fuller.start > end - start || isInMailbox(around)) return fuller;
  if (isSmall(text, sighting)) return !part.isEveryday && isInIdentifier(around) ? fuller : undefined;
  if (!part.isEveryday || isIntroduced(word, around) || withParticles(text, fuller, person).start < start)
    return fuller;
  return readsAsName(word, part, around) ? { start, end, isGuess: true } : undefined;
}

function formsOfRun(text: string, run: Sighting[], person: Person): Form[] {
  if (run.length === 1) return [alone(text, run[0], person) ?? []].flat();
  const [first, last] = [run[0], run[run.length - 1]];
  const around = asRead(surroundingsOf(text, { start: first.start, end: last.end }));
  const words = text.slice(first.start, last.end);
  const isFree = !/\p{LC}/u.test(words) || isInAddress(around);
  if (!isFree && !startsWord(around.before, words))
    return [...formsOfRun(text, [first], person), ...formsOfRun(text, run.slice(1), person)];
  const isPlural = /^s(?!\p{L})/u.test(around.after) && !last.part.isEveryday;
  if (!isFree && !isPlural && !endsWord(words, around.after))
    return [...formsOfRun(text, run.slice(0, -1), person), ...formsOfRun(text, [last], person)];
  return [withInitials(text, run, person)];
}

/** What is left of an address before its @ could still tell whose it is. */
function withMailbox(text: string, form: Form): Form {
  const { before, after } = surroundingsOf(text, form);
  const rest = new RegExp(`^[\\p{L}\\d._+${UNLIKELY_SPACE}-]*(?=@)`, 'u').exec(after)?.[0];
  if (rest === undefined) return form;
  const lead = /[\p{L}\d][\p{L}\d._+-]*$/u.exec(withSpaces(before))?.[0] ?? '';
  return { start: form.start - lead.length, end: form.end + rest.length };
}

/** The sightings are in order of position. So are the forms, and none overlaps another. */
export function formsOf(text: string, sightings: Sighting[], person: Person): Form[] {
  const forms: Form[] = [];
  for (const run of runsOf(text, sightings)) {
    for (const found of formsOfRun(text, run, person)) {
      const form = withMailbox(text, withParticles(text, found, person));
      const last = forms.at(-1);
      if (last && form.start < last.end) last.end = Math.max(last.end, form.end);
      else forms.push(form);
    }
  }
  return forms;
}
