import { badInput } from '../../core/errors.ts';
import { throwIfCancelled } from '../../core/progress.ts';
import type { Result } from '../../core/report.ts';
import { checkCall } from '../../library/arguments.ts';
import { startTimeout } from '../timeout.ts';
import type { ConverterOptions } from './locate.ts';
import { EXPORT, type ExportCallOptions, type ExportOptions } from './options.ts';
import type { PreparedExport } from './prepare/step.ts';
import { untilAborted } from './until-aborted.ts';
import { WarmConverter } from './warm-converter.ts';

export type { ConverterOptions, ExportOptions };

interface ExporterCall extends ExportCallOptions {
  /** Does the work of `prepareExport` elsewhere, to keep this thread free. */
  prepare?: (bytes: Uint8Array) => Promise<PreparedExport>;
}

/** A converter that stays warm between documents. While idle it does not keep Node from exiting. */
export interface Exporter {
  /** Starts the converter ahead of the first document. A failure is left for that document to report. */
  warmUp(): void;
  /** Calls take their turn. A failure leaves the exporter usable. */
  exportPdf(bytes: Uint8Array, options?: ExporterCall): Promise<Result>;
  /** Cancels what is under way, and resolves once the converter's processes and files are gone. */
  close(): Promise<void>;
}

const DEFAULT_TIMEOUT = 600;

const prepareHere = async (bytes: Uint8Array): Promise<PreparedExport> =>
  (await import('./prepare/step.ts')).prepareExport(bytes);

async function exportWith(
  converter: WarmConverter,
  bytes: Uint8Array,
  { timeout = DEFAULT_TIMEOUT, onProgress, prepare = prepareHere }: ExporterCall,
  controller: AbortController,
): Promise<Result> {
  if (!(timeout >= 0)) throw badInput('bad-option', 'The timeout must be a number of seconds.');
  const expire = (): void =>
    controller.abort(
      badInput('timeout', `The export took more than ${timeout} s and was stopped. Raise --timeout.`),
    );
  const timer = startTimeout(timeout, expire);
  try {
    onProgress?.({ stage: 'export', done: 0, total: 1 });
    const prepared = await prepare(bytes);
    const pdf = await converter.convert(prepared, controller.signal);
    onProgress?.({ stage: 'export', done: 1, total: 1 });
    return { bytes: pdf, report: prepared.report };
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
    return await exporter.exportPdf(bytes, options);
  } finally {
    await exporter.close();
  }
}
