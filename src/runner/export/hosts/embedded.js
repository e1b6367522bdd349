// Keeps the WebAssembly LibreOffice running. It blocks the thread that it runs on, so it gets its own,
// and this one stays free to notice that the parent has gone. It works in memory and writes no file.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { serve } from './serve.js';

/** @import { Conversion, HostSetup } from '../protocol.ts' */

/** @type {Worker} */
let office;

/** @param {HostSetup} setup */
async function start(setup) {
  office = new Worker(new URL('./embedded-office.js', import.meta.url), { workerData: setup });
  await once(office, 'message');
}

/** @param {Conversion} conversion */
async function convert(conversion) {
  office.postMessage(conversion);
  const [pdf] = await once(office, 'message');
  return { pdf, memory: process.memoryUsage.rss() };
}

// An orderly exit would wait for threads that never end.
serve({ start, convert, stop: () => process.kill(process.pid, 'SIGKILL') });
