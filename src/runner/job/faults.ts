import { CleancopyError, refusal } from '../../core/errors.ts';

/** Any thrown value as our error. Another's message is not passed on: it could quote the document. */
export function asCleancopyError(error: unknown): CleancopyError {
  if (error instanceof CleancopyError) return error;
  const { name = 'Error', message = '', code, stack } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed|out of memory/i.test(message)) {
    return refusal('out-of-memory', 'Memory ran out. Use fewer --jobs, or split the file.');
  }
  const detail = process.env.CLEANCOPY_DEBUG
    ? `\n${stack}`
    : ' Please report it; CLEANCOPY_DEBUG=1 shows where it happened.';
  return refusal('internal-error', `A fault in cleancopy (${name}) stopped the work.${detail}`);
}
