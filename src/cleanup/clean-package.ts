// Runs the rules in order, each on what the one before it left.
import { checkpoint } from '../core/progress.ts';
import { countChange, emptyReport, type Report, warn } from '../core/report.ts';
import { applyEdits } from '../word/edit/apply.ts';
import type { Edit, Step } from '../word/edit/types.ts';
import type { Package } from '../word/package/parts.ts';
import { PACKAGE_ROOT, relationshipsOf } from '../word/package/relationships.ts';
import { readDocument } from '../word/stories/document.ts';
import { isBlank } from '../word/stories/places.ts';
import { resolveIncludes } from './includes/stage.ts';
import { checkOptions, type CleanOptions } from './options.ts';
import { planRule, type Rule } from './plan.ts';
import { hasReferences, warnOfStaleReferences } from './stale-references.ts';
import { stripStage } from './strip/stage.ts';

const RULES: Rule[] = ['marked-blocks', 'tokens', 'blank-paragraphs'];

/** A value that ends in a visible character can neither blank a paragraph nor leave it trailing spaces. */
function leavesBlanksAlone(step: Step): boolean {
  return step.type === 'replace-text' ? !isBlank(step.text.slice(-1)) : step.type.startsWith('replace-');
}

function warnOfSideEffects(
  file: Package,
  edits: readonly Edit[],
  options: CleanOptions,
  report: Report,
): void {
  if (options.track && edits.some(({ steps }) => steps.some(({ type }) => type === 'replace-link'))) {
    const message =
      'Word cannot track a change to the address of a link, so tokens there were filled untracked.';
    warn(report, { code: 'untracked-change', message });
  }
  if (
    !file.original &&
    relationshipsOf(file, PACKAGE_ROOT).some(({ type }) => type.includes('digital-signature'))
  ) {
    warn(report, {
      code: 'signature-lost',
      message: 'The document was signed. Its signature no longer holds.',
    });
  }
}

/** Cleans `file` in place. */
export async function cleanPackage(file: Package, options: CleanOptions): Promise<Report> {
  checkOptions(options);
  const report = emptyReport();
  // Before anything else, so that the changes which `track` writes are not accepted too.
  await stripStage(file, ['revisions'], options, report);
  let original = readDocument(file);
  if (await resolveIncludes(original, options, report)) original = readDocument(file);
  let document = original;
  let pending: Edit[] = [];
  const apply = (): void => {
    applyEdits(document, pending, options, report);
    for (const { rule, count } of pending) countChange(report, rule, count);
    warnOfSideEffects(file, pending, options, report);
    pending = [];
  };

  for (const [done, rule] of RULES.entries()) {
    await checkpoint(options, { stage: 'clean', done, total: RULES.length });
    // After the blocks, whose markers may be hidden text.
    if (rule === 'tokens' && options.strip?.length) {
      apply();
      await stripStage(file, ['comments', 'hidden'], options, report);
      document = readDocument(file);
    }
    // Reading a large document again costs as much as all the rest, so it waits until it could matter.
    if (!pending.every(({ steps }) => steps.every(leavesBlanksAlone))) {
      apply();
      document = readDocument(file);
    }
    pending = pending.concat(await planRule(document, rule, options, report));
  }
  apply();
  // After the tokens, which may read the properties.
  if (await stripStage(file, ['metadata'], options, report)) warnOfSideEffects(file, [], options, report);
  if (report.changes.length > 0 && hasReferences(document)) {
    warnOfStaleReferences(original, readDocument(file), report);
  }
  options.onProgress?.({ stage: 'clean', done: RULES.length, total: RULES.length });
  return report;
}
