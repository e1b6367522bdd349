// What a setting is. The flags, help, recipe schema, library checks, `init` and the pane's form all read this.
import type { TokenValues } from '../core/values.ts';

export type Kind =
  | { type: 'yes-no' | 'whole-number' | 'pair' | 'values' | 'path' }
  | { type: 'text'; mayBeEmpty?: boolean }
  | { type: 'choice'; choices: readonly string[]; mayBeOff?: boolean }
  | { type: 'list'; item: Kind }
  | { type: 'object'; members: Record<string, Kind>; required: string[] };

/** `value` is never there: it tells the compiler what a recipe holds for this kind. */
type KindOf<Value> = Kind & { value?: Value };
type ValueOf<Of> = Of extends { value?: infer Value } ? Value : never;

export interface Setting {
  kind: Kind;
  /** For help and the form to show. The code that reads the setting falls back on it. */
  default?: unknown;
  /** With a placeholder for each value, such as `--block START END`. A switch gets its opposite for free. */
  flag?: string;
  /** Help adds the choices and the default. */
  help: string;
  /** A second flag is an error, because dropping the first in silence would do harm. */
  once?: boolean;
  /**
   * The remedy if a word that is no file follows the flag's value. For flags where that word would be missed:
   * the output would lack a removal, and an error would print a secret.
   */
  strayWord?: string;
  /** Flags add to the recipe's list. Any other list they replace. */
  addsUp?: boolean;
  /** Only the runner acts on it, so the library's calls do not take it. */
  runnerOnly?: true;
  /** The value that `init` shows, in YAML. */
  starter?: string;
  /** Gives a cleanup setting a field in the pane, which remembers it. */
  label?: string;
}

/** Settings by their name in recipes and in the library. */
export type Table = Record<string, Setting>;

export type ValuesOf<Of extends Table> = { [Name in keyof Of]?: ValueOf<Of[Name]['kind']> };

export const QUOTE_IT = 'Put text with spaces in quotes.';
export const REPEAT_IT = 'Give the flag once for each value.';

export const yesNo: KindOf<boolean> = { type: 'yes-no' };
export const wholeNumber: KindOf<number> = { type: 'whole-number' };
export const text: KindOf<string> = { type: 'text' };
export const textOrNothing: KindOf<string> = { type: 'text', mayBeEmpty: true };
/** In a recipe it is relative to the recipe, and in a queue it must lie in the root. */
export const path: KindOf<string> = { type: 'path' };
export const pair: KindOf<[string, string]> = { type: 'pair' };
export const values: KindOf<TokenValues> = { type: 'values' };

export function oneOf<Choice extends string>(choices: readonly Choice[]): KindOf<Choice> {
  return { type: 'choice', choices };
}

/** A choice that may also be `false`. Its flag gets an opposite with no value, such as `--no-ocr`. */
export function oneOfOrOff<Choice extends string>(choices: readonly Choice[]): KindOf<Choice | false> {
  return { type: 'choice', choices, mayBeOff: true };
}

export function listOf<Item>(item: KindOf<Item>): KindOf<Item[]> {
  return { type: 'list', item };
}

export function objectOf<Members extends Record<string, Kind>, Needed extends keyof Members & string = never>(
  members: Members,
  required: Needed[] = [],
): KindOf<
  { [Name in keyof Members]?: ValueOf<Members[Name]> } & { [Name in Needed]: ValueOf<Members[Name]> }
> {
  return { type: 'object', members, required };
}

/** The kind of one item, for a list. */
export function itemOf(kind: Kind): Kind {
  return kind.type === 'list' ? kind.item : kind;
}

/** Such as "how a new picture fills the old one's place: stretch, contain, cover (default stretch)". */
export function describeSetting({ kind, help, default: usual }: Setting): string {
  const item = itemOf(kind);
  const choices = item.type === 'choice' ? `: ${item.choices.join(', ')}` : '';
  const hasDefault = usual !== undefined && kind.type !== 'yes-no';
  return `${help}${choices}${hasDefault ? ` (default ${[usual].flat(2).map(String).join(' ')})` : ''}`;
}

/** The same words as a sentence. */
export function explainSetting(setting: Setting): string {
  return `${describeSetting(setting).replace(/^./, (first) => first.toUpperCase())}.`;
}
