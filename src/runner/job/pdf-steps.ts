import type { CallOptions } from '../../core/progress.ts';
import type { Report } from '../../core/report.ts';
import type { RedactOptions } from '../../pdf/redact/options.ts';
import type { Step } from './steps.ts';
import type { Match, Task } from './task.ts';

function optionsOf({ settings: { redact, password } }: Task, call: CallOptions): RedactOptions {
  return { password, ...redact, ...call };
}

/** Finding nothing is the answer of a search, not a warning. */
function withoutNoMatch(report: Report): Report {
  return { ...report, warnings: report.warnings.filter(({ code }) => code !== 'no-match') };
}

export const search: Step = async (bytes, task, call) => {
  const { searchPdf } = await import('../../pdf/search/search-pdf.ts');
  const found = searchPdf(bytes, { ...optionsOf(task, call), ...task.settings.search });
  const matches: Match[] = [];
  for await (const { page, text, context, quads } of found) matches.push({ page, text, context, quads });
  return { matches, report: matches.length > 0 ? found.report : withoutNoMatch(found.report) };
};

export const redact: Step = async (bytes, task, call) =>
  (await import('../../pdf/redact/redact-pdf.ts')).redactPdf(bytes, optionsOf(task, call));

export const mark: Step = async (bytes, task, call) =>
  (await import('../../pdf/redact/mark-pdf.ts')).markPdf(bytes, optionsOf(task, call));

export const apply: Step = async (bytes, task, call) =>
  (await import('../../pdf/redact/apply-redactions.ts')).applyRedactions(bytes, optionsOf(task, call));

export const verify: Step = async (bytes, task, call) =>
  (await import('../../pdf/verify/verify-redaction.ts')).verifyRedaction(bytes, optionsOf(task, call));
