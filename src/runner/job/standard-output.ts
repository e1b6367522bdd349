// All writing to standard output, so that a report which a full disk cut short fails the command.
import { fstatSync, writeFileSync } from 'node:fs';

let isFile: boolean | undefined;
let failure: Error | undefined;

/** `done` gets the error of this write, if it had one. */
export function writeOut(data: string | Uint8Array, done?: (error?: Error | null) => void): void {
  const finish = (error?: Error | null): void => {
    failure ??= error ?? undefined;
    done?.(error);
  };
  if (!(isFile ??= fstatSync(1).isFile())) return void process.stdout.write(data, finish);
  try {
    // Node's stream takes a write that stored only some of its bytes for a success.
    writeFileSync(1, data);
  } catch (error) {
    return finish(error as Error);
  }
  finish();
}

/** Waits until all is written, and gives the first error. */
export async function outputFailure(): Promise<Error | undefined> {
  await new Promise((done) => process.stdout.write('', done));
  return failure;
}
