// A document's text with that of its scans. Pages are recognised shortly before the search gets to them.
import { type CallOptions, checkpoint, throwIfCancelled } from '../../core/progress.ts';
import type { Content } from '../../pdf/content/types.ts';
import { type DocumentText, openDocumentText, type PageSource } from '../../pdf/text/document-text.ts';
import { RUNNING_REACH } from '../../pdf/text/running.ts';
import type { DocumentReadingOptions } from '../../pdf/text/types.ts';
import { hasTextSelectors } from '../../match/matcher.ts';
import type { TextSelectors } from '../../match/selectors.ts';
import { withRecognised } from './glyphs.ts';
import { languagesOf } from './languages.ts';
import { type Plan, planFor } from './plan.ts';
import type { Recogniser } from './recogniser.ts';
import type { KeptReadings, PageReading, Readings, ScanOptions } from './types.ts';

export interface SearchedText extends DocumentText {
  /** Must have finished before the page at this position, or one of the next few, is asked for. */
  prepare(position: number): Promise<void>;
  /** Stops the work on pages that were read ahead. */
  close(): void;
  readings: Readings;
  options: ScanOptions & TextSelectors;
}

export type SearchedTextOptions = DocumentReadingOptions &
  TextSelectors &
  ScanOptions &
  KeptReadings &
  CallOptions;

/** Makes a function that reads a page, with the engine started at the first scan. */
function pageReader(
  options: SearchedTextOptions,
  signal: AbortSignal,
  onLanes: (lanes: number) => void,
): (content: Content, plan: Plan) => Promise<PageReading> {
  let starting: Promise<Recogniser | undefined> | undefined;
  return async (content, plan) => {
    const { readPage } = await import('./read-page.ts');
    if (options.ocr !== false && (plan.pictures.length > 0 || plan.hasOutlines))
      starting ??= import('./recogniser.ts').then(({ startRecogniser }) => startRecogniser(options, signal));
    const recogniser = await starting;
    if (recogniser) onLanes(recogniser.lanes());
    throwIfCancelled(signal);
    return readPage(content, plan, recogniser?.read);
  };
}

/** `isWanted` says whether anything is looked for. If not, nothing is recognised. */
export function openSearchedText(
  reader: PageSource,
  options: SearchedTextOptions,
  isWanted = hasTextSelectors(options),
): SearchedText {
  languagesOf(options);
  const readings = options.readings ?? new Map<number, PageReading>();
  /** Pages that were looked at and that the search has not asked for yet. */
  const waiting = new Map<number, Content>();
  function readPage(index: number): Content {
    const [content, reading] = [waiting.get(index) ?? reader.readPage(index), readings.get(index)];
    waiting.delete(index);
    return reading ? withRecognised(content, reading) : content;
  }
  const document = openDocumentText({ ...reader, readPage }, options);

  const stop = new AbortController();
  const close = (): void => {
    stop.abort();
    options.signal?.removeEventListener('abort', close);
  };
  /** By position, in order. */
  const jobs = new Map<number, { end: Promise<void>; isSlow: boolean }>();
  let [next, needed, lanes, busy] = [0, 0, 0, 0];
  const read = pageReader(options, stop.signal, (count) => {
    lanes = count;
    startJobs();
  });

  /** Nothing for a page that cannot be interpreted, which fails when the search gets to it. */
  function contentOf(index: number): Content | undefined {
    try {
      return waiting.set(index, reader.readPage(index)).get(index);
    } catch {
      return undefined;
    }
  }

  /** One more page than there are lanes is under way, so that it is drawn by the time that one is free. */
  function startJobs(): void {
    while (!stop.signal.aborted && next < Math.min(document.count, needed + 2 * lanes) && busy <= lanes) {
      const index = document.indices[next++];
      const content = readings.has(index) ? undefined : contentOf(index);
      const plan = content && planFor(content, options);
      if (!content || !plan) continue;
      busy++;
      options.signal?.addEventListener('abort', close);
      const job = read(content, plan).then((reading) => {
        readings.set(index, reading);
        options.onReading?.(index, reading);
        busy--;
        startJobs();
      });
      jobs.set(next - 1, {
        end: quiet(job),
        isSlow: options.ocr !== false && (plan.pictures.length + plan.layered.length > 0 || plan.hasOutlines),
      });
    }
  }

  async function prepare(position: number): Promise<void> {
    if (!isWanted) return;
    needed = Math.max(needed, Math.min(document.count, position + RUNNING_REACH + 1));
    startJobs();
    // Each job that ends starts the next, which this loop then meets.
    for (const [at, { end, isSlow }] of jobs) {
      if (at >= needed) break;
      if (isSlow) await checkpoint(options, { stage: 'recognise', done: at, total: document.count });
      await end;
      jobs.delete(at);
    }
    throwIfCancelled(stop.signal);
  }

  return { ...document, prepare, close, readings, options };
}

/** Its failure is met when it is awaited, which may be much later or never. */
function quiet(job: Promise<void>): Promise<void> {
  job.catch(() => undefined);
  return job;
}
