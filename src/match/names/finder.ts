// Finds people. The words of all the names are found as literals, so they read through a PDF's joints alike.
import { badInput } from '../../core/errors.ts';
import { addToGroup } from '../../core/groups.ts';
import type { Finder } from '../finders.ts';
import { inLowerCase } from '../fold.ts';
import { compileLiterals } from '../literals.ts';
import { byPosition } from '../ranges.ts';
import { type Form, formsOf, type Sighting } from './forms.ts';
import { bareInitialsIn, monogramsOf } from './initials.ts';
import { type NamePart, readPerson } from './person.ts';
import { REACH } from './surroundings.ts';

type PersonForm = Form & { person: number };

/** In "John Quennell", the surname is John's and not Marigold's. */
function withoutBorrowed(forms: PersonForm[]): PersonForm[] {
  let holder: PersonForm | undefined;
  return forms.sort(byPosition).filter((form) => {
    if (!holder || form.end > holder.end) holder = form;
    return byPosition(holder, form) === 0;
  });
}

/** `name` is for errors. A find's term is the person's place in the list. */
export function nameFinder(names: { text: string; name: string }[]): Finder {
  const people = names.map(({ text, name }) => {
    const person = readPerson(typeof text === 'string' ? text : '');
    if (person.parts.length > 0) return person;
    throw badInput('empty-selector', `There is no name in ${name}. Give a first name, a surname or both.`);
  });
  const owners = new Map<string, { person: number; part: NamePart }[]>();
  const signers = new Map<string, number[]>();
  people.forEach((one, person) => {
    for (const part of one.parts)
      for (const spelling of part.spellings) addToGroup(owners, spelling, { person, part });
    for (const letters of monogramsOf(one)) addToGroup(signers, letters, person);
  });
  const ownersOfTerm = [...owners.values()];
  const scan = compileLiterals([...owners.keys()], false);

  return (text, from, _isComplete, found) => {
    const sightings = new Map<number, Sighting[]>();
    scan(inLowerCase(text), from, (term, start, end) => {
      for (const { person, part } of ownersOfTerm[term]) addToGroup(sightings, person, { part, start, end });
    });
    const forms: PersonForm[] = [...sightings].flatMap(([person, own]) =>
      formsOf(text, own.sort(byPosition), people[person]).map((form) => ({ ...form, person })),
    );
    for (const { letters, ...range } of bareInitialsIn(text, from))
      for (const person of signers.get(letters) ?? []) forms.push({ ...range, person, isGuess: true });
    for (const { start, end, person, isGuess } of withoutBorrowed(forms)) found(start, end, person, isGuess);
    return Math.max(0, text.length - 2 * REACH);
  };
}
