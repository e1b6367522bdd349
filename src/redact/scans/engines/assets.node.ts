import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const LANGUAGE_SCOPE = '@tesseract.js-data';

/** Where Node would look for a package: beside this one, and in each node_modules above it. */
function placesOf(name: string, ...file: string[]): string[] {
  return (require.resolve.paths(name) ?? [])
    .map((folder) => path.join(folder, name, ...file))
    .filter(existsSync);
}

export const engineFile = (...file: string[]): string | undefined =>
  placesOf('tesseract-wasm', ...file).at(0);

const languageFile = (language: string): string | undefined =>
  placesOf(`${LANGUAGE_SCOPE}/${language}`, '4.0.0_best_int', `${language}.traineddata.gz`).at(0);

export const hasLanguage = (language: string): boolean => languageFile(language) !== undefined;

export function embeddedLanguages(): string[] {
  const names = placesOf(LANGUAGE_SCOPE).flatMap((folder) => readdirSync(folder));
  return [...new Set(names)].filter(hasLanguage).sort();
}

export function readEngineProgram(hasVectors: boolean): Promise<Uint8Array> {
  return readFile(engineFile('dist', `tesseract-core${hasVectors ? '' : '-fallback'}.wasm`) ?? '');
}

export function readLanguage(language: string): Promise<Uint8Array> {
  return readFile(languageFile(language) ?? '');
}

export function readCodeProgram(): Promise<Uint8Array> {
  return readFile(require.resolve('zxing-wasm/reader/zxing_reader.wasm'));
}
