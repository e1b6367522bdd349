// The new name of a bookmark tells what it was called, so that protection by name can follow it, also when the
// result is cleaned again. The ending is one that an author's own `Clause_2` does not have.
const ENDING = /_incl\d+$/i;
/** Word allows 40 characters, and the ending needs the rest. */
const LONGEST_STEM = 30;

function stemOf(name: string): string {
  return name.replace(ENDING, '').slice(0, LONGEST_STEM);
}

export function renamedBookmark(name: string, number: number): string {
  return `${stemOf(name)}_incl${number}`;
}

/** Whether `name` is `original`, or what an include has made of it. Letter case does not count. */
export function standsForBookmark(name: string, original: string): boolean {
  const [found, wanted] = [name.toLowerCase(), original.toLowerCase()];
  return found === wanted || (ENDING.test(found) && stemOf(found) === stemOf(wanted));
}
