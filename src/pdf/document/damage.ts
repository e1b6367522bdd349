import { badInput, type CleancopyError } from '../../core/errors.ts';

export function damagedPdf(cause: string): CleancopyError {
  return badInput('damaged-pdf', `The PDF is damaged: ${cause}. Get a fresh copy of the file.`);
}

/** Whether this is the error of `damagedPdf` or of a stream that cannot be unpacked. */
function isDamage(error: unknown): boolean {
  return ['damaged-pdf', 'damaged-stream'].includes((error as Partial<CleancopyError>).code ?? '');
}

/** The result of `read`, or undefined if it meets damage. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isDamage(error)) return undefined;
    throw error;
  }
}
