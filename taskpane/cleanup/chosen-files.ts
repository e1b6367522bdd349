// The files that the author has picked for includes.
import { type IncludeResolver, resolverOver } from '../../src/pane/cleanup.ts';
import { readBytes } from '../files/read.ts';

/** By path. A file is read only if a directive names it, since a folder may hold anything. */
export type ChosenFiles = ReadonlyMap<string, File>;

/** The chosen folder may be the document's own or one that the directives name, so both spellings count. */
function pathsOf(file: File): string[] {
  const path = file.webkitRelativePath;
  return path ? [path, path.slice(path.indexOf('/') + 1)] : [file.name];
}

export function withFiles(files: ChosenFiles, added: File[]): ChosenFiles {
  return new Map([...files, ...added.flatMap((file) => pathsOf(file).map((path) => [path, file] as const))]);
}

export function resolverFor(files: ChosenFiles): IncludeResolver {
  const findName = resolverOver(new Map([...files.keys()].map((path) => [path, new Uint8Array()])));
  const contents = new Map<string, Uint8Array>();
  return async (path, from) => {
    const found = await findName(path, from);
    if (!found || !('name' in found)) return undefined;
    const { name } = found;
    if (!contents.has(name)) contents.set(name, await readBytes(files.get(name)!));
    return { name, bytes: contents.get(name)! };
  };
}
