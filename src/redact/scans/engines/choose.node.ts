// The Node side of `#scan-engine`: an installed Tesseract if it has the languages, else the embedded one.
import { readFileSync } from 'node:fs';
import { badInput, CleancopyError } from '../../../core/errors.ts';
import { languagesOf } from '../languages.ts';
import type { ScanOptions } from '../types.ts';
import { embeddedLanguages, engineFile } from './assets.node.ts';
import { findInstalled, type Installed, installedEngine } from './installed.node.ts';
import { embeddedEngine } from './threads.node.ts';
import type { Engine } from './types.ts';

interface Engines {
  installed?: Installed;
  embedded?: { version: string; languages: string[] };
}

async function findEngines(): Promise<Engines> {
  const [manifest, languages] = [engineFile('package.json'), embeddedLanguages()];
  const version = manifest && (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
  return {
    installed: await findInstalled(),
    embedded: version && languages.length > 0 ? { version, languages } : undefined,
  };
}

function howToAddLanguage(code: string): string {
  const commands: Partial<Record<string, string>> = {
    linux: `sudo apt-get install tesseract-ocr-${code.toLowerCase().replaceAll('_', '-')}`,
    darwin: 'brew install tesseract-lang',
  };
  const installed = commands[process.platform] ?? `put ${code}.traineddata in its tessdata folder`;
  return `for an installed Tesseract, ${installed}; for the embedded one, npm install @tesseract.js-data/${code} beside cleancopy (with -g if that is global)`;
}

function kindFor(engines: Engines, languages: readonly string[]): keyof Engines | undefined {
  const kinds = (['installed', 'embedded'] as const).filter((kind) => engines[kind]);
  const lacking = (kind: keyof Engines): string | undefined =>
    languages.find((code) => !engines[kind]?.languages.includes(code));
  const able = kinds.find((kind) => !lacking(kind));
  const missing = kinds.map(lacking).at(0);
  if (able || !missing) return able;
  throw badInput(
    'no-ocr-language',
    `The language "${missing}" is not installed for recognition. To add it: ${howToAddLanguage(missing)}.`,
  );
}

/** Nothing, if there is no engine at all. */
export async function chooseEngine(languages: readonly string[]): Promise<Engine | undefined> {
  const engines = await findEngines();
  const kind = kindFor(engines, languages);
  if (kind === 'embedded') return embeddedEngine(languages);
  return engines.installed && installedEngine(engines.installed, languages);
}

export interface EngineFacts extends Engines {
  /** The one that these options would use. */
  chosen?: keyof Engines;
  /** What is missing, and how to get it. */
  advice: string[];
}

export async function describeEngines(options: ScanOptions): Promise<EngineFacts> {
  let engines: Engines = {};
  try {
    engines = await findEngines();
    const chosen = kindFor(engines, languagesOf(options));
    const advice = chosen
      ? `To read scans in another language, such as German: ${howToAddLanguage('deu')}. Then give --ocr-language deu.`
      : 'Scans cannot be read. Install Tesseract, or install cleancopy again with its optional packages.';
    return { ...engines, chosen, advice: [advice] };
  } catch (error) {
    if (!(error instanceof CleancopyError)) throw error;
    return { ...engines, advice: [error.message] };
  }
}
