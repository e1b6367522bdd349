// What the pane uses of errors, reports, progress and small helpers.
export { concatBytes, latin1, startsWithBytes } from '../core/bytes.ts';
export { badInput, CleancopyError } from '../core/errors.ts';
export { groupBy } from '../core/groups.ts';
export { checkLimit } from '../core/limits.ts';
export { memoized } from '../core/memo.ts';
export { plural } from '../core/plural.ts';
export { type CallOptions, checkpoint, type Progress, throwIfCancelled } from '../core/progress.ts';
export {
  addReport,
  type Change,
  countChange,
  emptyReport,
  type Report,
  type Result,
  type Skipped,
  warn,
  type Warning,
} from '../core/report.ts';
export { ANY_ZIP, COMPOUND_FILE } from '../core/signatures.ts';
export { foldKey, isGroup, lookUpIn, type TokenValues } from '../core/values.ts';
