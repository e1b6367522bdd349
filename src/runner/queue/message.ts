// A job as it crosses the queue: paths and settings, never a document.
import path from 'node:path';
import * as z from 'zod';
import { badInput } from '../../core/errors.ts';
import { packageVersion } from '../../core/package-files.node.ts';
import { EXPORT } from '../../settings/export.ts';
import { sectionSchema } from '../../settings/recipe/schema.ts';
import { mapPaths } from '../../settings/sections.ts';
import { statOf } from '../batch/inputs.ts';
import type { Job, JobResult } from '../batch/job.ts';
import { isAction } from '../job/actions.ts';
import { isInside, realPath } from '../job/files.ts';

export interface Message {
  /** The sender's version. An older worker would ignore a selector that it does not know. */
  cleancopy: string;
  job: Job;
}

/** A message as it waits in the queue. */
export interface Posted extends Message {
  /** The key of the sender's lease, which holds the job's settings. */
  lease: string;
  /** What `stampOfOutputs` gave when the job was sent. */
  outputs: string;
}

/** Differs once something else has written to the job's outputs. */
export function stampOfOutputs({ output, savedDocx }: Job): string {
  const stats = [output, savedDocx].map((file) => (file === undefined ? undefined : statOf(file)));
  return stats.map((found) => found && `${found.size}@${found.mtimeMs}`).join();
}

/** The engine checks its own options. This checks what names a file or a program. */
const jobSchema = z.object({
  action: z.string().refine(isAction),
  input: z.string(),
  output: z.string().optional(),
  savedDocx: z.string().optional(),
  row: z.looseObject({}).optional(),
  rows: z.array(z.looseObject({})).optional(),
  timeout: z.number().min(0),
  allowsForScans: z.boolean().optional(),
  receipt: z.boolean().optional(),
  log: z.boolean().optional(),
  settings: z.looseObject({
    clean: z.looseObject({ includeDirs: z.array(z.string()).optional() }).optional(),
    dataDirs: z.array(z.string()).optional(),
    export: sectionSchema(EXPORT),
    replace: z
      .looseObject({
        font: z.string().optional(),
        imageIn: z.array(z.looseObject({ file: z.string() })).optional(),
      })
      .optional(),
  }),
});

function mapJobPaths(job: Job, change: (file: string) => string): Job {
  return {
    ...job,
    input: change(job.input),
    output: job.output && change(job.output),
    savedDocx: job.savedDocx && change(job.savedDocx),
    settings: { ...mapPaths(job.settings, change), dataDirs: job.settings.dataDirs?.map(change) },
  };
}

/** The real path of `file`, which must lie in `root` once links are followed. */
function confined(root: string, file: string, named: string): string {
  const real = realPath(file);
  if (isInside(root, real)) return real;
  throw badInput('outside-root', `${named} is outside the --root folder. Move it there, or widen --root.`);
}

const portable = (root: string, file: string): string =>
  path.relative(root, file).replaceAll(path.sep, '/') || '.';

/** With `root`, paths are relative to it, so that machines may mount the storage in different places. */
export function toMessage(job: Job, root: string | undefined): Message {
  const send = (file: string): string =>
    root ? portable(root, confined(root, file, file)) : path.resolve(file);
  // The sender reads the data, which may lie anywhere. A worker looks for pictures only in the root.
  const dataDirs = job.settings.dataDirs?.filter((folder) => !root || isInside(root, realPath(folder)));
  return {
    cleancopy: packageVersion(),
    job: mapJobPaths({ ...job, settings: { ...job.settings, dataDirs } }, send),
  };
}

export function fromMessage(message: Partial<Message> | undefined, root: string): Job {
  const parsed = jobSchema.safeParse(message?.job);
  if (typeof message?.cleancopy === 'string' && message.cleancopy !== packageVersion()) {
    const versions = `The worker runs cleancopy ${packageVersion()} and the sender ${message.cleancopy}.`;
    throw badInput('version-mismatch', `${versions} Install the same version on both.`);
  }
  if (!parsed.success || !message?.cleancopy) {
    throw badInput('bad-job', 'The queue holds a job that cleancopy did not make. Use another --queue-name.');
  }
  return mapJobPaths(parsed.data as Job, (file) => confined(root, path.resolve(root, file), file));
}

function mapReads(result: JobResult, change: (file: string) => string): JobResult {
  if (!result.receipt) return result;
  const reads = Object.entries(result.receipt.reads).map(([file, held]) => [change(file), held] as const);
  return { ...result, receipt: { ...result.receipt, reads: Object.fromEntries(reads) } };
}

/** A result's paths go back the way that the job's came. */
export function toReply(result: JobResult, { job }: Message, root: string): JobResult {
  return mapReads(result, (file) => (path.isAbsolute(job.input) ? file : portable(root, file)));
}

export function fromReply(result: JobResult, root: string | undefined): JobResult {
  return mapReads(result, (file) => path.resolve(root ?? '', file));
}
