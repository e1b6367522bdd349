// The entry point of a helper thread: see second-reading.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { readClaimedPages } from '../../pdf/verify/second-reading.ts';
import { hideDecompressionStreams } from './own-thread.ts';
import type { SharedReading } from './second-reading.ts';

const { task, next } = workerData as SharedReading;

hideDecompressionStreams();
await readClaimedPages(
  task,
  () => Atomics.add(next, 0, 1),
  (reading) => parentPort?.postMessage(reading),
);
