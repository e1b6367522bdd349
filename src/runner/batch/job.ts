import type { ErrorStatus } from '../../core/errors.ts';
import type { Progress } from '../../core/progress.ts';
import { emptyReport, type Report } from '../../core/report.ts';
import type { Trace } from '../../core/traces.ts';
import type { DataObject } from '../../data/types.ts';
import type { LogEntry } from '../../redact/log.ts';
import type { Suggestion } from '../../redact/suggest/types.ts';
import type { Action } from '../job/actions.ts';
import type { Digests } from '../job/digest.ts';
import { asCleancopyError } from '../job/faults.ts';
import type { Settings } from '../job/settings.ts';
import type { Match } from '../job/task.ts';

/** One input, or one row, and where its result goes. Plain data, so that it can cross a queue. */
export interface Job {
  action: Action;
  settings: Settings;
  input: string;
  output?: string;
  /** Where the cleaned Word file goes, on the way to a PDF. */
  savedDocx?: string;
  row?: DataObject;
  /** With `--combine`. */
  rows?: DataObject[];
  /** Seconds. 0 is no limit. */
  timeout: number;
  /** The time starts again with each page of a scan that is read. */
  allowsForScans?: boolean;
  /** Report the digests that `--resume` needs. */
  receipt?: boolean;
  /** Report each redaction, for `--log`. */
  log?: boolean;
}

/** Digests of exactly the bytes that a job read and wrote. */
export interface Receipt {
  input: string;
  output: string;
  savedDocx?: string;
  reads: Digests;
}

export interface JobResult extends Report {
  status: 0 | 1 | ErrorStatus;
  error?: { code: string; message: string };
  matches?: Match[];
  suggestions?: Suggestion[];
  traces?: Trace[];
  log?: LogEntry[];
  receipt?: Receipt;
  /** `--resume` found the output as an earlier run left it. */
  upToDate?: boolean;
}

/** Whatever carries out jobs: threads on this machine, or a queue. */
export interface Performer {
  /** How many jobs to hand it at once. */
  capacity: number;
  /** A job that fails gives a result that says so. It rejects only if no job can go on. */
  perform(job: Job, onProgress?: (progress: Progress) => void): Promise<JobResult>;
  close(): Promise<void>;
}

export function failedResult(thrown: unknown, report: Report = emptyReport()): JobResult {
  const { status, code, message } = asCleancopyError(thrown);
  return { ...report, status, error: { code, message } };
}
