// The embedded engine on a thread for each lane.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { builtScript } from '../../../core/package-files.node.ts';
import { inLane, lanes } from './lanes.node.ts';
import type { Engine, Guess, Request } from './types.ts';

export interface ThreadRequest extends Request {
  languages: readonly string[];
}

/** A thread holds its memory until it ends, and takes half a second to start. */
const IDLE_MS = 5000;

const idle = new Map<Worker, NodeJS.Timeout>();

function take(script: string): Worker {
  for (const [worker, timer] of idle) {
    clearTimeout(timer);
    idle.delete(worker);
    worker.ref();
    return worker;
  }
  return new Worker(script, { execArgv: [] });
}

function rest(worker: Worker): void {
  worker.unref();
  idle.set(worker, setTimeout(() => void (idle.delete(worker) && worker.terminate()), IDLE_MS).unref());
}

async function readOnThread(
  script: string,
  request: ThreadRequest,
  signal?: AbortSignal,
): Promise<Guess[][]> {
  const worker = take(script);
  try {
    worker.postMessage(request);
    const [lines] = (await once(worker, 'message', { signal })) as [Guess[][]];
    rest(worker);
    return lines;
  } catch (error) {
    void worker.terminate();
    throw error;
  }
}

export async function embeddedEngine(languages: readonly string[]): Promise<Engine> {
  const script = builtScript('recognition-thread.js');
  if (script)
    return {
      lanes,
      read: (request, signal) =>
        inLane(signal, () => readOnThread(script, { ...request, languages }, signal)),
    };
  const { readEmbedded } = await import('./embedded.ts');
  return { lanes: () => 1, read: (request) => readEmbedded(request, languages) };
}
