import { readWhole } from './files.ts';

/** Files by path, each with the digest of what it held, or `null` if it was looked for and not there. */
export type Digests = Record<string, string | null>;

export function digest(data: Uint8Array | string): string {
  // Fetched on first use: most single-file commands never need it, and it is slow to load.
  return process.getBuiltinModule('node:crypto').hash('sha256', data, 'base64url');
}

export function digestOfFile(file: string): string | null {
  try {
    return digest(readWhole(file));
  } catch {
    return null;
  }
}
