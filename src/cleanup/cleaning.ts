// Runs the stages in order, each on what the one before it left. A cleaning can pause between two of them.
import { checkpoint } from '../core/progress.ts';
import { addReport, countChange, emptyReport, mergeReports, type Report, warn } from '../core/report.ts';
import { applyEdits } from '../word/edit/apply.ts';
import type { Edit, Step } from '../word/edit/types.ts';
import { copyPackage, type Package } from '../word/package/parts.ts';
import { PACKAGE_ROOT, relationshipsOf } from '../word/package/relationships.ts';
import { readDocument } from '../word/stories/document.ts';
import { isBlank } from '../word/stories/places.ts';
import type { WordDocument } from '../word/stories/types.ts';
import { resolveIncludes } from './includes/stage.ts';
import { checkOptions, type CleanOptions } from './options.ts';
import { planRule, type Rule } from './plan.ts';
import { type Point, type Stage, STAGES, STRIPPED_BEFORE } from './stages.ts';
import { hasReferences, warnOfStaleReferences } from './stale-references.ts';
import { askedOf, stripStage } from './strip/stage.ts';

/** A cleanup under way. It edits `document.file` in place. */
export interface Cleaning {
  document: WordDocument;
  /** The document with its includes, before any rule. */
  original: WordDocument;
  next: Point;
  /** Planned from `document`, and not made yet. */
  pending: Edit[];
  /** A later rule's plan, which holds for as long as `document` does. */
  ahead?: { rule: Rule; edits: Edit[]; report: Report };
  report: Report;
}

/** A value that ends in a visible character can neither blank a paragraph nor leave it trailing spaces. */
function leavesBlanksAlone(step: Step): boolean {
  return step.type === 'replace-text' ? !isBlank(step.text.slice(-1)) : step.type.startsWith('replace-');
}

function applyPending(cleaning: Cleaning, options: CleanOptions): void {
  const { document, pending, report } = cleaning;
  if (pending.length === 0) return;
  applyEdits(document, pending, options, report);
  for (const { rule, count } of pending) countChange(report, rule, count);
  if (options.track && pending.some(({ steps }) => steps.some(({ type }) => type === 'replace-link'))) {
    const message =
      'Word cannot track a change to the address of a link, so tokens there were filled untracked.';
    warn(report, { code: 'untracked-change', message });
  }
  cleaning.pending = [];
}

function readAgain(cleaning: Cleaning): void {
  cleaning.document = readDocument(cleaning.document.file);
  cleaning.ahead = undefined;
}

async function runStage(cleaning: Cleaning, stage: Stage, options: CleanOptions): Promise<void> {
  const { document, ahead, report } = cleaning;
  if (stage === 'includes') {
    if (await resolveIncludes(document, options, report)) readAgain(cleaning);
    cleaning.original = cleaning.document;
  } else if (ahead?.rule === stage) {
    cleaning.pending = cleaning.pending.concat(ahead.edits);
    addReport(report, ahead.report);
  } else {
    cleaning.pending = cleaning.pending.concat(await planRule(document, stage, options, report));
  }
}

/** Reading a large document again costs as much as all the rest, so it waits until it could matter. */
function mustCatchUp({ pending, next }: Cleaning, options: CleanOptions): boolean {
  if (next === 'end') return false;
  const strips = askedOf(STRIPPED_BEFORE[next], options).length > 0;
  return strips || !pending.every(({ steps }) => steps.every(leavesBlanksAlone));
}

export async function beginCleaning(file: Package, options: CleanOptions): Promise<Cleaning> {
  checkOptions(options);
  const report = emptyReport();
  const [next] = STAGES;
  await stripStage(file, STRIPPED_BEFORE[next], options, report);
  const document = readDocument(file);
  return { document, original: document, next, pending: [], report };
}

/** Runs the stages that come before `point`. */
export async function cleanUpTo(cleaning: Cleaning, point: Point, options: CleanOptions): Promise<void> {
  while (cleaning.next !== point && cleaning.next !== 'end') {
    const done = STAGES.indexOf(cleaning.next);
    await checkpoint(options, { stage: 'clean', done, total: STAGES.length });
    await runStage(cleaning, STAGES[done], options);
    cleaning.next = STAGES.at(done + 1) ?? 'end';
    if (!mustCatchUp(cleaning, options)) continue;
    applyPending(cleaning, options);
    await stripStage(cleaning.document.file, STRIPPED_BEFORE[cleaning.next], options, cleaning.report);
    readAgain(cleaning);
  }
}

/** Plans a later rule now, so that every copy of this cleaning can use the one plan. */
export async function planAhead(cleaning: Cleaning, rule: Rule, options: CleanOptions): Promise<void> {
  const report = emptyReport();
  cleaning.ahead = { rule, edits: await planRule(cleaning.document, rule, options, report), report };
}

/** A cleaning that can go on without affecting the first. It shares all that was parsed and planned. */
export function copyCleaning(cleaning: Cleaning): Cleaning {
  const { document, report } = cleaning;
  return {
    ...cleaning,
    document: { ...document, file: copyPackage(document.file) },
    report: mergeReports(report),
  };
}

function warnOfLostSignature(file: Package, report: Report): void {
  const isSigned = relationshipsOf(file, PACKAGE_ROOT).some(({ type }) => type.includes('digital-signature'));
  if (!isSigned || file.original) return;
  warn(report, {
    code: 'signature-lost',
    message: 'The document was signed. Its signature no longer holds.',
  });
}

export async function finishCleaning(cleaning: Cleaning, options: CleanOptions): Promise<Report> {
  await cleanUpTo(cleaning, 'end', options);
  applyPending(cleaning, options);
  const { document, original, report } = cleaning;
  await stripStage(document.file, STRIPPED_BEFORE.end, options, report);
  warnOfLostSignature(document.file, report);
  if (report.changes.length > 0 && hasReferences(document)) {
    warnOfStaleReferences(original, readDocument(document.file), report);
  }
  options.onProgress?.({ stage: 'clean', done: STAGES.length, total: STAGES.length });
  return report;
}
