import { chooseEngine } from '#scan-engine';
import { badInput, CleancopyError } from '../../core/errors.ts';
import { throwIfCancelled } from '../../core/progress.ts';
import { languagesOf } from './languages.ts';
import type { Read } from './read-rows.ts';
import type { ScanOptions } from './types.ts';

export interface Recogniser {
  lanes: () => number;
  read: Read;
}

/** Nothing, if no engine is installed. */
export async function startRecogniser(
  options: ScanOptions,
  signal: AbortSignal | undefined,
): Promise<Recogniser | undefined> {
  const engine = await chooseEngine(languagesOf(options));
  if (!engine) return undefined;
  const read: Read = (request) =>
    engine.read(request, signal).catch((error: unknown) => {
      throwIfCancelled(signal);
      if (error instanceof CleancopyError || (error as Error | undefined)?.name === 'ChunkLoadError')
        throw error;
      throw badInput(
        'ocr-failed',
        'Tesseract failed on a scan. Check it with "cleancopy doctor", or go on with --no-ocr and select by area.',
      );
    });
  return { lanes: engine.lanes, read };
}
