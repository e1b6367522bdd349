// Decides what the jobs are and where each result goes.
import { createReadStream } from 'node:fs';
import path from 'node:path';
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { traitsOf } from '../job/actions.ts';
import { asCleancopyError } from '../job/faults.ts';
import { fileError, realPath, STANDARD_STREAM } from '../job/files.ts';
import { kindOfName } from '../job/kinds.ts';
import { createClaims } from './claims.ts';
import { findInputs, type Input, type Inputs, statOf } from './inputs.ts';
import type { Job } from './job.ts';

export interface Request extends Pick<
  Job,
  'action' | 'settings' | 'timeout' | 'allowsForScans' | 'output' | 'savedDocx' | 'log'
> {
  inputs: string[];
  inPlace?: boolean;
  /** The file of rows. */
  each?: string;
  /** All the rows go into one output. */
  combine?: boolean;
}

export interface Planned {
  job: Job;
  /** Counted from 1, without the header. */
  rowNumber?: number;
  /** Why the job cannot even start. */
  error?: CleancopyError;
}

export interface Plan extends Omit<Inputs, 'files'> {
  jobs: Iterable<Planned> | AsyncIterable<Planned>;
  /** Unknown for rows, which are read as they are needed. */
  total?: number;
}

const usage = (message: string): CleancopyError => badInput('bad-usage', message);

const endsInSlash = (place: string): boolean => place.endsWith('/') || place.endsWith(path.sep);

function isFolder(place: string): boolean {
  return endsInSlash(place) || statOf(place)?.isDirectory() === true;
}

function checkIsFolder(flag: string, place: string | undefined, remedy = 'Name a folder.'): void {
  if (place === undefined || isFolder(place)) return;
  if (place === STANDARD_STREAM || kindOfName(place) || statOf(place)) {
    throw usage(`There may be several outputs, so ${flag} cannot be the single file ${place}. ${remedy}`);
  }
}

function renamed(file: string, suffix: string, extension = path.extname(file)): string {
  const { dir, name } = path.parse(file);
  return path.join(dir, `${name}${suffix}${extension}`);
}

function outputOf(request: Request, { file, relative }: Input, several: boolean): string | undefined {
  const { makes, suffix = '' } = traitsOf(request.action);
  const { output, inPlace } = request;
  if (!makes) return undefined;
  if (output !== undefined && !several && !isFolder(output)) return output;
  if (file === STANDARD_STREAM) return STANDARD_STREAM;
  const extension = makes === 'pdf' && kindOfName(file) !== 'pdf' ? '.pdf' : undefined;
  if (output !== undefined) return path.join(output, renamed(relative, '', extension));
  if (!inPlace) return renamed(file, suffix, extension);
  if (extension) throw usage('--in-place cannot put a PDF in the place of a Word file. Use -o instead.');
  return file;
}

function savedDocxOf(
  { savedDocx }: Request,
  { file, relative }: Input,
  several: boolean,
): string | undefined {
  if (savedDocx === undefined || kindOfName(file) === 'pdf') return undefined;
  return several || isFolder(savedDocx) ? path.join(savedDocx, relative) : savedDocx;
}

function baseJob({ action, settings, timeout, allowsForScans, log }: Request, input: string): Job {
  return { action, settings, timeout, allowsForScans, log, input };
}

function* planFiles(request: Request, { files, several }: Inputs): Generator<Planned> {
  const claim = createClaims(files, request.inPlace);
  for (const input of files) {
    const job = baseJob(request, input.file);
    try {
      if (input.error) throw input.error;
      if (request.action === 'export' && kindOfName(input.file) === 'pdf') {
        throw badInput('not-a-word-file', 'By its name this is a PDF already. Give a .docx to export.');
      }
      job.output = outputOf(request, input, several);
      job.savedDocx = savedDocxOf(request, input, several);
      claim(job, input.file);
      yield { job };
    } catch (error) {
      yield { job, error: asCleancopyError(error) };
    }
  }
}

