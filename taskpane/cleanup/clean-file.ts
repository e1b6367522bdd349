// Cleans a file with the engine alone, for the browser, and for what Word does not let the pane reach.
import { type CleanOptions, stagesFor, STRIPPED_LAST } from '../../src/pane/cleanup.ts';
import { openPackage, readDocument, savePackage } from '../../src/pane/word.ts';
import type { Choices } from './choices.ts';
import { stripped } from './hidden-content.ts';
import {
  chosenTasks,
  emptyOutcome,
  noteDone,
  noteStaleReferences,
  noteTracking,
  type Outcome,
} from './outcome.ts';
import { afterTasks } from './stages.ts';

export async function cleanFile(
  bytes: Uint8Array,
  options: CleanOptions,
  choices: Choices,
): Promise<{ bytes: Uint8Array; outcome: Outcome }> {
  const outcome = emptyOutcome();
  const original = readDocument(openPackage(bytes));
  let document = original;
  for (const stage of stagesFor(options)) {
    document = await stripped(stage.strippedBefore, document, options, outcome.report);
    const chosen = await chosenTasks(outcome, document, stage, { options, choices });
    document = await afterTasks(document, chosen, options, outcome.report);
    noteDone(outcome, chosen);
  }
  document = await stripped(STRIPPED_LAST, document, options, outcome.report);
  noteStaleReferences(outcome, original, document);
  noteTracking(outcome, options);
  return { bytes: savePackage(document.file), outcome };
}
