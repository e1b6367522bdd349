import type { CallOptions } from '../../core/progress.ts';
import type { Exporter, ExportSteps } from '../export/export-pdf.ts';
import type { Exported } from '../export/finish.ts';
import { runStep, type StepName } from './steps.ts';
import type { Outcome, Task } from './task.ts';

/** Where the steps of a job run. */
export interface Engine {
  step(name: StepName, bytes: Uint8Array, task: Task): Promise<Outcome>;
  exportPdf(bytes: Uint8Array, task: Task): Promise<Exported>;
}

export function stepsOn(engine: Engine, task: Task): ExportSteps {
  return {
    prepare: async (bytes, pageCounts) =>
      (await engine.step('prepareExport', bytes, { ...task, pageCounts })).prepared!,
    finish: (pdf, checks) => engine.step('finishExport', pdf, { ...task, checks }) as Promise<Exported>,
  };
}

/** The library's engine. It starts a converter only if `work` exports, and then only one. */
export async function onThisThread(
  call: CallOptions,
  work: (engine: Engine) => Promise<Outcome>,
): Promise<Outcome> {
  let exporter: Exporter | undefined;
  try {
    return await work({
      step: (name, bytes, task) => runStep(name, bytes, task, call),
      async exportPdf(bytes, { settings, findsPages }) {
        exporter ??= (await import('../export/export-pdf.ts')).createExporter(settings.export);
        return exporter.exportPdf(bytes, { ...settings.export, ...call, findsPages });
      },
    });
  } finally {
    await exporter?.close();
  }
}
