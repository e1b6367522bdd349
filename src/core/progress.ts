import { badInput } from './errors.ts';

export interface Progress {
  /** What is being done, such as "search" or "verify". */
  stage: string;
  done: number;
  total: number;
}

/** Options that every long call takes. */
export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw badInput('cancelled', 'The work was cancelled.');
}

const BREATH_MS = 50;
let lastBreath = Date.now();
/** Node can yield without the millisecond that a timer takes. */
const { setImmediate: later = setTimeout } = globalThis as { setImmediate?: (next: () => void) => unknown };

/** Reports progress and honours cancellation. Now and then it yields, or an abort could never arrive. */
export async function checkpoint(options: CallOptions, progress: Progress): Promise<void> {
  options.onProgress?.(progress);
  if (options.signal && Date.now() - lastBreath > BREATH_MS) {
    await new Promise<void>((resolve) => later(resolve));
    lastBreath = Date.now();
  }
  throwIfCancelled(options.signal);
}
