// What belongs to LibreOffice's temporary folder, for its host and for the run that clears up after a killed one.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { killTree } from './kill-tree.js';

/** How often a host shows that its folder is in use. */
export const TOUCH_INTERVAL_MS = 10_000;
const PROCESS_LIST = 'processes';

/** @param {string} folder */
export function profileUrl(folder) {
  // LibreOffice expands $NAME in this setting.
  return pathToFileURL(path.join(folder, 'profile')).href.replaceAll('$', '%24');
}

/**
 * The socket that instances find each other by. It is named after the profile, and ignores TMPDIR.
 *
 * @param {string} folder
 */
export function removeSocket(folder) {
  if (!process.getuid) return;
  const { createHash } = process.getBuiltinModule('node:crypto');
  const digest = createHash('md5').update(profileUrl(folder), 'utf16le').digest();
  const name = `OSL_PIPE_${process.getuid()}_SingleOfficeIPC_${[...digest].map((byte) => byte.toString(16)).join('')}`;
  for (const place of ['/tmp', '/var/tmp']) rmSync(path.join(place, name), { force: true });
}

/**
 * @param {string} folder
 * @param {number[]} pids
 */
export function noteProcesses(folder, pids) {
  try {
    writeFileSync(path.join(folder, PROCESS_LIST), pids.join('\n'));
  } catch {
    // The folder is gone or the disk is full, which the conversion will report.
  }
}

/** @param {string} pid */
function commandLine(pid) {
  try {
    if (process.platform === 'linux') return readFileSync(`/proc/${pid}/cmdline`, 'utf8');
    const { execFileSync } = process.getBuiltinModule('node:child_process');
    return execFileSync('/bin/ps', ['-ww', '-o', 'args=', '-p', pid], { encoding: 'utf8' });
  } catch {
    return '';
  }
}

/**
 * Ends a LibreOffice that outlived its host, and could write the document out again. Process ids are
 * reused, so each must still name this folder. Windows ends a host's children with it.
 *
 * @param {string} folder
 */
export function killOrphans(folder) {
  const list = path.join(folder, PROCESS_LIST);
  if (process.platform === 'win32' || !existsSync(list)) return;
  for (const pid of readFileSync(list, 'utf8').match(/\d+/g) ?? []) {
    if (commandLine(pid).includes(profileUrl(folder))) killTree(Number(pid));
  }
}
