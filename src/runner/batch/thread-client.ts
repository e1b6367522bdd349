import { Worker } from 'node:worker_threads';
import { CleancopyError } from '../../core/errors.ts';
import { packageFile } from '../../core/package-files.node.ts';
import type { Progress } from '../../core/progress.ts';
import type { StepName } from '../job/steps.ts';
import type { Outcome, Task } from '../job/task.ts';

export interface Request {
  name: StepName;
  bytes: Uint8Array;
  task: Task;
}

export type Reply =
  | { progress: Progress }
  | { outcome: Outcome }
  | { error: Pick<CleancopyError, 'code' | 'message' | 'status'> };

export interface Thread {
  /** One call at a time. An abort ends the thread, which stops even a runaway regular expression. */
  call(request: Request, signal: AbortSignal, onProgress?: (progress: Progress) => void): Promise<Outcome>;
  close(): Promise<void>;
}

/** A worker thread that starts on first use, and again after it was ended or ran out of memory. */
export function createThread(): Thread {
  let worker: Worker | undefined;

  function start(): Worker {
    const started = new Worker(packageFile('dist', 'thread.js'));
    const forget = (): void => {
      if (worker === started) worker = undefined;
    };
    return started.on('error', forget).on('exit', forget);
  }

  async function close(): Promise<void> {
    const ending = worker;
    worker = undefined;
    await ending?.terminate();
  }

  const call: Thread['call'] = (request, signal, onProgress) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const busy = (worker ??= start());
      const stopListening = (): void => {
        busy.off('message', onReply).off('error', fail).off('exit', onExit);
        signal.removeEventListener('abort', onAbort);
      };
      const fail = (error: Error): void => {
        stopListening();
        reject(error);
      };
      const onExit = (): void => fail(new Error('The thread ended.'));
      const onAbort = (): void => {
        void close();
        fail(signal.reason as Error);
      };
      const onReply = (reply: Reply): void => {
        if ('progress' in reply) return onProgress?.(reply.progress);
        if ('error' in reply) {
          return fail(new CleancopyError(reply.error.code, reply.error.message, reply.error.status));
        }
        stopListening();
        resolve(reply.outcome);
      };
      busy.on('message', onReply).on('error', fail).on('exit', onExit);
      signal.addEventListener('abort', onAbort);
      busy.postMessage(request);
    });

  return { call, close };
}
