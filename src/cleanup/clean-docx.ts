import type { Report, Result } from '../core/report.ts';
import { openPackage } from '../word/package/open.ts';
import { copyPackage, type Package, savePackage } from '../word/package/parts.ts';
import { expandDraft, finishDraft, openDraft, runRules, settleDraft } from './cleaning.ts';
import type { Review } from './draft.ts';
import type { CleanOptions } from './options.ts';
import { rulesFor } from './rules.ts';
import { sourceFor, withSource } from './tags/source.ts';

export async function cleanPackage(file: Package, given: CleanOptions, review?: Review): Promise<Report> {
  const options = withSource(given, sourceFor(file, given));
  const draft = { ...(await openDraft(file, options)), review };
  await expandDraft(draft, options);
  await runRules(draft, await rulesFor(options), options);
  settleDraft(draft, options);
  return finishDraft(draft, options);
}

/**
 * Works out sections, resolves includes, removes marked blocks, fills tokens and collapses blank paragraphs.
 * If nothing changes, the result holds the same bytes.
 *
 * @example
 * const { bytes, report } = await cleanDocx(template, { values: { name: 'Ada' }, maxBlank: 1 });
 */
export async function cleanDocx(
  bytes: Uint8Array,
  options: CleanOptions = {},
  review?: Review,
): Promise<Result> {
  const file = openPackage(bytes);
  const report = await cleanPackage(file, options, review);
  return { bytes: savePackage(file), report };
}

/** What `cleanDocx` would report, and what else `strip` could remove. */
export async function checkDocx(bytes: Uint8Array, options: CleanOptions = {}): Promise<Report> {
  const file = openPackage(bytes);
  // The changes that `track` writes are not the document's own.
  const inspected = options.track ? copyPackage(file) : file;
  const report = await cleanPackage(file, options);
  (await import('./strip/strip.ts')).reportStrippable(inspected, options, report);
  return report;
}
