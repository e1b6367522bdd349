import { lookUpIn, valueAsText, type ValueLookup } from '../../../core/values.ts';
import type { Package } from '../../../word/package/parts.ts';
import type { CleanOptions } from '../../options.ts';
import { BUILT_IN_NAME, builtInValues } from './built-in.ts';

export interface TokenSource extends ValueLookup {
  /** Puts to `resolveToken` the names that the values lack. `get` knows its answers from then on. */
  resolve(names: Iterable<string>): Promise<void>;
}

/** Where a token's value comes from: the given values, then the caller's function, then the built-in names. */
export function tokenSource(file: Package, { values, resolveToken }: CleanOptions): TokenSource {
  const given = lookUpIn(values);
  const resolved = new Map<string, string | undefined>();
  let builtIns: ValueLookup | undefined;
  const builtIn = (name: string): ValueLookup | undefined =>
    BUILT_IN_NAME.test(name) ? (builtIns ??= lookUpIn(builtInValues(file))) : undefined;
  return {
    get: (name) => given.get(name) ?? resolved.get(name) ?? builtIn(name)?.get(name),
    explain: (name, token) => (builtIn(name) ?? given).explain(name, token),
    async resolve(names) {
      if (!resolveToken) return;
      for (const name of names) {
        if (given.get(name) === undefined && !resolved.has(name))
          resolved.set(name, valueAsText(await resolveToken(name)));
      }
    },
  };
}
