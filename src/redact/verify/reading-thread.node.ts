// The entry point of a helper thread: see second-reading.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { hideDecompressionStreams } from '../../pdf/own-thread.node.ts';
import type { SharedReading } from './second-reading.node.ts';
import { readClaimedPages } from './second-reading.ts';

const { task, next } = workerData as SharedReading;

hideDecompressionStreams();
await readClaimedPages(
  task,
  () => Atomics.add(next, 0, 1),
  (reading) => parentPort?.postMessage(reading),
);
