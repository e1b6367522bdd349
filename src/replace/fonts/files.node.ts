// The Node side of `#fallback-fonts`.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Fallback } from './nearest.ts';

export async function readFallbackFont({ family, style }: Fallback): Promise<Uint8Array> {
  const file = `@expo-google-fonts/${family.toLowerCase()}/${style}/${family}_${style}.ttf`;
  return new Uint8Array(await readFile(createRequire(import.meta.url).resolve(file)));
}
