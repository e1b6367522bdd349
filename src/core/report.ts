/** How many times one rule changed the file. */
export interface Change {
  rule: string;
  count: number;
}

export interface Warning {
  code: string;
  message: string;
  /** A place that a person can find, such as "header of section 1" or "page 3". */
  where?: string;
}

/** The codes of warnings that find no fault in the result. */
const ADVICE = new Set(['font-substituted', 'export-unchecked']);

/** Advice is reported like any warning, and `strict` passes over it. */
export function isAdvice({ code }: Warning): boolean {
  return ADVICE.has(code);
}

/** Edits that a rule wanted to make in a protected region, and did not. */
export interface Skipped {
  rule: string;
  count: number;
  reason: string;
  where: string;
}

export interface Report {
  changes: Change[];
  warnings: Warning[];
  skipped: Skipped[];
}

/** What every call that rewrites a file returns. */
export interface Result {
  bytes: Uint8Array;
  report: Report;
}

export function emptyReport(): Report {
  return { changes: [], warnings: [], skipped: [] };
}

export function countChange(report: Report, rule: string, count = 1): void {
  if (count === 0) return;
  const change = report.changes.find((entry) => entry.rule === rule);
  if (change) change.count += count;
  else report.changes.push({ rule, count });
}

const warned = new WeakMap<Report, Set<string>>();

/** Adds a warning, unless the report already has the very same one. */
export function warn(report: Report, warning: Warning): void {
  const seen = warned.get(report) ?? new Set();
  const key = `${warning.code}\n${warning.message}\n${warning.where}`;
  if (seen.has(key)) return;
  warned.set(report, seen.add(key));
  report.warnings.push(warning);
}

export function addReport(report: Report, { changes, warnings, skipped }: Report): void {
  for (const { rule, count } of changes) countChange(report, rule, count);
  for (const warning of warnings) warn(report, warning);
  for (const entry of skipped) report.skipped.push(entry);
}

/** One report for several steps on the same file. */
export function mergeReports(...reports: Report[]): Report {
  const merged = emptyReport();
  for (const report of reports) addReport(merged, report);
  return merged;
}
