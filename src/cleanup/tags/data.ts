// Where a tag's value comes from: the item and outwards, then the caller's function, then the built-in names.
import { memoized } from '../../core/memo.ts';
import {
  explainMissing,
  folded,
  isGroup,
  namesIn,
  type TokenValue,
  valueAsText,
  valueIn,
} from '../../core/values.ts';
import { CLEANUP } from '../../settings/filling.ts';
import { copyPackage, type Package } from '../../word/package/parts.ts';
import type { CleanOptions } from '../options.ts';
import { BUILT_IN_NAME, builtInValues } from './built-in.ts';
import type * as ExcelFormats from './excel-formats.ts';
import type { Item, Scope } from './scope.ts';
import { ITEM_NAME } from './syntax.ts';

export interface Data {
  options: CleanOptions;
  locale: string;
  /** False for a document that is only being cleaned. Its tags are then no reason to fail. */
  isGiven: boolean;
  /** Undefined if the name has no value. */
  find(name: string, scope: Scope): TokenValue;
  knows(name: string): boolean;
  /** Every name that the values have, at any depth. */
  names(): Set<string>;
  explain(name: string, scope: Scope, token: string): string;
  /** Puts to `resolveToken` the names that the values lack. `find` knows its answers from then on. */
  resolve(names: Iterable<string>): Promise<void>;
}

/** There once `loadFormats` has been awaited. */
export let excelFormats: typeof ExcelFormats;

export async function loadFormats(): Promise<void> {
  excelFormats ??= await import('./excel-formats.ts');
}

export function dataOf(file: Package, options: CleanOptions): Data {
  const { values = {}, resolveToken, missing, locale = CLEANUP.locale.default } = options;
  const unedited = copyPackage(file);
  const resolved = new Map<string, TokenValue>();
  const siblingNames = new WeakMap<object, Map<string, boolean>>();
  let builtIns: ReturnType<typeof builtInValues> | undefined;
  let names: Set<string> | undefined;
  let spellings: Set<string> | undefined;
  const allNames = (): Set<string> => (names ??= namesIn(values));

  const inherited = memoized<Item, Map<string, TokenValue>>(() => new Map());

  /** All the items of a list ask the same of the scope around it, however deep that lies. */
  function lookUpOutside({ outer }: Item, name: string): TokenValue {
    if (!outer) return lookUp(name, outer);
    const known = inherited(outer);
    return known.has(name) ? known.get(name) : known.set(name, lookUp(name, outer)).get(name);
  }

  function itemOf(item: Item): TokenValue {
    const value = lookUpOutside(item, item.name);
    return item.index !== undefined && Array.isArray(value) ? (value[item.index] as TokenValue) : value;
  }

  function ofItem(name: string, scope: Scope): TokenValue {
    if (!scope) return undefined;
    if (name === '.') return itemOf(scope) ?? '';
    return scope.index === undefined ? ofItem(name, scope.outer) : scope.index + Number(name === '$number');
  }

  function atTop(name: string): TokenValue {
    const given = valueIn(values, name);
    const builtIn = (): TokenValue =>
      BUILT_IN_NAME.test(name) ? valueIn((builtIns ??= builtInValues(unedited)), name) : undefined;
    if (valueAsText(given) !== undefined) return given;
    const other = resolved.get(name) ?? builtIn();
    return other ?? (given === undefined ? resolved.get(name) : given);
  }

  function lookUp(name: string, scope: Scope): TokenValue {
    if (ITEM_NAME.test(name)) return ofItem(name, scope);
    if (!scope) return atTop(name);
    const item = itemOf(scope);
    const value = isGroup(item) ? valueIn(item, name) : undefined;
    return value === undefined ? lookUpOutside(scope, name) : (value ?? '');
  }

  /** Whether some item of a list has the name. In a list inside a list, the items of all the inner ones count. */
  function isOptional(name: string, scope: Scope): boolean {
    const chain: Item[] = [];
    for (let next = scope; next; next = next.outer) chain.unshift(next);
    const first = chain.length > 0 ? lookUp(chain[0].name, undefined) : undefined;
    if (!isGroup(first)) return false;
    const answers = siblingNames.get(first) ?? siblingNames.set(first, new Map()).get(first)!;
    const key = [name, ...chain.map((item) => item.name)].join('\n');
    if (answers.has(key)) return answers.get(key)!;
    let groups: TokenValue[] = [];
    const isFound = chain.some((item) => {
      const inner = groups.filter(isGroup).flatMap((group) => valueIn(group, item.name) ?? []);
      groups = inner.length > 0 ? inner : [lookUp(item.name, item.outer)].flat();
      return groups.some((group) => isGroup(group) && valueIn(group, name) !== undefined);
    });
    return answers.set(key, isFound).get(key)!;
  }

  function knows(name: string): boolean {
    spellings ??= new Set(Array.from(allNames(), folded));
    if (spellings.has(folded(name))) return true;
    // Only a path through a list, a built-in name or an answer of `resolveToken` is not among them.
    return (/[.:]/.test(name) || resolved.has(name)) && atTop(name) !== undefined;
  }

  return {
    options,
    locale,
    isGiven: Object.keys(values).length > 0 || !!resolveToken || missing === 'empty',
    knows,
    names: allNames,
    find(name, scope) {
      const value = lookUp(name, scope);
      return value === undefined && isOptional(name, scope) ? '' : value;
    },
    explain(name, scope, token) {
      const others = builtIns && BUILT_IN_NAME.test(name) ? namesIn(builtIns) : allNames();
      return explainMissing(lookUp(name, scope), name, token, others);
    },
    async resolve(wanted) {
      if (!resolveToken) return;
      for (const name of wanted) {
        const isLacking = !ITEM_NAME.test(name) && (valueIn(values, name) ?? undefined) === undefined;
        if (isLacking && !resolved.has(name)) resolved.set(name, await resolveToken(name));
      }
    },
  };
}
