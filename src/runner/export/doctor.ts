import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { CleancopyError } from '../../core/errors.ts';
import { emptyReport } from '../../core/report.ts';
import { chooseSystemFonts } from './fonts/choose.ts';
import {
  type ConverterOptions,
  findConverters,
  findEmbedded,
  findLibreOffice,
  INSTALL_MATH,
  type Installation,
  lacksMath,
} from './locate.ts';

interface ConverterFacts {
  libreoffice?: { path: string; version: string };
  embedded?: { version: string };
  /** The one that an export with these options would use. */
  chosen?: Installation['kind'];
  /** What is missing, and how to get it. */
  advice: string[];
}

const SCRIPT_SAMPLES = { Chinese: '汉', Japanese: 'あ', Korean: '한', Hindi: 'ह', Thai: 'ท' };

async function versionOf(program: string): Promise<string | undefined> {
  // On Windows only soffice.com writes to the console.
  const consoleProgram = program.replace(/\.exe$/i, '.com');
  try {
    const { stdout } = await promisify(execFile)(
      existsSync(consoleProgram) ? consoleProgram : program,
      ['--version'],
      {
        timeout: 30_000,
        killSignal: 'SIGKILL',
        windowsHide: true,
      },
    );
    return /\d+(\.\d+)+/.exec(stdout)?.[0];
  } catch {
    return undefined;
  }
}

function fontAdvice(): string[] {
  const lacking = Object.entries(SCRIPT_SAMPLES)
    .filter(([, sample]) => chooseSystemFonts(new Set([sample]), emptyReport()).length === 0)
    .map(([language]) => language);
  if (lacking.length === 0) return [];
  return [
    `No font was found for ${lacking.join(', ')}. To export such text, install fonts for it, such as Noto.`,
  ];
}

export async function describeConverters(options: ConverterOptions = {}): Promise<ConverterFacts> {
  const advice = new Set<string>();
  const orAdvice = <T>(find: () => T): T | undefined => {
    try {
      return find();
    } catch (error) {
      if (!(error instanceof CleancopyError)) throw error;
      advice.add(error.message);
      return undefined;
    }
  };
  const facts: Omit<ConverterFacts, 'advice'> = { chosen: orAdvice(() => findConverters(options))?.[0].kind };

  const libreoffice = orAdvice(() => findLibreOffice(options));
  if (libreoffice) {
    const { program } = libreoffice;
    if (lacksMath(libreoffice))
      advice.add(`LibreOffice lacks Math, so it leaves equations out. ${INSTALL_MATH}`);
    const version = await versionOf(program);
    if (!version) advice.add(`${program} does not run. Reinstall LibreOffice, or use --converter embedded.`);
    facts.libreoffice = { path: program, version: version ?? 'unknown' };
  }
  const embedded = findEmbedded();
  if (embedded) {
    const manifest = readFileSync(path.join(embedded.program, '..', 'package.json'), 'utf8');
    facts.embedded = { version: (JSON.parse(manifest) as { version: string }).version };
  }
  return { ...facts, advice: [...advice, ...fontAdvice()] };
}
