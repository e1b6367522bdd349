// The Tesseract program. Pictures and words pass through pipes, so no secret reaches a temporary file.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { badInput } from '../../../core/errors.ts';
import { groupBy } from '../../../core/groups.ts';
import { inLane, lanes } from './lanes.node.ts';
import { type Engine, type Guess, LAYOUTS, VARIABLES } from './types.ts';

export interface Installed {
  path: string;
  version: string;
  languages: string[];
}

/** Earlier versions have another recogniser, which reads far worse. */
const OLDEST_VERSION = 4;
const WORD_LEVEL = '5';

/** Pictures on their way through a pipe. They move only while this thread has nothing else to do. */
const feeding = new Set<Promise<unknown>>();

function run(
  program: string,
  args: string[],
  input: Uint8Array[] = [],
  signal?: AbortSignal,
): Promise<string> {
  // Its own threads make it slower when each core has a page to read.
  const options = {
    env: { ...process.env, OMP_THREAD_LIMIT: '1' },
    maxBuffer: 256 * 1024 ** 2,
    windowsHide: true,
    signal,
  };
  return new Promise((resolve, reject) => {
    const { stdin } = execFile(program, args, options, (error: Error | null, output) =>
      error ? reject(error) : resolve(output),
    );
    if (!stdin) return;
    // If it ends early, its exit status tells.
    stdin.on('error', () => undefined);
    for (const part of input) stdin.write(part);
    const fed: Promise<unknown> = finished(stdin.end(), { readable: false })
      .catch(() => undefined)
      .then(() => feeding.delete(fed));
    feeding.add(fed);
  });
}

function usualPlaces(): string[] {
  const { PATH = '', ProgramFiles, LOCALAPPDATA } = process.env;
  // A relative entry would run whatever is called tesseract in the folder being processed.
  const onPath = PATH.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  if (process.platform !== 'win32') return onPath.map((folder) => path.join(folder, 'tesseract'));
  const roots = [ProgramFiles, LOCALAPPDATA && path.join(LOCALAPPDATA, 'Programs')];
  const installed = roots.flatMap((root) => (root ? path.join(root, 'Tesseract-OCR') : []));
  return [...onPath, ...installed].map((folder) => path.join(folder, 'tesseract.exe'));
}

async function inspect(program: string): Promise<Installed | undefined> {
  try {
    const [about, list] = await Promise.all([run(program, ['--version']), run(program, ['--list-langs'])]);
    const version = /^tesseract v?([\d.]+)/.exec(about)?.[1] ?? '0';
    const languages = list.split(/\r?\n/).filter((line) => /^\S+$/.test(line) && line !== 'osd');
    return parseInt(version) >= OLDEST_VERSION ? { path: program, version, languages } : undefined;
  } catch {
    return undefined;
  }
}

const inspected = new Map<string, Promise<Installed | undefined>>();

/** `CLEANCOPY_TESSERACT` names the program, or is `embedded` for none. */
export async function findInstalled(): Promise<Installed | undefined> {
  const setting = process.env.CLEANCOPY_TESSERACT;
  const program = setting ? path.resolve(setting) : usualPlaces().find(existsSync);
  if (setting === 'embedded' || !program) return undefined;
  if (!inspected.has(program)) inspected.set(program, inspect(program));
  const found = await inspected.get(program);
  if (found || !setting) return found;
  throw badInput(
    'no-ocr-engine',
    `CLEANCOPY_TESSERACT names ${setting}, which is no Tesseract of version ${OLDEST_VERSION} or later. Give the program's path, or "embedded".`,
  );
}

function linesOfTable(table: string): Guess[][] {
  const rows = table.split(/\r?\n/).map((row) => row.split('\t'));
  const lines = groupBy(
    rows.filter(([level]) => level === WORD_LEVEL),
    (cells) => cells.slice(2, 5).join(),
  );
  return [...lines.values()].map((line) =>
    line.map((cells) => {
      const [left, top, width, height, confidence] = cells.slice(6, 11).map(Number);
      return { text: cells[11] ?? '', confidence, box: [left, top, left + width, top + height] };
    }),
  );
}

export function installedEngine({ path: program }: Installed, languages: readonly string[]): Engine {
  const variables = Object.entries({ ...VARIABLES, tessedit_create_tsv: '1' }).flatMap((pair) => [
    '-c',
    pair.join('='),
  ]);
  return {
    lanes,
    async read({ picture: { width, height, data }, layout }, signal) {
      const args = [
        'stdin',
        'stdout',
        '-l',
        languages.join('+'),
        '--psm',
        String(LAYOUTS[layout]),
        ...variables,
      ];
      const input = [Buffer.from(`P5 ${width} ${height} 255\n`), data];
      const table = await inLane(signal, () => run(program, args, input, signal));
      // The caller now computes for a second or so. The program that took over the lane must not wait for that.
      await setImmediate();
      await Promise.all(feeding);
      return linesOfTable(table);
    },
  };
}
