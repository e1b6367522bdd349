// Tells how a batch is going, and how it went.
import { plural } from '../../core/plural.ts';
import type { Plan } from '../batch/plan.ts';
import type { Listener } from '../batch/run-batch.ts';
import type { Action } from '../job/actions.ts';
import { about, errorLine, nameOf, type Nouns, resultLines, warningLines } from './describe.ts';
import type { Context } from './flag.ts';
import { endReport, reportFile } from './json-report.ts';
import type { Line } from './terminal.ts';

interface Reporter extends Listener {
  /** Prints the summary and gives the exit status. */
  finish(): number;
}

const BAR_WIDTH = 24;
const NAMES_FOR_ONE_CAUSE = 20;
/** What status 1 means, in a summary. */
const NEGATIVE: Partial<Record<Action, string>> = {
  check: 'would change',
  search: 'without a match',
  verify: 'with traces',
};
const POSITIVE: Partial<Record<Action, string>> = {
  check: 'already clean',
  search: 'with matches',
  verify: 'without a trace',
};

function bar(done: number, total: number): string {
  const filled = Math.round((Math.min(done, total) / (total || 1)) * BAR_WIDTH);
  return `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${done}/${total}`;
}

/** A broken template fails every row alike, and one line says that better than a thousand. */
function failureLines(failures: Map<string, string[]>, rows: boolean): Line[] {
  return [...failures].flatMap(([message, names]) =>
    rows && names.length > NAMES_FOR_ONE_CAUSE
      ? [`  ${names[0]} and ${plural(names.length - 1, 'more row')}: ${message}`]
      : names.map((name) => `  ${about(name, message)}`),
  );
}

function afterSuggesting(termsFile?: string): string {
  const next = termsFile
    ? `Delete the lines of ${termsFile} that should stay, and give it to "redact --terms".`
    : 'Give -o terms.csv for a list to edit and redact with.';
  return `Nothing was removed. This misses some names, so read the document too. ${next}`;
}

export function createReporter(
  action: Action,
  plan: Plan,
  { given, terminal }: Context,
  nouns: Nouns,
): Reporter {
  const tally = { done: 0, upToDate: 0, negative: 0, failed: 0, warned: 0, passedOver: plan.passedOver };
  const failures = new Map<string, string[]>();
  const rows = plan.total === undefined;
  let finished = 0;
  let matches = 0;
  let status = 0;

  function showProgress(): void {
    if (plan.several) terminal.status(plan.total ? bar(finished, plan.total) : plural(finished, 'row'));
  }

  function summary(): string {
    const { done, upToDate, negative, failed, warned, passedOver } = tally;
    const parts: [number, string?][] = [
      [done, POSITIVE[action] ?? 'done'],
      [negative, NEGATIVE[action]],
      [upToDate, 'up to date'],
      [failed, 'failed'],
    ];
    const told = parts.filter(([count]) => count > 0).map(([count, what = '']) => plural(count, what, what));
    return [
      `${plural(done + upToDate + negative + failed, rows ? 'row' : 'file')}: ${told.join(', ')}.`,
      matches > 0 && `${plural(matches, 'match', 'matches')} in all.`,
      warned > 0 && `${warned} had warnings.`,
      passedOver > 0 && `Passed over ${plural(passedOver, 'earlier output')}.`,
    ]
      .filter(Boolean)
      .join(' ');
  }

  return {
    onProgress: plan.several
      ? undefined
      : ({ stage, done, total }) => terminal.status(`${bar(done, total)} ${stage}`),
    onFinished() {
      finished++;
      showProgress();
    },
    onResult(planned, result) {
      const { error } = result;
      if (result.status > 1) tally.failed++;
      else if (result.status === 1) tally.negative++;
      else tally[result.upToDate ? 'upToDate' : 'done']++;
      if (!error && result.warnings.length > 0) tally.warned++;
      matches += result.matches?.length ?? 0;
      status = Math.max(status, result.status);

      if (given.json) reportFile(planned, result);
      else if (!given.quiet) for (const line of resultLines(planned, result, nouns)) terminal.say(line);
      if (result.status < 2) for (const line of warningLines(planned, result)) terminal.alert(line);
      if (error) {
        terminal.alert(errorLine(about(nameOf(planned), error.message)));
        if (!failures.has(error.message)) failures.set(error.message, []);
        failures.get(error.message)?.push(nameOf(planned));
      }
      showProgress();
    },
    finish() {
      terminal.status('');
      if (given.json) endReport({ summary: tally });
      // Matches are often piped on, a line each, so what is said about them goes to standard error.
      const tell = (line: Line): void => {
        if (action !== 'search') terminal.say(line);
        else if (!given.quiet) terminal.alert(line);
      };
      if (plan.several) ['', summary(), ...failureLines(failures, rows)].forEach(tell);
      else if (action === 'search' && status === 1) tell('No matches.');
      if (action === 'suggest' && tally.done > 0 && !given.quiet)
        terminal.alert(afterSuggesting(given.termsFile));
      // A search has found something if any one file had it.
      return status === 1 && matches > 0 ? 0 : status;
    },
  };
}
