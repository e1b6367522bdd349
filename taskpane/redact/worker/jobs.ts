// Each job loads its own part of the engine, on first use.
import { type CallOptions, type Result, warn } from '../../../src/pane/core.ts';
import {
  formatLog,
  loadMarking,
  loadSuggesting,
  nameHider,
  type RedactionResult,
  type Suggestions,
  type SuggestOptions,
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
  /** Of the result. */
  name: string;
  options: Options;
}

/** The time limit runs from here, so that a slow download of the code does not count. */
function start({ onProgress }: CallOptions): void {
  onProgress?.({ stage: 'start', done: 0, total: 0 });
}

/** With the log as a CSV. */
type Logged = Result & { log: string };

/** The result is named after the original. */
function finished({ bytes, report, log }: RedactionResult, name: string, selectors: TextSelectors): Logged {
  if (nameHider(selectors)(name.replace(/\.redacted\.\w+$/, '')).includes('…')) {
    const message = 'The file’s name holds something that you redacted. Rename it before you share it.';
    warn(report, { code: 'name-matches', message });
  }
  return { bytes, report, log: formatLog([{ file: name, log }], selectors) };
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

  async suggest(
    { bytes, password, options }: PdfInput & { options: SuggestOptions & KeptReadings },
    call: CallOptions & KeptReadings,
  ): Promise<Suggestions> {
    const { suggest } = await loadSuggesting();
    return suggest(bytes, { ...options, password, ...call });
  },

  async markPdf(
    { bytes, password, options }: PdfInput & { options: RedactOptions & KeptReadings },
    call: CallOptions,
  ): Promise<Result> {
    const { markPdf } = await loadMarking();
    return markPdf(bytes, { ...options, password, ...call });
  },

  async redactPdf(input: Redacting<RedactOptions & KeptReadings>, call: CallOptions): Promise<Logged> {
    const { bytes, password, name, options } = input;
    const { redactPdf } = await loadPdfRedaction();
    start(call);
    return finished(await redactPdf(bytes, { ...options, password, ...call }), name, options);
  },

  async redactDocx(
    { bytes, name, options }: Redacting<RedactDocxOptions>,
    call: CallOptions,
  ): Promise<Logged> {
    const { redactDocx } = await loadWordRedaction();
    start(call);
    return finished(await redactDocx(bytes, { ...options, ...call }), name, options);
  },
};
