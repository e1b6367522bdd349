import { badInput } from '../../core/errors.ts';
import { compileSelectors, hasTextSelectors } from '../../match/matcher.ts';
import { holdersIn, NO_SELECTORS, selects } from '../../match/selectors.ts';
import { stylesOf } from '../../redact/groups.ts';
import type { RedactOptions } from '../../redact/pdf/options.ts';
import type { SearchMatch } from '../../redact/search/list-matches.ts';
import { BAR, placeholderOf } from '../../redact/word/placeholder.ts';
import { redactDocx } from '../../redact/word/redact-docx.ts';
import { verifyDocx } from '../../redact/word/verify-docx.ts';
import { redact as redactPdf } from './pdf-steps.ts';
import type { Step } from './task.ts';
import { suitedToName } from './word-format.ts';

export const redact: Step = async (bytes, task, call) => {
  const result = await redactDocx(bytes, { ...task.settings.redact, ...call });
  return { ...result, bytes: suitedToName(result.bytes, task) };
};

export const verify: Step = (bytes, { settings }, call) => verifyDocx(bytes, { ...settings.redact, ...call });

/** Redacts the Word file on its way to a PDF. Areas wait until there are pages. */
export const conceal: Step = (bytes, { settings }, call) => {
  const { areas, ...options } = settings.redact ?? {};
  if (options.pages !== undefined || !hasTextSelectors(options)) {
    throw badInput(
      'bad-option',
      '--conceal-length redacts text before there are pages. It needs a text selector, and cannot take --pages.',
    );
  }
  return redactDocx(bytes, { ...options, ...call });
};

/**
 * An expression such as `(?<=Name: ).*` matches the placeholder that took its match's place. With no paragraph
 * ends to stop it in a PDF, it would then take the rest of the document.
 */
async function matchesOfPlaceholders(bytes: Uint8Array, options: RedactOptions): Promise<SearchMatch[]> {
  if (!selects(options, 'regex')) return [];
  const { searchPdf } = await import('../../redact/search/search-pdf.ts');
  const labelled = stylesOf(options).filter(({ label }) => label?.trim());
  const labels = compileSelectors({
    text: labelled.map((style) => placeholderOf(style).text),
    caseSensitive: true,
    wholeWord: true,
  });
  const matches: SearchMatch[] = [];
  const regex = holdersIn(options).flatMap(({ lists }) => lists.regex ?? []);
  for await (const match of searchPdf(bytes, { ...options, ...NO_SELECTORS, regex })) {
    if (labels.find(match.text).length > 0 || match.text.includes(BAR[0])) matches.push(match);
  }
  return matches;
}

/** Layout can bring up text that the Word file did not hold, such as a date or a page number. */
export const redactConcealed: Step = async (bytes, task, call) => {
  const { settings } = task;
  const keep = await matchesOfPlaceholders(bytes, { ...settings.redact, ...call });
  const redact = { ...settings.redact, keep };
  const outcome = await redactPdf(bytes, { ...task, settings: { ...settings, redact } }, call);
  const warnings = outcome.report.warnings.filter(({ code }) => code !== 'no-match');
  if (outcome.report.changes.some(({ rule }) => rule === 'redacted-text' || rule === 'redacted-blocks')) {
    warnings.push({
      code: 'length-not-concealed',
      message:
        'Some matches came up only when the pages were laid out. They were removed from the PDF, but their boxes show how wide they were.',
    });
  }
  return { ...outcome, report: { ...outcome.report, warnings } };
};
