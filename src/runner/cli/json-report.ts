// The `--json` object, written as results come so that a large batch is never held in memory.
import type { JobResult } from '../batch/job.ts';
import type { Planned } from '../batch/plan.ts';
import { writeOut } from '../job/standard-output.ts';
import { printableJson } from './terminal.ts';

let filesWritten = 0;
let ended = false;

const OPENING = '{"version":1,"files":[';

export function reportFile({ job, rowNumber }: Planned, result: JobResult): void {
  const { receipt, log, error, ...rest } = result;
  const [output, savedDocx] = error ? [] : [job.output, job.savedDocx];
  const entry = { input: job.input, row: rowNumber, output, savedDocx, ok: !error, ...rest, error };
  writeOut(`${filesWritten++ === 0 ? OPENING : ','}\n${printableJson(entry)}`);
}

/** Closes the object with these members. Only the first call counts, so a failure can always try. */
export function endReport(members: object = {}): void {
  if (ended) return;
  ended = true;
  const rest = printableJson(members).slice(1);
  writeOut(`${filesWritten === 0 ? OPENING : '\n'}]${rest === '}' ? '' : ','}${rest}\n`);
}
