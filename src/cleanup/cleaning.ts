// A cleanup from start to finish: open a draft, expand sections and includes, run the rules, finish.
import { checkpoint } from '../core/progress.ts';
import { emptyReport, type Report, warn } from '../core/report.ts';
import { copyPackage, type Package } from '../word/package/parts.ts';
import { signaturesOf } from '../word/package/relationships.ts';
import { readDocument } from '../word/stories/document.ts';
import { applyPending, type Draft, readAgain, readFor } from './draft.ts';
import { finishFields } from './fields/stage.ts';
import { checkOptions, type CleanOptions, type EngineOptions } from './options.ts';
import { planRule } from './plan.ts';
import type { Rule, Stage } from './rule.ts';
import { stagesFor, STRIPPED_LAST } from './rules.ts';
import { includes, resolveIncludes } from './rules/includes/rule.ts';
import { expandSections, sections } from './rules/sections/rule.ts';
import { putBack } from './rules/sections/shelf.ts';
import { forgetRecipients, hasMergeFields } from './rules/tokens/filling.ts';
import { stripStage } from './strip/stage.ts';
import { removeScopes } from './tags/scope.ts';

async function announce({ name }: Stage, options: CleanOptions): Promise<void> {
  const names = (await stagesFor(options)).map((stage) => stage.name);
  return checkpoint(options, { stage: 'clean', done: names.indexOf(name), total: names.length });
}

export async function openDraft(file: Package, options: CleanOptions): Promise<Draft> {
  checkOptions(options);
  const report = emptyReport();
  await stripStage(file, sections.strippedBefore ?? [], options, report);
  const document = readDocument(file);
  const opened = { ...document, file: copyPackage(file) };
  return { document, opened, original: opened, pending: [], shelf: [], report };
}

/** Tidying and stripping look at all text, also in rows that have nothing for the other rules. */
function readsEveryRow({ tidy = [], strip = [], track }: CleanOptions): boolean {
  return tidy.length > 0 || strip.includes('hidden') || !!track;
}

export async function expandDraft(draft: Draft, options: CleanOptions): Promise<void> {
  await announce(sections, options);
  const shelf = draft.review || readsEveryRow(options) ? undefined : draft.shelf;
  draft.document = await expandSections(draft.document, options, draft.report, shelf);
  await announce(includes, options);
  const chosen = await draft.review?.directives(draft.document, includes);
  if (!(await resolveIncludes(draft.document, options, draft.report, chosen))) return;
  readAgain(draft);
  draft.original = { ...draft.document, file: copyPackage(draft.document.file) };
}

export async function runRules(draft: Draft, rules: Rule[], options: CleanOptions): Promise<void> {
  for (const rule of rules) {
    await announce(rule, options);
    const document = await readFor(draft, rule, options);
    const edits = await planRule(document, rule, options, draft.report);
    draft.pending = draft.pending.concat(draft.review?.edits(document, rule, edits) ?? edits);
  }
}

function warnOfLostSignature(file: Package, report: Report): void {
  if (file.original || signaturesOf(file).length === 0) return;
  warn(report, {
    code: 'signature-lost',
    message: 'The document was signed. Its signature no longer holds.',
  });
}

/** Makes the file whole: with the edits so far, and without what only the filling needed. */
export function settleDraft(draft: Draft, options: CleanOptions): void {
  applyPending(draft, options);
  if (!options.track && hasMergeFields(draft.original)) forgetRecipients(draft.document.file);
  removeScopes(draft.document.file);
  putBack(draft.document.file, draft.shelf);
}

/** For a settled draft. */
export async function finishDraft(draft: Draft, options: EngineOptions): Promise<Report> {
  const { document, report } = draft;
  await finishFields(draft, options);
  await stripStage(document.file, STRIPPED_LAST, options, report);
  warnOfLostSignature(document.file, report);
  const total = (await stagesFor(options)).length;
  options.onProgress?.({ stage: 'clean', done: total, total });
  return report;
}
