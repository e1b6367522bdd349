// Some flags name one file for a whole batch, to which each result adds its share.
import fs from 'node:fs';
import path from 'node:path';
import { badInput } from '../../core/errors.ts';
import { fileError, realPath, STANDARD_STREAM } from '../job/files.ts';
import { kindOfName } from '../job/kinds.ts';
import { statOf } from './inputs.ts';
import type { Job, JobResult } from './job.ts';
import type { Listener } from './run-batch.ts';

export interface Gatherer {
  add(job: Job, result: JobResult): void;
  /** An older file stays if no job ended well. */
  write(): void;
}

export function gathering(listener: Listener, gatherer: Gatherer | undefined): Listener {
  return {
    ...listener,
    onResult(planned, result) {
      if (!result.error) gatherer?.add(planned.job, result);
      listener.onResult(planned, result);
    },
  };
}

/** Before the work, so that none of it is lost. `others` are files that the job reads or writes. */
export function checkCsvPlace(what: string, file: string, others: readonly string[]): void {
  const isFolder = /[\\/]$/.test(file) || statOf(file)?.isDirectory();
  if (!file || file === STANDARD_STREAM || kindOfName(file) || isFolder)
    throw badInput(
      'bad-output',
      `${what} is a CSV file, so it cannot be "${file}". Give a name that ends in .csv.`,
    );
  if (others.some((other) => realPath(other) === realPath(file)))
    throw badInput(
      'output-is-input',
      `${what} would overwrite ${file}, which this job needs. Choose another.`,
    );
  let existing = path.resolve(file);
  while (!fs.existsSync(existing)) existing = path.dirname(existing);
  try {
    const isFile = existing === path.resolve(file);
    fs.accessSync(isFile ? existing : `${existing}${path.sep}.`, fs.constants.W_OK);
  } catch (error) {
    throw fileError(error, `Cannot write ${file}`);
  }
}
