// What a flag is, and the ways to read its value.
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { didYouMean } from '../../core/nearest.ts';
import { splitList } from '../../settings/recipe/notation.ts';
import type { Sections } from '../../settings/sections.ts';
import type { Setting } from '../../settings/setting.ts';
import type { Settings } from '../job/settings.ts';
import type { Terminal } from './terminal.ts';

/** What a command line says. Flags that a recipe can say too are kept under the recipe's own keys. */
export interface Given extends Required<Sections>, Required<Pick<Settings, 'search'>> {
  operands: string[];
  output?: string;
  savedDocx?: string;
  log?: string;
  termsFile?: string;
  inPlace?: boolean;
  check?: boolean;
  recipe?: string;
  password?: string;
  json?: boolean;
  quiet?: boolean;
  strict?: boolean;
  timeout?: number;
  jobs?: number;
  resume?: boolean;
  queue?: string;
  queueName?: string;
  root?: string;
  port?: number;
  url?: string;
  install?: boolean;
  uninstall?: boolean;
  schema?: boolean;
  help?: boolean;
}

export interface Flag extends Pick<Setting, 'once' | 'strayWord'> {
  /** As help shows it: the names, then a placeholder for each value, such as `-o, --output PATH`. */
  usage: string;
  help: string;
  /** Takes the flag's values. It may throw `mustBe`. */
  read?: (given: Given, ...values: string[]) => unknown;
  /** For a flag without a value. `--no-NAME` turns it off, so that it can overrule a recipe. */
  toggle?: (given: Given, on: boolean) => unknown;
}

export interface Context {
  given: Given;
  terminal: Terminal;
  /** Aborts on Ctrl-C. */
  signal: AbortSignal;
}

export interface FlagGroup {
  title: string;
  flags: Flag[];
}

export function usageError(message: string): CleancopyError {
  return badInput('bad-usage', message);
}

/** The parser puts the flag's name in front. */
function mustBe(what: string): CleancopyError {
  return usageError(`must be ${what}`);
}

export function wholeNumber(text: string, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw mustBe(
    `a whole number, ${most < Number.MAX_SAFE_INTEGER ? `${least} to ${most}` : `${least} or more`}.`,
  );
}

export function seconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw mustBe('a number of seconds.');
}

export function oneOf<Choice extends string>(choices: readonly Choice[], text: string): Choice {
  const choice = choices.find((known) => known === text.toLowerCase());
  if (choice) return choice;
  throw mustBe(`one of: ${choices.join(', ')}.${didYouMean(text, choices)}`);
}

/** Choices with commas between them. */
export function someOf<Choice extends string>(choices: readonly Choice[], text: string): Choice[] {
  const items = splitList(text);
  return (items.length > 0 ? items : [text]).map((item) => oneOf(choices, item));
}

/** Splits `KEY=VALUE` at the first sign. `form` is what the error calls it. */
export function assignment(text: string, form: string): [key: string, value: string] {
  const sign = text.indexOf('=');
  if (sign < 1) throw mustBe(`${form}.`);
  return [text.slice(0, sign).trim(), text.slice(sign + 1)];
}
