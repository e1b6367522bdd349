import type { CallOptions } from '../../core/progress.ts';
import { emptyReport, mergeReports, type Report, warn } from '../../core/report.ts';
import { hasTextSelectors } from '../../match/matcher.ts';
import type { RedactOptions } from '../../redact/pdf/options.ts';
import type { Match, Outcome, Step, Task } from './task.ts';

function optionsOf({ settings: { redact, password } }: Task, call: CallOptions): RedactOptions {
  return { password, ...redact, ...call };
}

/** Finding nothing is the answer of a search, not a warning. */
function withoutNoMatch(report: Report): Report {
  return { ...report, warnings: report.warnings.filter(({ code }) => code !== 'no-match') };
}

async function matchesInAreas(
  bytes: Uint8Array,
  options: RedactOptions,
): Promise<Outcome & { matches: Match[] }> {
  const report = emptyReport();
  if (!options.areas?.length) return { report, matches: [] };
  const { searchAreas } = await import('../../redact/pdf/area-text.ts');
  return { report, matches: await searchAreas(bytes, options, report) };
}

export const search: Step = async (bytes, task, call) => {
  const options = { ...optionsOf(task, call), ...task.settings.search };
  const { matches, report } = await matchesInAreas(bytes, options);
  const { searchPdf } = await import('../../redact/search/search-pdf.ts');
  const found = hasTextSelectors(options) ? searchPdf(bytes, options) : undefined;
  for await (const { page, text, context, quads } of found ?? [])
    matches.push({ page, text, context, quads });
  matches.sort((a, b) => (options.reverse ? b.page - a.page : a.page - b.page));
  const merged = mergeReports(report, found?.report ?? emptyReport());
  return { matches, report: matches.length > 0 ? merged : withoutNoMatch(merged) };
};

export const redact: Step = async (bytes, task, call) =>
  (await import('../../redact/pdf/redact-pdf.ts')).redactPdf(bytes, optionsOf(task, call));

/** A recipe that conceals lengths may meet a PDF that is laid out already. */
export const redactFinished: Step = async (bytes, task, call) => {
  const outcome = await redact(bytes, task, call);
  if (task.settings.redact?.concealLength) {
    warn(outcome.report, {
      code: 'length-not-concealed',
      message:
        'A PDF is laid out already, so its boxes show how wide the text was. Give the Word file to "run".',
    });
  }
  return outcome;
};

export const mark: Step = async (bytes, task, call) =>
  (await import('../../redact/marks/mark-pdf.ts')).markPdf(bytes, optionsOf(task, call));

export const apply: Step = async (bytes, task, call) =>
  (await import('../../redact/marks/apply-redactions.ts')).applyRedactions(bytes, optionsOf(task, call));

export const verify: Step = async (bytes, task, call) =>
  (await import('../../redact/verify/verify-redaction.ts')).verifyRedaction(bytes, optionsOf(task, call));
