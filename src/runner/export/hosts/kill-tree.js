import { spawnSync } from 'node:child_process';

/**
 * Kills a process that leads its own group, with all that it started.
 *
 * @param {number} pid
 */
export function killTree(pid) {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
