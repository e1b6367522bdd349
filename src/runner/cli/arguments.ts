// Reads a command line. Ready-made parsers have no flags with two values, and quote what they reject.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../../core/nearest.ts';
import { kindOfName } from '../job/kinds.ts';
import { type Command, COMMANDS } from './commands.ts';
import { type Flag, type Given, usageError } from './flag.ts';
import { COMMON } from './general-flags.ts';

const wordsOf = ({ usage }: Flag): string[] => usage.split(/,? /);
const placeholdersOf = (flag: Flag): string[] => wordsOf(flag).filter((word) => !word.startsWith('-'));
const oppositeOf = (name: string): string => name.replace(/^--(no-)?/, (_, no) => (no ? '--' : '--no-'));

function flagsOf({ groups }: Command): Map<string, Flag> {
  const flags = [...groups, COMMON].flatMap((group) => group.flags);
  const named = flags.flatMap((flag) => wordsOf(flag).map((word) => [word, flag] as const));
  return new Map(named.filter(([word]) => word.startsWith('-')));
}

/** The name and the attached value of a word such as `--text=Ada`. */
const partsOf = (word: string): [name: string, attached?: string] =>
  word.split(/=(.*)/s) as [string, string?];

/** A switch also answers to its opposite. */
function findFlag(flags: Map<string, Flag>, name: string): Flag | undefined {
  const opposite = flags.get(oppositeOf(name));
  return flags.get(name) ?? (opposite?.toggle && opposite);
}

function hintFor(name: string, commandName: string, known: string[]): string {
  const completions = known.filter((flag) => flag.startsWith(name));
  if (completions.length === 1) return ` Did you mean "${completions[0]}"?`;
  const owners = Object.keys(COMMANDS).filter((other) => flagsOf(COMMANDS[other]).has(name));
  if (owners.length > 0) return ` It belongs to ${owners.join(', ')}.`;
  return didYouMean(name, known) || ` See "cleancopy ${commandName} --help".`;
}

/** Word and mail programs turn two hyphens into a dash. The flag would be taken for a file, and not obeyed. */
function refuseDash(word: string, flags: Map<string, Flag>): void {
  const typed = /^[\u2010-\u2015\u2212]+-?([\w-]+)(=|$)/.exec(word)?.[1];
  const name = typed && [`--${typed}`, `-${typed}`].find((hyphened) => findFlag(flags, hyphened));
  if (name)
    throw usageError(`${name} is written with a dash, as pasted text often is. Type it with hyphens.`);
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
function isStrayWord(word: string | undefined, value: string): boolean {
  if (word === undefined || word.startsWith('-') || kindOfName(word)) return false;
  // What `--terms *.txt` becomes.
  if (/^\.[a-z]+$/i.test(path.extname(word)) && path.extname(word) === path.extname(value)) return true;
  return !/[*?/\\]/.test(word) && !existsSync(word);
}

export function parseArguments(commandName: string, words: string[]): Given {
  const flags = flagsOf(COMMANDS[commandName]);
  const given: Given = { operands: [], clean: {}, export: {}, redact: {}, replace: {}, search: {} };
  const seen = new Set<Flag>();
  const rest = [...words].reverse();
  // When a script's variable is empty, the next flag must not become the value.
  const isValue = (word?: string): boolean => word !== undefined && !findFlag(flags, partsOf(word)[0]);
  for (let word; (word = rest.pop()) !== undefined;) {
    if (word === '--') {
      given.operands = given.operands.concat(rest.reverse());
      break;
    }
    if (word === '') throw usageError('One argument is empty. Check the variables in your script.');
    if (word === '-' || !word.startsWith('-')) {
      refuseDash(word, flags);
      given.operands.push(word);
      continue;
    }

    const [name, attached] = partsOf(word);
    const flag = findFlag(flags, name);
    if (!flag) {
      const hint = hintFor(name, commandName, [...flags.keys()]);
      throw usageError(`"${commandName}" has no option ${name}.${hint}`);
    }
    if (flag.toggle) {
      if (attached !== undefined) throw usageError(`${name} takes no value.`);
      flag.toggle(given, flags.has(name));
      continue;
    }

    if (flag.once && seen.has(flag)) throw usageError(`${name} can be given only once.`);
    seen.add(flag);
    const values = attached === undefined ? [] : [attached];
    while (values.length < placeholdersOf(flag).length && isValue(rest.at(-1))) values.push(rest.pop()!);
    readValues(flag, name, values, given);
    if (flag.strayWord && isStrayWord(rest.at(-1), values[0])) {
      refuseDash(rest.at(-1)!, flags);
      throw usageError(`The word after the value of ${name} is not a document. ${flag.strayWord}`);
    }
  }
  return given;
}
