import { prepareExport } from '../export/prepare/step.ts';
import type { Step } from './task.ts';

export const prepare: Step = (bytes) => {
  const prepared = prepareExport(bytes);
  return Promise.resolve({ report: prepared.report, prepared });
};
