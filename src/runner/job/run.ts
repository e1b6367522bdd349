import { type CallOptions, throwIfCancelled } from '../../core/progress.ts';
import type { Result } from '../../core/report.ts';
import { checkCall } from '../../library/arguments.ts';
import { CLEAN, OPEN, SELECT } from '../../library/options.ts';
import type { LogEntry } from '../../redact/log.ts';
import { listOf, objectOf, record, type Shapes, text, yesNo } from '../../settings/shapes.ts';
import { EXPORT } from '../export/options.ts';
import { onThisThread } from './engine.ts';
import { kindOfBytes } from './kinds.ts';
import { processDocument, stagesOf, strictFailure } from './pipeline.ts';
import {
  hasSelectors,
  loadSettings,
  mergeSettings,
  readRecipe,
  type RunSettings,
  type Settings,
} from './settings.ts';

export interface RunOptions extends RunSettings, CallOptions {
  /** The path of a recipe, or one already parsed. The other options win over it, as flags do. */
  recipe?: string | object;
}

export interface RunResult extends Result {
  /** The cleaned Word file, which is redacted only with `concealLength`. Missing if the input was a PDF. */
  docx?: Uint8Array;
  /** An entry for each redaction. */
  log: LogEntry[];
}

const OPTIONS: Shapes<RunOptions> = {
  recipe: (recipe, name) => (typeof recipe === 'string' ? text : record)(recipe, name),
  clean: objectOf({ ...CLEAN, includeDirs: listOf(text) }),
  export: objectOf(EXPORT),
  redact: objectOf({ ...SELECT, concealLength: yesNo }),
  strict: yesNo,
  ...OPEN,
};

async function recipeSettings(recipe: RunOptions['recipe']): Promise<Settings> {
  if (recipe === undefined) return {};
  const { checkRecipe } = await import('../../settings/recipe/read.ts');
  const checked = typeof recipe === 'string' ? await readRecipe(recipe) : checkRecipe(recipe);
  return loadSettings(checked, ['clean', 'export', 'redact']);
}

/**
 * The whole job: cleans a Word file, exports it to PDF, redacts and verifies. A PDF starts at redaction.
 *
 * @example
 * const { bytes, report } = await run(docx, { clean: { values: { client: 'Acme' } }, redact: { text: ['Ada'] } });
 */
export async function run(input: Uint8Array, options: RunOptions = {}): Promise<RunResult> {
  checkCall('run', input, options, OPTIONS);
  const { signal, onProgress } = options;
  throwIfCancelled(signal);
  const task = { settings: mergeSettings(await recipeSettings(options.recipe), options) };
  const stages = stagesOf(hasSelectors(task.settings) ? 'run' : 'publish', kindOfBytes(input), task);
  const outcome = await onThisThread({ signal, onProgress }, (engine) =>
    processDocument(stages, input, task, engine),
  );
  const failure = strictFailure(outcome, task);
  if (failure) throw failure;
  return { bytes: outcome.bytes!, report: outcome.report, docx: outcome.docx, log: outcome.log ?? [] };
}
