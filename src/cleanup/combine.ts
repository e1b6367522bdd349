// One file for all the rows of a mail merge.
import { badInput, CleancopyError } from '../core/errors.ts';
import { checkpoint } from '../core/progress.ts';
import { countChange, emptyReport, type Report, type Result, warn } from '../core/report.ts';
import type { TokenValues } from '../core/values.ts';
import { mergeValues } from '../settings/recipe/merge.ts';
import { type Combiner, openCombiner } from '../word/merge/combine.ts';
import { type Package, savePackage } from '../word/package/parts.ts';
import type { CleanOptions } from './options.ts';
import { openFiller } from './template.ts';

/** What many rows have to say is said once, for the first of them. */
function addRowReport(report: Report, { changes, warnings, skipped }: Report, row: number): void {
  for (const { rule, count } of changes) countChange(report, rule, count);
  for (const warning of warnings) {
    if (report.warnings.some(({ message }) => message === warning.message)) continue;
    warn(report, { ...warning, where: warning.where ? `row ${row}, ${warning.where}` : `row ${row}` });
  }
  for (const entry of skipped) {
    const known = report.skipped.find(
      ({ rule, reason, where }) => rule === entry.rule && reason === entry.reason && where === entry.where,
    );
    if (known) known.count += entry.count;
    else report.skipped.push({ ...entry });
  }
}

/** Each row's values are laid over `options.values`. */
export async function combineDocx(
  bytes: Uint8Array,
  rows: readonly TokenValues[],
  options: CleanOptions = {},
): Promise<Result> {
  const fill = openFiller(bytes, { ...options, onProgress: undefined });
  const report = emptyReport();
  let whole: { file: Package; combiner: Combiner } | undefined;
  for (const [done, row] of rows.entries()) {
    await checkpoint(options, { stage: 'combine', done, total: rows.length });
    const filled = await fill({ values: options.values ? mergeValues(options.values, row) : row }).catch(
      (error: unknown) => {
        const isOfRow = error instanceof CleancopyError && error.code !== 'cancelled';
        throw isOfRow
          ? new CleancopyError(error.code, `Row ${done + 1}: ${error.message}`, error.status)
          : error;
      },
    );
    addRowReport(report, filled.report, done + 1);
    if (whole) whole.combiner.add(filled.file);
    else whole = { file: filled.file, combiner: openCombiner(filled.file) };
  }
  if (!whole) throw badInput('no-rows', 'There are no rows to combine. Give at least one.');
  whole.combiner.finish();
  return { bytes: savePackage(whole.file), report };
}
