import { CleancopyError } from '../../core/errors.ts';

/** Whether the error is about what was being read, and not a fault or a cancellation. */
export function isUnreadable(error: unknown): boolean {
  return error instanceof CleancopyError && error.code !== 'cancelled';
}

/** For something embedded, which may be damaged although the document is not. */
export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (isUnreadable(error)) return undefined;
    throw error;
  }
}
