import { type Report, warn } from '../../core/report.ts';
import { describePages } from '../../pdf/document/page-range.ts';
import { hasScatteredPhrase } from '../scans/codes/scattered.ts';
import type { SearchedText } from '../scans/searched-text.ts';

/** Says which pages a search could not see into. */
export function warnOfUnreadPages(document: SearchedText, report: Report): void {
  const pages = document.indices.map((_, position) => document.page(position));
  const { readings, options } = document;
  const problemOn = ({ index }: { index: number }): string | undefined => readings.get(index)?.problem;
  const remedy =
    options.ocr === false
      ? 'Leave out --no-ocr'
      : pages.some((page) => problemOn(page) === 'unread')
        ? 'See whether "cleancopy doctor" finds an engine for recognition'
        : options.ocr === 'always'
          ? 'Look at it'
          : 'Try --ocr always';
  const problems = [
    {
      code: 'no-text',
      found: pages.filter((page) => problemOn(page) === 'unread' || (page.text === '' && !problemOn(page))),
      message: (where: string) =>
        `There is no text to search on ${where}, or only a stamp. Words in a scan, a picture or outlines were not read there. ${remedy}, or select them by area.`,
    },
    {
      code: 'low-confidence',
      found: pages.filter((page) => problemOn(page) === 'doubtful'),
      message: (where: string) =>
        `Part of the scan on ${where} could not be read with confidence: it may be handwritten, poor, overprinted or in another language. Check it by eye, and select by area or give --ocr-language.`,
    },
    {
      code: 'barcode',
      found: pages.filter(({ index }) =>
        readings.get(index)?.codes.some(({ text }) => hasScatteredPhrase(text, options)),
      ),
      message: (where: string) =>
        `A QR code or barcode on ${where} holds all the words of a text selector, but not as a match. Select it by area if it must go.`,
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
