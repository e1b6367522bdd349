// Makes the manifest known to Word on this computer, in the places that Microsoft's own tools use.
import { execFile } from 'node:child_process';
import { mkdir, readdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { badInput } from '../../core/errors.ts';
import { idOf, MANIFEST } from './manifest.ts';

export interface Computer {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
}

export interface Registration {
  /** Resolves to the file that Word will read. */
  add(manifest: string): Promise<string>;
  /** Resolves to whether there was anything to remove. */
  remove(id: string): Promise<boolean>;
}

const OFFICE_KEY = 'HKCU\\Software\\Microsoft\\Office\\16.0';
const DEVELOPER_KEY = `${OFFICE_KEY}\\WEF\\Developer`;
const RIBBON_CACHE_KEY = `${OFFICE_KEY}\\Common\\CustomUIValidationCache`;
const MAC_CONTAINER = 'Library/Containers/com.microsoft.Word';

export function thisComputer(): Computer {
  return { platform: process.platform, home: homedir(), env: process.env };
}

const codeOf = (error: unknown): unknown => (error as NodeJS.ErrnoException).code;

/** Resolves to `undefined` where the file or folder is not there. */
function ifPresent<Value>(work: Promise<Value>): Promise<Value | undefined> {
  return work.catch((error: Error) => (codeOf(error) === 'ENOENT' ? undefined : Promise.reject(error)));
}

function onWindows({ home, env }: Computer): Registration {
  // The registry holds only a path, so the file needs a place that outlasts an update of the package.
  const file = path.join(env.LOCALAPPDATA ?? path.join(home, 'AppData', 'Local'), 'cleancopy', MANIFEST);
  // By its full path, since Windows would first look in the current folder.
  const program = env.SystemRoot ? path.join(env.SystemRoot, 'System32', 'reg.exe') : 'reg';
  const run = async (...args: string[]): Promise<string> =>
    (await promisify(execFile)(program, args, { env, windowsHide: true })).stdout;
  const refuse = (key: string): never => {
    throw badInput(
      'cannot-register',
      `Windows did not allow a change to ${key}. Your organisation may forbid it: ask its administrator to publish the add-in.`,
    );
  };
  const change = (verb: string, key: string, ...args: string[]): Promise<string> =>
    run(verb, key, ...args, '/f').catch(() => refuse(key));
  // The program says "not found" in the user's language, so only its status can tell.
  const list = (key: string): Promise<string | undefined> =>
    run('query', key).catch((error) => (codeOf(error) === 1 ? undefined : refuse(key)));

  return {
    async add(manifest) {
      await mkdir(path.dirname(file), { recursive: true });
      await writeFile(file, manifest);
      await change('add', DEVELOPER_KEY, '/v', idOf(manifest)!, '/t', 'REG_SZ', '/d', file);
      return file;
    },
    async remove(id) {
      const entries: string[][] = [];
      for (const key of [DEVELOPER_KEY, RIBBON_CACHE_KEY]) {
        for (const [, name] of (await list(key))?.matchAll(/^ {4}(.+?) {4}REG_/gm) ?? []) {
          if (name.toLowerCase().startsWith(id)) entries.push([key, '/v', name]);
        }
      }
      if ((await list(`${DEVELOPER_KEY}\\${id}`)) !== undefined) entries.push([`${DEVELOPER_KEY}\\${id}`]);
      for (const [key, ...args] of entries) await change('delete', key, ...args);
      await rm(file, { force: true });
      // Fails if the folder holds anything else, which then stays.
      await rmdir(path.dirname(file)).catch(() => undefined);
      return entries.length > 0;
    },
  };
}

function onMac({ home }: Computer): Registration {
  const folder = path.join(home, MAC_CONTAINER, 'Data/Documents/wef');
  /** Also a copy that was put there by hand, which would otherwise compete with ours. */
  async function remove(id: string): Promise<boolean> {
    let removed = false;
    for (const entry of (await ifPresent(readdir(folder, { withFileTypes: true }))) ?? []) {
      const file = path.join(folder, entry.name);
      if (!entry.isFile() || idOf(await readFile(file, 'utf8')) !== id) continue;
      await rm(file);
      removed = true;
    }
    return removed;
  }
  return {
    async add(manifest) {
      const id = idOf(manifest)!;
      const file = path.join(folder, `${id}.${MANIFEST}`);
      await mkdir(folder, { recursive: true });
      await remove(id);
      await writeFile(file, manifest);
      return file;
    },
    remove,
  };
}

const REGISTRATIONS: Partial<Record<NodeJS.Platform, typeof onMac>> = { win32: onWindows, darwin: onMac };

/** Undefined where Word does not run. */
export function registrationOn(computer: Computer): Registration | undefined {
  const place = REGISTRATIONS[computer.platform]?.(computer);
  const explain = (error: NodeJS.ErrnoException): never => {
    if (!error.syscall) throw error;
    const remedy =
      computer.platform === 'darwin'
        ? 'If macOS asks whether your terminal may access data from other apps, allow it and try again.'
        : 'Check that you may write there.';
    throw badInput('cannot-write', `${error.path} cannot be changed. ${remedy}`);
  };
  return (
    place && {
      add: (manifest) => place.add(manifest).catch(explain),
      remove: (id) => place.remove(id).catch(explain),
    }
  );
}
