// An installed LibreOffice reads the document, not yet redacted, from a temporary folder. Its host removes
// the folder. If the host was killed too, as by a service manager or a power cut, the next run does.
import { existsSync, lstatSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ownerMark, sweep } from '../leftovers.ts';
import { removeSocket, TOUCH_INTERVAL_MS } from './hosts/work-folder.js';
import { killOrphans } from './orphans.ts';

const temporaryFolder = (): string => (existsSync(tmpdir()) ? realpathSync.native(tmpdir()) : tmpdir());

/** A path for a host to create. */
export function newWorkFolder(): string {
  const random = process.getBuiltinModule('node:crypto').randomBytes(8).toString('hex');
  return path.join(temporaryFolder(), `cleancopy-${ownerMark()}-${random}`);
}

function removeAbandoned(folder: string): void {
  const stats = lstatSync(folder);
  // Anyone can write to the temporary folder, so only a real folder of this user's is trusted.
  if (!stats.isDirectory() || (process.getuid && stats.uid !== process.getuid())) return;
  killOrphans(folder);
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  removeSocket(folder);
}

export function sweepWorkFolders(): void {
  sweep(temporaryFolder(), {
    names: /^cleancopy-(\w*-\d+)-[\da-f]{16}$/,
    abandonedMs: 30 * TOUCH_INTERVAL_MS,
    remove: removeAbandoned,
  });
}
