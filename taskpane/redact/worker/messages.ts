// What passes between the pane and its worker.
import type { Progress } from '../../../src/pane/core.ts';
import type { PageReading } from '../../../src/pane/redact.ts';
import type { JOBS } from './jobs.ts';

export type JobName = keyof typeof JOBS;
export type Input<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Output<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface Request {
  job: JobName;
  input: unknown;
}

export interface Failure {
  name: string;
  code?: string;
  message?: string;
}

export type Reply =
  | { progress: Progress }
  | { index: number; reading: PageReading }
  | { output: unknown }
  | { failure: Failure };
