import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** A file of this package, found the same way from the source, from a bundle and from an installed copy. */
export function packageFile(...segments: string[]): string {
  const manifest = createRequire(import.meta.url).resolve('cleancopy/package.json');
  return path.join(path.dirname(manifest), ...segments);
}

/** A thread's entry point. Missing where a user's bundler has moved the library, and before the first build. */
export function builtScript(name: string): string | undefined {
  try {
    return [packageFile('dist', name)].find(existsSync);
  } catch {
    return undefined;
  }
}

export function packageVersion(): string {
  return (createRequire(import.meta.url)('cleancopy/package.json') as { version: string }).version;
}
