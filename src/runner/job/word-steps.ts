import { existsSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { checkDocx, cleanDocx } from '../../cleanup/clean-docx.ts';
import type { IncludeResolver } from '../../cleanup/rules/includes/resolver.ts';
import { type Filling, openTemplate, type Template } from '../../cleanup/template.ts';
import type { CallOptions } from '../../core/progress.ts';
import { mergeValues } from '../../settings/recipe/merge.ts';
import { emptyReport } from '../../core/report.ts';
import { openPackage } from '../../word/package/open.ts';
import { savePackage } from '../../word/package/parts.ts';
import { digest, type Digests } from './digest.ts';
import { isInside } from './files.ts';
import type { Settings } from './settings.ts';
import type { Step, Task } from './task.ts';
import { suitedToName } from './word-format.ts';

/** The rows of `--each` bring the same template again and again. It is prepared for the first only. */
let last: { bytes: Uint8Array; shared: Settings['clean']; template: Template } | undefined;

/** On a thread each row brings a copy of both, so being the same object is not enough to go by. */
function templateOf(bytes: Uint8Array, shared: Settings['clean']): Template {
  const isSame =
    last &&
    (last.bytes === bytes || Buffer.compare(last.bytes, bytes) === 0) &&
    isDeepStrictEqual(last.shared, shared);
  if (!last || !isSame) last = { bytes, shared, template: openTemplate(bytes, shared) };
  return last.template;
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

function fillingOf(task: Task, call: CallOptions, reads: Digests): Filling {
  const { values, resolveInclude = includesOf(task, reads) } = task.settings.clean ?? {};
  return {
    ...call,
    resolveInclude,
    updateStaleFields: task.makesPdf,
    values: values && task.row ? mergeValues(values, task.row) : (task.row ?? values),
  };
}

export const clean: Step = async (bytes, task, call) => {
  const reads: Digests = {};
  const shared = task.settings.clean;
  const filling = fillingOf(task, call, reads);
  const result = await (task.row
    ? templateOf(bytes, shared)(filling)
    : cleanDocx(bytes, { ...shared, ...filling }));
  return { ...result, bytes: suitedToName(result.bytes, task), reads };
};

export const numberPages: Step = async (bytes, { pages, settings }) =>
  (await import('../../cleanup/fields/page-numbers.ts')).numberPages(bytes, pages!, settings.clean ?? {});

/** A converter lays out tracked deletions too, so the pages of a tracked cleanup are taken from this. */
export const asAccepted: Step = async (bytes) => {
  const file = openPackage(bytes);
  (await import('../../cleanup/strip/revisions.ts')).acceptRevisions(file);
  return { bytes: savePackage(file), report: emptyReport() };
};

export const check: Step = async (bytes, task, call) => ({
  report: await checkDocx(bytes, { ...task.settings.clean, ...fillingOf(task, call, {}) }),
});

/** Cleans a document that is about to be redacted, so its messages must not quote it. */
export const cleanDiscreetly: Step = async (bytes, task, call) => {
  const { discreetly } = await import('./discretion.ts');
  return discreetly(task.settings.redact ?? {}, () => clean(bytes, task, call));
};
