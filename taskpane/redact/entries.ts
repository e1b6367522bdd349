// The things on the author's list, one by one, whether they are plain selectors or in a group.
import { holdersIn, selectorFor, type Term } from '../../src/pane/redact.ts';
import { type Group, type ListName, type Settings, withAdded } from './settings.ts';

export interface Entry {
  list: ListName;
  value: string | [string, string];
  index: number;
  group?: number;
}

type Item = Pick<Entry, 'list' | 'value'>;
type Lists = Partial<Record<ListName, Entry['value'][]>>;

export const keyOf = ({ list, value }: Item): string => JSON.stringify([list, value]);

export function entriesIn(settings: Settings, list: ListName): Entry[] {
  return holdersIn(settings).flatMap(
    ({ lists, group }) =>
      (lists as Lists)[list]?.map((value, index) => ({ list, value, index, group })) ?? [],
  );
}

export function labelOf({ groups }: Settings, { group }: Entry): string {
  return (group === undefined ? undefined : groups?.[group].label) ?? '';
}

/** A group that is left with no selector goes too. */
export function without(settings: Settings, { list, index, group }: Omit<Entry, 'value'>): Settings {
  function from<Holder extends Lists>(holder: Holder): Holder {
    const rest = holder[list]?.toSpliced(index, 1);
    return { ...holder, [list]: rest?.length ? rest : undefined };
  }
  if (group === undefined) return from(settings);
  const groups = settings.groups
    ?.map((own, at) => (at === group ? from(own) : own))
    .filter((own) => Object.values(own).some((member) => Array.isArray(member) && member.length > 0));
  return { ...settings, groups: groups?.length ? groups : undefined };
}

/** Moves the entry to the group with that label. It keeps its fill. */
export function withLabel(settings: Settings, entry: Entry, label: string): Settings {
  const fill = entry.group === undefined ? undefined : settings.groups?.[entry.group].fill;
  const lists = { [entry.list]: [entry.value] } as Group;
  return withAdded(
    without(settings, entry),
    label || fill ? { groups: [{ label: label || undefined, fill, ...lists }] } : lists,
  );
}

/** Makes a function that gives a term's entry, if it is on the list. */
export function entryFinder(settings: Settings): (term: Term) => Entry | undefined {
  const entries = (['names', 'text', 'regex'] as const).flatMap((list) => entriesIn(settings, list));
  const byKey = new Map(entries.map((entry) => [keyOf(entry), entry]));
  return (term) => byKey.get(keyOf(selectorFor(term)));
}
