import { badInput } from './errors.ts';
import { groupBy } from './groups.ts';
import { checkLimit } from './limits.ts';
import { didYouMean } from './nearest.ts';

export type TokenValue = string | number | boolean | null | undefined | TokenValues | readonly TokenValue[];

/** Values by token name. `{a.b}` and `{a:b}` reach into nested objects. */
export interface TokenValues {
  readonly [key: string]: TokenValue;
}

export interface ValueLookup {
  /** The value as text: by the exact key, else by a key that differs only in case and spaces. */
  get(name: string): string | undefined;
  /** Why `get` found nothing, as a sentence or two. `token` is the token as written. */
  explain(name: string, token: string): string;
}

/** What two spellings of one key have in common. */
export function foldKey(key: string): string {
  return key.normalize('NFC').toLowerCase().replace(/\s+/g, '').replaceAll(':', '.');
}

/** A value as the text that fills a token. Groups and missing values have none. */
export function valueAsText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : undefined;
  return value instanceof Date && !Number.isNaN(value.getTime())
    ? value.toISOString().slice(0, 10)
    : undefined;
}

function flatten(values: object, into: Map<string, string>, prefix: string, depth: number): void {
  checkLimit('nesting', depth);
  for (const [key, value] of Object.entries(values) as [string, unknown][]) {
    const text = valueAsText(value);
    // A key that is spelled with a dot wins over the same path through nested objects.
    if (text !== undefined && (depth === 0 || !into.has(prefix + key))) into.set(prefix + key, text);
    else if (typeof value === 'object' && value !== null) flatten(value, into, `${prefix}${key}.`, depth + 1);
  }
}

export function lookUpIn(values: TokenValues = {}): ValueLookup {
  const exact = new Map<string, string>();
  flatten(values, exact, '', 0);
  let folded: Map<string, string[]> | undefined;
  return {
    get(name) {
      if (exact.has(name)) return exact.get(name);
      folded ??= groupBy(exact.keys(), foldKey);
      const [first, ...others] = folded.get(foldKey(name)) ?? [];
      const rival = others.find((key) => exact.get(key) !== exact.get(first));
      if (rival === undefined) return exact.get(first);
      throw badInput(
        'ambiguous-token',
        `The token "${name}" could mean the key "${first}" or "${rival}", and their values differ. Spell it as one of them.`,
      );
    },
    explain(name, token) {
      const member = [...exact.keys()].find((key) => foldKey(key).startsWith(`${foldKey(name)}.`));
      const hint = member
        ? ` It names a group of values, such as "${member}".`
        : didYouMean(name, exact.keys());
      return `${token} has no value, so it was left as it is.${hint}`;
    },
  };
}
