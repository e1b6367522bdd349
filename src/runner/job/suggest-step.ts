import { suggest as suggestFor } from '../../redact/suggest/suggest.ts';
import type { Outcome, Task } from './task.ts';
import type { CallOptions } from '../../core/progress.ts';

export function suggest(
  bytes: Uint8Array,
  { settings: { redact, password } }: Task,
  call: CallOptions,
): Promise<Outcome> {
  const { pages, ocr, ocrLanguage } = redact ?? {};
  return suggestFor(bytes, { pages, ocr, ocrLanguage, password, ...call });
}
