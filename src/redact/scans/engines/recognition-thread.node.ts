// The entry point of a thread that recognises text: see threads.node.ts. A failure ends it.
import { parentPort } from 'node:worker_threads';
import { readEmbedded } from './embedded.ts';
import type { ThreadRequest } from './threads.node.ts';

parentPort?.on('message', (request: ThreadRequest) => {
  void readEmbedded(request, request.languages).then((lines) => parentPort?.postMessage(lines));
});
