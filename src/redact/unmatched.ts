import { type Report, warn } from '../core/report.ts';
import type { Matcher, SelectorId } from '../match/types.ts';

/** With more unmatched selectors than this, one warning lists them. */
const MOST_WARNED_SINGLY = 10;
const MOST_LISTED = 50;

export function warnOfUnmatched(
  matcher: Matcher,
  matched: ReadonlySet<SelectorId>,
  report: Report,
  where = 'on the pages',
): void {
  const unmatched = matcher.selectors.filter((selector) => !matched.has(selector));
  const names = unmatched.map((selector) => matcher.describe(selector));
  if (names.length <= MOST_WARNED_SINGLY) {
    unmatched.forEach(({ kind }, index) => {
      const remedy = kind === 'preset' ? '' : ' Check its spelling.';
      warn(report, { code: 'no-match', message: `Nothing ${where} matches ${names[index]}.${remedy}` });
    });
    return;
  }
  const list =
    names.slice(0, MOST_LISTED).join(', ').replaceAll(', text selector', ',') +
    (names.length > MOST_LISTED ? ' and more' : '');
  warn(report, {
    code: 'no-match',
    message: `${names.length} of ${matcher.selectors.length} selectors match nothing ${where}: ${list}.`,
  });
}
