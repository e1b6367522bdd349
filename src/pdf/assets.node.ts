import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { AssetFolder } from './assets.ts';

export type { AssetFolder };

/** A PDF names the file that it wants, so the name must not be able to leave the folder. */
const PLAIN_NAME = /^[\w-]{1,64}\.\w{1,8}$/;

export async function readPdfAsset(folder: AssetFolder, file: string): Promise<Uint8Array | undefined> {
  if (!PLAIN_NAME.test(file)) return undefined;
  const root = path.dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'));
  try {
    return new Uint8Array(await readFile(path.join(root, folder, file)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
