import { foldKey, type TokenValue, type TokenValues } from '../../core/values.ts';
import type { Table } from '../setting.ts';

const isValues = (value: unknown): value is TokenValues =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Later values win, also over names that differ only in case or spaces, which a token would match too. */
export function mergeValues(earlier: TokenValues = {}, later: TokenValues = {}): TokenValues {
  const overridden = new Set(Object.keys(later).map(foldKey));
  const kept = Object.entries(earlier).filter(([name]) => !overridden.has(foldKey(name)));
  const added = Object.entries(later).map(([name, value]): [string, TokenValue] => {
    const old = Object.hasOwn(earlier, name) ? earlier[name] : undefined;
    return [name, isValues(old) && isValues(value) ? mergeValues(old, value) : value];
  });
  return Object.fromEntries([...kept, ...added]);
}

/** One section with another laid over it: selectors add up, values merge by name, the rest is replaced. */
export function mergeSection<Section extends object>(table: Table, base?: Section, over?: Section): Section {
  const merged = { ...base } as Record<string, unknown>;
  for (const [key, value] of Object.entries<unknown>({ ...over })) {
    const old = merged[key];
    if (table[key]?.addsUp && Array.isArray(old)) merged[key] = old.concat(value ?? []);
    else if (table[key]?.kind.type === 'values' && isValues(old) && isValues(value))
      merged[key] = mergeValues(old, value);
    else merged[key] = value ?? old;
  }
  return merged as Section;
}
