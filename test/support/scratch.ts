import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const folders = [];

afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new folder holding `files` (relative path to contents), removed when the test file ends. */
export function scratchFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'cleancopy-test-')));
  folders.push(folder);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), contents);
  }
  return folder;
}

/** The path of a new file with these contents. */
export function scratchFile(name, contents) {
  return path.join(scratchFolder({ [name]: contents }), name);
}
