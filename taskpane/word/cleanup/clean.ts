// Cleans the open document: for each stage it plans from a fresh reading, edits, reads again and compares.
import { type CleanOptions, type Stage, stagesFor } from '../../../src/pane/cleanup.ts';
import { badInput, plural, warn } from '../../../src/pane/core.ts';
import type { WordDocument } from '../../../src/pane/word.ts';
import type { Choices } from '../../cleanup/choices.ts';
import {
  chosenTasks,
  emptyOutcome,
  noteDone,
  noteLeft,
  noteStaleReferences,
  noteTracking,
  type Outcome,
} from '../../cleanup/outcome.ts';
import { afterTasks, type Task } from '../../cleanup/stages.ts';
import { countOf, nameOfRule } from '../../cleanup/wording.ts';
import { explain } from '../../ui/explain.ts';
import { supportsWordApi } from '../host.ts';
import { firstDifference, surplusParagraphs } from './confirm.ts';
import { directiveRemovals, insertions } from './includes.ts';
import { type Operation, operationsOf, type Refusals } from './operations.ts';
import { type Interruption, MISMATCH, perform } from './perform.ts';
import { obstacleTo, type Reach, reachStories } from './reach.ts';
import { hasSameText, type Snapshot, takeSnapshot, warnOfUnreadMargins } from './snapshot.ts';

interface CleanRequest {
  /** The document as the preview saw it. */
  previewed: WordDocument;
  options: CleanOptions;
  choices: Choices;
  onStage: (stage: Stage) => void;
}

interface Job extends CleanRequest {
  context: Word.RequestContext;
  start: Snapshot;
  current: Snapshot;
  outcome: Outcome;
}

type Translation = (tasks: Task[], refusals: Refusals) => Operation[];

function linesUp({ story, from, to }: Task, reach: Reach): boolean {
  return story.paragraphs.slice(from.paragraph, to.paragraph + 1).every(({ index }) => reach(story, index));
}

/** Resolves to the tasks that were carried out. The rest go into the outcome, with their reasons. */
async function carryOut(job: Job, tasks: Task[], translate: Translation): Promise<Task[]> {
  const refusals: Refusals = new Map();
  const reach = await reachStories(
    job.context,
    job.current,
    tasks.map(({ story }) => story),
  );
  for (const task of tasks) {
    const obstacle = obstacleTo(task) ?? (linesUp(task, reach) ? undefined : MISMATCH);
    if (obstacle) refusals.set(task, obstacle);
  }
  const operations = translate(tasks, refusals).filter(({ task }) => !refusals.has(task));
  const interruption = await perform(job.context, operations, reach, refusals);
  if (interruption) noteInterruption(job, interruption, refusals);
  for (const task of tasks.filter((next) => refusals.has(next)))
    noteLeft(job.outcome, task, refusals.get(task)!);
  return tasks.filter((task) => !refusals.has(task));
}

function noteInterruption({ outcome }: Job, { begun, unfinished }: Interruption, refusals: Refusals): void {
  outcome.stopped = 'Word refused an edit, so the clean-up stopped there.';
  for (const task of unfinished) {
    refusals.set(
      task,
      begun.has(task) ? 'Only partly done: check this place.' : 'Not done, because the clean-up stopped.',
    );
  }
}

async function readAgain(job: Job): Promise<void> {
  job.current = await takeSnapshot(job.context, job.options.track ? job.start : undefined);
}

async function runStage(job: Job, stage: Stage): Promise<void> {
  const { outcome, options } = job;
  const { document } = job.current;
  const chosen = await chosenTasks(outcome, document, stage, job);
  if (chosen.length === 0) return;

  job.onStage(stage);
  const merges = chosen.some(({ include }) => include);
  const done = await carryOut(job, chosen, merges ? insertions : operationsOf);
  const confirmed = structuredClone(outcome.report.changes);
  noteDone(outcome, done);
  await readAgain(job);
  const removals = merges ? directiveRemovals(job.current.document, chosen) : [];
  if (removals.length > 0) {
    await carryOut(job, removals, operationsOf);
    await readAgain(job);
  }
  if (outcome.stopped) return;

  const expected = await afterTasks(document, done, options);
  const place = firstDifference(expected, job.current.document, done);
  if (place) {
    outcome.report.changes = confirmed;
    const tried = done.filter(({ count }) => count > 0).length;
    outcome.stopped = `After the edits for ${countOf({ rule: stage.name, count: tried })}, Word’s result is not what the preview showed, so the clean-up stopped. Check ${place}.`;
  }
  const surplus = place ? 0 : surplusParagraphs(expected, job.current.document);
  if (surplus > 0)
    warn(outcome.report, {
      code: 'paragraphs-kept',
      message: `Word kept ${plural(surplus, 'empty paragraph')} where ${nameOfRule(stage.name)} used to be.`,
    });
}

async function runStages(job: Job): Promise<void> {
  const { outcome } = job;
  const stages = stagesFor(job.options);
  for (const [index, stage] of stages.entries()) {
    await runStage(job, stage).catch(
      (error) =>
        (outcome.stopped ??= `${explain(error)} The clean-up stopped at the ${nameOfRule(stage.name)}.`),
    );
    if (!outcome.stopped) continue;
    const rest = stages.slice(index + 1).map(({ name }) => nameOfRule(name));
    if (rest.length > 0)
      outcome.stopped += ` It did not get to ${new Intl.ListFormat('en', { type: 'disjunction' }).format(rest)}.`;
    return;
  }
  noteStaleReferences(outcome, job.start.document, job.current.document);
}

async function setTracking(context: Word.RequestContext, mode: 'TrackAll' | 'Off'): Promise<void> {
  context.document.changeTrackingMode = mode;
  await context.sync();
}

/** Rejects only while nothing has been changed. Later failures are in the outcome. */
export function cleanOpenDocument(request: CleanRequest): Promise<Outcome> {
  return Word.run(async (context) => {
    const start = await takeSnapshot(context);
    if (!hasSameText(start.document, request.previewed)) {
      throw badInput(
        'document-changed',
        'The document has changed since the preview, so nothing was done. The preview is up to date now: check it and try again.',
      );
    }
    const turnsTrackingOn = request.options.track && !start.isTracking;
    if (turnsTrackingOn && !supportsWordApi('1.4')) {
      throw badInput(
        'cannot-track',
        'This version of Word does not let the pane turn on Track Changes. Turn it on in the Review tab, and try again.',
      );
    }
    if (turnsTrackingOn) await setTracking(context, 'TrackAll');
    const options = { ...request.options, track: request.options.track || start.isTracking };
    const outcome = emptyOutcome();
    const job: Job = { ...request, options, context, start, current: start, outcome };
    warnOfUnreadMargins(start.document, outcome.report);
    await runStages(job);
    noteTracking(outcome, options);
    if (turnsTrackingOn) {
      await setTracking(context, 'Off').catch(() =>
        warn(outcome.report, { code: 'still-tracking', message: 'Track Changes is still on.' }),
      );
    }
    return outcome;
  });
}
