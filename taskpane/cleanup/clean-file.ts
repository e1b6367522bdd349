// Cleans a file by the call that the command makes: a dropped file, or a copy of the document in Word.
import { type CleanOptions, loadCleaning, type Review } from '../../src/pane/cleanup.ts';
import { badInput } from '../../src/pane/core.ts';
import type { WordDocument } from '../../src/pane/word.ts';
import type { Choices } from './choices.ts';
import { chosenTasks, emptyOutcome, noteTracking, type Outcome, ticked } from './outcome.ts';
import { buildPreview } from './preview.ts';
import { addFindings, directivesOf, tasksOf } from './stages.ts';

function reviewBy(choices: Choices, options: CleanOptions, outcome: Outcome): Review {
  return {
    async directives(document, stage) {
      return directivesOf(
        await chosenTasks(outcome, document, stage, { options, choices }),
        document,
        options,
      );
    },
    edits(document, rule, edits) {
      const tasks = tasksOf(edits, document);
      const chosen = new Set(ticked(outcome, rule, tasks, choices));
      return edits.filter((_, index) => chosen.has(tasks[index]));
    },
  };
}

export async function cleanFile(
  { bytes, document }: { bytes: Uint8Array; document: WordDocument },
  options: CleanOptions,
  unticked: ReadonlySet<string>,
): Promise<{ bytes: Uint8Array; outcome: Outcome }> {
  const { choices, missing, problem } = await buildPreview({ document, options, unticked });
  if (problem) throw badInput('cannot-clean', problem);
  const outcome = emptyOutcome();
  const leavesOut = missing.length + Object.keys(choices).length > 0;
  const { cleanDocx } = await loadCleaning();
  const result = await cleanDocx(bytes, options, leavesOut ? reviewBy(choices, options, outcome) : undefined);
  addFindings(result.report, outcome);
  outcome.report = result.report;
  noteTracking(outcome, options);
  return { bytes: result.bytes, outcome };
}
