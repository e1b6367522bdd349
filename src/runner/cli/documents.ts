// What all the commands that take documents do: gather the settings, plan the jobs, run them, report.
import { mapPaths, type Recipe, type SectionName } from '../../settings/sections.ts';
import { type Gatherer, gathering } from '../batch/gather.ts';
import type { Performer } from '../batch/job.ts';
import { type Plan, planJobs, type Request } from '../batch/plan.ts';
import { createPool } from '../batch/pool.ts';
import type { Journal } from '../batch/resume.ts';
import { runBatch } from '../batch/run-batch.ts';
import { sweepWorkFolders } from '../export/work-folders.ts';
import { type Action, traitsOf } from '../job/actions.ts';
import { STANDARD_STREAM } from '../job/files.ts';
import { hasSelectors, loadSettings, mergeSettings, readRecipe, type Settings } from '../job/settings.ts';
import { loadNouns } from './describe.ts';
import { type Context, type Given, usageError } from './flag.ts';
import { DEFAULT_TIMEOUT_SECONDS } from './general-flags.ts';
import { createReporter } from './reporter.ts';

const NEED_SELECTORS: Action[] = ['search', 'redact', 'mark'];

function actionOf(command: Action, given: Given, settings: Settings): Action {
  if (given.check) return 'check';
  if (hasSelectors(settings)) return command;
  if (NEED_SELECTORS.includes(command)) {
    throw usageError(
      'Nothing is selected. Give --text, --name, --regex, --terms, --preset, --between or --area.',
    );
  }
  return command === 'run' ? 'publish' : command;
}

async function requestOf(
  command: Action,
  sections: SectionName[],
  given: Given,
  recipe: Recipe,
): Promise<Request> {
  if (given.operands.length === 0) {
    throw usageError(`"${command}" needs a file, a folder or a glob. See "cleancopy ${command} --help".`);
  }
  const filled = sections.find((name) => name === 'clean' || name === 'replace');
  if (filled && given[filled].data) delete recipe[filled]?.data;
  if (filled && given[filled].each) delete recipe[filled]?.each;
  const settings = mergeSettings(await loadSettings(recipe, sections), {
    ...(await loadSettings(given, sections)),
    search: given.search,
    strict: given.strict,
    password: given.password ?? process.env.CLEANCOPY_PASSWORD,
  });
  const { operands, output, savedDocx, inPlace, timeout = DEFAULT_TIMEOUT_SECONDS } = given;
  const each = filled && (given[filled].each ?? recipe[filled]?.each);
  return {
    action: actionOf(command, given, settings),
    inputs: operands,
    settings,
    output,
    savedDocx,
    inPlace,
    each,
    combine: filled === 'clean' && (given.clean.combine ?? recipe.clean?.combine),
    timeout,
    allowsForScans: given.timeout === undefined,
    log: given.log === undefined ? undefined : true,
  };
}

function checkStreams({ operands, output, json, resume, queue, root }: Given, action: Action): void {
  const piped = operands.includes(STANDARD_STREAM);
  const printed = traitsOf(action).makes && (output === STANDARD_STREAM || (piped && output === undefined));
  if (printed && json)
    throw usageError('--json and the document cannot share standard output. Give -o FILE.');
  if (printed && process.stdout.isTTY) {
    throw usageError('The document would be written to this terminal. Redirect it, or give -o FILE.');
  }
  if ((piped || printed) && (resume || queue)) {
    throw usageError(`${resume ? '--resume' : '--queue'} works on files, not on standard input or output.`);
  }
  if (root !== undefined && queue === undefined) throw usageError('--root goes with --queue.');
}

/** A bad pattern is said once, and not again for each file of a batch. */
async function checkSelectors({ settings }: Request): Promise<void> {
  if (!settings.redact?.regex) return;
  (await import('../../match/matcher.ts')).compileSelectors({ regex: settings.redact.regex });
}

async function performerFor(
  request: Request,
  plan: Plan,
  { given, terminal, signal }: Context,
): Promise<Performer> {
  if (given.queue === undefined) {
    // Filling a small template takes less than handing it to a thread and back.
    const isOneDocument = !plan.several || (request.each !== undefined && given.jobs === undefined);
    // On this thread a time limit is only checked between the stages, which will do for the default.
    const quickStart = isOneDocument && given.timeout === undefined;
    return createPool({ size: given.jobs, signal, quickStart, oneInput: request.each !== undefined });
  }
  const { connectProducer } = await import('../queue/producer.ts');
  const onNotice = (text: string): void => terminal.alert(text);
  return connectProducer({ url: given.queue, name: given.queueName, root: given.root, signal, onNotice });
}

async function journalFor(
  { action, output, inputs }: Request,
  plan: Plan,
  given: Given,
): Promise<Journal | undefined> {
  if (!traitsOf(action).makes || !(plan.several || given.resume)) return undefined;
  return (await import('../batch/resume.ts')).openJournal(output ?? inputs[0], given.resume ?? false);
}

/** The files that the command line and the recipe name, apart from the documents. */
function filesNamedIn(given: Given, recipe: Recipe): string[] {
  const files = [given.recipe, given.output].filter((file) => file !== undefined);
  for (const sections of [given, recipe]) mapPaths(sections, (file) => files[files.push(file) - 1]);
  return files;
}

async function gathererFor(
  { action, settings }: Request,
  given: Given,
  recipe: Recipe,
): Promise<Gatherer | undefined> {
  if (given.termsFile !== undefined)
    return (await import('../batch/terms-file.ts')).openTermsFile(
      given.termsFile,
      filesNamedIn(given, recipe),
    );
  if (given.log === undefined) return undefined;
  if (action === 'publish')
    throw usageError('--log records redactions, and nothing is selected. Add --text or another selector.');
  return (await import('../batch/log.ts')).openLog(given.log, filesNamedIn(given, recipe), settings.redact);
}

export async function processDocuments(
  command: Action,
  sections: SectionName[],
  context: Context,
): Promise<number> {
  const { given } = context;
  sweepWorkFolders();
  const recipe: Recipe = given.recipe === undefined ? { version: 1 } : await readRecipe(given.recipe);
  const request = await requestOf(command, sections, given, recipe);
  checkStreams(given, request.action);
  const plan = await planJobs(request);
  if (plan.several) await checkSelectors(request);

  const nouns = await loadNouns(sections.includes('clean'), request.settings.clean?.tidy);
  const reporter = createReporter(request.action, plan, context, nouns);
  const gatherer = await gathererFor(request, given, recipe);
  const journal = await journalFor(request, plan, given);
  const performer = await performerFor(request, plan, context);
  try {
    await runBatch(plan, performer, gathering(reporter, gatherer), journal);
  } finally {
    await performer.close();
    journal?.close();
    // Also after Ctrl-C, since the files that were made by then are on the disk.
    gatherer?.write();
  }
  return reporter.finish();
}
