// Which selector a term becomes.
import { groupBy } from '../core/groups.ts';
import type { Term } from '../core/terms.ts';

export interface TermLists {
  text?: string[];
  names?: string[];
  regex?: string[];
}

/** As a literal, "US" or "Ada" would take a piece of every other word. */
const SHORT_NAME = /^\p{L}{1,5}$/u;
const SHORT_NAME_PATTERN = /^\(\?-i\)\\b\(\?:(\p{L}+)(?:\|\p{L}+)?\)\\b$/u;

export function selectorFor({ kind, text }: Term): { list: keyof TermLists; value: string } {
  if (kind === 'person') return { list: 'names', value: text };
  if ((kind !== 'place' && kind !== 'organisation') || !SHORT_NAME.test(text) || !/\p{Lu}/u.test(text))
    return { list: 'text', value: text };
  const spellings = new Set([text, text.toUpperCase()]);
  return { list: 'regex', value: `(?-i)\\b(?:${[...spellings].join('|')})\\b` };
}

/** The word that `selectorFor` made this expression of, if it did. */
export function wordOfPattern(pattern: string): string | undefined {
  return SHORT_NAME_PATTERN.exec(pattern)?.[1];
}

function withTerms<Lists extends TermLists>(lists: Lists, terms: Term[]): Lists {
  const added = [...groupBy(terms.map(selectorFor), ({ list }) => list)].map(([list, own]) => [
    list,
    [...(lists[list] ?? []), ...own.map(({ value }) => value)],
  ]);
  return { ...lists, ...(Object.fromEntries(added) as TermLists) };
}

/** Terms without a label join `lists`. Those with one make a group for each label. */
export function addTerms<Lists extends TermLists>(
  lists: Lists,
  terms: Term[],
): { lists: Lists; groups: (TermLists & { label: string })[] } {
  const byLabel = groupBy(terms, ({ label }) => label ?? '');
  return {
    lists: withTerms(lists, byLabel.get('') ?? []),
    groups: [...byLabel].flatMap(([label, own]) =>
      label ? withTerms<TermLists & { label: string }>({ label }, own) : [],
    ),
  };
}
