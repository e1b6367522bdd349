// Carries out jobs on this machine. Each lane has a thread and a converter, and keeps both warm.
import { availableParallelism, totalmem } from 'node:os';
import { whileBusy } from '../../core/cores.node.ts';
import { badInput } from '../../core/errors.ts';
import { memoized } from '../../core/memo.ts';
import type { Progress } from '../../core/progress.ts';
import type { Exporter } from '../export/export-pdf.ts';
import { traitsOf } from '../job/actions.ts';
import { kindOfName } from '../job/kinds.ts';
import { type Engine, stepsOn } from '../job/engine.ts';
import { runStep, type StepName } from '../job/steps.ts';
import { startTimeout } from '../timeout.ts';
import { failedResult, type Job, type JobResult, type Performer } from './job.ts';
import { performJob, readInput } from './perform.ts';
import type { Thread } from './thread-client.ts';

interface Lane {
  /** Stops the job in hand. It serves one job after another until it is used: a new one is slow to make. */
  stop: AbortController;
  thread?: Thread;
  exporter?: Exporter;
  /** The options that `exporter` was made with. A queue brings jobs with different ones. */
  exporterOptions?: string;
}

interface PoolOptions {
  size?: number;
  /** Stops the jobs under way. */
  signal?: AbortSignal;
  /** Clean a small file on this thread: starting another would take longer than the work. */
  quickStart?: boolean;
  /** Every job has the same input. It is read once, so saving over it midway cannot mix two versions. */
  oneInput?: boolean;
  /** Has the last word before a job's outputs are written. If it throws, they are not. */
  beforeSaving?: (job: Job) => Promise<void>;
}

/** Steps that run no expression of the user's, and so cannot run away on a small file. */
const QUICK_STEPS: StepName[] = ['clean', 'check', 'prepareExport', 'numberPages'];
const SMALL_FILE_BYTES = 4 * 1024 ** 2;
/** The embedded converter alone can take this much. */
const BYTES_PER_LANE = 2 * 1024 ** 3;

function defaultSize(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_LANE), 16));
}

const isSmall = memoized(async (word: Uint8Array): Promise<boolean> => {
  const { readPackage } = await import('../../word/package/open.ts');
  const sizes = [...readPackage(word).parts.values()].map(({ entry }) => entry?.size ?? 0);
  return sizes.reduce((sum, size) => sum + size, 0) <= SMALL_FILE_BYTES;
});

async function exporterOf(lane: Lane, { settings }: Job): Promise<Exporter> {
  const { createExporter } = await import('../export/export-pdf.ts');
  const options = JSON.stringify(settings.export ?? {});
  if (lane.exporter && lane.exporterOptions === options) return lane.exporter;
  await lane.exporter?.close();
  lane.exporterOptions = options;
  return (lane.exporter = createExporter(settings.export));
}

async function threadOf(lane: Lane): Promise<Thread> {
  return (lane.thread ??= (await import('./thread-client.ts')).createThread());
}

function needsConverter({ action, input }: Job): boolean {
  const { takes, makes } = traitsOf(action);
  return makes === 'pdf' && takes.includes('word') && kindOfName(input) === 'word';
}

function timeoutError({ timeout }: Job): Error {
  return badInput(
    'timeout',
    `Timed out after ${timeout} s. Raise --timeout, or simplify a --regex that may be running away.`,
  );
}

export function createPool(options: PoolOptions): Performer {
  const { size = defaultSize(), signal, quickStart, oneInput, beforeSaving } = options;
  const lanes = Array.from({ length: size }, (): Lane => ({ stop: new AbortController() }));
  const idle = [...lanes];
  let sharedInput: Promise<Uint8Array> | undefined;
  signal?.addEventListener('abort', () => lanes.forEach(({ stop }) => stop.abort(signal.reason)));

  async function perform(job: Job, onProgress?: (progress: Progress) => void): Promise<JobResult> {
    const lane = idle.pop();
    if (!lane) throw new Error('The pool was given more jobs than its capacity.');
    const { stop } = lane;
    let timer: NodeJS.Timeout | undefined;
    const call = {
      signal: stop.signal,
      onProgress(this: void, progress: Progress) {
        if (job.allowsForScans && progress.stage === 'recognise') timer?.refresh();
        onProgress?.(progress);
      },
    };
    const engine: Engine = {
      async step(name, bytes, task) {
        if (quickStart && QUICK_STEPS.includes(name) && (await isSmall(bytes)))
          return runStep(name, bytes, task, call);
        return whileBusy((await threadOf(lane)).call({ name, bytes, task }, stop.signal, call.onProgress));
      },
      exportPdf: async (bytes, task) =>
        (await exporterOf(lane, job)).exportPdf(bytes, { ...call, steps: stepsOn(engine, task), timeout: 0 }),
    };
    try {
      // The clock starts after the read: a slow pipe is not a slow file.
      const input = await (oneInput
        ? (sharedInput ??= readInput(job, stop.signal))
        : readInput(job, stop.signal));
      signal?.throwIfAborted();
      timer = startTimeout(job.timeout, () => stop.abort(timeoutError(job)));
      if (needsConverter(job)) (await exporterOf(lane, job)).warmUp();
      return await performJob(job, input, engine, stop.signal, beforeSaving);
    } catch (error) {
      signal?.throwIfAborted();
      return failedResult(stop.signal.aborted ? stop.signal.reason : error);
    } finally {
      clearTimeout(timer);
      if (stop.signal.aborted) lane.stop = new AbortController();
      idle.push(lane);
    }
  }

  async function close(): Promise<void> {
    await Promise.all(lanes.map(({ thread, exporter }) => Promise.all([thread?.close(), exporter?.close()])));
  }

  return { capacity: size, perform, close };
}
