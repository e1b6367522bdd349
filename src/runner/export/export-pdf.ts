import { badInput } from '../../core/errors.ts';
import { throwIfCancelled } from '../../core/progress.ts';
import { mergeReports, type Result, warn } from '../../core/report.ts';
import { checkCall } from '../../library/arguments.ts';
import { startTimeout } from '../timeout.ts';
import type { Exported } from './finish.ts';
import type { ConverterOptions } from './locate.ts';
import { EXPORT, type ExportCallOptions, type ExportOptions } from './options.ts';
import type { PageCounts } from './prepare/counts.ts';
import type { Checks, PdfRequest, PreparedExport } from './prepare/step.ts';
import { untilAborted } from './until-aborted.ts';
import { WarmConverter } from './warm-converter.ts';

export type { ConverterOptions, ExportOptions };

/** The work before and after the converter's. */
export interface ExportSteps {
  prepare(bytes: Uint8Array, pageCounts?: PageCounts): Promise<PreparedExport>;
  finish(pdf: Uint8Array, checks: Checks): Promise<Exported>;
}

interface ExporterCall extends ExportCallOptions, PdfRequest {
  /** They run elsewhere, to keep this thread free. */
  steps?: ExportSteps;
}

/** A converter that stays warm between documents. While idle it does not keep Node from exiting. */
export interface Exporter {
  /** Starts the converter ahead of the first document. A failure is left for that document to report. */
  warmUp(): void;
  /** Calls take their turn. A failure leaves the exporter usable. */
  exportPdf(bytes: Uint8Array, options?: ExporterCall): Promise<Exported>;
  /** Cancels what is under way, and resolves once the converter's processes and files are gone. */
  close(): Promise<void>;
}

const DEFAULT_TIMEOUT = 600;

const stepsHere = (request: PdfRequest): ExportSteps => ({
  prepare: async (bytes, pageCounts) =>
    (await import('./prepare/step.ts')).prepareExport(bytes, { ...request, pageCounts }),
  finish: async (pdf, checks) => (await import('./finish.ts')).finishExport(pdf, checks),
});

async function exportWith(
  converter: WarmConverter,
  bytes: Uint8Array,
  { timeout = DEFAULT_TIMEOUT, onProgress, steps: elsewhere, ...request }: ExporterCall,
  controller: AbortController,
): Promise<Exported> {
  if (!(timeout >= 0)) throw badInput('bad-option', 'The timeout must be a number of seconds.');
  const expire = (): void =>
    controller.abort(
      badInput('timeout', `The export took more than ${timeout} s and was stopped. Raise --timeout.`),
    );
  const timer = startTimeout(timeout, expire);
  try {
    onProgress?.({ stage: 'export', done: 0, total: 1 });
    const steps = elsewhere ?? stepsHere(request);
    const layOut = async (pageCounts?: PageCounts): Promise<Exported> => {
      const prepared = await steps.prepare(bytes, pageCounts);
      const pdf = await converter.convert(prepared, controller.signal);
      const finished = await steps.finish(pdf, prepared.checks);
      return { ...finished, report: mergeReports(prepared.report, finished.report) };
    };
    const first = await layOut();
    const { recount, ...exported } = first.recount ? await layOut(first.recount) : first;
    if (recount) {
      const message = 'A field that counts pages may be wrong, because its own text moves a page break.';
      warn(exported.report, { code: 'stale-field', message });
    }
    onProgress?.({ stage: 'export', done: 1, total: 1 });
    return exported;
  } finally {
    clearTimeout(timer);
  }
}

export function createExporter(options: ConverterOptions = {}): Exporter {
  const converter = new WarmConverter(options);
  const cancels = new Set<() => void>();
  let queue: Promise<unknown> = Promise.resolve();

  return {
    warmUp() {
      try {
        converter.start();
      } catch {
        // There is no converter, which matters only if a document comes.
      }
    },

    async exportPdf(bytes, call = {}) {
      throwIfCancelled(call.signal);
      const controller = new AbortController();
      const cancel = (): void => controller.abort(badInput('cancelled', 'The work was cancelled.'));
      const result = untilAborted(queue, controller.signal).then(() =>
        exportWith(converter, bytes, call, controller),
      );
      queue = Promise.allSettled([queue, result]).then(() => undefined);
      cancels.add(cancel);
      call.signal?.addEventListener('abort', cancel);
      try {
        return await result;
      } finally {
        cancels.delete(cancel);
        call.signal?.removeEventListener('abort', cancel);
      }
    },

    async close() {
      for (const cancel of cancels) cancel();
      await queue;
      await converter.stop();
    },
  };
}

/**
 * Lays out a Word file as a PDF. No macro runs, and nothing that the document links to is loaded.
 *
 * ```ts
 * const { bytes, report } = await exportPdf(await readFile('contract.docx'));
 * ```
 */
export async function exportPdf(bytes: Uint8Array, options: ExportOptions = {}): Promise<Result> {
  checkCall('exportPdf', bytes, options, EXPORT);
  const exporter = createExporter(options);
  try {
    const { bytes: pdf, report } = await exporter.exportPdf(bytes, options);
    return { bytes: pdf, report };
  } finally {
    await exporter.close();
  }
}
