import { existsSync } from 'node:fs';
import path from 'node:path';
import { checkDocx, openTemplate } from '../../cleanup/clean-docx.ts';
import type { IncludeResolver } from '../../cleanup/includes/resolver.ts';
import type { CleanOptions } from '../../cleanup/options.ts';
import type { CallOptions } from '../../core/progress.ts';
import { mergeValues } from '../../core/recipe/merge.ts';
import { emptyReport } from '../../core/report.ts';
import { openPackage } from '../../word/package/open.ts';
import { digest, type Digests } from './digest.ts';
import { isInside } from './files.ts';
import type { Step } from './steps.ts';
import type { Task } from './task.ts';
import { suitedToName } from './word-format.ts';

/** The rows of `--each` bring the same template again and again. It is parsed for the first only. */
let template: { bytes: Uint8Array; fill: ReturnType<typeof openTemplate> } | undefined;

function templateOf(bytes: Uint8Array, { row }: Task): ReturnType<typeof openTemplate> {
  if (!row) return openTemplate(bytes);
  if (!template || Buffer.compare(template.bytes, bytes) !== 0)
    template = { bytes, fill: openTemplate(bytes) };
  return template.fill;
}

/** Reads includes from the disk, and notes in `reads` what was found and what was not. */
function includesOf({ input, settings }: Task, reads: Digests): IncludeResolver | undefined {
  const { includeDirs = [] } = settings.clean ?? {};
  const folder = input === undefined ? includeDirs[0] : path.dirname(input);
  if (folder === undefined) return undefined;
  return async (wanted, from) => {
    const { fileResolver } = await import('../includes/file-resolver.ts');
    // A file that appears in one of these places later would change the result.
    for (const base of [path.dirname(path.resolve(folder, from ?? '_')), ...includeDirs, folder]) {
      const candidate = path.resolve(base, wanted);
      if (isInside(path.resolve(base), candidate) && !existsSync(candidate)) reads[candidate] = null;
    }
    return fileResolver({ folder, includeDirs, onRead: (file, bytes) => (reads[file] = digest(bytes)) })(
      wanted,
      from,
    );
  };
}

function optionsOf(task: Task, call: CallOptions, reads: Digests): CleanOptions {
  const { clean } = task.settings;
  return {
    resolveInclude: includesOf(task, reads),
    ...clean,
    ...call,
    values: task.row ? mergeValues(clean?.values, task.row) : clean?.values,
  };
}

export const clean: Step = async (bytes, task, call) => {
  const reads: Digests = {};
  const result = await templateOf(bytes, task)(optionsOf(task, call, reads));
  return { ...result, bytes: suitedToName(result.bytes, task), reads };
};

/** Export reads the file on the main thread. One too large for memory should fail here, where it fails alone. */
export const open: Step = (bytes) => {
  openPackage(bytes);
  return Promise.resolve({ report: emptyReport() });
};

export const check: Step = async (bytes, task, call) => ({
  report: await checkDocx(bytes, optionsOf(task, call, {})),
});

/** Cleans a document that is about to be redacted, so its messages must not quote it. */
export const cleanDiscreetly: Step = async (bytes, task, call) => {
  const { discreetly } = await import('./discretion.ts');
  return discreetly(task.settings.redact ?? {}, () => clean(bytes, task, call));
};
