// Hands jobs to workers through BullMQ, and waits for their results.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { badInput, refusal } from '../../core/errors.ts';
import { failedResult, type Job, type JobResult, type Performer } from '../batch/job.ts';
import { realPath } from '../job/files.ts';
import { connectRedis, DEFAULT_QUEUE_NAME, describeAddress, type QueueAddress } from './connect.ts';
import { JOB_LOST, type Lease, startLease } from './lease.ts';
import { loadQueueLibraries } from './libraries.ts';
import { fromReply, type Message, type Posted, stampOfOutputs, toMessage } from './message.ts';

interface ProducerOptions extends QueueAddress {
  root?: string;
  signal: AbortSignal;
  onNotice: (text: string) => void;
}

interface Pending {
  posted: Posted;
  lease: Lease;
  timesLost: number;
  resolve: (result: JobResult) => void;
  reject: (error: unknown) => void;
  /** Redis did not have it at the last look. */
  missing?: boolean;
}

/** Enough to keep many workers busy, while a million rows still take little memory here and in Redis. */
const JOBS_IN_FLIGHT = 256;
const WATCH_INTERVAL_MS = 5000;
const OUTAGE_LIMIT_MS = 60_000;
const FAREWELL_MS = 3000;
const MOST_LOSSES = 5;

const JOB_OPTIONS = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 1000 },
  // A job holds a row's values, so none outlives its work.
  removeOnComplete: true,
  removeOnFail: true,
};

export async function connectProducer(options: ProducerOptions): Promise<Performer> {
  const { url, name = DEFAULT_QUEUE_NAME, signal, onNotice } = options;
  const root = options.root && realPath(options.root);
  const redis = await connectRedis(options, onNotice);
  const { Queue, QueueEvents } = (await loadQueueLibraries()).bullmq;
  // From a fixed moment, not from "now": a job could end before the listener's first read.
  const [seconds] = await redis.time();
  const events = new QueueEvents<JobResult>(name, { connection: redis, lastEventId: `${seconds}000-0` });
  const queue = new Queue<Posted>(name, { connection: redis, defaultJobOptions: JOB_OPTIONS });
  // Both reconnect by themselves, and `watch` gives up if that takes too long.
  events.on('error', () => {});
  queue.on('error', () => {});

  const pending = new Map<string, Pending>();
  const failAll = (error: unknown): void => pending.forEach(({ reject }) => reject(error));
  function settle(jobId: string, result: JobResult): void {
    const waiting = pending.get(jobId);
    pending.delete(jobId);
    if (result.error?.code !== JOB_LOST) return waiting?.resolve(fromReply(result, root));
    if (!waiting) return;
    if (++waiting.timesLost < MOST_LOSSES) return send(randomUUID(), waiting);
    const remedy = 'Give it more memory, and set its maxmemory-policy to noeviction.';
    waiting.reject(badInput('queue-refused', `Redis keeps losing jobs. ${remedy}`));
  }
  events.on('completed', ({ jobId, returnvalue }) => settle(jobId, returnvalue));
  events.on('failed', ({ jobId }) => {
    const cause = 'Each worker that took this file stopped before it was done. Try it without --queue.';
    settle(jobId, failedResult(refusal('worker-lost', cause)));
  });
  signal.addEventListener('abort', () => failAll(signal.reason));

  const leases = new Map<string, Lease>();
  function leaseFor({ job }: Message): Lease {
    const settings = JSON.stringify(job.settings);
    if (!leases.has(settings)) leases.set(settings, startLease(redis, queue.toKey('sender'), settings));
    return leases.get(settings)!;
  }

  function send(jobId: string, waiting: Pending): void {
    const { posted, lease, reject } = waiting;
    pending.set(jobId, waiting);
    const added = lease.renew().then(async () => {
      if (pending.has(jobId)) await queue.add(posted.job.action, posted, { jobId });
    });
    added.catch((error: Error) => {
      const reason = /^[A-Z]+\b/.exec(error.message)?.[0] ?? 'no reason given';
      reject(badInput('queue-refused', `Redis refused a job (${reason}). Check its memory and permissions.`));
    });
  }

  let lastAnswer = Date.now();
  let toldOfNoWorkers = false;
  /** A Redis that restarts forgets its jobs. One look is not enough: the result may be on its way. */
  async function resendLost(): Promise<void> {
    for (const [jobId, waiting] of [...pending]) {
      const missing = !(await redis.exists(queue.toKey(jobId)));
      if (missing && waiting.missing && pending.has(jobId)) send(jobId, waiting);
      waiting.missing = missing;
      lastAnswer = Date.now();
    }
    if (toldOfNoWorkers || pending.size === 0 || (await queue.getWorkersCount()) > 0) return;
    toldOfNoWorkers = true;
    onNotice('Waiting for a worker. Start one with: cleancopy worker --queue URL --root DIR');
  }
  const watch = setInterval(() => {
    if (pending.size === 0) lastAnswer = Date.now();
    if (Date.now() - lastAnswer < OUTAGE_LIMIT_MS) return void resendLost().catch(() => {});
    const cause = `Redis at ${describeAddress(url)} has not answered for a minute.`;
    failAll(badInput('queue-unreachable', `${cause} Once it is back, carry on with --resume.`));
  }, WATCH_INTERVAL_MS);

  return {
    capacity: JOBS_IN_FLIGHT,
    async perform(job: Job) {
      signal.throwIfAborted();
      let message: Message;
      try {
        message = toMessage(job, root);
      } catch (error) {
        return failedResult(error);
      }
      const lease = leaseFor(message);
      const posted = {
        ...message,
        job: { ...message.job, settings: {} },
        lease: lease.key,
        outputs: stampOfOutputs(job),
      };
      return new Promise((resolve, reject) =>
        send(randomUUID(), { posted, lease, timesLost: 0, resolve, reject }),
      );
    },
    async close() {
      clearInterval(watch);
      const withdrawn = Promise.allSettled([
        ...[...leases.values()].map((lease) => lease.end()),
        ...[...pending.keys()].map((jobId) => queue.remove(jobId)),
      ]);
      pending.clear();
      const closed = withdrawn.then(() => Promise.allSettled([events.close(), queue.close()]));
      await Promise.race([closed, sleep(FAREWELL_MS)]);
      redis.disconnect();
    },
  };
}
