// Reads a command line. Ready-made parsers have no flags with two values, and quote what they reject.
import { existsSync } from 'node:fs';
import { didYouMean } from '../../core/nearest.ts';
import { kindOfName } from '../job/kinds.ts';
import { type Command, COMMANDS } from './commands.ts';
import { type Flag, type Given, usageError } from './flag.ts';
import { COMMON } from './flags/general.ts';

const wordsOf = ({ usage }: Flag): string[] => usage.split(/,? /);
const placeholdersOf = (flag: Flag): string[] => wordsOf(flag).filter((word) => !word.startsWith('-'));
const oppositeOf = (name: string): string => name.replace(/^--(no-)?/, (_, no) => (no ? '--' : '--no-'));

function flagsOf({ groups }: Command): Map<string, Flag> {
  const flags = [...groups, COMMON].flatMap((group) => group.flags);
  const named = flags.flatMap((flag) => wordsOf(flag).map((word) => [word, flag] as const));
  return new Map(named.filter(([word]) => word.startsWith('-')));
}

function unknownFlag(name: string, commandName: string, known: Iterable<string>): Error {
  const owners = Object.keys(COMMANDS).filter((other) => flagsOf(COMMANDS[other]).has(name));
  const hint = owners.length > 0 ? ` It belongs to ${owners.join(', ')}.` : didYouMean(name, known);
  return usageError(
    `"${commandName}" has no option ${name}.${hint || ` See "cleancopy ${commandName} --help".`}`,
  );
}

function readValues(flag: Flag, name: string, values: string[], given: Given): void {
  const placeholders = placeholdersOf(flag);
  const mayBeEmpty = name === '--password' || name === '--label';
  if (values.length < placeholders.length || (!mayBeEmpty && values.some((value) => value === ''))) {
    throw usageError(`${name} needs ${placeholders.length > 1 ? 'two values' : 'a value'}: ${flag.usage}`);
  }
  try {
    flag.read?.(given, ...values);
  } catch (error) {
    throw usageError(`${name} ${(error as Error).message}`);
  }
}

/** In `--text Ada Lovelace` the surname would be taken for a file: left in the output, and printed. */
function isStrayWord(word: string | undefined): boolean {
  if (word === undefined || word.startsWith('-')) return false;
  return !kindOfName(word) && !/[*?/\\]/.test(word) && !existsSync(word);
}

export function parseArguments(commandName: string, words: string[]): Given {
  const flags = flagsOf(COMMANDS[commandName]);
  const given: Given = { operands: [], clean: {}, export: {}, redact: {}, replace: {}, search: {} };
  const seen = new Set<Flag>();
  const rest = [...words].reverse();
  for (let word; (word = rest.pop()) !== undefined;) {
    if (word === '--') {
      given.operands = given.operands.concat(rest.reverse());
      break;
    }
    if (word === '') throw usageError('One argument is empty. Check the variables in your script.');
    if (word === '-' || !word.startsWith('-')) {
      given.operands.push(word);
      continue;
    }

    const [name, attached] = word.split(/=(.*)/s) as [string, string?];
    const opposite = flags.get(oppositeOf(name));
    const flag = flags.get(name) ?? (opposite?.toggle && opposite);
    if (!flag) throw unknownFlag(name, commandName, flags.keys());
    if (flag.toggle) {
      if (attached !== undefined) throw usageError(`${name} takes no value.`);
      flag.toggle(given, flags.has(name));
      continue;
    }

    if (flag.once && seen.has(flag)) throw usageError(`${name} can be given only once.`);
    seen.add(flag);
    const values = attached === undefined ? [] : [attached];
    while (values.length < placeholdersOf(flag).length && rest.length > 0 && !flags.has(rest.at(-1)!)) {
      values.push(rest.pop()!);
    }
    readValues(flag, name, values, given);
    if (flag.freeText && isStrayWord(rest.at(-1))) {
      throw usageError(`The word after the value of ${name} is not a file. Put text with spaces in quotes.`);
    }
  }
  return given;
}
