// Outputs appear whole or not at all: each is written under another name and then renamed.
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { fileError, realPath, systemCode } from '../job/files.ts';

export interface Output {
  file: string;
  bytes: Uint8Array;
}

interface Staged extends Output {
  target: string;
  /** Missing for a device or a pipe, which is written to, never replaced. */
  draft?: string;
}

const DRAFT_PREFIX = `.cleancopy-${hostname().replace(/\W/g, '').slice(0, 40)}-`;
/** A draft lives for the length of one write, so one this old was left by a machine that died. */
const ABANDONED_MS = 60 * 60 * 1000;
const sweptFolders = new Set<string>();

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return systemCode(error) !== 'ESRCH';
  }
}

/** Removes the drafts that a killed run left in this folder. */
function sweep(folder: string): void {
  if (sweptFolders.has(folder)) return;
  sweptFolders.add(folder);
  try {
    for (const name of fs.readdirSync(folder)) {
      const processId = /^\.cleancopy-\w*-(\d+)-\w+\.tmp$/.exec(name)?.[1];
      if (!processId) continue;
      const file = path.join(folder, name);
      const ownerDied = name.startsWith(DRAFT_PREFIX) && !isRunning(Number(processId));
      if (ownerDied || Date.now() - fs.statSync(file).mtimeMs > ABANDONED_MS) fs.rmSync(file);
    }
  } catch {
    // A folder that is new, or that others are tidying too, is no reason to fail this file.
  }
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
  sweep(folder);
  const draft = path.join(folder, `${DRAFT_PREFIX}${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  staged.push({ ...output, target, draft });
  writeDraft(draft, output.bytes, replaced);
}

function commit({ target, draft, bytes }: Staged): void {
  if (draft) fs.renameSync(draft, target);
  else fs.writeFileSync(target, bytes);
}

/** Writes all the outputs of one job. It does not yield, so Ctrl-C cannot come between draft and rename. */
export function writeOutputs(outputs: Output[]): void {
  const staged: Staged[] = [];
  let current: Output | undefined;
  try {
    for (current of outputs) stage(current, staged);
    for (const output of staged) commit((current = output));
  } catch (error) {
    for (const { draft } of staged) if (draft && fs.existsSync(draft)) fs.rmSync(draft);
    throw fileError(error, `Cannot write ${current?.file}`);
  }
}
