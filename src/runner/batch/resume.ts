// The record of finished jobs. It lives in the user's own cache, never beside outputs that will be handed on.
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { packageVersion } from '../../core/package-files.node.ts';
import type { LogEntry } from '../../redact/log.ts';
import { digest, digestOfFile, type Digests } from '../job/digest.ts';
import { fileError, realPath } from '../job/files.ts';
import type { Job, Receipt } from './job.ts';

const VERSION = 1;
const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

/** One line of a record. */
interface Entry {
  version: number;
  /** A digest of the output's path. */
  output: string;
  /** One digest of the settings, the row, the input and the outputs: a term cannot be guessed from it alone. */
  proof: string;
  reads: Digests;
  /** Kept under `--log`, so that a resumed batch's log is whole. */
  log?: LogEntry[];
}

export interface Journal {
  isDone(job: Job): boolean;
  logOf(job: Job): LogEntry[] | undefined;
  record(job: Job, receipt: Receipt, log?: LogEntry[]): void;
  close(): void;
}

function journalFolder(): string {
  const { CLEANCOPY_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (CLEANCOPY_CACHE) return path.join(CLEANCOPY_CACHE, 'resume');
  const usual = process.platform === 'darwin' ? ['Library', 'Caches'] : ['.cache'];
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(homedir(), ...usual), 'cleancopy', 'resume');
}

function forgetOldJournals(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((found) => found.endsWith('.jsonl'))) {
    const file = path.join(folder, name);
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > KEPT_MS) fs.rmSync(file, { force: true });
  }
}

function readEntries(file: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const line of fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n') : []) {
    try {
      const entry = JSON.parse(line) as Entry;
      if (entry.version === VERSION && entry.reads) entries.set(entry.output, entry);
    } catch {
      // A line cut short by a kill only means that its job is done again.
    }
  }
  return entries;
}

/**
 * The record for the batches that write to `destination`. Every batch keeps one, since nobody knows
 * beforehand that it will be interrupted; failing to keep it is an error only under `--resume`.
 */
export function openJournal(destination: string, resuming: boolean): Journal | undefined {
  let entries: Map<string, Entry>;
  let descriptor: number;
  try {
    const folder = journalFolder();
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    forgetOldJournals(folder);
    const file = path.join(folder, `${digest(realPath(destination))}.jsonl`);
    entries = readEntries(file);
    // Start again from one line for each output, or a nightly run would grow the record for ever.
    const lines = [...entries.values()].map((entry) => `${JSON.stringify(entry)}\n`);
    // In two steps, since Windows does not let a file that is open for appending be cut short.
    fs.writeFileSync(file, lines.join(''), { mode: 0o600 });
    descriptor = fs.openSync(file, 'a');
  } catch (error) {
    if (!resuming) return undefined;
    throw fileError(error, 'Cannot keep the record for --resume (CLEANCOPY_CACHE sets its folder)');
  }

  const version = packageVersion();
  let settingsDigest: string | undefined;
  const keyOf = ({ output = '' }: Job): string => digest(path.resolve(output));
  const proofOf = ({ action, settings, row, rows }: Job, files: (string | null | undefined)[]): string => {
    settingsDigest ??= digest(
      JSON.stringify([version, action, { ...settings, password: undefined, dataDirs: undefined }]),
    );
    return digest(JSON.stringify([settingsDigest, row ?? rows, files]));
  };

  return {
    isDone(job) {
      const entry = resuming && entries.get(keyOf(job));
      if (!entry || (job.log && !entry.log)) return false;
      const files = [job.input, job.output, job.savedDocx].map(
        (file) => file && (digestOfFile(file) ?? 'missing'),
      );
      return (
        entry.proof === proofOf(job, files) &&
        Object.entries(entry.reads).every(([file, held]) => digestOfFile(file) === held)
      );
    },
    logOf: (job) => entries.get(keyOf(job))?.log,
    record(job, { input, output, savedDocx, reads }, log) {
      const inPlace = job.input === job.output;
      const proof = proofOf(job, [inPlace ? output : input, output, savedDocx]);
      const entry: Entry = { version: VERSION, output: keyOf(job), proof, reads, log };
      try {
        fs.writeSync(descriptor, `${JSON.stringify(entry)}\n`);
      } catch {
        // The output is there. Without its line it is merely made again.
      }
    },
    close: () => fs.closeSync(descriptor),
  };
}
