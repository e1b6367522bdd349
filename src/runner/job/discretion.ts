// Cleanup quotes the document to show where something is. Before a redaction, a quote could be the secret.
import { CleancopyError } from '../../core/errors.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { mergeRanges, replaceRanges } from '../../match/ranges.ts';
import { selects } from '../../match/selectors.ts';
import type { PdfSelection } from '../../redact/pdf/options.ts';
import type { Outcome } from './task.ts';

/** From the first quote to the last, since the text between them may hold quotes of its own. */
const QUOTED = /["“].*["”]/s;
/** These quote whole names, which selectors can judge. An excerpt may begin or end inside a secret. */
const QUOTES_NAMES = /token|^include-/;

export async function discreetly(selection: PdfSelection, step: () => Promise<Outcome>): Promise<Outcome> {
  const matcher = compileSelectors(selection);
  const find = (text: string): ReturnType<typeof matcher.find> => matcher.find(text, { unclosed: 'to-end' });
  // Only the laid-out page will tell what lies in an area or between two markers.
  const selectsByPlace = Boolean(selection.areas?.length || selects(selection, 'between'));

  function withhold(text: string, code = ''): string {
    if (QUOTES_NAMES.test(code) && !selectsByPlace && find(text).length === 0) return text;
    if (code === 'unknown-token')
      return 'A token has no value, so it was left as it is. "clean --check" names it.';
    const unquoted = text.replace(QUOTED, '"…"');
    return replaceRanges(unquoted, mergeRanges(find(unquoted)), '…');
  }

  try {
    const outcome = await step();
    const { changes, warnings, skipped } = outcome.report;
    const report = {
      changes,
      warnings: warnings.map(({ code, message, where }) => ({
        code,
        message: withhold(message, code),
        where: where && withhold(where),
      })),
      skipped: skipped.map((entry) => ({
        ...entry,
        reason: withhold(entry.reason),
        where: withhold(entry.where),
      })),
    };
    return { ...outcome, report };
  } catch (error) {
    if (!(error instanceof CleancopyError)) throw error;
    throw new CleancopyError(error.code, withhold(error.message, error.code), error.status);
  }
}
