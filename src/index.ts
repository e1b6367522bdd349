export { CleancopyError } from './core/errors.ts';
export type { CallOptions, Progress } from './core/progress.ts';
export type { Change, Report, Result, Skipped, Warning } from './core/report.ts';
export type { Preset, TextSelectors } from './match/selectors.ts';
export { cleanDocx } from './cleanup/clean-docx.ts';
export type { IncludeResolver } from './cleanup/includes/resolver.ts';
export type { CleanOptions } from './cleanup/options.ts';
export type { TokenValue, TokenValues } from './core/values.ts';
