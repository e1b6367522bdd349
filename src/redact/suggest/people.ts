// Puts the forms of one person's name together.
import { addToGroup, groupBy } from '../../core/groups.ts';
import { plainForm } from '../../match/names/person.ts';
import { isInitial } from './mentions.ts';
import type { Suggestion } from './types.ts';

export interface Form {
  words: string[];
  count: number;
}

const spelledOut = ({ words }: Form): string[] => words.filter((word) => !isInitial(word));

/** Whether a shorter form may name the same person, so that `--name` with the fuller one takes it. */
function fits(short: Form, full: Form): boolean {
  const own = full.words.flatMap((word) => [word, ...word.split('-')]).map(plainForm);
  const initials = full.words.map((word) => plainForm(word)[0]);
  if (!spelledOut(short).every((word) => own.includes(plainForm(word)))) return false;
  const [first, last] = [short.words[0], short.words[short.words.length - 1]];
  if (isInitial(first)) return plainForm(first)[0] === initials[0];
  return !isInitial(last) || initials.includes(plainForm(last)[0]);
}

/**
 * The forms of each person, the fullest first. One that fits several people goes to the fullest name. `doubtful`
 * forms are no names on their own evidence, and count only if they fit somebody.
 */
function gatherPeople(forms: Form[], doubtful: Form[]): Form[][] {
  const people: Form[][] = [];
  const byWord = new Map<string, Form[][]>();
  const ownerOf = (form: Form): Form[] | undefined =>
    byWord.get(plainForm(spelledOut(form).at(-1) ?? ''))?.find(([full]) => fits(form, full));
  const fullestFirst = forms.toSorted(
    (one, other) =>
      spelledOut(other).length - spelledOut(one).length ||
      other.words.length - one.words.length ||
      other.count - one.count,
  );
  for (const form of fullestFirst) {
    const owner = ownerOf(form);
    if (owner) {
      owner.push(form);
      continue;
    }
    const person = [form];
    people.push(person);
    for (const word of new Set(spelledOut(form).flatMap((each) => [each, ...each.split('-')])))
      addToGroup(byWord, plainForm(word), person);
  }
  for (const form of doubtful) ownerOf(form)?.push(form);
  return people;
}

export const textOf = ({ words }: Form): string => words.join(' ').replaceAll('- ', '-');
const totalOf = (all: { count: number }[]): number => all.reduce((sum, { count }) => sum + count, 0);
export const byCount = (one: Suggestion, other: Suggestion): number => other.count - one.count;

export function peopleOf(forms: Form[], doubtful: Form[] = []): Suggestion[] {
  return gatherPeople(forms, doubtful).map((own) => ({
    kind: 'person',
    text: textOf(own[0]),
    count: totalOf(own),
    forms: [...new Set(own.map(textOf))],
  }));
}

/** For the suggestions of several files. One may know a person only as "Quennell", and another in full. */
export function mergeSuggestions(all: Suggestion[]): Suggestion[] {
  const forms = all.flatMap(({ kind, text, count }) =>
    kind === 'person' ? { words: text.split(' '), count } : [],
  );
  const others = groupBy(
    all.filter(({ kind }) => kind !== 'person'),
    ({ kind, text }) => `${kind} ${text.toLowerCase()}`,
  );
  return [
    ...peopleOf(forms),
    ...[...others.values()].map((alike) => ({ ...alike[0], count: totalOf(alike) })),
  ].sort(byCount);
}
