// The manifest for any address, with a version that rises whenever the manifest changes.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { packageVersion } from '../../core/package-files.node.ts';

export const MANIFEST = 'manifest.xml';
export const DEFAULT_PORT = 3000;

const VERSION = /(?<=<Version>)[\d.]+(?=<\/Version>)/;
const DAY_MS = 86_400_000;
const FIRST_DAY = Date.UTC(2025, 0, 1);

/** manifest.xml is written for the default port. */
export const localAddress = (port = DEFAULT_PORT): string => `https://localhost:${port}/`;

export const idOf = (manifest: string): string | undefined =>
  /<Id>(.*?)<\/Id>/.exec(manifest)?.[1].toLowerCase();

const versionOf = (manifest: string): number[] => (VERSION.exec(manifest)?.[0] ?? '').split('.').map(Number);

const withVersion = (manifest: string, parts: number[]): string => manifest.replace(VERSION, parts.join('.'));

/** The manifest for a pane served at `base`, which ends in a slash. */
export async function manifestFor(paneFolder: string, base: string): Promise<string> {
  const template = await readFile(path.join(paneFolder, MANIFEST), 'utf8');
  const [major, minor, patch] = packageVersion().split(/[.+-]/).map(Number);
  // A parsed address has its quotes and angle brackets encoded already.
  const manifest = template.replaceAll(localAddress(), () => base.replaceAll('&', '&amp;'));
  // Office refuses a version below 1.0.
  return withVersion(manifest, [major + 1, minor, patch, 0]);
}

/**
 * Microsoft 365 takes a changed manifest only under a higher version. The last part counts days, so it also
 * rises where the earlier manifest is not at hand.
 */
export function asUpdateOf(earlier: string, manifest: string): string {
  const [before, release] = [versionOf(earlier), versionOf(manifest).slice(0, 3)];
  const isSameRelease = release.every((part, index) => part === before[index]);
  if (isSameRelease && withVersion(manifest, before) === earlier) return earlier;
  const today = Math.floor((Date.now() - FIRST_DAY) / DAY_MS);
  return withVersion(manifest, [...release, Math.max(today, isSameRelease ? (before[3] ?? 0) + 1 : 1)]);
}
