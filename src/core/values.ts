import { badInput } from './errors.ts';
import { checkLimit } from './limits.ts';
import { didYouMean } from './nearest.ts';

/** Bytes are a picture. */
export type TokenValue =
  string | number | boolean | null | undefined | Date | Uint8Array | TokenValues | readonly TokenValue[];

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

/** An object or a list. Bytes and dates are single values. */
export function isGroup(value: unknown): value is TokenValues {
  return (
    typeof value === 'object' && value !== null && !(value instanceof Date) && !ArrayBuffer.isView(value)
  );
}

/** The same few keys come back in every item of a list and every row of a batch. */
const foldedKeys = new Map<string, string>();

export function folded(key: string): string {
  if (foldedKeys.size > 10_000) foldedKeys.clear();
  return foldedKeys.get(key) ?? foldedKeys.set(key, foldKey(key)).get(key)!;
}

function ownValue(group: TokenValues, key: string): TokenValue {
  return Object.prototype.propertyIsEnumerable.call(group, key) ? group[key] : undefined;
}

/** A key that is spelled with a dot wins over the same path through nested objects. */
function exactValue(group: TokenValues, name: string): TokenValue {
  let value = ownValue(group, name);
  for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
    if (valueAsText(value) !== undefined) break;
    const inner = ownValue(group, name.slice(0, dot));
    const found = isGroup(inner) ? exactValue(inner, name.slice(dot + 1)) : undefined;
    if (found !== undefined) value = found;
  }
  return value;
}

function similarValues(group: TokenValues, name: string, prefix = ''): [path: string, value: TokenValue][] {
  return Object.keys(group).flatMap((key): [string, TokenValue][] => {
    const [spelling, value] = [folded(key), group[key]];
    if (spelling === name) return value === undefined ? [] : [[prefix + key, value]];
    if (!isGroup(value) || !name.startsWith(`${spelling}.`)) return [];
    return similarValues(value, name.slice(spelling.length + 1), `${prefix}${key}.`);
  });
}

/** By the exact key, else by one that differs only in case and spaces. Only the data's own keys count. */
export function valueIn(group: TokenValues, name: string): TokenValue {
  const exact = exactValue(group, name);
  if (valueAsText(exact) !== undefined || Array.isArray(exact)) return exact;
  const similar = similarValues(group, folded(name));
  const [first, ...others] = similar.filter(([, value]) => valueAsText(value) !== undefined);
  if (!first) return exact === undefined ? similar[0]?.[1] : exact;
  const rival = others.find(([, value]) => valueAsText(value) !== valueAsText(first[1]));
  if (!rival) return first[1];
  throw badInput(
    'ambiguous-token',
    `The token "${name}" could mean the key "${first[0]}" or "${rival[0]}", and their values differ. Spell it as one of them.`,
  );
}

/** Every name that a tag could use: paths from the top, and from an item of a list or a nested object. */
export function namesIn(values: TokenValues): Set<string> {
  const [paths, keys] = [new Set<string>(), new Set<string>()];
  const collect = (group: TokenValues, prefix: string, depth: number): void => {
    checkLimit('nesting', depth);
    const isList = Array.isArray(group);
    for (const key of Object.keys(group)) {
      const value = group[key];
      if (value === undefined) continue;
      if (!isList) paths.add(prefix + key);
      if (!isList && prefix) keys.add(key);
      if (isGroup(value)) collect(value, isList ? '' : `${prefix}${key}.`, depth + 1);
    }
  };
  collect(values, '', 0);
  return new Set([...paths, ...keys]);
}

/** Why a name gave no text. `token` is the token as written, and `names` are those that it may be a slip for. */
export function explainMissing(value: TokenValue, name: string, token: string, names: Set<string>): string {
  const [member] = isGroup(value) ? Object.keys(value) : [];
  const hint = member
    ? ` It names a group of values, such as "${name}.${member}".`
    : didYouMean(
        name,
        [...names].filter((other) => other !== name),
      );
  return `${token} has no value, so it was left as it is.${hint}`;
}

export function lookUpIn(values: TokenValues = {}): ValueLookup {
  let names: Set<string> | undefined;
  return {
    get: (name) => valueAsText(valueIn(values, name)),
    explain: (name, token) => explainMissing(valueIn(values, name), name, token, (names ??= namesIn(values))),
  };
}
