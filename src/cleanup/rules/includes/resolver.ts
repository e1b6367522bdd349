// How the engine gets the files that directives name. It never reads a disk or a network itself.

export interface IncludeFile {
  /** The same for one file however it was reached. It is shown in messages, and comes back as `from`. */
  name: string;
  bytes: Uint8Array;
}

interface IncludeNotFound {
  /** The places that were tried, for the message. */
  searched: string[];
}

/** Bare bytes are named by `path`, taken relative to `from`. Undefined means that there is no such file. */
export type IncludeAnswer = IncludeFile | IncludeNotFound | Uint8Array | undefined;

/**
 * `path` has forward slashes and its tokens filled, and is never a URL. `from` is the name of the
 * included file that holds the directive, or undefined for the document itself.
 */
export type IncludeResolver = (path: string, from?: string) => IncludeAnswer | Promise<IncludeAnswer>;

/** What two spellings of one file name have in common. */
export function foldPath(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

export function pathBeside(from: string | undefined, path: string): string {
  const segments = path.startsWith('/') ? [''] : (from?.split('/').slice(0, -1) ?? []);
  for (const segment of path.split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return segments.join('/');
}

/**
 * A resolver over files in memory, by their paths. A browser's file picker gives no folders, so a
 * file whose name has none also answers to a path that has some.
 */
export function resolverOver(files: ReadonlyMap<string, Uint8Array>): IncludeResolver {
  return (path, from) => {
    for (const wanted of [pathBeside(from, path), pathBeside(undefined, path), path.replace(/.*\//s, '')]) {
      const name = files.has(wanted)
        ? wanted
        : [...files.keys()].find((candidate) => foldPath(candidate) === foldPath(wanted));
      const bytes = name === undefined ? undefined : files.get(name);
      if (name !== undefined && bytes) return { name, bytes };
    }
    return undefined;
  };
}
