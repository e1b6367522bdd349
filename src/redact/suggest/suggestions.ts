// From plain text to the list that a person chooses from.
import { PRESET_NAMES } from '../../core/choices.ts';
import { groupBy } from '../../core/groups.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { plainForm } from '../../match/names/person.ts';
import { replaceRanges } from '../../match/ranges.ts';
import { classify } from './classify.ts';
import { lexiconFor } from './lexicon.ts';
import { type Mention, mentionsIn } from './mentions.ts';
import { byCount, type Form, peopleOf, textOf } from './people.ts';
import { splitMention } from './split.ts';
import type { Suggestion } from './types.ts';

const capitalsIn = ({ words }: Mention): number => words.join('').replace(/\P{Lu}/gu, '').length;

function namesIn(text: string): Suggestion[] {
  const lexicon = lexiconFor(text);
  const mentions = mentionsIn(text, lexicon).flatMap((mention) => splitMention(mention, lexicon));
  const others: Suggestion[] = [];
  const [forms, doubtful]: Form[][] = [[], []];
  for (const alike of groupBy(mentions, ({ words }) => plainForm(words.join(' '))).values()) {
    // "Quennell" reads better than "QUENNELL", and tells more.
    alike.sort((one, other) => capitalsIn(one) - capitalsIn(other));
    const form = { words: alike[0].words, count: alike.length };
    const kind = classify(alike, lexicon);
    if (kind === 'person') forms.push(form);
    else if (kind) others.push({ kind, text: textOf(form), count: form.count });
    else if (form.words.some((word) => ['unknown', 'given', 'person'].includes(lexicon.kindOf(word))))
      doubtful.push(form);
  }
  return [...peopleOf(forms, doubtful), ...others];
}

/** The most frequent come first. A line end in the text ends a name. */
export function suggestionsIn(text: string): Suggestion[] {
  const matches = compileSelectors({ presets: [...PRESET_NAMES] }).find(text);
  const found = matches.map(({ selector, start, end }) => ({
    kind: PRESET_NAMES[selector.index],
    text: text.slice(start, end),
  }));
  const presets = [...groupBy(found, (match) => `${match.kind} ${match.text.toLowerCase()}`).values()];
  return [
    // An address holds no further names, but says that the words before it are one.
    ...namesIn(replaceRanges(text, matches, 'x@x')),
    ...presets.map((alike) => ({ ...alike[0], count: alike.length })),
  ].sort(byCount);
}
