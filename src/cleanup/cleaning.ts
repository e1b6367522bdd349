// Runs the stages in order, each on what the one before it left. A cleaning can pause between two of them.
import { checkpoint } from '../core/progress.ts';
import { addReport, countChange, emptyReport, type Report, warn } from '../core/report.ts';
import { applyEdits } from '../word/edit/apply.ts';
import type { CopyEditor } from '../word/edit/stencil.ts';
import type { Edit, Step } from '../word/edit/types.ts';
import type { Package } from '../word/package/parts.ts';
import { signaturesOf } from '../word/package/relationships.ts';
import { readDocument } from '../word/stories/document.ts';
import { isBlank } from '../word/stories/places.ts';
import type { WordDocument } from '../word/stories/types.ts';
import { checkOptions, type CleanOptions } from './options.ts';
import { planRule } from './plan.ts';
import { resolveIncludes } from './rules/includes/stage.ts';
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
  /** What a template has worked out for all its copies. It holds until `document` is read again. */
  ahead?: { blanks: Edit[]; blanksReport: Report; edit: CopyEditor };
  report: Report;
}

/** A value that ends in a visible character can neither blank a paragraph nor leave it trailing spaces. */
function leavesBlanksAlone(step: Step): boolean {
  return step.type === 'replace-text' ? !isBlank(step.text.slice(-1)) : step.type.startsWith('replace-');
}

function applyPending(cleaning: Cleaning, options: CleanOptions): void {
  const { document, pending, ahead, report } = cleaning;
  if (pending.length === 0) return;
  if (ahead) ahead.edit(document, pending, report);
  else applyEdits(document, pending, options, report);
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
  } else if (stage === 'blank-paragraphs' && ahead) {
    cleaning.pending = cleaning.pending.concat(ahead.blanks);
    addReport(report, ahead.blanksReport);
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

function warnOfLostSignature(file: Package, report: Report): void {
  if (file.original || signaturesOf(file).length === 0) return;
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
