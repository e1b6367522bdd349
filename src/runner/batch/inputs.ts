// Turns the files, folders and globs of a command line into a list of files.
import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import path from 'node:path';
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { fileError, realPath, STANDARD_STREAM } from '../job/files.ts';
import { type Kind, kindOfName } from '../job/kinds.ts';

export interface Input {
  file: string;
  /** Its path below the folder or glob that found it, which the output folder repeats. */
  relative: string;
  error?: CleancopyError;
}

export interface Inputs {
  files: Input[];
  /** Whether the command line could have meant several files, however many it found. */
  several: boolean;
  /** How many files were left out as the outputs of an earlier run. */
  passedOver: number;
}

interface Wanted {
  kinds: Kind[];
  /** What this command puts before the extension of its outputs, such as `.clean`. */
  suffix?: string;
  /** Real paths of the folders that outputs go to. */
  outputFolders: string[];
}

const isLockFile = (file: string): boolean => path.basename(file).startsWith('~$');

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

/** Every file below a folder, in order of name. Hidden entries and links to folders are not entered. */
function* walk(root: string, wanted: Wanted, depth: number, below = ''): Generator<Input> {
  const folder = path.join(root, below);
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    yield { file: folder, relative: below, error: fileError(error, 'Cannot read the folder') };
    return;
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith('.') || isLockFile(entry.name)) continue;
    const relative = path.join(below, entry.name);
    const file = path.join(root, relative);
    if (entry.isDirectory()) {
      if (depth > 1 && !wanted.outputFolders.includes(realPath(file))) {
        yield* walk(root, wanted, depth - 1, relative);
      }
    } else if (wanted.kinds.some((kind) => kind === kindOfName(file))) {
      // Reading a pipe would wait for ever. A broken link stays, to be reported.
      if (entry.isFile() || statOf(file)?.isFile() !== false) yield { file, relative };
    }
  }
}

const withSlashes = (file: string): string => file.replaceAll(path.sep, '/');

/** The folders at the start of a pattern that exist as written, such as `[2024] Contracts/`, and the rest. */
function splitAtFolders(pattern: string): [folders: string, rest: string] {
  const ends = [...pattern.matchAll(/\//g)].map(({ index }) => index + 1);
  const end = ends.findLast((at) => statOf(pattern.slice(0, at))?.isDirectory()) ?? 0;
  return [pattern.slice(0, end), pattern.slice(end)];
}

/** Parentheses are part of a name, as in `Offer (1).docx`, unless they hold `|` or follow `@`, `!` or `+`. */
const withPlainParentheses = (glob: string): string => glob.replace(/(?<![@!+\\])\(([^|()]*)\)/g, '\\($1\\)');

async function expandGlob(pattern: string, wanted: Wanted): Promise<Input[]> {
  const { default: picomatch } = await import('picomatch');
  const [folders, rest] = splitAtFolders(withSlashes(pattern));
  const { base: escaped, glob } = picomatch.scan(rest, { unescape: true });
  const base = folders + escaped;
  if (!glob || !statOf(base || '.')?.isDirectory()) return [];
  const matches = picomatch(withPlainParentheses(glob), { nocase: process.platform !== 'linux' });
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  return [...walk(base, wanted, depth)].filter(
    (input) => input.error ?? matches(withSlashes(input.relative)),
  );
}

/** The files that a folder or a glob stands for, or nothing if the argument is a plain file. */
async function expand(argument: string, wanted: Wanted): Promise<Input[] | undefined> {
  const stats = argument === STANDARD_STREAM ? undefined : statOf(argument);
  if (stats?.isDirectory()) return [...walk(argument, wanted, Infinity)];
  return !stats && /[*?[{]/.test(argument) ? expandGlob(argument, wanted) : undefined;
}

function nothingFound(argument: string, { kinds }: Wanted): Input {
  const what = kinds.map((kind) => (kind === 'pdf' ? 'PDF' : 'Word')).join(' or ');
  const error = badInput('no-input', `There is no ${what} file there to work on. Check the path.`);
  return { file: argument, relative: '', error };
}

export async function findInputs(argumentList: string[], wanted: Wanted): Promise<Inputs> {
  const { suffix } = wanted;
  const stem = (file: string): string => path.resolve(file).slice(0, -path.extname(file).length || undefined);
  const isOutput = (file: string): boolean => suffix !== undefined && stem(file).endsWith(suffix);
  // A shell expands *.docx before we see it, outputs and lock files included.
  const namedOutputs = new Set(argumentList.map((argument) => `${stem(argument)}${suffix}`));

  const inputs: Inputs = { files: [], several: argumentList.length > 1, passedOver: 0 };
  const seen = new Set<string>();
  for (const argument of argumentList) {
    const expanded = await expand(argument, wanted);
    if (expanded) inputs.several = true;
    else if (inputs.several && isLockFile(argument)) continue;

    const found = expanded ?? [{ file: argument, relative: path.basename(argument) }];
    const kept = found.filter(({ file }) =>
      expanded ? !isOutput(file) || isOutput(argument) : !namedOutputs.has(stem(file)),
    );
    inputs.passedOver += found.length - kept.length;
    if (expanded && kept.length === 0) inputs.files.push(nothingFound(argument, wanted));
    for (const input of kept) {
      const identity = path.resolve(input.file);
      if (!seen.has(identity)) inputs.files.push(input);
      seen.add(identity);
    }
  }
  if (inputs.files.length === 0) inputs.files.push(nothingFound(argumentList[0], wanted));
  return inputs;
}
