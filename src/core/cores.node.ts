// Threads that each work on a file share the cores, or each would start a helper for every one of them.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const KEY = 'cleancopy-busy-threads';

const busyThreads =
  (getEnvironmentData(KEY) as Int32Array | undefined) ?? new Int32Array(new SharedArrayBuffer(4));
setEnvironmentData(KEY, busyThreads);

/** Called by the thread that hands out the work, so that one that is ended midway is not counted for ever. */
export async function whileBusy<Value>(work: Promise<Value>): Promise<Value> {
  Atomics.add(busyThreads, 0, 1);
  try {
    return await work;
  } finally {
    Atomics.sub(busyThreads, 0, 1);
  }
}

/** How many of so many lanes this thread may use now. */
export function shareOf(lanes: number): number {
  return Math.ceil(lanes / Math.max(1, Atomics.load(busyThreads, 0)));
}
