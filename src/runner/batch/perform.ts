// One job from start to end: read, process, write.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { concatBytes } from '../../core/bytes.ts';
import { badInput } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import { memoized } from '../../core/memo.ts';
import { untilAborted } from '../export/until-aborted.ts';
import { type Action, traitsOf } from '../job/actions.ts';
import { digest } from '../job/digest.ts';
import type { Engine } from '../job/engine.ts';
import { fileError, readWhole, realPath, STANDARD_STREAM } from '../job/files.ts';
import { type Kind, kindOfBytes, kindOfName } from '../job/kinds.ts';
import { processDocument, stagesOf, strictFailure } from '../job/pipeline.ts';
import { writeOut } from '../job/standard-output.ts';
import type { Outcome, Task } from '../job/task.ts';
import { failedResult, type Job, type JobResult, type Receipt } from './job.ts';
import { type Output, writeOutputs } from './write.ts';

async function readStandardInput(): Promise<Uint8Array> {
  if (process.stdin.isTTY)
    throw badInput('no-input', 'Nothing is piped in. Pipe a file in, or give its path.');
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Uint8Array>) {
    checkLimit('fileBytes', (size += chunk.length));
    chunks.push(chunk);
  }
  return concatBytes(chunks);
}

function writeStandardOutput(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    writeOut(bytes, (error) =>
      error ? reject(fileError(error, 'Cannot write to standard output')) : resolve(),
    );
  });
}

export async function readInput({ input }: Job, signal: AbortSignal): Promise<Uint8Array> {
  if (input === STANDARD_STREAM) return untilAborted(readStandardInput(), signal);
  return readWhole(input, 'it', { mayShare: kindOfName(input) === 'pdf' });
}

const NOUNS: Record<Kind, string> = { pdf: 'a PDF', word: 'a Word file' };

/** A name that says one thing and content that says another is a mistake, not a choice for us to make. */
function kindOfInput({ action, input, output }: Job, bytes: Uint8Array): Kind {
  const { takes, makes } = traitsOf(action);
  const kind = kindOfName(input) ?? (takes.length === 1 ? takes[0] : kindOfBytes(bytes));
  if (kind === 'word' && !takes.includes(kind)) {
    throw badInput('not-a-pdf', `This is not a PDF. "cleancopy export" makes one from a Word file.`);
  }
  if (!takes.includes(kind) && action !== 'publish') {
    throw badInput('not-a-word-file', 'By its name this is a PDF, not a Word file. Give a .docx.');
  }
  const made = makes === 'same' ? kind : makes;
  if (output !== undefined && made && takes.includes(kind) && (kindOfName(output) ?? made) !== made) {
    throw badInput('bad-output', `The result is ${NOUNS[made]}, so ${output} has the wrong extension.`);
  }
  return kind;
}

function wordExtensionOf({ savedDocx, output }: Job): string | undefined {
  const file = savedDocx ?? output ?? '';
  return kindOfName(file) === 'word' ? path.extname(file).toLowerCase() : undefined;
}

/** Whether the output is the input and needs no writing. Throws if somebody saved over it meanwhile. */
function isUnchangedInPlace({ input, output }: Job, original: Uint8Array, result: Uint8Array): boolean {
  if (input === STANDARD_STREAM || output === undefined || !existsSync(output)) return false;
  if (realPath(input) !== realPath(output)) return false;
  if (Buffer.compare(readWhole(input, 'it'), original) !== 0) {
    throw badInput(
      'file-busy',
      'It was changed while cleancopy worked on it, so it was left alone. Try again.',
    );
  }
  return Buffer.compare(original, result) === 0;
}

async function save(job: Job, original: Uint8Array, { bytes, docx, reads = {} }: Outcome): Promise<void> {
  const { output, savedDocx } = job;
  const outputs: Output[] = [];
  if (savedDocx !== undefined && docx) outputs.push({ file: savedDocx, bytes: docx });
  if (
    output !== undefined &&
    output !== STANDARD_STREAM &&
    bytes &&
    !isUnchangedInPlace(job, original, bytes)
  ) {
    outputs.push({ file: output, bytes });
  }
  const source = outputs.find(({ file }) => Object.keys(reads).some((read) => read === realPath(file)));
  if (source) {
    throw badInput('output-is-input', `${source.file} is read to make the result. Choose another output.`);
  }
  if (output === STANDARD_STREAM && bytes) await writeStandardOutput(bytes);
  writeOutputs(outputs);
}

const digestOfInput = memoized<Uint8Array, string>(digest);

function receiptOf(job: Job, input: Uint8Array, { bytes, docx, reads = {} }: Outcome): Receipt | undefined {
  if (!job.receipt || !bytes) return undefined;
  const savedDocx = job.savedDocx !== undefined && docx ? digest(docx) : undefined;
  return { input: digestOfInput(input), output: digest(bytes), savedDocx, reads };
}

function answerOf(action: Action, { report, matches, traces }: Outcome): Pick<JobResult, 'status' | 'error'> {
  if (traces?.length) {
    const message = `Found ${traces.length === 1 ? 'a trace' : `${traces.length} traces`}. Do not release this file.`;
    return { status: 1, error: { code: 'trace-found', message } };
  }
  const no = matches?.length === 0 || (action === 'check' && report.changes.length > 0);
  return { status: no ? 1 : 0 };
}

/** Nothing is written once `signal` has aborted. */
export async function performJob(
  job: Job,
  input: Uint8Array,
  engine: Engine,
  signal: AbortSignal,
  beforeSaving?: (job: Job) => Promise<void>,
): Promise<JobResult> {
  const { action, settings, row, rows } = job;
  const task: Task = {
    settings,
    row,
    rows,
    input: job.input === STANDARD_STREAM ? undefined : job.input,
    wordExtension: wordExtensionOf(job),
  };
  const outcome = await processDocument(stagesOf(action, kindOfInput(job, input), task), input, task, engine);
  const { report, matches, traces } = outcome;
  const failure = strictFailure(outcome, task);
  if (failure) return { ...failedResult(failure, report), matches, traces };

  await beforeSaving?.(job);
  signal.throwIfAborted();
  await save(job, input, outcome);
  return {
    ...report,
    ...answerOf(action, outcome),
    matches,
    traces,
    suggestions: outcome.suggestions,
    log: job.log ? (outcome.log ?? []) : undefined,
    receipt: receiptOf(job, input, outcome),
  };
}
