import { CleancopyError } from '../../src/pane/core.ts';

/** Drops a closing sentence that names a flag, since the pane has none. */
export function withoutCommandAdvice(message: string): string {
  return message.replace(/(?<=\.) [^."]* --[a-z][^."]*\.$/, '');
}

/** What to tell an author about a failure. Only our own errors are written for people. */
export function explain(error: unknown): string {
  if (error instanceof CleancopyError) return withoutCommandAdvice(error.message);
  if (error instanceof Error && error.name === 'RichApi.Error') {
    return 'Word could not do that.';
  }
  if (error instanceof Error && error.name === 'ChunkLoadError') {
    return 'Part of the pane could not be loaded. Check your connection, then close the pane and open it again.';
  }
  return 'Something unexpected went wrong. Close the pane, open it again and retry.';
}
