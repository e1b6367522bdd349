// What belongs to LibreOffice's temporary folder, for its host and for the run that clears up after a killed one.
import { rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** How often a host shows that its folder is in use. */
export const TOUCH_INTERVAL_MS = 10_000;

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
