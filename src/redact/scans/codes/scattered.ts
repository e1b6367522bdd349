import { memoized } from '../../../core/memo.ts';
import { withoutAccents } from '../../../match/look-alikes.ts';
import { compileSelectors } from '../../../match/matcher.ts';
import { holdersIn, type TextSelectors } from '../../../match/selectors.ts';

const matcherFor = memoized((selectors: TextSelectors) => compileSelectors({ ...selectors, except: [] }));

/** A boarding pass, a licence and a contact card hold a name in fields of their own, surname first. */
export function hasScatteredPhrase(code: string, selectors: TextSelectors): boolean {
  const plain = (text: string): string => withoutAccents(text).toLowerCase();
  const held = plain(code);
  const phrases = holdersIn(selectors).flatMap(({ lists: { text = [], names = [] } }) => [...text, ...names]);
  const isScattered = phrases.some((phrase) => {
    const words = plain(phrase).match(/[\p{L}\p{N}]{2,}/gu) ?? [];
    return words.length > 1 && words.every((word) => held.includes(word));
  });
  return isScattered && matcherFor(selectors).find(code, { unclosed: 'ignore' }).length === 0;
}
