// Which group's label and fill a redaction gets.
import { plainForm } from '../match/names/person.ts';
import { listsOf, type TextSelectors } from '../match/selectors.ts';
import type { SelectorId } from '../match/types.ts';

export interface Style {
  label?: string;
  fill?: string;
}

/** Why one place goes. */
export interface Reason {
  selector: SelectorId;
  /** The group whose look it gets. */
  group?: number;
}

export function styleOf(options: Style & TextSelectors, group: number | undefined): Style {
  const own = group === undefined ? undefined : options.groups?.[group];
  return { label: own?.label ?? options.label, fill: own?.fill ?? options.fill };
}

/** The plain style, and then each group's. */
export function stylesOf(options: Style & TextSelectors): Style[] {
  return [undefined, ...(options.groups ?? []).keys()].map((group) => styleOf(options, group));
}

/**
 * For selectors that all match the very same text. A group goes before the plain selectors, and an earlier group
 * before a later. A surname that two people share gets neither's pseudonym, which might be the wrong one.
 */
export function reasonAmong(options: TextSelectors, selectors: readonly SelectorId[]): Reason {
  const rank = ({ group }: SelectorId): number => group ?? Number.MAX_SAFE_INTEGER;
  const selector = selectors.reduce((best, next) => (rank(next) < rank(best) ? next : best));
  const { group } = selector;
  if (selector.kind !== 'name' || group === undefined) return { selector, group };
  const nameOf = (id: SelectorId): string => plainForm(listsOf(options, id).names?.[id.index] ?? '');
  const labelOf = (id: SelectorId): string | undefined => styleOf(options, id.group).label;
  const isShared = selectors.some(
    (other) =>
      other.kind === 'name' && nameOf(other) !== nameOf(selector) && labelOf(other) !== labelOf(selector),
  );
  return isShared ? { selector } : { selector, group };
}
