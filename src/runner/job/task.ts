import type { CallOptions } from '../../core/progress.ts';
import type { Report } from '../../core/report.ts';
import type { Trace } from '../../core/traces.ts';
import type { DataObject } from '../../data/types.ts';
import type { LogEntry } from '../../redact/log.ts';
import type { Suggestion } from '../../redact/suggest/types.ts';
import type { Pages } from '../../word/fields/pages.ts';
import type { PageCounts } from '../export/prepare/counts.ts';
import type { Checks, PreparedExport } from '../export/prepare/step.ts';
import type { Digests } from './digest.ts';
import type { Settings } from './settings.ts';

/** What the steps need to know besides the document's bytes. From the command it is plain data. */
export interface Task {
  settings: Settings;
  /** The values of one row of `--each`. */
  row?: DataObject;
  /** All its rows, with `--combine`. */
  rows?: DataObject[];
  /** The document's path, if it has one. */
  input?: string;
  /** The extension that a Word result will be saved under. */
  wordExtension?: string;
  /** The cleanup is on the way to a PDF, where nobody can update a field. */
  makesPdf?: boolean;
  /** The export is to tell the page of each bookmark that a PAGEREF names. */
  findsPages?: boolean;
  /** For an export that is done again, because a field gave another number of pages. */
  pageCounts?: PageCounts;
  /** For the converter's PDF. */
  checks?: Checks;
  /** What the last export found. */
  pages?: Pages;
}

export interface Match {
  page: number;
  text: string;
  context: string;
  quads: { page: number; points: readonly number[] }[];
}

export interface Outcome {
  report: Report;
  bytes?: Uint8Array;
  /** The cleaned Word file on the way to a PDF. */
  docx?: Uint8Array;
  /** What the converter is to be given. */
  prepared?: PreparedExport;
  pages?: Pages;
  matches?: Match[];
  suggestions?: Suggestion[];
  traces?: Trace[];
  log?: LogEntry[];
  /** The other files that the result depends on, such as includes. `--resume` watches them. */
  reads?: Digests;
}

export type Step = (bytes: Uint8Array, task: Task, call: CallOptions) => Promise<Outcome>;
