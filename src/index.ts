export {
  applyRedactions,
  cleanDocx,
  combineDocx,
  editMarks,
  formatLog,
  listMarks,
  markPdf,
  redactDocx,
  redactPdf,
  replaceInPdf,
  searchPdf,
  suggest,
  verifyRedaction,
} from './library/calls.ts';
export type { FileLog, LogEntry, RedactionResult } from './redact/log.ts';
export type { Suggestion, Suggestions, SuggestOptions } from './redact/suggest/types.ts';
export { CleancopyError } from './core/errors.ts';
export type { CallOptions, Progress } from './core/progress.ts';
export type { Change, Report, Result, Skipped, Warning } from './core/report.ts';
export type { Preset, SelectorGroup, TextSelectors } from './match/selectors.ts';
export type { IncludeResolver } from './cleanup/rules/includes/resolver.ts';
export type { CleanOptions, CombineOptions } from './cleanup/options.ts';
export type { TokenValue, TokenValues } from './core/values.ts';
export type { RedactDocxOptions } from './redact/word/options.ts';
export type { SearchMatch } from './redact/search/list-matches.ts';
export type { PdfSearch, SearchOptions } from './redact/search/search-pdf.ts';
export type { Trace, Verification } from './core/traces.ts';
export type { VerifyOptions } from './redact/verify/verify-redaction.ts';
export type { ApplyOptions, Mark, MarkEdits, MarkOptions, RedactOptions } from './redact/pdf/options.ts';
export type { ReplaceOptions } from './replace/options.ts';
