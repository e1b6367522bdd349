import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { foldPath, type IncludeAnswer, type IncludeResolver } from '../../cleanup/rules/includes/resolver.ts';
import { badInput, CleancopyError } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import { isInside } from '../job/files.ts';

interface FileResolverOptions {
  /** The folder of the document. Its own directives are relative to it. */
  folder: string;
  /** Searched in order after the folder of the file that holds the directive. */
  includeDirs?: readonly string[];
  /** Hears of each file that is read, by its real path. */
  onRead?: (file: string, bytes: Uint8Array) => void;
}

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG']);
const WINDOWS_ABSOLUTE = /^([a-z]:|\/\/)/i;

function unlessAbsent(error: NodeJS.ErrnoException): undefined {
  if (ABSENT.has(error.code ?? '')) return undefined;
  throw error;
}

function outside(how: string): CleancopyError {
  return badInput(
    'include-outside',
    `${how} outside the folders that may be read. Move the file, or allow its folder with --include-dir.`,
  );
}

/** The name in `folder` that is spelled like `name`, or else differs only in letter case. */
async function entryLike(folder: string, name: string): Promise<string | undefined> {
  if (await stat(path.join(folder, name)).catch(unlessAbsent)) return name;
  const entries = (await readdir(folder).catch(unlessAbsent)) ?? [];
  const alike = entries.filter((entry) => foldPath(entry) === foldPath(name)).sort();
  if (alike.length < 2) return alike[0];
  throw badInput('include-ambiguous', `It could mean ${alike.join(' or ')}. Spell it as one of them.`);
}

/** The real path of `file`, which lies in `root` by its spelling. No folder outside `allowed` is listed. */
async function locate(root: string, file: string, allowed: string[]): Promise<string | undefined> {
  let found = await realpath(root);
  for (const segment of path.relative(root, file).split(path.sep)) {
    const entry = await entryLike(found, segment);
    const real = entry && (await realpath(path.join(found, entry)).catch(unlessAbsent));
    if (!real) return undefined;
    if (!allowed.some((folder) => isInside(folder, real))) throw outside('A link on its path leads');
    found = real;
  }
  return (await stat(found)).isFile() ? found : undefined;
}

async function realFolder(folder: string): Promise<string> {
  const real = await realpath(folder).catch(unlessAbsent);
  if (real && (await stat(real)).isDirectory()) return real;
  throw badInput('bad-option', `The include folder ${folder} does not exist. Check its path.`);
}

/** Reads includes from the document's folder and the include folders, and from nowhere else. */
export function fileResolver({ folder, includeDirs = [], onRead }: FileResolverOptions): IncludeResolver {
  const given = [folder, ...includeDirs].map((name) => path.resolve(name));

  async function read(file: string): Promise<Uint8Array> {
    checkLimit('includeBytes', (await stat(file)).size);
    const bytes = await readFile(file);
    onRead?.(file, bytes);
    return bytes;
  }

  async function resolve(wanted: string, from: string | undefined): Promise<IncludeAnswer> {
    const allowed = await Promise.all(given.map(realFolder));
    const [home, ...others] = allowed;
    const beside = from === undefined ? home : path.dirname(path.resolve(home, from));
    const isForeign = path.sep === '/' && WINDOWS_ABSOLUTE.test(wanted);
    const candidates = [beside, ...others, home].map((base) => path.resolve(base, wanted));
    const searched: string[] = [];
    for (const candidate of isForeign ? [] : new Set(candidates)) {
      const root = [...allowed, ...given].find((name) => isInside(name, candidate));
      if (root === undefined) continue;
      searched.push(path.dirname(candidate));
      const file = await locate(root, candidate, allowed);
      if (file === undefined) continue;
      return { name: path.relative(home, file).replaceAll(path.sep, '/'), bytes: await read(file) };
    }
    if (searched.length === 0) throw outside('Its path leads');
    return { searched };
  }

  return (wanted, from) =>
    resolve(wanted, from).catch((error: NodeJS.ErrnoException) => {
      if (error instanceof CleancopyError) throw error;
      throw badInput('include-unreadable', `The file cannot be read (${error.code}). Check its permissions.`);
    });
}
