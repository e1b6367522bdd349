export function addToGroup<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addToGroup(groups, keyOf(item), item);
  return groups;
}

/** `flatMap` for lists with an item for every line of a long document, where the built-in one is several times slower. */
export function gather<Item, Result>(
  items: readonly Item[],
  resultsOf: (item: Item, index: number) => readonly Result[],
): Result[] {
  const all: Result[] = [];
  items.forEach((item, index) => {
    for (const result of resultsOf(item, index)) all.push(result);
  });
  return all;
}

/** Stretches of neighbouring members, each of which follows the one before. */
export function runsIn<Item>(
  items: readonly Item[],
  isMember: (item: Item) => boolean,
  follows: (one: Item, next: Item) => boolean,
): Item[][] {
  const runs: Item[][] = [];
  items.forEach((item, index) => {
    const run = runs.at(-1);
    if (!isMember(item)) return;
    if (run && run[run.length - 1] === items[index - 1] && follows(items[index - 1], item)) run.push(item);
    else runs.push([item]);
  });
  return runs;
}
