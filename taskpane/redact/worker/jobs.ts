// Each job loads its own part of the engine, on first use.
import { type CallOptions, type Result, warn } from '../../../src/pane/core.ts';
import {
  compileSelectors,
  type KeptReadings,
  loadPdfOpener,
  loadPdfRedaction,
  loadWordRedaction,
  type PdfSelectors,
  type RedactDocxOptions,
  type RedactOptions,
  type TextSelectors,
} from '../../../src/pane/redact.ts';
import type { PageImage } from './draw.ts';
import type { Found } from './find.ts';
import type { PdfInput } from './pdf-input.ts';

interface Redacting<Options> extends PdfInput {
  /** Of the file that was read, without its extension. */
  name: string;
  options: Options;
}

/** The time limit runs from here, so that a slow download of the code does not count. */
function start({ onProgress }: CallOptions): void {
  onProgress?.({ stage: 'start', done: 0, total: 0 });
}

/** The result is named after the original. */
function warnOfName(result: Result, name: string, selectors: TextSelectors): Result {
  const readings = [name, name.replace(/[-_.]+/g, ' ')];
  const matcher = compileSelectors(selectors);
  if (readings.some((reading) => matcher.find(reading, { unclosed: 'ignore' }).length > 0)) {
    const message = 'The file’s name holds something that you redacted. Rename it before you share it.';
    warn(result.report, { code: 'name-matches', message });
  }
  return result;
}

export const JOBS = {
  async countPages({ bytes, password }: PdfInput): Promise<number> {
    const { openPdf } = await loadPdfOpener();
    return (await openPdf(bytes, { password })).pages.length;
  },

  features(): Promise<{ iteratesStreams: boolean; drawsInWorker: boolean }> {
    return Promise.resolve({
      iteratesStreams: Symbol.asyncIterator in ReadableStream.prototype,
      drawsInWorker: 'OffscreenCanvas' in self && new OffscreenCanvas(1, 1).getContext('2d') !== null,
    });
  },

  async haveSameText([first, second]: PdfInput[]): Promise<boolean> {
    const { textOfPdf } = await import('./text.ts');
    return (await textOfPdf(first)) === (await textOfPdf(second));
  },

  async draw(input: { pdf?: PdfInput; page: number; width: number }): Promise<PageImage> {
    const { drawPage } = await import('./draw.ts');
    return drawPage(input.pdf, input.page, input.width);
  },

  async find(
    input: PdfInput & { selectors: PdfSelectors & KeptReadings },
    call: CallOptions & KeptReadings,
  ): Promise<Found> {
    const { findInPdf } = await import('./find.ts');
    start(call);
    return findInPdf(input, { ...input.selectors, ...call });
  },

  async redactPdf(input: Redacting<RedactOptions & KeptReadings>, call: CallOptions): Promise<Result> {
    const { bytes, password, name, options } = input;
    const { redactPdf } = await loadPdfRedaction();
    start(call);
    return warnOfName(await redactPdf(bytes, { ...options, password, ...call }), name, options);
  },

  async redactDocx(
    { bytes, name, options }: Redacting<RedactDocxOptions>,
    call: CallOptions,
  ): Promise<Result> {
    const { redactDocx } = await loadWordRedaction();
    start(call);
    return warnOfName(await redactDocx(bytes, { ...options, ...call }), name, options);
  },
};
