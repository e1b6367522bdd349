import { availableParallelism, totalmem } from 'node:os';
import { shareOf } from '../../../core/cores.node.ts';

/** An engine and the page that it reads take about a third of this. */
const BYTES_PER_LANE = 1024 ** 3;

/** How many pictures this thread may have read at once. */
export function lanes(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return shareOf(Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_LANE))));
}

let busy = 0;
const waiting: (() => void)[] = [];

function startWaiting(): void {
  for (; waiting.length > 0 && busy < lanes(); busy++) waiting.shift()?.();
}

/** Does the work as soon as a lane is free, in the order of asking. */
export async function inLane<Value>(
  signal: AbortSignal | undefined,
  work: () => Promise<Value>,
): Promise<Value> {
  await new Promise<void>((resolve) => {
    waiting.push(resolve);
    startWaiting();
  });
  try {
    signal?.throwIfAborted();
    return await work();
  } finally {
    busy--;
    startWaiting();
  }
}
