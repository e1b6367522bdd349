// One Word file cleaned many times, with other values each time. What no value affects is done once.
import type { Result } from '../core/report.ts';
import { openPackage } from '../word/package/open.ts';
import { copyPackage, type Package, savePackage } from '../word/package/parts.ts';
import {
  beginCleaning,
  type Cleaning,
  cleanUpTo,
  copyCleaning,
  finishCleaning,
  planAhead,
} from './cleaning.ts';
import { findDirectives } from './includes/directives.ts';
import type { CleanOptions } from './options.ts';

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
  await planAhead(cleaning, 'blank-paragraphs', options);
  return cleaning;
}

/** Each call of the result gives what `cleanDocx` gives for `shared` with the filling laid over it. */
export function openTemplate(bytes: Uint8Array, shared: CleanOptions = {}): Template {
  const file = openPackage(bytes);
  let prepared: Cleaning | undefined;
  return async (filling) => {
    const options = { ...shared, ...filling };
    prepared ??= await prepare(file, options);
    const cleaning = copyCleaning(prepared);
    const report = await finishCleaning(cleaning, options);
    return { bytes: savePackage(cleaning.document.file), report };
  };
}
