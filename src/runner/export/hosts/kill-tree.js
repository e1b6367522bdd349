import path from 'node:path';

/**
 * Kills a process that leads its own group, with all that it started.
 *
 * @param {number} pid
 */
export function killTree(pid) {
  if (process.platform === 'win32') {
    // By its bare name, Windows would look for it among the documents first.
    const taskkill = path.win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
