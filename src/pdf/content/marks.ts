import type { Drawn, Mark } from './types.ts';

/** The tag around what redaction itself draws. Verification knows text inside it for a label. */
export const OVERLAY_TAG = 'Redacted';

/** Whether any of the marked content around something passes the test. */
export function isMarked({ mark }: Drawn, test: (mark: Mark) => boolean): boolean {
  for (; mark; mark = mark.parent) if (test(mark)) return true;
  return false;
}
