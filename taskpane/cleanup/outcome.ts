// What a clean-up did, for the summary.
import {
  type CleanOptions,
  hasReferences,
  type Stage,
  tablesToUpdate,
  warnOfStaleReferences,
} from '../../src/pane/cleanup.ts';
import { countChange, emptyReport, type Report, warn, type Warning } from '../../src/pane/core.ts';
import type { WordDocument } from '../../src/pane/word.ts';
import { type Choices, choose } from './choices.ts';
import { addFindings, planStage, type Task } from './stages.ts';
import { capitalised, countOf, labelOf, placeOf, WORDS } from './wording.ts';

/** An edit that was wanted and not made. */
export interface Leftover {
  label: string;
  /** Such as "Paragraph 3, 1 token". */
  where?: string;
  reason: string;
}

export interface Outcome {
  report: Report;
  leftovers: Leftover[];
  missing: string[];
  /** Why the job ended early. */
  stopped?: string;
  /** The edits are tracked changes. */
  isTracked?: boolean;
  /** Word tracked them, although the pane had no sign that it would. */
  trackedUnasked?: boolean;
}

export function isComplete({ leftovers, missing, stopped }: Outcome): boolean {
  return leftovers.length === 0 && missing.length === 0 && !stopped;
}

export function emptyOutcome(): Outcome {
  return { report: emptyReport(), leftovers: [], missing: [] };
}

export function noteDone(outcome: Outcome, tasks: readonly Task[]): void {
  for (const { rule, count } of tasks) countChange(outcome.report, rule, count);
}

export function noteLeft(outcome: Outcome, task: Task, reason: string): void {
  const where = `${capitalised(placeOf(task))}, ${countOf(task)}`;
  if (task.count > 0) outcome.leftovers.push({ label: labelOf(task), where, reason });
}

export function ticked(outcome: Outcome, stage: Stage, tasks: Task[], choices: Choices): Task[] {
  const { chosen, unknown } = choose(stage, tasks, choices);
  for (const task of unknown) noteLeft(outcome, task, 'These were not in the preview.');
  return chosen;
}

/** Plans a stage and gives the tasks that the author wants. What else the plan says goes into the outcome. */
export async function chosenTasks(
  outcome: Outcome,
  document: WordDocument,
  stage: Stage,
  { options, choices }: { options: CleanOptions; choices: Choices },
): Promise<Task[]> {
  const plan = await planStage(document, stage, options);
  addFindings(outcome.report, plan);
  outcome.missing.push(...plan.missing);
  return ticked(outcome, stage, plan.tasks, choices);
}

export function noteStaleReferences(outcome: Outcome, before: WordDocument, after: WordDocument): void {
  if (before !== after && hasReferences(after)) warnOfStaleReferences(before, after, outcome.report);
}

export const isAboutTable = ({ code }: Warning): boolean =>
  code === 'stale-toc' || code === 'toc-page-numbers';

/** The outcome once Word has been asked to update its tables. Undefined if one still has its old entries. */
export function withTablesUpdated(
  outcome: Outcome,
  before: WordDocument,
  after: WordDocument,
): Outcome | undefined {
  const left = emptyReport();
  warnOfStaleReferences(before, after, left);
  if (left.warnings.some(({ code }) => code === 'stale-toc')) return undefined;
  const report = structuredClone(outcome.report);
  report.warnings = report.warnings.filter((warning) => !isAboutTable(warning));
  countChange(report, 'tables', tablesToUpdate(after, {}).filter(Boolean).length);
  return { ...outcome, report };
}

/** An author who sends the document on must know that it still holds what was removed. */
export function noteTracking(outcome: Outcome, { track }: CleanOptions): void {
  const { report } = outcome;
  if (!track || !report.changes.some(({ rule }) => WORDS.has(rule))) return;
  outcome.isTracked = true;
  const message = 'The changes are tracked. What they remove stays in the document until you accept them.';
  warn(report, { code: 'tracked', message });
}
