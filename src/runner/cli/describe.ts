// One file's result, in words.
import type { Tidying } from '../../cleanup/options.ts';
import { plural } from '../../core/plural.ts';
import type { Change } from '../../core/report.ts';
import type { Suggestion } from '../../redact/suggest/types.ts';
import type { JobResult } from '../batch/job.ts';
import type { Planned } from '../batch/plan.ts';
import { STANDARD_STREAM } from '../job/files.ts';
import type { Line } from './terminal.ts';

/** For each name in a report: a noun that takes an "s", or both its forms. */
export type Nouns = Record<string, [one: string, many?: string]>;

const NOUNS: Nouns = {
  comments: ['comment'],
  revisions: ['tracked change'],
  hidden: ['stretch of hidden text', 'stretches of hidden text'],
  metadata: ['piece of metadata', 'pieces of metadata'],
  'redacted-text': ['match redacted', 'matches redacted'],
  'redacted-blocks': ['block redacted', 'blocks redacted'],
  'redacted-areas': ['area redacted', 'areas redacted'],
  'redacted-pictures': ['picture redacted', 'pictures redacted'],
  'redacted-drawings': ['drawing redacted', 'drawings redacted'],
  tokens: ['token'],
  'replaced-text': ['rectangle of text', 'rectangles of text'],
  'replaced-pictures': ['picture'],
  'added-marks': ['mark added', 'marks added'],
  'applied-marks': ['mark applied', 'marks applied'],
  'dropped-pages': ['page dropped', 'pages dropped'],
};

/** The cleanup rules bring their own words, and are loaded only by a command that runs them. */
export async function loadNouns(cleans: boolean, tidy?: readonly Tidying[]): Promise<Nouns> {
  if (!cleans) return NOUNS;
  const { loadTidyRules, wordsWith } = await import('../../cleanup/rules.ts');
  const words = [...wordsWith(await loadTidyRules(tidy))];
  return { ...NOUNS, ...Object.fromEntries(words.map(([name, { one, many }]) => [name, [one, many]])) };
}

function describeChange({ rule, count }: Change, nouns: Nouns): string {
  if (Object.hasOwn(nouns, rule)) return plural(count, ...nouns[rule]);
  // Rules named like `dropped-metadata` count objects inside the file, which tells a person nothing.
  const [participle, ...words] = rule.split('-');
  return /^\w+ed-/.test(rule) ? `${words.join(' ')} ${participle}` : `${rule} (${count})`;
}

export function nameOf({ job, rowNumber }: Planned): string {
  const name = job.input === STANDARD_STREAM ? 'standard input' : job.input;
  return rowNumber === undefined ? name : `${name}, row ${rowNumber}`;
}

const located = (message: string, where?: string): string => (where ? `${message} (${where})` : message);

/** A message with the file's name in front, unless it starts with that already. */
export function about(name: string, message: string): string {
  return message.startsWith(`${name} `) || message.startsWith(`${name},`) ? message : `${name}: ${message}`;
}

export function errorLine(message: string): Line {
  return [['red', 'error: '], message];
}

/** One line for each different warning. The JSON report has every place. */
export function warningLines(planned: Planned, { warnings }: JobResult): Line[] {
  const alike = new Map<string, { where?: string; others: number }>();
  for (const { message, where } of warnings) {
    const first = alike.get(message);
    if (first) first.others++;
    else alike.set(message, { where, others: 0 });
  }
  return [...alike].map(([message, { where, others }]) => {
    const places = where && others > 0 ? `${where} and ${plural(others, 'other place')}` : where;
    return [['yellow', 'warning: '], `${nameOf(planned)}: ${located(message, places)}`];
  });
}

function headline(planned: Planned, { changes, upToDate }: JobResult, nouns: Nouns): Line {
  const { action, output, savedDocx } = planned.job;
  const name = nameOf(planned);
  const changed = changes.map((change) => describeChange(change, nouns)).join(', ');
  if (action === 'verify') return [`${name}: `, ['green', 'no trace found']];
  if (action === 'check') return `${name}: ${changed ? `would change ${changed}` : 'already clean'}`;

  const places = [output === STANDARD_STREAM ? 'standard output' : output, savedDocx]
    .filter(Boolean)
    .join(' and ');
  const nothing = action === 'export' ? '' : 'nothing to change';
  const news = upToDate ? 'up to date' : changed || nothing;
  return [`${name} → `, ['green', places], news && `: ${news}`];
}

function* suggestionLines(name: string, suggestions: Suggestion[]): Generator<Line, void> {
  yield `${name}: ${plural(suggestions.length, 'suggestion')}`;
  for (const { kind, text, count, forms = [] } of suggestions) {
    const others = forms.length > 1 ? ` (${forms.slice(1).join('; ')})` : '';
    yield [['dim', `${String(count).padStart(6)}  ${kind.padEnd(12)}  `], text, ['dim', others]];
  }
}

/** What was done or found. Warnings and errors are told apart from it. */
export function* resultLines(planned: Planned, result: JobResult, nouns: Nouns): Generator<Line> {
  const name = nameOf(planned);
  for (const { message, where } of result.traces ?? []) yield `${name}: ${located(message, where)}`;
  if (result.error) return;
  if (result.suggestions) return yield* suggestionLines(name, result.suggestions);
  if (!result.matches) yield headline(planned, result, nouns);
  for (const { page, text, context } of result.matches ?? []) {
    const at = context.indexOf(text);
    const place = `${name}, page ${page}: `;
    yield at < 0
      ? [['dim', place], context]
      : [['dim', place], context.slice(0, at), ['bold', text], context.slice(at + text.length)];
  }
  for (const { reason, where, ...change } of result.skipped) {
    yield [['dim', `  skipped ${describeChange(change, nouns)}: ${located(reason, where)}`]];
  }
}
