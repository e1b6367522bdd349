import { setFlagsFromString } from 'node:v8';

/** That of Node 26. A later V8 may have dropped a flag, and would complain of it on standard error. */
const LAST_KNOWN_V8 = 14;

/**
 * A job is over in seconds, so the optimising compiler's own time counts. Where it inlines `map` and its kin,
 * they give arrays of another inner kind than before, and all the code that takes those is compiled again.
 * The flags hold for the whole process, so this is only for one of our own, never for a user's program.
 */
export function tuneCompiler(): void {
  if (parseInt(process.versions.v8, 10) > LAST_KNOWN_V8) return;
  setFlagsFromString('--no-turbo-inline-array-builtins');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
}
