// A name that is also an everyday word is judged by its sentence. Where it has none and stays, the user is told.
import { withPlainJoints } from '../../match/joints.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { isInDoubt } from '../../match/names/everyday.ts';
import { everydayWordsOf } from '../../match/names/person.ts';
import { REACH } from '../../match/names/surroundings.ts';
import { describeSelector, holdersIn, type TextSelectors } from '../../match/selectors.ts';
import type { TextRange } from '../../match/types.ts';
import { lineAt } from '../../pdf/text/line-index.ts';
import type { PageText } from '../../pdf/text/page-text.ts';

interface DoubtfulName extends TextRange {
  /** As messages name it. */
  selector: string;
}

/** It also finds the words that a match takes. */
export function doubtfulNameFinder(options: TextSelectors): (page: PageText) => DoubtfulName[] {
  const words = holdersIn(options).flatMap(({ lists, group }) =>
    (lists.names ?? []).flatMap((name, index) =>
      everydayWordsOf(name).map((text) => ({
        text,
        selector: describeSelector(options, { kind: 'name', index, group }),
      })),
    ),
  );
  if (words.length === 0) return () => [];
  const { except } = options;
  const matcher = compileSelectors({ text: words.map(({ text }) => text), except, wholeWord: true });

  return (page) =>
    matcher.find(page.text).flatMap(({ selector, start, end }) => {
      const line = lineAt(page, start);
      const slice = (from: number, to: number): string => withPlainJoints(page.text.slice(from, to));
      const before = slice(Math.max(line?.start ?? 0, start - REACH), start);
      const after = slice(end, Math.min(line?.end ?? Infinity, end + REACH));
      return isInDoubt(slice(start, end), { before, after })
        ? { selector: words[selector.index].selector, start, end }
        : [];
    });
}
