// Which steps make up each action. Where the steps run is the engine's business.
import { badInput } from '../../core/errors.ts';
import { isAdvice, mergeReports, type Warning } from '../../core/report.ts';
import type { Action } from './actions.ts';
import type { Engine } from './engine.ts';
import type { Kind } from './kinds.ts';
import { awaitsPages, exportNumbered, numberForWord, withoutPagesUnknown } from './page-numbers.ts';
import type { StepName } from './steps.ts';
import type { Outcome, Task } from './task.ts';

type Stage = StepName | 'export';

/** Without a selector these do nothing, and the PDF would pass for a redacted one. */
function asksForRedaction({ redact = {} }: Task['settings']): boolean {
  return Boolean(redact.concealLength || redact.label || redact.except?.length);
}

export function stagesOf(action: Action, kind: Kind, { settings }: Task): Stage[] {
  switch (action) {
    case 'run':
      if (!settings.redact?.concealLength)
        return kind === 'pdf' ? ['redactPdf'] : ['cleanDiscreetly', 'export', 'redactPdf'];
      if (kind === 'word') return ['cleanDiscreetly', 'conceal', 'export', 'redactConcealed'];
      throw badInput(
        'needs-word-file',
        'A PDF is laid out already, so --conceal-length cannot hide how long its text was. Give the Word file.',
      );
    case 'publish':
      if (asksForRedaction(settings)) {
        throw badInput(
          'no-selectors',
          'Redaction is set up, but nothing is selected for it. Add --text or another selector.',
        );
      }
      if (kind === 'word') return ['clean', 'export'];
      throw badInput(
        'no-selectors',
        'It is a PDF already, and nothing is selected for redaction. Add --text.',
      );
    case 'export':
      return ['export'];
    case 'redact':
      return [kind === 'pdf' ? 'redactPdf' : 'redactDocx'];
    case 'verify':
      return [kind === 'pdf' ? 'verify' : 'verifyDocx'];
    default:
      return [action];
  }
}

function strictError([first, ...others]: Warning[]): Error {
  const where = first.where ? ` (${first.where})` : '';
  const more = others.length > 0 ? ` There are ${others.length} more.` : '';
  return badInput('strict', `--strict stops at a warning: ${first.message}${where}${more}`);
}

/** The error that `strict` makes of an outcome's warnings, if any. */
export function strictFailure({ report }: Outcome, { settings }: Task): Error | undefined {
  const faults = settings.strict ? report.warnings.filter((warning) => !isAdvice(warning)) : [];
  return faults.length > 0 ? strictError(faults) : undefined;
}

/**
 * A PDF shows tracked deletions, so a tracked cleanup would publish the very blocks that it removes. The PDF
 * is made from a plain cleanup, and only the Word file that comes with it is tracked.
 */
export async function processDocument(
  stages: Stage[],
  input: Uint8Array,
  task: Task,
  engine: Engine,
): Promise<Outcome> {
  const { settings } = task;
  if (!stages.includes('export')) return runStages(stages, input, task, engine);
  const track = settings.clean?.track;
  const plain = track ? { ...settings, clean: { ...settings.clean, track: false } } : settings;
  const outcome = await runStages(stages, input, { ...task, settings: plain, makesPdf: true }, engine);
  const [first] = stages;
  if (!track || (first !== 'clean' && first !== 'cleanDiscreetly') || stages.includes('conceal'))
    return outcome;
  return {
    ...outcome,
    docx: (await runStages([first], input, { ...task, settings: { ...settings, strict: false } }, engine))
      .bytes,
  };
}

async function runStages(stages: Stage[], input: Uint8Array, task: Task, engine: Engine): Promise<Outcome> {
  let outcome: Outcome = { report: mergeReports() };
  let needsPages = false;
  for (const stage of stages) {
    const bytes = outcome.bytes ?? input;
    let next: Outcome;
    if (stage !== 'export') next = await engine.step(stage, bytes, task);
    else if (needsPages) next = await exportNumbered(bytes, task, engine);
    else next = { ...(await engine.exportPdf(bytes, task)), docx: bytes };
    if (stage !== 'export' && awaitsPages(next, task)) {
      needsPages = true;
      next = task.makesPdf ? withoutPagesUnknown(next) : await numberForWord(next, task, engine);
    }
    // Boxes of one width move the text, and the old page numbers would hint at how far.
    needsPages ||= stage === 'conceal' && task.settings.clean?.updateFields !== false;
    const report = mergeReports(outcome.report, next.report);
    const log = outcome.log?.concat(next.log ?? []) ?? next.log;
    outcome = { ...outcome, ...next, report, log, reads: { ...outcome.reads, ...next.reads } };
    if (strictFailure(outcome, task)) break;
  }
  return outcome;
}
