import { TIDYINGS } from '../../core/choices.ts';
import { consume } from '../queue/consumer.ts';
import { errorLine, loadNouns, resultLines, warningLines } from './describe.ts';
import { type Context, usageError } from './flag.ts';

export async function worker({ given, terminal, signal }: Context): Promise<number> {
  const nouns = await loadNouns(true, TIDYINGS);
  const { queue, queueName, root, jobs } = given;
  if (queue === undefined || root === undefined) {
    throw usageError('"worker" needs --queue URL, and --root DIR for the only folder that jobs may use.');
  }
  if (given.recipe !== undefined || given.strict || given.timeout !== undefined) {
    throw usageError(
      '--recipe, --strict and --timeout travel with each job. Give them to the command that sends it.',
    );
  }
  await consume({
    url: queue,
    name: queueName,
    root,
    jobs,
    signal,
    onNotice: (text) => terminal.say(text),
    onStart: ({ input }) => terminal.say([['dim', `${input}: started`]]),
    onResult(job, result, willRetry) {
      if (result.error) {
        const next = willRetry ? ' It will be tried again.' : '';
        terminal.alert(errorLine(`${job?.input ?? 'A job was refused'}: ${result.error.message}${next}`));
      } else if (job) {
        terminal.say(...resultLines({ job }, result, nouns));
        terminal.alert(...warningLines({ job }, result));
      }
    },
  });
  return 0;
}
