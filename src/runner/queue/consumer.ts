// Takes jobs from the queue and carries them out on this machine.
import { once } from 'node:events';
import type { Job as QueueJob } from 'bullmq';
import { badInput } from '../../core/errors.ts';
import { statOf } from '../batch/inputs.ts';
import { failedResult, type Job, type JobResult } from '../batch/job.ts';
import { createPool } from '../batch/pool.ts';
import { realPath } from '../job/files.ts';
import { connectRedis, DEFAULT_QUEUE_NAME, describeAddress, type QueueAddress } from './connect.ts';
import { checkSender, jobLost, leasedSettings } from './lease.ts';
import { loadQueueLibraries } from './libraries.ts';
import { fromMessage, type Posted, stampOfOutputs, toReply } from './message.ts';

interface ConsumerOptions extends QueueAddress {
  root: string;
  jobs?: number;
  /** Stops the worker, once it has finished the jobs in hand. */
  signal: AbortSignal;
  onNotice: (text: string) => void;
  onStart: (job: Job) => void;
  /** `job` is missing if it was turned away unread. */
  onResult: (job: Job | undefined, result: JobResult, willRetry: boolean) => void;
}

/** Faults of the moment or of this machine. Anything else would only fail again. */
const PASSING_FAULTS = new Set(['disk-fault', 'disk-full', 'file-busy', 'out-of-memory', 'converter-failed']);

/** Threads do the work, so locks are renewed on time and can be short: a dead worker's job moves on soon. */
const LOCKING = { lockDuration: 10_000, stalledInterval: 3000, maxStalledCount: 2 };
/** A job that Redis evicted has lost its own word on this, with the rest. */
const REMOVAL = { removeOnComplete: { count: 0 }, removeOnFail: { count: 0 } };

export async function consume(options: ConsumerOptions): Promise<void> {
  const { url, name = DEFAULT_QUEUE_NAME, signal, onNotice, onStart, onResult } = options;
  if (!statOf(options.root)?.isDirectory()) {
    throw badInput('bad-usage', `--root ${options.root} is not a folder. Check that the storage is mounted.`);
  }
  const root = realPath(options.root);
  const redis = await connectRedis(options, onNotice);
  const { Worker } = (await loadQueueLibraries()).bullmq;
  const postings = new WeakMap<Job, Posted>();

  async function receive(posted: Partial<Posted>): Promise<Job> {
    // An eviction takes a job's data, and leaves its place in the queue.
    if (Object.keys(posted).length === 0) throw jobLost();
    if (typeof posted.lease !== 'string') return fromMessage(posted, root);
    const settings = await leasedSettings(redis, posted.lease);
    const job = fromMessage({ ...posted, job: { ...posted.job, settings } as Job }, root);
    postings.set(job, posted as Posted);
    return job;
  }

  /** An output that changed meanwhile may be a later run's, which only a living sender may overwrite. */
  async function beforeSaving(job: Job): Promise<void> {
    const posted = postings.get(job);
    if (posted) await checkSender(redis, posted.lease, posted.outputs !== stampOfOutputs(job));
  }
  const pool = createPool({ size: options.jobs, beforeSaving });

  async function carryOut({ data, attemptsMade, opts }: QueueJob<Posted>): Promise<JobResult> {
    let job: Job | undefined;
    let result: JobResult;
    try {
      job = await receive(data ?? {});
      onStart(job);
      job.settings.password ??= process.env.CLEANCOPY_PASSWORD;
      result = await pool.perform(job);
    } catch (error) {
      result = failedResult(error);
    }
    const willRetry = PASSING_FAULTS.has(result.error?.code ?? '') && attemptsMade + 1 < (opts.attempts ?? 1);
    onResult(job, result, willRetry);
    if (willRetry) throw new Error(result.error?.code);
    return toReply(result, data, root);
  }

  const worker = new Worker(name, carryOut, {
    ...LOCKING,
    ...REMOVAL,
    connection: redis,
    concurrency: pool.capacity,
  });
  worker.on('error', () => {});
  let connected = true;
  redis.on('reconnecting', () => {
    if (connected) onNotice(`Lost Redis at ${describeAddress(url)}. Trying again until it is back.`);
    connected = false;
  });
  redis.on('ready', () => {
    onNotice('Redis is back.');
    connected = true;
  });
  await worker.waitUntilReady();
  onNotice(`Ready for jobs from ${describeAddress(url)}, ${pool.capacity} at a time, within ${root}.`);

  if (!signal.aborted) await once(signal, 'abort');
  onNotice('Finishing the jobs in hand. Ctrl-C again stops at once.');
  // Without Redis no job can be handed back, and a polite close would wait for it for ever.
  if (connected) await worker.close();
  await pool.close();
  redis.disconnect();
}
