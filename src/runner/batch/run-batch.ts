import type { Progress } from '../../core/progress.ts';
import { emptyReport } from '../../core/report.ts';
import { failedResult, type JobResult, type Performer } from './job.ts';
import type { Plan, Planned } from './plan.ts';
import type { Journal } from './resume.ts';

export interface Listener {
  /** Called in the order of the plan, whatever order the jobs end in. */
  onResult(planned: Planned, result: JobResult): void;
  /** Called as each job ends. */
  onFinished(): void;
  onProgress?: (progress: Progress) => void;
}

async function settle(
  { job, error }: Planned,
  performer: Performer,
  listener: Listener,
  journal?: Journal,
): Promise<JobResult> {
  if (error) return failedResult(error);
  if (journal?.isDone(job)) return { ...emptyReport(), status: 0, upToDate: true, log: journal.logOf(job) };
  const result = await performer.perform({ ...job, receipt: journal !== undefined }, listener.onProgress);
  if (result.receipt) journal?.record(job, result.receipt, result.log);
  return result;
}

/** Keeps the performer busy, and reads no further ahead in the plan than that takes. */
export async function runBatch(
  plan: Plan,
  performer: Performer,
  listener: Listener,
  journal?: Journal,
): Promise<void> {
  const ended = new Map<number, [Planned, JobResult]>();
  let started = 0;
  let reported = 0;
  const jobs = (async function* () {
    for await (const planned of plan.jobs) yield { planned, index: started++ };
  })();

  async function work(): Promise<void> {
    for await (const { planned, index } of jobs) {
      ended.set(index, [planned, await settle(planned, performer, listener, journal)]);
      listener.onFinished();
      for (let next; (next = ended.get(reported)); ended.delete(reported++)) listener.onResult(...next);
    }
  }

  try {
    await Promise.all(Array.from({ length: performer.capacity }, work));
  } finally {
    // After an interruption, what ended out of turn is on the disk all the same.
    for (const [, next] of [...ended].sort(([a], [b]) => a - b)) listener.onResult(...next);
    ended.clear();
  }
}
