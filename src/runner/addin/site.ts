// The built pane as a set of files.
import { cp, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { badInput } from '../../core/errors.ts';
import { packageFile } from '../../core/package-files.node.ts';
import { asUpdateOf, idOf, MANIFEST, manifestFor } from './manifest.ts';

export function builtPane(): string {
  const folder = packageFile('dist', 'taskpane');
  if (!existsSync(path.join(folder, MANIFEST))) {
    throw badInput('pane-not-built', 'The task pane has not been built. Run "npm run build" first.');
  }
  return folder;
}

export function siteAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'https:') {
    throw badInput(
      'bad-option',
      '--url must start with https://, because Word loads add-ins only over HTTPS.',
    );
  }
  if (url.search || url.hash || url.username || url.password) {
    throw badInput('bad-option', '--url must be the address of a folder, with no "?", "#" or user name.');
  }
  return url.origin + url.pathname.replace(/\/(index\.html)?$/, '') + '/';
}

/** Writes into a new or empty folder, or over an earlier copy of the site: never over someone else's pages. */
export async function writeSite(paneFolder: string, out: string, base: string): Promise<void> {
  const manifest = await manifestFor(paneFolder, base);
  const earlier = await readFile(path.join(out, MANIFEST), 'utf8').catch(() => '');
  try {
    await mkdir(out, { recursive: true });
    if ((await readdir(out)).length > 0 && idOf(earlier) !== idOf(manifest)) {
      throw badInput('folder-not-empty', `${out} holds other files. Give --out a new or empty folder.`);
    }
    await cp(paneFolder, out, { recursive: true });
    await writeFile(path.join(out, MANIFEST), asUpdateOf(earlier, manifest));
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw badInput('cannot-write', `${out} cannot be written. Give --out a folder that you may write to.`);
  }
}
