// "Yesterday Marigold Quennell" and "Marigold Quennell of Leeds" each hold a name and something else.
import { kindNamedBy, type Lexicon } from './lexicon.ts';
import { isInitial, type Mention } from './mentions.ts';

/** The first part ends before `end`, and the second opens at `start`. */
type Cut = [end: number, start: number];

/** "Bank of Leeds", "Pike & Tarn LLP" and "Notice of Appeal" are each one thing. */
function cutAtLink(words: string[], link: number, { kindOf, isGiven }: Lexicon): Cut | undefined {
  if (kindNamedBy(words[link - 1]) || (words[link] === '&' && kindNamedBy(words[words.length - 1])))
    return undefined;
  const isPhrase = words.slice(0, link).every((word) => kindOf(word) === 'common');
  const staysWhole =
    isPhrase && words.slice(link + 1).every((word) => !isGiven(word) && kindOf(word) !== 'unknown');
  return staysWhole ? undefined : [link, link + 1];
}

function cutBetweenWords({ words, before, hasTitle }: Mention, { kindOf, isGiven }: Lexicon): number {
  const kinds = words.map((word) => (isInitial(word) ? 'initial' : kindOf(word)));
  const last = words.length - 1;
  if (kindNamedBy(words[last]) && kinds[last] !== 'everyday') return 0;
  const opens = words.findIndex((word, at) => at < last && (isGiven(word) || isInitial(word)));
  if (opens > 0 && ['common', 'place'].includes(kinds[opens - 1])) return opens;
  const other = kinds.findIndex((kind) => kind !== 'common');
  const opensSentence = !/[\p{L},] $/u.test(before);
  if (
    other > 0 &&
    !kindNamedBy(words[other - 1]) &&
    !hasTitle &&
    (other < last || (opensSentence && other === 1))
  )
    return other;
  // After a whole name: a job title, or in a table the next person.
  const isSurname = (at: number): boolean =>
    ['unknown', 'person'].includes(kinds[at]) && /^\p{Lu}/u.test(words[at]);
  const isWhole = (at: number): boolean => opens === 0 && at > 1 && isSurname(at - 1);
  return kinds.findIndex((kind, at) => isWhole(at) && (kind === 'common' || (kind === 'given' && at < last)));
}

export function splitMention(mention: Mention, lexicon: Lexicon): Mention[] {
  const { words, before, after } = mention;
  const link = words.findIndex((word) => /^(?:of|&)$/i.test(word));
  const at = link < 0 ? cutBetweenWords(mention, lexicon) : 0;
  const cut: Cut | undefined =
    link === 0 ? [0, 1] : link > 0 ? cutAtLink(words, link, lexicon) : at > 0 ? [at, at] : undefined;
  if (!cut) return [mention];
  const [end, start] = cut;
  const parts = [
    { ...mention, words: words.slice(0, end), after: ` ${words.slice(end).join(' ')}` },
    {
      words: words.slice(start),
      before: `${before}${words.slice(0, start).join(' ')} `,
      after,
      hasTitle: false,
    },
  ];
  return parts.flatMap((part) => (part.words.length > 0 ? splitMention(part, lexicon) : []));
}
