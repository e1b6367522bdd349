// Cleans a file with the engine alone, for the browser, and for what Word does not let the pane reach.
import type { CleanOptions } from '../../src/cleanup/options.ts';
import { openPackage } from '../../src/word/package/open.ts';
import { savePackage } from '../../src/word/package/parts.ts';
import { readDocument } from '../../src/word/stories/document.ts';
import { choose, type Choices } from './choices.ts';
import { strippedBefore } from './hidden-content.ts';
import {
  emptyOutcome,
  NOT_IN_PREVIEW,
  noteDone,
  noteLeft,
  notePlan,
  noteStaleReferences,
  noteTracking,
  type Outcome,
} from './outcome.ts';
import { afterTasks, planStage, STAGES } from './stages.ts';

export async function cleanFile(
  bytes: Uint8Array,
  options: CleanOptions,
  choices: Choices,
): Promise<{ bytes: Uint8Array; outcome: Outcome }> {
  const outcome = emptyOutcome();
  const original = readDocument(openPackage(bytes));
  let document = original;
  for (const stage of STAGES) {
    document = await strippedBefore(stage, document, options, outcome.report);
    const plan = await planStage(document, stage, options);
    const { chosen, unknown } = choose(stage, plan.tasks, choices);
    notePlan(outcome, plan);
    for (const task of unknown) noteLeft(outcome, task, NOT_IN_PREVIEW);
    document = await afterTasks(document, chosen, options, outcome.report);
    noteDone(outcome, chosen);
  }
  document = await strippedBefore('end', document, options, outcome.report);
  noteStaleReferences(outcome, original, document);
  noteTracking(outcome, options);
  return { bytes: savePackage(document.file), outcome };
}