async function* planRows(request: Request, template: Input, rowsFile: string): AsyncGenerator<Planned> {
  const [{ fillName, hasTokens, ROW_NUMBER }, { readRows }] = await Promise.all([
    import('./row-names.ts'),
    import('../../data/read-rows.ts'),
  ]);
  const numbered = { ...template, file: renamed(template.file, `-{${ROW_NUMBER}}`) };
  numbered.relative = path.basename(numbered.file);
  const patternOf = (
    flag: string,
    place: string | undefined,
    inFolder: typeof outputOf,
  ): string | undefined => {
    if (place !== undefined && hasTokens(place) && !endsInSlash(place)) return place;
    checkIsFolder(flag, place, "Put a column in the name, such as 'letters/{name}.pdf'.");
    return inFolder(request, numbered, true);
  };
  const patterns = [
    patternOf('-o', request.output, outputOf),
    patternOf('--save-docx', request.savedDocx, savedDocxOf),
  ];

  const { clean, replace } = request.settings;
  const claim = createClaims([template]);
  const source = rowsFile === STANDARD_STREAM ? process.stdin : createReadStream(rowsFile);
  let rowNumber = 0;
  try {
    for await (const row of readRows(source, rowsFile)) {
      const job = { ...baseJob(request, template.file), row };
      rowNumber++;
      try {
        [job.output, job.savedDocx] = patterns.map(
          (pattern) => pattern && fillName(pattern, row, rowNumber, (clean ?? replace)?.values),
        );
        claim(job, `row ${rowNumber}`);
        yield { job, rowNumber };
      } catch (error) {
        yield { job, rowNumber, error: asCleancopyError(error) };
      }
    }
  } catch (error) {
    const fault = fileError(error, `Cannot read ${rowsFile}`);
    if (rowNumber === 0) throw fault;
    yield { job: baseJob(request, rowsFile), error: fault };
  }
}

async function planCombined(request: Request, inputs: Inputs, rowsFile: string): Promise<Planned> {
  const [{ hasTokens }, { readRows }] = await Promise.all([
    import('./row-names.ts'),
    import('../../data/read-rows.ts'),
  ]);
  if ([request.output, request.savedDocx].some((place) => place !== undefined && hasTokens(place)))
    throw usage(
      '--combine makes one file, so its name cannot have a column in it. Give a name such as letters.pdf.',
    );
  const [planned] = planFiles(request, inputs);
  const rows = [];
  try {
    const source = rowsFile === STANDARD_STREAM ? process.stdin : createReadStream(rowsFile);
    for await (const row of readRows(source, rowsFile)) rows.push(row);
  } catch (error) {
    throw fileError(error, `Cannot read ${rowsFile}`);
  }
  return { ...planned, job: { ...planned.job, rows } };
}

export async function planJobs(request: Request): Promise<Plan> {
  const { action, output, savedDocx, each } = request;
  const inputs = await findInputs(request.inputs, {
    kinds: traitsOf(action).takes,
    suffix: traitsOf(action === 'check' ? 'clean' : action).suffix,
    outputFolders: [output, savedDocx].filter((place) => place !== undefined).map(realPath),
  });
  const { files, several, passedOver } = inputs;
  if (request.inputs.includes(STANDARD_STREAM)) {
    if (several) throw usage('Standard input (-) cannot be mixed with other inputs.');
    const intoFolder = [output, savedDocx].some((place) => place !== undefined && isFolder(place));
    if (request.inPlace || intoFolder || (each && !output))
      throw usage('Standard input has no name. Give -o FILE.');
  }
  if (savedDocx === STANDARD_STREAM) throw usage('--save-docx needs a file, not standard output.');
  if (request.combine && each === undefined)
    throw usage('--combine joins the rows of --each. Give --each FILE too.');
  if (each !== undefined) {
    if (several) throw usage('--each fills one template. Give a single input file.');
    if (request.inPlace) throw usage('--each makes many files from one, so it cannot work --in-place.');
    if (request.combine)
      return { jobs: [await planCombined(request, inputs, each)], total: 1, several, passedOver };
    return { jobs: planRows(request, files[0], each), several: true, passedOver };
  }
  if (several) {
    checkIsFolder('-o', output);
    checkIsFolder('--save-docx', savedDocx);
  }
  return { jobs: planFiles(request, inputs), total: files.length, several, passedOver };
}
