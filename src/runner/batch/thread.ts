// The entry of a worker thread. It only computes, so it can be ended at any moment without harm.
import { parentPort } from 'node:worker_threads';
import type { Progress } from '../../core/progress.ts';
import { hideDecompressionStreams } from '../../pdf/own-thread.node.ts';
import { asCleancopyError } from '../job/faults.ts';
import { LARGE_BYTES } from '../job/files.ts';
import { runStep } from '../job/steps.ts';
import { tuneCompiler } from './compiler.ts';
import type { Reply, Request } from './thread-client.ts';

const PROGRESS_INTERVAL_MS = 100;

// What a library logs could quote the document, or end up inside a PDF on standard output.
for (const method of ['log', 'info', 'warn', 'error', 'debug'] as const) console[method] = () => {};
hideDecompressionStreams();
tuneCompiler();

function reply(message: Reply): void {
  const { buffer, length = 0 } = ('outcome' in message && message.outcome.bytes) || {};
  const isMoved = length >= LARGE_BYTES && buffer instanceof ArrayBuffer && buffer.byteLength === length;
  parentPort?.postMessage(message, isMoved ? [buffer] : []);
}

async function answer({ name, bytes, task }: Request): Promise<void> {
  let reported = Date.now();
  const onProgress = (progress: Progress): void => {
    // The time limit goes by each page that is recognised.
    if (progress.stage !== 'recognise' && Date.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = Date.now();
    reply({ progress });
  };
  try {
    reply({ outcome: await runStep(name, bytes, task, { onProgress }) });
  } catch (error) {
    const { code, message, status } = asCleancopyError(error);
    reply({ error: { code, message, status } });
  }
}

parentPort?.on('message', (request: Request) => void answer(request));
