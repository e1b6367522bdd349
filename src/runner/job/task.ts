import type { CallOptions } from '../../core/progress.ts';
import type { Report } from '../../core/report.ts';
import type { Trace } from '../../core/traces.ts';
import type { DataObject } from '../../data/types.ts';
import type { LogEntry } from '../../redact/log.ts';
import type { Suggestion } from '../../redact/suggest/types.ts';
import type { PreparedExport } from '../export/prepare/step.ts';
import type { Digests } from './digest.ts';
import type { Settings } from './settings.ts';

/** What the steps need to know besides the document's bytes. From the command it is plain data. */
export interface Task {
  settings: Settings;
  /** The values of one row of `--each`. */
  row?: DataObject;
  /** The document's path, if it has one. */
  input?: string;
  /** The extension that a Word result will be saved under. */
  wordExtension?: string;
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
  matches?: Match[];
  suggestions?: Suggestion[];
  traces?: Trace[];
  log?: LogEntry[];
  /** The other files that the result depends on, such as includes. `--resume` watches them. */
  reads?: Digests;
}

export type Step = (bytes: Uint8Array, task: Task, call: CallOptions) => Promise<Outcome>;
