// One Word file cleaned many times, with other values each time. What no value affects is done once.
import { emptyReport, mergeReports, type Result } from '../core/report.ts';
import { createCopyEditor } from '../word/edit/stencil.ts';
import { openPackage } from '../word/package/open.ts';
import { copyPackage, type Package, savePackage } from '../word/package/parts.ts';
import { beginCleaning, type Cleaning, cleanUpTo, finishCleaning } from './cleaning.ts';
import type { CleanOptions } from './options.ts';
import { planRule } from './plan.ts';
import { findDirectives } from './rules/includes/directives.ts';

/** The options that may differ from one filling to the next. */
export type Filling = Pick<
  CleanOptions,
  'values' | 'resolveToken' | 'resolveInclude' | 'signal' | 'onProgress'
>;

export type Template = (filling: Filling) => Promise<Result>;

async function prepare(file: Package, options: CleanOptions): Promise<Cleaning> {
  const cleaning = await beginCleaning(copyPackage(file), options);
  // A directive's path may hold a token, and then all that follows depends on the values.
  if (findDirectives(cleaning.document.stories, options).length > 0) return cleaning;
  await cleanUpTo(cleaning, 'tokens', options);
  const { document } = cleaning;
  const blanksReport = emptyReport();
  const blanks = await planRule(document, 'blank-paragraphs', options, blanksReport);
  return { ...cleaning, ahead: { blanks, blanksReport, edit: createCopyEditor(document, options) } };
}

/** A cleaning that can go on without affecting the first. It shares all that was parsed and planned. */
function copyOf(cleaning: Cleaning): Cleaning {
  const { document, report } = cleaning;
  return {
    ...cleaning,
    document: { ...document, file: copyPackage(document.file) },
    report: mergeReports(report),
  };
}

/** Each call of the result gives what `cleanDocx` gives for `shared` with the filling laid over it. */
export function openTemplate(bytes: Uint8Array, shared: CleanOptions = {}): Template {
  const file = openPackage(bytes);
  let prepared: Cleaning | undefined;
  return async (filling) => {
    const options = { ...shared, ...filling };
    prepared ??= await prepare(file, options);
    const cleaning = copyOf(prepared);
    const report = await finishCleaning(cleaning, options);
    return { bytes: savePackage(cleaning.document.file), report };
  };
}
