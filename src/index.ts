export {
  applyRedactions,
  cleanDocx,
  editMarks,
  listMarks,
  markPdf,
  redactDocx,
  redactPdf,
  replaceInPdf,
  searchPdf,
  verifyRedaction,
} from './library/calls.ts';
export { CleancopyError } from './core/errors.ts';
export type { CallOptions, Progress } from './core/progress.ts';
export type { Change, Report, Result, Skipped, Warning } from './core/report.ts';
export type { Preset, TextSelectors } from './match/selectors.ts';
export type { IncludeResolver } from './cleanup/includes/resolver.ts';
export type { CleanOptions } from './cleanup/options.ts';
export type { TokenValue, TokenValues } from './core/values.ts';
export type { RedactDocxOptions } from './word/redact/options.ts';
export type { SearchMatch } from './pdf/search/list-matches.ts';
export type { PdfSearch, SearchOptions } from './pdf/search/search-pdf.ts';
export type { Trace, Verification } from './core/traces.ts';
export type { VerifyOptions } from './pdf/verify/verify-redaction.ts';
export type { ApplyOptions, Mark, MarkEdits, MarkOptions, RedactOptions } from './pdf/redact/options.ts';
export type { ReplaceOptions } from './pdf/replace/options.ts';
