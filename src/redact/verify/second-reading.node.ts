// The Node side of `#second-reading`: a long document is shared with helper threads.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { builtScript } from '../../core/package-files.node.ts';
import {
  type PageReading,
  readClaimedPages,
  type ReadingTask,
  type SecondReading,
  startSecondReading as startAlone,
} from './second-reading.ts';

export interface SharedReading {
  task: ReadingTask;
  /** Its one item is the index of the next page that nobody has taken. */
  next: Int32Array;
}

/** A thread takes about as long to load pdf.js as to read this many pages. */
const PAGES_PER_HELPER = 150;
/** Each holds the file, and pdf.js's copy of it. */
const MOST_HELPERS = 5;
const MOST_COPIED_BYTES = 256 * 1024 * 1024;

/** pdf.js makes short-lived arrays for every glyph. */
const YOUNG_GENERATION_MB = 96;

export function startSecondReading(task: ReadingTask): SecondReading {
  const affordable = Math.min(
    task.pages.length / PAGES_PER_HELPER,
    MOST_COPIED_BYTES / (2 * task.bytes.length),
  );
  const count = Math.min(availableParallelism() - 1, MOST_HELPERS, Math.floor(affordable));
  const script = count > 0 && builtScript('reading-thread.js');
  if (!script) return startAlone(task);

  const shared: SharedReading = { task, next: new Int32Array(new SharedArrayBuffer(4)) };
  const readings = new Map<number, PageReading>();
  const helpers = Array.from(
    { length: count },
    () =>
      new Worker(script, {
        workerData: shared,
        execArgv: [],
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
      }),
  );
  const ended = helpers.map((helper) => {
    helper.on('message', (reading: PageReading) => readings.set(reading.number, reading));
    // Whatever a helper fails to read is read here in the end.
    helper.on('error', () => undefined);
    return new Promise((resolve) => helper.once('exit', resolve));
  });

  return {
    async finish(onPage) {
      await readClaimedPages(
        task,
        () => Atomics.add(shared.next, 0, 1),
        (reading) => {
          readings.set(reading.number, reading);
          return onPage(readings.size);
        },
      );
      await Promise.all(ended);
      const pages = task.pages.filter(({ number }) => !readings.has(number));
      const late =
        pages.length > 0
          ? await startAlone({ ...task, pages }).finish((done) => onPage(readings.size + done))
          : [];
      return [...readings.values(), ...late];
    },
    async stop() {
      await Promise.all(helpers.map((helper) => helper.terminate()));
    },
  };
}
