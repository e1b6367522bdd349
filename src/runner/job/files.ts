import { existsSync, closeSync, fstatSync, openSync, readFileSync, readSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { badInput, CleancopyError } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';

/** The name of standard input and standard output. */
export const STANDARD_STREAM = '-';

const CAUSES: Record<string, [code: string, cause: string]> = {
  ENOENT: ['not-found', 'there is no such file. Check the path.'],
  ENOTDIR: ['not-found', 'a part of the path is a file, not a folder. Check the path.'],
  EEXIST: ['bad-path', 'a part of the path is a file, not a folder. Check the path.'],
  EISDIR: ['bad-path', 'it is a folder. Give a file.'],
  ENAMETOOLONG: ['bad-path', 'the name is too long. Shorten it.'],
  ELOOP: ['bad-path', 'its links go round in a circle. Check the path.'],
  EACCES: ['no-permission', 'permission is denied. Check who owns it.'],
  EPERM: ['no-permission', 'permission is denied. If another program has it open, close it there.'],
  EROFS: ['no-permission', 'the disk is read-only. Choose another place.'],
  EBUSY: ['file-busy', 'another program has it open. Close it there.'],
  ENOSPC: ['disk-full', 'the disk is full. Free some space.'],
  EDQUOT: ['disk-full', 'your disk quota is used up. Free some space.'],
  EFBIG: ['disk-full', 'the disk takes no file this large. Choose another place.'],
};

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** What went wrong with a file, in words. `attempt` is such as "Cannot read a.docx". */
export function fileError(error: unknown, attempt: string): CleancopyError {
  if (error instanceof CleancopyError) return error;
  const reason = systemCode(error) ?? 'an unknown fault';
  const [code, cause] = CAUSES[reason] ?? ['disk-fault', `the system reports ${reason}. Try again.`];
  return badInput(code, `${attempt}: ${cause}`);
}

/** From this size on, a document is not copied on its way between threads. */
export const LARGE_BYTES = 16 * 1024 ** 2;

function readShared(descriptor: number, size: number): Uint8Array {
  const bytes = new Uint8Array(new SharedArrayBuffer(size));
  let length = 0;
  for (let count = -1; count !== 0 && length < size; length += count)
    count = readSync(descriptor, bytes, length, size - length, null);
  return bytes.subarray(0, length);
}

/**
 * A whole file. Its size is checked before any of it is held. `name` is what errors call it.
 * With `mayShare`, a large one is put in memory that all threads see, so nobody may change it.
 */
export function readWhole(file: string, name = file, { mayShare = false } = {}): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = file === STANDARD_STREAM ? 0 : openSync(file, 'r');
    const { size } = fstatSync(descriptor);
    checkLimit('fileBytes', size);
    if (mayShare && size >= LARGE_BYTES) return readShared(descriptor, size);
    const { buffer, byteOffset, length } = readFileSync(descriptor);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    throw fileError(error, `Cannot read ${name}`);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

/** Where a path really leads, links followed, even if its last steps do not exist yet. */
export function realPath(file: string): string {
  return resolveLinks(file, realPath);
}

/** A `realPath` for many new files in few folders: it looks each folder up once. */
export function createRealPaths(): (file: string) => string {
  const folders = new Map<string, string>();
  const realFolder = (folder: string): string =>
    folders.get(folder) ?? folders.set(folder, realPath(folder)).get(folder)!;
  return (file) => resolveLinks(file, realFolder);
}

function resolveLinks(file: string, realFolder: (folder: string) => string): string {
  const absolute = path.resolve(file);
  try {
    // Asking first is much quicker than the error for a file that is yet to be written.
    if (existsSync(absolute)) return realpathSync.native(absolute);
  } catch {
    // It is judged by its folder, like one that is missing.
  }
  const parent = path.dirname(absolute);
  return parent === absolute ? absolute : path.join(realFolder(parent), path.basename(absolute));
}

/** Whether a real path is `folder` or lies below it. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
