// Cleans a file with the engine alone, for the browser, and for what Word does not let the pane reach.
import type { CleanOptions } from '../../src/pane/cleanup.ts';
import { openPackage, readDocument, savePackage } from '../../src/pane/word.ts';
import type { Choices } from './choices.ts';
import { strippedBefore } from './hidden-content.ts';
import {
  chosenTasks,
  emptyOutcome,
  noteDone,
  noteStaleReferences,
  noteTracking,
  type Outcome,
} from './outcome.ts';
import { afterTasks, STAGES } from './stages.ts';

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
    const chosen = await chosenTasks(outcome, document, stage, { options, choices });
    document = await afterTasks(document, chosen, options, outcome.report);
    noteDone(outcome, chosen);
  }
  document = await strippedBefore('end', document, options, outcome.report);
  noteStaleReferences(outcome, original, document);
  noteTracking(outcome, options);
  return { bytes: savePackage(document.file), outcome };
}
