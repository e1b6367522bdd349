// A LibreOffice that outlived its host could write the document out again. It is known by the profile on its
// command line, since its host may have died before it could note the process's id.
import { readdirSync, readFileSync } from 'node:fs';
import { profileUrl } from './hosts/work-folder.js';

/** One that is starting may fork as it is killed. */
const MOST_ROUNDS = 20;

function commandLineOf(pid: string): string {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ');
  } catch {
    return '';
  }
}

/** For each process, its id and then its arguments. */
function listProcesses(): string[] {
  if (process.platform === 'linux') {
    const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
    return pids.map((pid) => `${pid} ${commandLineOf(pid)}`);
  }
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  return spawnSync('/bin/ps', ['-xww', '-o', 'pid=,args='], { encoding: 'utf8' }).stdout?.split('\n') ?? [];
}

/** Ends what still uses the profile in an abandoned folder. Windows ends a host's children with it. */
export function killOrphans(folder: string): void {
  if (process.platform === 'win32') return;
  const argument = ` -env:UserInstallation=${profileUrl(folder)} `;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const orphans = listProcesses().filter((line) => line.includes(argument));
    if (orphans.length === 0) return;
    for (const line of orphans) {
      try {
        process.kill(parseInt(line), 'SIGKILL');
      } catch {
        // It ended by itself.
      }
    }
  }
}
