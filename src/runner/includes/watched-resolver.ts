// Reads includes and pictures from the disk for a job, and notes what was found and what was not.
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { IncludeAnswer, IncludeResolver } from '../../cleanup/rules/includes/resolver.ts';
import { digest, type Digests } from '../job/digest.ts';
import { isInside } from '../job/files.ts';

interface Lookup {
  answer: IncludeAnswer;
  reads: Digests;
  /** What each place that was tried looked like. */
  stamps: [place: string, stamp: string][];
}

const REMEMBERED_FILES = 64;
const MOST_REMEMBERED_BYTES = 4 * 1024 ** 2;
/** A file that was written this lately could be written again without its times showing it. */
const SETTLING_MS = 20;

/** The rows of a batch ask for the same files again and again. The latest is last. */
const remembered = new Map<string, Lookup>();

function stampOf(place: string): string {
  try {
    const stats = statSync(place, { throwIfNoEntry: false });
    if (!stats) return '';
    return Date.now() - stats.ctimeMs < SETTLING_MS
      ? String(Math.random())
      : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return String(Math.random());
  }
}

async function lookUp(
  [folder, ...includeDirs]: string[],
  wanted: string,
  from: string | undefined,
): Promise<Lookup> {
  const { fileResolver } = await import('./file-resolver.ts');
  const reads: Digests = {};
  const bases = [path.dirname(path.resolve(folder, from ?? '_')), ...includeDirs, folder].map((base) =>
    path.resolve(base),
  );
  const places = new Set(
    bases.flatMap((base) => (isInside(base, path.resolve(base, wanted)) ? path.resolve(base, wanted) : [])),
  );
  // A file that appears in one of these places later would change the result.
  for (const place of places) if (!existsSync(place)) reads[place] = null;
  const stamps = [...places].map((place): [string, string] => [place, stampOf(place)]);
  const onRead = (file: string, bytes: Uint8Array): void => {
    reads[file] = digest(bytes);
    if (!places.has(file)) stamps.push([file, stampOf(file)]);
  };
  return { answer: await fileResolver({ folder, includeDirs, onRead })(wanted, from), reads, stamps };
}

/** `folders` are searched in order. A file that has not changed is the very same object, and is parsed once. */
export function watchedResolver(folders: string[], reads: Digests): IncludeResolver | undefined {
  if (folders.length === 0) return undefined;
  return async (wanted, from) => {
    const key = [process.cwd(), ...folders, wanted, from].join('\0');
    const last = remembered.get(key);
    remembered.delete(key);
    const lookup = last?.stamps.every(([place, stamp]) => stampOf(place) === stamp)
      ? last
      : await lookUp(folders, wanted, from);
    if (last && lookup !== last && isDeepStrictEqual(last.answer, lookup.answer)) lookup.answer = last.answer;
    const { answer } = lookup;
    if (answer && 'bytes' in answer && answer.bytes.length <= MOST_REMEMBERED_BYTES)
      remembered.set(key, lookup);
    if (remembered.size > REMEMBERED_FILES) remembered.delete(remembered.keys().next().value!);
    Object.assign(reads, lookup.reads);
    return answer;
  };
}
