// Outputs appear whole or not at all: each is written under another name and then renamed.
import * as fs from 'node:fs';
import path from 'node:path';
import { badInput } from '../../core/errors.ts';
import { fileError, realPath, systemCode } from '../job/files.ts';
import { ownerMark, sweep } from '../leftovers.ts';

export interface Output {
  file: string;
  bytes: Uint8Array;
}

interface Staged extends Output {
  target: string;
  /** Missing for a device or a pipe, which is written to, never replaced. */
  draft?: string;
}

/** A draft lives for the length of one write, so one this old was left by a machine that died. */
const ABANDONED_MS = 60 * 60 * 1000;
const sweptFolders = new Set<string>();
/** How Windows says that a virus scanner or the indexer has a file open, as they often do a new one. */
const HELD = new Set(['EPERM', 'EACCES', 'EBUSY']);
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800];

const isHeld = (error: unknown): boolean => HELD.has(systemCode(error) ?? '');

function onceReleased(action: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return action();
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  action();
}

function sweepDrafts(folder: string): void {
  if (sweptFolders.has(folder)) return;
  sweptFolders.add(folder);
  sweep(folder, { names: /^\.cleancopy-(\w*-\d+)-\w+\.tmp$/, abandonedMs: ABANDONED_MS, remove: fs.rmSync });
}

function createDraft(draft: string, mode: number | undefined): number {
  try {
    return fs.openSync(draft, 'wx', mode);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
    fs.mkdirSync(path.dirname(draft), { recursive: true });
    return fs.openSync(draft, 'wx', mode);
  }
}

function writeDraft(draft: string, bytes: Uint8Array, replaced: fs.Stats | undefined): void {
  const descriptor = createDraft(draft, replaced?.mode);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (!replaced) return;
    try {
      fs.fchmodSync(descriptor, replaced.mode);
      fs.fchownSync(descriptor, replaced.uid, replaced.gid);
    } catch {
      // Only root may give a file away, and some disks have no owners or modes at all.
    }
    // The old file may be the only copy: the new one must be on the disk before it takes its place.
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function stage(output: Output, staged: Staged[]): void {
  const replaced = fs.statSync(output.file, { throwIfNoEntry: false });
  if (replaced?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
  if (replaced && !replaced.isFile()) return void staged.push({ ...output, target: output.file });

  const target = replaced ? realPath(output.file) : output.file;
  const folder = path.dirname(target);
  // A rename would ignore that the file is read-only.
  if (replaced) fs.accessSync(target, fs.constants.W_OK);
  sweepDrafts(folder);
  const draft = path.join(folder, `.cleancopy-${ownerMark()}-${Math.random().toString(36).slice(2)}.tmp`);
  staged.push({ ...output, target, draft });
  writeDraft(draft, output.bytes, replaced);
}

function commit({ file, target, draft, bytes }: Staged): void {
  if (!draft) return fs.writeFileSync(target, bytes);
  try {
    onceReleased(() => fs.renameSync(draft, target));
  } catch (error) {
    if (!isHeld(error)) throw error;
    // The draft shows that the folder can be written to, so a queue should try again.
    const cause =
      'another program has it open, or it may not be replaced. Close it there, or check who owns it.';
    throw badInput('file-busy', `Cannot write ${file}: ${cause}`);
  }
}

function discard({ draft }: Staged): void {
  try {
    if (draft) onceReleased(() => fs.rmSync(draft, { force: true }));
  } catch {
    // The next run removes it. The error to report is the one that stopped the write.
  }
}

/** Writes all the outputs of one job. It does not yield, so Ctrl-C cannot come between draft and rename. */
export function writeOutputs(outputs: Output[]): void {
  const staged: Staged[] = [];
  let current: Output | undefined;
  try {
    for (current of outputs) stage(current, staged);
    for (const output of staged) commit((current = output));
  } catch (error) {
    staged.forEach(discard);
    throw fileError(error, `Cannot write ${current?.file}`);
  }
}
