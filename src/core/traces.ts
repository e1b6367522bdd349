import type { Report } from './report.ts';

/** A place where a file still holds text that should be gone. It never quotes that text. */
export interface Trace {
  code: string;
  message: string;
  /** A place that a person can find, such as "page 3" or "a bookmark". */
  where: string;
  /** Counted from 1, if the trace is on a page. */
  page?: number;
}

/** The file is clean if there are no traces. Warnings name what could not be searched. */
export interface Verification {
  traces: Trace[];
  report: Report;
}
