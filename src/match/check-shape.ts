import { PRESET_NAMES } from '../core/choices.ts';
import { badInput } from '../core/errors.ts';
import { didYouMean } from '../core/nearest.ts';
import { holdersIn, LISTS, type SelectorLists, type TextSelectors } from './selectors.ts';

/** Callers in plain JavaScript may pass a string for a list, which must not be read letter by letter. */
export function checkShape(options: TextSelectors): void {
  for (const list of ['groups', 'except'] as const) checkIsList(options[list], list);
  if (options.groups?.some((group) => typeof group !== 'object' || group === null))
    wrong('The option "groups" takes objects, such as { label: "Witness A", names: ["Ann Lee"] }.');
  for (const { lists } of holdersIn(options)) checkLists(lists);
}

function wrong(what: string): never {
  throw badInput('bad-selector', what);
}

function checkIsList(value: unknown, name: string): void {
  if (value !== undefined && !Array.isArray(value)) wrong(`The option "${name}" must be a list.`);
}

function checkLists(options: SelectorLists): void {
  const isText = (value: unknown): boolean => typeof value === 'string';
  for (const list of LISTS) checkIsList(options[list], list);
  if (options.regex?.some((pattern) => !isText(pattern) && !isText((pattern as RegExp | null)?.source))) {
    wrong('The option "regex" takes strings and RegExp objects.');
  }
  if (options.between?.some((pair) => !Array.isArray(pair) || pair.length !== 2 || !pair.every(isText))) {
    wrong('The option "between" takes pairs of markers, such as [["#START#", "#END#"]].');
  }
  for (const preset of options.presets ?? []) {
    if (PRESET_NAMES.includes(preset)) continue;
    const hint = didYouMean(String(preset), PRESET_NAMES) || ` Choose from ${PRESET_NAMES.join(', ')}.`;
    throw badInput('unknown-preset', `There is no preset "${String(preset)}".${hint}`);
  }
}
