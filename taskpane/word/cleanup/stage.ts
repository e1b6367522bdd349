// One stage in the open document: plan from a fresh reading, edit, read again and compare.
import type { CleanOptions, Stage } from '../../../src/pane/cleanup.ts';
import { openPackage, type Position, readDocument, type WordDocument } from '../../../src/pane/word.ts';
import { type Choices, removesBlank } from '../../cleanup/choices.ts';
import { chosenTasks, type Leftover, noteDone, noteLeft, type Outcome } from '../../cleanup/outcome.ts';
import { afterTasks, planStage, type Task } from '../../cleanup/stages.ts';
import { capitalised, countOf } from '../../cleanup/wording.ts';
import { compare } from './confirm.ts';
import { directiveRemovals, insertions } from './includes.ts';
import { obstacleTo } from './obstacles.ts';
import { type Operation, operationsOf, type Refusals } from './operations.ts';
import { type Interruption, MISMATCH, perform } from './perform.ts';
import { isNote, type Reach, reachStories } from './reach.ts';
import { type Snapshot, takeSnapshot } from './snapshot.ts';
import { canBeRejected, hasNewRevisions } from './tracking.ts';

export interface Job {
  context: Word.RequestContext;
  options: CleanOptions;
  choices: Choices;
  onStage: (stage: Stage) => void;
  start: Snapshot;
  current: Snapshot;
  outcome: Outcome;
  /** The stages so far that had to leave something out. */
  unfinished: Stage[];
  /** Once Word has kept an empty paragraph, which a later stage may yet remove: the engine's own result. */
  detour?: { ideal: WordDocument; kept: Leftover[]; tasks: Task[] };
}

type Translation = (tasks: Task[], refusals: Refusals) => Operation[];

const REFUSED = 'Word refused an edit, so the clean-up stopped there.';

function misalignment({ story, from, to }: Task, reach: Reach): string | undefined {
  if (story.paragraphs.slice(from.paragraph, to.paragraph + 1).every(({ index }) => reach(story, index)))
    return undefined;
  const isUnread = isNote(story) && !story.paragraphs.some(({ index }) => reach(story, index));
  return isUnread ? 'Word did not let the pane read its notes.' : MISMATCH;
}

/** What lies inside an earlier rule's edit was planned as if that had been made, so it waits for it. */
async function holdBack(job: Job, tasks: Task[], refusals: Refusals): Promise<void> {
  const order = (a: Position, b: Position): number => a.paragraph - b.paragraph || a.offset - b.offset;
  for (const stage of job.unfinished) {
    const plan = await planStage(job.current.document, stage, job.options);
    for (const { story, from, to } of plan.tasks.filter((task) => obstacleTo(task, job.options))) {
      const isInside = (task: Task): boolean =>
        task.story === story && order(from, task.from) <= 0 && order(task.from, to) < 0;
      for (const task of tasks.filter(isInside))
        refusals.set(task, 'These lie inside something that could not be changed.');
    }
  }
}

/** Edits, and reads the result. What was not tried goes into `refusals`. */
async function carryOut(
  job: Job,
  tasks: Task[],
  translate: Translation,
  refusals: Refusals,
): Promise<Interruption | undefined> {
  const stories = tasks.map(({ story }) => story);
  const reach = await reachStories(job.context, job.current, stories);
  for (const task of tasks) {
    const obstacle = obstacleTo(task, job.options) ?? refusals.get(task) ?? misalignment(task, reach);
    if (obstacle) refusals.set(task, obstacle);
  }
  const operations = translate(tasks, refusals).filter(({ task }) => !refusals.has(task));
  const interruption = await perform(job.context, operations, reach, refusals);
  await readAgain(job, tasks);
  return interruption;
}

async function readAgain(job: Job, tasks: Task[]): Promise<void> {
  const { context, start, current: before } = job;
  job.current = await takeSnapshot(context, job.options.track ? start : undefined);
  if (job.options.track) return;
  const included = tasks.flatMap(({ include }) =>
    include ? readDocument(openPackage(include.source.docx())) : [],
  );
  if (!hasNewRevisions([before.document, ...included], job.current.document)) return;
  job.options = { ...job.options, track: true };
  job.outcome.trackedUnasked = true;
  job.current = await takeSnapshot(context, start);
}

/** A failed call may have had its effect, so only the document can tell. Resolves to the tasks that were done. */
async function salvage(
  job: Job,
  before: WordDocument,
  tried: Task[],
  { doubtful, untried }: Interruption,
  refusals: Refusals,
): Promise<Task[]> {
  const certain = tried.filter((task) => !doubtful.includes(task) && !untried.has(task));
  for (const task of tried.filter((next) => !certain.includes(next)))
    refusals.set(task, 'Not done, because the clean-up stopped.');
  for (const count of new Set([0, 1, doubtful.length])) {
    const made = new Set([...certain, ...doubtful.slice(0, count)]);
    const done = tried.filter((task) => made.has(task));
    const { difference, kept } = compare(
      await afterTasks(before, done, job.options),
      job.current.document,
      tried,
    );
    if (difference || kept.length > 0) continue;
    for (const task of done) refusals.delete(task);
    return done;
  }
  for (const task of doubtful) refusals.set(task, 'Word may have done a part of this: check this place.');
  return certain;
}

/** Resolves to the tasks that were done. */
async function confirm(job: Job, stage: Stage, before: WordDocument, tried: Task[]): Promise<Task[]> {
  const { options, outcome, current } = job;
  const expected = await afterTasks(before, tried, options);
  const { difference, kept } = compare(expected, current.document, tried);
  const edits = countOf({ rule: stage.name, count: tried.filter(({ count }) => count > 0).length });
  if (difference) {
    outcome.stopped = `After the edits for ${edits}, Word’s result is not what the preview showed, so the clean-up stopped. Check ${difference}.`;
    return [];
  }
  if (options.track && !canBeRejected(before, current.document))
    outcome.stopped = `Word did not track all the edits for ${edits}, so the clean-up stopped.`;
  if (kept.length > 0) {
    job.detour ??= { ideal: expected, kept: [], tasks: [] };
    const reason = 'Word kept an empty paragraph.';
    job.detour.kept.push(...kept.map((place) => ({ label: capitalised(place), reason })));
    job.detour.tasks.push(...tried);
  }
  // A blank paragraph that is still there does not count as removed.
  const stayed = new Set(tried.filter(removesBlank).slice(0, kept.length));
  return tried.filter((task) => !stayed.has(task));
}

export async function runStage(job: Job, stage: Stage): Promise<void> {
  const { outcome } = job;
  const before = job.current.document;
  const chosen = await chosenTasks(outcome, before, stage, job);
  if (chosen.length === 0) return;

  job.onStage(stage);
  const merges = chosen.some(({ include }) => include);
  const refusals: Refusals = new Map();
  await holdBack(job, chosen, refusals);
  const interruption = await carryOut(job, chosen, merges ? insertions : operationsOf, refusals);
  const removals = merges ? directiveRemovals(job.current.document, chosen) : [];
  // If a directive stays, the comparison finds it.
  if (removals.length > 0) await carryOut(job, removals, operationsOf, new Map());

  const tried = chosen.filter((task) => !refusals.has(task));
  if (interruption) outcome.stopped = REFUSED;
  noteDone(
    outcome,
    await (interruption
      ? salvage(job, before, tried, interruption, refusals)
      : confirm(job, stage, before, tried)),
  );
  for (const task of chosen.filter((next) => refusals.has(next)))
    noteLeft(outcome, task, refusals.get(task)!);
  if (refusals.size > 0) job.unfinished.push(stage);
}
