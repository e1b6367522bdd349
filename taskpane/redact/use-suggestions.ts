import type { Suggestions } from '../../src/pane/redact.ts';
import { useEngine } from './engine.ts';
import { readingsOf } from './readings.ts';
import type { Settings } from './settings.ts';
import { type Task, useTask } from './use-task.ts';
import type { PdfInput } from './worker/pdf-input.ts';

export interface Suggesting extends Omit<Task<Suggestions>, 'start'> {
  /** Missing until the file is open. */
  start?: () => void;
}

export function useSuggestions(
  file: PdfInput | undefined,
  { pages, ocr, ocrLanguage }: Settings,
): Suggesting {
  const engine = useEngine();
  const task = useTask<Suggestions>();
  function start(input: PdfInput): void {
    const readings = readingsOf(input, { ocr, ocrLanguage });
    const options = { pages, ocr, ocrLanguage, readings };
    task.start((call) =>
      engine
        .run('suggest', { ...input, options }, { ...call, readings })
        .finally(() => call.signal.aborted || engine.stop()),
    );
  }
  return { ...task, start: file && (() => start(file)) };
}
