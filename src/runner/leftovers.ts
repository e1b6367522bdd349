// A temporary file or folder carries its owner in its name, so that a later run can tell when it was left.
import { lstatSync, readdirSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { systemCode } from './job/files.ts';

interface Sweep {
  /** Matches the names to judge. Its first group is what `ownerMark` gave. */
  names: RegExp;
  /** No living owner leaves one untouched for this long. It settles what a process id cannot. */
  abandonedMs: number;
  remove: (file: string) => void;
}

/** Containers can share a host name and a folder, and still number their processes apart. */
function processSpace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid').replace(/\D/g, '');
  } catch {
    return '';
  }
}

const MACHINE = hostname().replace(/\W/g, '').slice(0, 20) + processSpace();

export const ownerMark = (): string => `${MACHINE}-${process.pid}`;

function hasDied(mark: string): boolean {
  const [machine, processId] = mark.split('-');
  try {
    return machine === MACHINE && !process.kill(Number(processId), 0);
  } catch (error) {
    return systemCode(error) === 'ESRCH';
  }
}

/** Removes what killed runs left in `folder`. */
export function sweep(folder: string, { names, abandonedMs, remove }: Sweep): void {
  let found: string[];
  try {
    found = readdirSync(folder);
  } catch {
    return;
  }
  for (const name of found) {
    const mark = names.exec(name)?.[1];
    if (mark === undefined) continue;
    const file = path.join(folder, name);
    try {
      if (hasDied(mark) || Date.now() - lstatSync(file).mtimeMs > abandonedMs) remove(file);
    } catch {
      // It is busy, or another run is tidying too. That is no reason to fail this one.
    }
  }
}
