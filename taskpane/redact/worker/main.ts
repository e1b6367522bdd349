// All that reads a file runs here, where it cannot freeze the pane and can be stopped at any point.
import { CleancopyError, type Progress } from '../../../src/pane/core.ts';
import { JOBS } from './jobs.ts';
import type { Failure, Reply, Request } from './messages.ts';

function reply(message: Reply): void {
  postMessage(message);
}

/** The message of a foreign error may quote the document, so only its name is passed on. */
function failureOf(error: unknown): Failure {
  if (!(error instanceof CleancopyError)) return { name: error instanceof Error ? error.name : 'Error' };
  return { name: error.name, code: error.code, message: error.message };
}

addEventListener('message', ({ data: { job, input } }: MessageEvent<Request>) => {
  const onProgress = (progress: Progress): void => reply({ progress });
  JOBS[job](input as never, { onProgress, onReading: (index, reading) => reply({ index, reading }) })
    .then((output) => reply({ output }))
    .catch((error) => reply({ failure: failureOf(error) }));
});
