import { prepareExport } from '../export/prepare/step.ts';
import type { Step } from './task.ts';

export const prepare: Step = (bytes, { settings, findsPages, pageCounts }) => {
  const prepared = prepareExport(bytes, { ...settings.export, findsPages, pageCounts });
  return Promise.resolve({ report: prepared.report, prepared });
};

export const finish: Step = async (pdf, { checks }) =>
  (await import('../export/finish.ts')).finishExport(pdf, checks!);
