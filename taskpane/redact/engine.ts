// The pane's side of a worker. A regular expression cannot be interrupted, so stopping means ending the worker.
import { useEffect, useState } from 'react';
import { badInput, type CallOptions, throwIfCancelled } from '../../src/pane/core.ts';
import type { Readings } from '../../src/pane/redact.ts';
import type { Input, JobName, Output, Reply, Request } from './worker/messages.ts';

/** How long a job may go without finishing a page or a part, in seconds. */
const PATIENCE = { usual: 300, withPatterns: 20 };

interface RunOptions extends CallOptions {
  /** Holds the job to the short time limit. */
  hasPatterns?: boolean;
  /** Gets each page that the job recognises. */
  readings?: Readings;
}

export interface Engine {
  /** One job at a time: a new one cancels the last. */
  run<Name extends JobName>(job: Name, input: Input<Name>, options?: RunOptions): Promise<Output<Name>>;
  stop(): void;
}

function tooSlow(blamesPattern: boolean): Error {
  return badInput(
    'timeout',
    blamesPattern
      ? `The search got no further for ${PATIENCE.withPatterns} seconds, so it was stopped. A pattern with a repeat inside a repeat, such as (a+)+, can run for ever. Remove the pattern or make it simpler.`
      : `The work got no further for ${PATIENCE.usual / 60} minutes, so it was stopped. Try a smaller file, or the cleancopy command.`,
  );
}

export function createEngine(): Engine {
  let worker: Worker | undefined;
  let cancelJob: (() => void) | undefined;

  function endWorker(): void {
    worker?.terminate();
    worker = undefined;
  }

  function run(
    request: Request,
    { signal, onProgress, hasPatterns = false, readings }: RunOptions,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      throwIfCancelled(signal);
      cancelJob?.();
      worker ??= new Worker(new URL('./worker/main.ts', import.meta.url));
      let timer: number | undefined;
      let hasScans = false;

      function finish(): void {
        clearTimeout(timer);
        signal?.removeEventListener('abort', cancel);
        cancelJob = undefined;
      }
      function fail(error: Error): void {
        finish();
        endWorker();
        reject(error);
      }
      function cancel(): void {
        fail(badInput('cancelled', 'The work was cancelled.'));
      }
      function watch(isShort: boolean): void {
        clearTimeout(timer);
        const seconds = isShort ? PATIENCE.withPatterns : PATIENCE.usual;
        timer = window.setTimeout(() => fail(tooSlow(isShort)), seconds * 1000);
      }

      cancelJob = cancel;
      signal?.addEventListener('abort', cancel);
      worker.onerror = (event) => {
        event.preventDefault();
        fail(Object.assign(new Error(), { name: 'ChunkLoadError' }));
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('progress' in data) {
          // A scan may take longer than the short limit, and searching it takes no time worth showing.
          hasScans ||= data.progress.stage === 'recognise';
          watch(hasPatterns && !hasScans);
          if (!hasScans || data.progress.stage !== 'search') onProgress?.(data.progress);
        } else if ('reading' in data) {
          readings?.set(data.index, data.reading);
        } else if ('failure' in data) {
          fail(Object.assign(new Error(), data.failure));
        } else {
          finish();
          resolve(data.output);
        }
      };
      watch(false);
      worker.postMessage(request);
    });
  }

  return {
    run: (job, input, options = {}) => run({ job, input }, options) as Promise<never>,
    stop() {
      cancelJob?.();
      endWorker();
    },
  };
}

/** A worker that starts on first use, and ends with the component. */
export function useEngine(): Engine {
  const [engine] = useState(createEngine);
  useEffect(() => () => engine.stop(), [engine]);
  return engine;
}
