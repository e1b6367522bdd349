import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { checkDocx, cleanDocx } from '../../cleanup/clean-docx.ts';
import type { Filling, Template } from '../../cleanup/template.ts';
import type { CallOptions } from '../../core/progress.ts';
import { emptyReport, type Result } from '../../core/report.ts';
import { mergeValues } from '../../settings/recipe/merge.ts';
import { openPackage } from '../../word/package/open.ts';
import { savePackage } from '../../word/package/parts.ts';
import { watchedResolver } from '../includes/watched-resolver.ts';
import type { Digests } from './digest.ts';
import type { Settings } from './settings.ts';
import type { Step, Task } from './task.ts';
import { suitedToName } from './word-format.ts';

/** The rows of `--each` bring the same template again and again. It is prepared for the first only. */
let last: { bytes: Uint8Array; shared: Settings['clean']; template: Template } | undefined;

/** On a thread each row brings a copy of both, so being the same object is not enough to go by. */
async function templateOf(bytes: Uint8Array, shared: Settings['clean']): Promise<Template> {
  const { openTemplate } = await import('../../cleanup/template.ts');
  const isSame =
    last &&
    (last.bytes === bytes || Buffer.compare(last.bytes, bytes) === 0) &&
    isDeepStrictEqual(last.shared, shared);
  if (!last || !isSame) last = { bytes, shared, template: openTemplate(bytes, shared) };
  return last.template;
}

function fillingOf({ input, settings, row, makesPdf }: Task, call: CallOptions, reads: Digests): Filling {
  const { values, includeDirs = [], resolveInclude, resolvePicture } = settings.clean ?? {};
  const home = input === undefined ? [] : [path.dirname(input)];
  const ofData = settings.dataDirs?.length ? settings.dataDirs : home;
  return {
    ...call,
    updateStaleFields: makesPdf,
    resolveInclude: resolveInclude ?? watchedResolver([...home, ...includeDirs], reads),
    resolvePicture: resolvePicture ?? resolveInclude ?? watchedResolver([...ofData, ...includeDirs], reads),
    values: values && row ? mergeValues(values, row) : (row ?? values),
  };
}

async function cleaned(bytes: Uint8Array, { settings, row, rows }: Task, filling: Filling): Promise<Result> {
  const shared = settings.clean;
  if (row) return (await templateOf(bytes, shared))(filling);
  if (!rows) return cleanDocx(bytes, { ...shared, ...filling });
  return (await import('../../cleanup/combine.ts')).combineDocx(bytes, rows, { ...shared, ...filling });
}

export const clean: Step = async (bytes, task, call) => {
  const reads: Digests = {};
  const result = await cleaned(bytes, task, fillingOf(task, call, reads));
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

export const check: Step = async (bytes, task, call) => {
  const filling = fillingOf(task, call, {});
  if (task.rows) return { report: (await cleaned(bytes, task, filling)).report };
  return { report: await checkDocx(bytes, { ...task.settings.clean, ...filling }) };
};

/** Cleans a document that is about to be redacted, so its messages must not quote it. */
export const cleanDiscreetly: Step = async (bytes, task, call) => {
  const { discreetly } = await import('./discretion.ts');
  return discreetly(task.settings.redact ?? {}, () => clean(bytes, task, call));
};
