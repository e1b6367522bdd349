// Gives tables of contents and references their page numbers: export, store the pages, and again until they hold.
import { PAGES_UNKNOWN } from '../../cleanup/fields/pages-unknown.ts';
import { CleancopyError } from '../../core/errors.ts';
import {
  countChange,
  emptyReport,
  mergeReports,
  type Report,
  warn,
  type Warning,
} from '../../core/report.ts';
import type { Engine } from './engine.ts';
import type { Outcome, Task } from './task.ts';

/** A number that gets longer can wrap a line, and so move the pages once more. */
const MOST_EXPORTS = 4;
const CANNOT_LAY_OUT = /^(no-converter|converter-failed|export-failed)$/;

/** By its code, since a message loses any word that is about to be redacted. */
const isPagesUnknown = ({ code }: Warning): boolean => code === PAGES_UNKNOWN.code;

export function awaitsPages({ report }: Outcome, { settings, makesPdf }: Task): boolean {
  return !!(settings.clean?.updateFields ?? makesPdf) && report.warnings.some(isPagesUnknown);
}

export function withoutPagesUnknown(outcome: Outcome): Outcome {
  const { report } = outcome;
  return {
    ...outcome,
    report: { ...report, warnings: report.warnings.filter((next) => !isPagesUnknown(next)) },
  };
}

/** The last export is of `docx` itself, so a document whose numbers are right is exported once. */
async function settle(
  input: Uint8Array,
  task: Task,
  engine: Engine,
): Promise<{ docx: Uint8Array; pdf: Outcome; report: Report }> {
  const report = emptyReport();
  let docx = input;
  for (let exports = 1; ; exports++) {
    const laidOut = task.settings.clean?.track ? (await engine.step('asAccepted', docx, task)).bytes : docx;
    const { pages, ...pdf } = await engine.exportPdf(laidOut ?? docx, { ...task, findsPages: true });
    const numbered = await engine.step('numberPages', docx, { ...task, pages });
    const [change] = numbered.report.changes;
    if (!change || exports === MOST_EXPORTS) {
      for (const warning of numbered.report.warnings) warn(report, warning);
      if (change)
        warn(report, {
          code: PAGES_UNKNOWN.code,
          message: 'Some page numbers move the very pages that they name. Check them.',
        });
      return { docx, pdf, report };
    }
    if (exports === 1) countChange(report, change.rule, change.count);
    docx = numbered.bytes ?? docx;
  }
}

export async function exportNumbered(bytes: Uint8Array, task: Task, engine: Engine): Promise<Outcome> {
  const { docx, pdf, report } = await settle(bytes, task, engine);
  return { bytes: pdf.bytes, docx, report: mergeReports(report, pdf.report) };
}

/** For a Word file that is the result. Where no converter can lay it out, it keeps the warning. */
export async function numberForWord(cleaned: Outcome, task: Task, engine: Engine): Promise<Outcome> {
  if (!cleaned.bytes) return cleaned;
  const trial = { ...task, settings: { ...task.settings, export: { ...task.settings.export, tags: false } } };
  try {
    const { docx, report } = await settle(cleaned.bytes, trial, engine);
    return { ...cleaned, bytes: docx, report: mergeReports(withoutPagesUnknown(cleaned).report, report) };
  } catch (error) {
    if (error instanceof CleancopyError && CANNOT_LAY_OUT.test(error.code)) return cleaned;
    throw error;
  }
}
