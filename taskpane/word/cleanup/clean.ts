// Cleans the open document, one stage after the other.
import { type Stage, stagesFor } from '../../../src/pane/cleanup.ts';
import { badInput, warn } from '../../../src/pane/core.ts';
import type { WordDocument } from '../../../src/pane/word.ts';
import {
  chosenTasks,
  emptyOutcome,
  noteStaleReferences,
  noteTracking,
  type Outcome,
} from '../../cleanup/outcome.ts';
import { afterTasks } from '../../cleanup/stages.ts';
import { nameOfRule } from '../../cleanup/wording.ts';
import { explain } from '../../ui/explain.ts';
import { supportsWordApi } from '../host.ts';
import { compare } from './confirm.ts';
import { checkUnchanged, takeSnapshot } from './snapshot.ts';
import { type Job, runStage } from './stage.ts';
import { setTracking } from './tracking.ts';

interface CleanRequest extends Pick<Job, 'options' | 'choices' | 'onStage'> {
  /** Word's XML of the document, as it was last read. */
  previewed: WordDocument;
  /** Whether Track Changes is on, if that is known. */
  isTracking: boolean | undefined;
}

async function followDetour(job: Job, stage: Stage): Promise<void> {
  const { detour, options } = job;
  if (!detour) return;
  const tasks = await chosenTasks(emptyOutcome(), detour.ideal, stage, job);
  detour.ideal = await afterTasks(detour.ideal, tasks, options);
}

function noteKeptParagraphs({ detour, current, outcome }: Job): void {
  if (!detour) return;
  const { difference, kept } = compare(detour.ideal, current.document, detour.tasks);
  if (difference || kept.length > 0) outcome.leftovers.push(...detour.kept);
}

async function runStages(job: Job): Promise<void> {
  const { outcome } = job;
  const stages = await stagesFor(job.options);
  for (const [index, stage] of stages.entries()) {
    try {
      await followDetour(job, stage);
      await runStage(job, stage);
    } catch (error) {
      outcome.stopped ??= `${explain(error)} The clean-up stopped at the ${nameOfRule(stage.name)}, and some of those may have been changed.`;
    }
    if (!outcome.stopped) continue;
    const rest = stages.slice(index + 1).map(({ name }) => nameOfRule(name));
    if (rest.length > 0)
      outcome.stopped += ` It did not get to ${new Intl.ListFormat('en', { type: 'disjunction' }).format(rest)}.`;
    return;
  }
  noteKeptParagraphs(job);
  noteStaleReferences(outcome, job.start.document, job.current.document);
}

function cannotTrack(isTracking: boolean | undefined): Error {
  const remedy = isTracking === false ? 'and try again' : 'and turn off the switch here';
  return badInput(
    'cannot-track',
    `This version of Word does not let the pane turn on Track Changes. Turn it on in the Review tab, ${remedy}.`,
  );
}

/** Rejects only while nothing has been changed. Later failures are in the outcome. */
export function cleanOpenDocument({ previewed, isTracking, ...request }: CleanRequest): Promise<Outcome> {
  return Word.run(async (context) => {
    const start = await takeSnapshot(context);
    checkUnchanged(previewed, start.document);
    const turnsTrackingOn = request.options.track && !isTracking;
    if (turnsTrackingOn && !supportsWordApi('1.4')) throw cannotTrack(isTracking);
    if (turnsTrackingOn) await setTracking(context, 'TrackAll');
    const options = { ...request.options, track: request.options.track || isTracking };
    const outcome = emptyOutcome();
    const job: Job = { ...request, options, context, start, current: start, outcome, unfinished: [] };
    await runStages(job);
    noteTracking(outcome, job.options);
    if (turnsTrackingOn) {
      await setTracking(context, 'Off').catch(() =>
        warn(outcome.report, { code: 'still-tracking', message: 'Track Changes is still on.' }),
      );
    }
    return outcome;
  });
}
