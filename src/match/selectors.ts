import type { PRESET_NAMES } from '../core/choices.ts';
import type { SelectorId } from './types.ts';

export type Preset = (typeof PRESET_NAMES)[number];

/** The kinds of selector. They add up. */
export interface SelectorLists {
  /** Literal text. */
  text?: string[];
  /** People, each in the forms that documents use: "Ms Quennell", "QUENNELL, M.", mquennell@example.org. */
  names?: string[];
  regex?: (string | RegExp)[];
  presets?: Preset[];
  /** Pairs of markers: everything from the first to the second, both included. */
  between?: [start: string, end: string][];
}

/** Selectors with a look of their own. What a group does not set is as for the plain selectors. */
export interface SelectorGroup extends SelectorLists {
  label?: string;
  fill?: string;
}

/** What text to find, in a Word file or a PDF. */
export interface TextSelectors extends SelectorLists {
  groups?: SelectorGroup[];
  /** Text to leave alone, although a selector matches it or a part of it. */
  except?: string[];
  /** By default text matches in any letter case. */
  caseSensitive?: boolean;
  /** By default text also matches inside longer words. */
  wholeWord?: boolean;
}

/** Every list, and the kind of its selectors. */
export const KIND_OF_LIST = {
  text: 'text',
  names: 'name',
  regex: 'regex',
  presets: 'preset',
  between: 'between',
} as const satisfies Record<keyof SelectorLists, SelectorId['kind']>;

export const LISTS = Object.keys(KIND_OF_LIST) as (keyof SelectorLists)[];

/** Each key must be named, so the compiler tells if one is forgotten. */
type Every<Options> = { [Key in keyof Required<Options>]: Options[Key] };

/** The text selectors among any other options. This is the only place that copies them. */
export function selectorsIn(options: TextSelectors): Every<TextSelectors> {
  const { text, names, regex, presets, between, groups, except, caseSensitive, wholeWord } = options;
  return { text, names, regex, presets, between, groups, except, caseSensitive, wholeWord };
}

/** Laid over options, it takes away what they select and leaves how they match. */
export const NO_SELECTORS: TextSelectors = Object.fromEntries(
  [...LISTS, 'groups'].map((list) => [list, undefined]),
);

/** The plain selectors and then each group's, with the `group` that their ids have. */
export function holdersIn<Plain, Group>(
  options: Plain & { groups?: Group[] },
): { lists: Plain | Group; group?: number }[] {
  return [{ lists: options }, ...(options.groups ?? []).map((lists, group) => ({ lists, group }))];
}

/** Whether there is a selector in this list, plain or in a group. */
export function selects(options: TextSelectors, list: keyof SelectorLists): boolean {
  return holdersIn(options).some(({ lists }) => (lists?.[list]?.length ?? 0) > 0);
}

export function listsOf(options: TextSelectors, { group }: SelectorId): SelectorLists {
  return group === undefined ? options : (options.groups?.[group] ?? {});
}

/** The same for the same selector, whichever matcher made its id. */
export function selectorKey({ kind, index, group }: SelectorId): string {
  return `${group ?? ''} ${kind} ${index}`;
}

/** Whether the user typed the very words, as against a pattern that may match anything by chance. */
export function isTyped({ kind }: SelectorId): boolean {
  return kind === 'text' || kind === 'name';
}

/** Such as `text selector 2 of group 1`. */
export function describeSelector(options: TextSelectors, selector: SelectorId): string {
  const { kind, index, group } = selector;
  const own =
    kind === 'preset'
      ? `the ${listsOf(options, selector).presets?.[index]} preset`
      : `${kind} selector ${index + 1}`;
  return group === undefined ? own : `${own} of group ${group + 1}`;
}

/** Every literal text, plain or in a group, with the name that messages give it. */
export function describedTexts(options: TextSelectors): { phrase: string; selector: string }[] {
  return holdersIn(options).flatMap(({ lists, group }) =>
    (lists.text ?? []).map((phrase, index) => ({
      phrase,
      selector: describeSelector(options, { kind: 'text', index, group }),
    })),
  );
}
