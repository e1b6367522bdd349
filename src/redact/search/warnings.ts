import { type Report, warn } from '../../core/report.ts';
import type { Matcher, SelectorId } from '../../match/types.ts';
import { describePages } from '../../pdf/document/page-range.ts';
import type { DocumentText } from '../../pdf/text/document-text.ts';

/** With more unmatched selectors than this, one warning lists them. */
const MOST_WARNED_SINGLY = 10;
const MOST_LISTED = 50;

/** Says which pages a search could not see into. */
export function warnOfUnreadPages(document: DocumentText, report: Report): void {
  const pages = document.indices.map((_, position) => document.page(position));
  const problems = [
    {
      code: 'no-text',
      found: pages.filter((page) => page.text === ''),
      message: (where: string) =>
        `There is no text to search on ${where}. Words in a scan or a picture are not found: run OCR first, or select them by area.`,
    },
    {
      code: 'undecodable-text',
      found: pages.filter((page) => page.isUndecodable),
      message: (where: string) =>
        `Some text on ${where} is in a font that does not say what its letters are, so it cannot be searched. Check it by eye, and select it by area.`,
    },
  ];
  for (const { code, found, message } of problems) {
    const where = describePages(found.map(({ index }) => index));
    if (found.length > 0) warn(report, { code, message: message(where), where });
  }
}

export function warnOfUnmatched(matcher: Matcher, matched: ReadonlySet<SelectorId>, report: Report): void {
  const unmatched = matcher.selectors.filter((selector) => !matched.has(selector));
  const names = unmatched.map((selector) => matcher.describe(selector));
  if (names.length <= MOST_WARNED_SINGLY) {
    unmatched.forEach(({ kind }, index) => {
      const remedy = kind === 'preset' ? '' : ' Check its spelling.';
      warn(report, { code: 'no-match', message: `Nothing on the pages matches ${names[index]}.${remedy}` });
    });
    return;
  }
  const list =
    names.slice(0, MOST_LISTED).join(', ').replaceAll(', text selector', ',') +
    (names.length > MOST_LISTED ? ' and more' : '');
  warn(report, {
    code: 'no-match',
    message: `${names.length} of ${matcher.selectors.length} selectors match nothing on the pages: ${list}.`,
  });
}
