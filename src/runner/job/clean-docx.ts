import type { CleanOptions } from '../../cleanup/options.ts';
import type { Result } from '../../core/report.ts';
import { cleanDocx as clean } from '../../library/calls.ts';
import { onThisThread } from './engine.ts';
import { awaitsPages, numberForWord } from './page-numbers.ts';

/** The `cleanDocx` of `cleancopy`, but `updateFields` takes page numbers from a converter. */
export async function cleanDocx(bytes: Uint8Array, options: CleanOptions = {}): Promise<Result> {
  const cleaned = await clean(bytes, options);
  const task = { settings: { clean: options } };
  if (!awaitsPages(cleaned, task)) return cleaned;
  const { signal, onProgress } = options;
  const numbered = await onThisThread({ signal, onProgress }, (engine) =>
    numberForWord(cleaned, task, engine),
  );
  return { bytes: numbered.bytes ?? cleaned.bytes, report: numbered.report };
}
