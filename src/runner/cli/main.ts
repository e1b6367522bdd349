// The entry of the `cleancopy` command.
import { badInput } from '../../core/errors.ts';
import { didYouMean } from '../../core/nearest.ts';
import { packageVersion } from '../../core/package-files.node.ts';
import { asCleancopyError } from '../job/faults.ts';
import { fileError, STANDARD_STREAM, systemCode } from '../job/files.ts';
import { outputFailure } from '../job/standard-output.ts';
import { parseArguments } from './arguments.ts';
import { COMMANDS } from './commands.ts';
import { errorLine } from './describe.ts';
import { usageError } from './flag.ts';
import { commandHelp, overview } from './help.ts';
import { endReport } from './json-report.ts';
import { createTerminal } from './terminal.ts';

/** As shells report them: 128 and the signal's number. */
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

const words = process.argv.slice(2);
const stop = new AbortController();
let terminal = createTerminal({});
let signalStatus: number | undefined;

const isCommand = (word: string): boolean => Object.hasOwn(COMMANDS, word);

function withoutCommand([first]: string[]): number {
  if (first === '--version' || first === '-V' || first === '-v') terminal.say(packageVersion());
  else if (first === '--help' || first === '-h' || first === 'help') terminal.say(...overview());
  else if (first === undefined) terminal.alert(...overview());
  else {
    const hint = didYouMean(first, Object.keys(COMMANDS)) || ' "cleancopy --help" lists the commands.';
    throw usageError(`There is no command "${first.split('=')[0]}".${hint}`);
  }
  return first === undefined ? 2 : 0;
}

async function main(): Promise<number> {
  const asksForHelp = words[0] === 'help';
  const at = asksForHelp || words[0]?.startsWith('-') ? words.findIndex(isCommand) : 0;
  const name = words[at];
  if (!isCommand(name)) return withoutCommand(words);

  const given = parseArguments(name, asksForHelp ? ['--help'] : words.toSpliced(at, 1));
  if (given.help) {
    terminal.say(...commandHelp(name));
    return 0;
  }
  const command = COMMANDS[name];
  if (given.operands.length > 0 && !/^(IN|\[FILE)/.test(command.operands)) {
    throw usageError(`"${name}" takes no file. See "cleancopy ${name} --help".`);
  }
  const reads = name === 'search' || name === 'verify' || given.check;
  const piped = !reads && (given.output ?? given.operands[0]) === STANDARD_STREAM;
  terminal = createTerminal({ quiet: given.quiet, outputTaken: given.json || piped });
  const status = await command.run({ given, terminal, signal: stop.signal });
  if (given.json) endReport();
  return status;
}

function fail(thrown: unknown): number {
  const { code, message, status } = asCleancopyError(stop.signal.aborted ? stop.signal.reason : thrown);
  if (words.includes('--json')) endReport({ error: { code, message } });
  const [first, ...more] = message.split('\n');
  terminal.alert(errorLine(first), ...more);
  return signalStatus ?? status;
}

/** Waits for the streams: a pipe takes large reports in pieces, and exiting would cut them short. */
async function exit(status: number): Promise<never> {
  const failure = await outputFailure();
  // A reader that has seen enough, such as `head`, closes the pipe. That is no fault.
  const isCutShort = failure && status < 2 && !['EPIPE', 'EOF'].includes(systemCode(failure) ?? '');
  if (isCutShort) terminal.alert(errorLine(fileError(failure, 'Cannot write to standard output').message));
  await new Promise((done) => process.stderr.write('', done));
  process.exit(isCutShort ? 2 : status);
}

for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
  // Only once: a second Ctrl-C ends the process there and then.
  process.once(signal, () => {
    signalStatus = status;
    stop.abort(
      badInput('interrupted', 'Interrupted. Finished outputs are whole; --resume carries a batch on.'),
    );
  });
}
// A stream that fails is no reason to stop writing files.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
process.on('uncaughtException', (error) => void exit(fail(error)));

void main().catch(fail).then(exit);
