import { PRESET_NAMES } from '../core/choices.ts';
import { badInput } from '../core/errors.ts';
import { didYouMean } from '../core/nearest.ts';
import { pairBlocks, unclosedBlock } from './blocks.ts';
import {
  expressionFinder,
  type Finder,
  type Literal,
  literalFinder,
  presetFinder,
  readExpression,
} from './finders.ts';
import { type Folded, foldForExpressions, foldForLiterals } from './fold.ts';
import { byPosition } from './ranges.ts';
import type { TextSelectors } from './selectors.ts';
import type { Find, FindOptions, Matcher, Scan, SelectorId, TextMatch, TextRange } from './types.ts';
import { WORD_CONTEXT } from './words.ts';

/** What a finder's term stands for. An exception has no selector. */
type Meaning = Partial<Pick<Find, 'selector' | 'marker'>>;

interface Search {
  finder: Finder;
  literal: boolean;
  meanings: Meaning[];
}

const LISTS = ['text', 'regex', 'presets', 'between'] as const;

export function hasTextSelectors(selectors: TextSelectors): boolean {
  return LISTS.some((list) => (selectors[list]?.length ?? 0) > 0);
}

/** With `raw`, a space in a literal does not match a line end. */
export function compileSelectors(options: TextSelectors & { raw?: boolean }): Matcher {
  checkShape(options);
  const { caseSensitive = false, wholeWord = false, raw = false } = options;
  const selectors: SelectorId[] = [];
  const blockExpressions = new Set<SelectorId>();
  const searches: Search[] = [];
  const literals: (Literal & Meaning)[] = [];

  const describe = ({ kind, index }: SelectorId): string =>
    kind === 'preset' ? `the ${options.presets?.[index]} preset` : `${kind} selector ${index + 1}`;
  const register = (kind: SelectorId['kind'], index: number): SelectorId =>
    selectors[selectors.push({ kind, index }) - 1];

  options.text?.forEach((text, index) => {
    const selector = register('text', index);
    literals.push({ text, name: describe(selector), wholeWord, selector });
  });
  options.regex?.forEach((pattern, index) => {
    const selector = register('regex', index);
    const expression = readExpression(pattern, describe(selector), caseSensitive, wholeWord);
    if (expression.takesAnything) blockExpressions.add(selector);
    const finder = expressionFinder(expression, describe(selector), wholeWord);
    searches.push({ finder, literal: false, meanings: [{ selector }] });
  });
  options.presets?.forEach((preset, index) => {
    searches.push({
      finder: presetFinder(preset),
      literal: false,
      meanings: [{ selector: register('preset', index) }],
    });
  });
  options.between?.forEach(([start, end], index) => {
    const selector = register('between', index);
    const common = { name: `a marker of ${describe(selector)}`, wholeWord, selector };
    const same = foldForLiterals(start, caseSensitive).text === foldForLiterals(end, caseSensitive).text;
    if (same) literals.push({ ...common, text: start, marker: 'either' });
    else literals.push({ ...common, text: start, marker: 'start' }, { ...common, text: end, marker: 'end' });
  });
  options.except?.forEach((text, index) => {
    literals.push({ text, name: `exception ${index + 1}`, wholeWord: false, overlapping: true });
  });
  if (literals.length > 0) {
    searches.unshift({
      finder: literalFinder(literals, caseSensitive, raw),
      literal: true,
      meanings: literals,
    });
  }

  function scan(text: string, from: number, isComplete: boolean): Scan {
    const finds: Find[] = [];
    const exceptions: TextRange[] = [];
    let forExpressions: Folded | undefined;
    let undecided = text.length;
    for (const { finder, literal, meanings } of searches) {
      const folded = literal
        ? foldForLiterals(text, caseSensitive)
        : (forExpressions ??= foldForExpressions(text));
      const open = finder(folded.text, folded.offsetOf(from), isComplete, (foldedStart, foldedEnd, term) => {
        const { selector, marker } = meanings[term];
        const range = { start: folded.startOf(foldedStart), end: folded.endOf(foldedEnd) };
        if (!selector) exceptions.push(range);
        else finds.push(marker ? { ...range, selector, marker } : { ...range, selector });
      });
      undecided = Math.min(undecided, folded.startOf(open));
    }
    if (wholeWord) undecided = Math.min(undecided, text.length - WORD_CONTEXT);

    const settled = isComplete ? text.length : Math.max(from, clearOf([...finds, ...exceptions], undecided));
    const decided = finds.filter(({ start }) => start < settled).sort(byPosition);
    return { finds: withoutExcepted(decided, exceptions.sort(byPosition)), settled };
  }

  function find(text: string, { unclosed = 'error' }: FindOptions = {}): TextMatch[] {
    const { finds } = scan(text, 0, true);
    if (!finds.some(({ marker }) => marker)) return finds;
    const blocks = pairBlocks();
    const matches = finds.flatMap((found) => blocks.add(found) ?? []);
    for (const { selector, start } of blocks.open()) {
      if (unclosed === 'error') throw unclosedBlock(describe(selector));
      if (unclosed === 'to-end') matches.push({ selector, start, end: text.length });
    }
    return matches.sort(byPosition);
  }

  const isBlock = (selector: SelectorId): boolean =>
    selector.kind === 'between' || blockExpressions.has(selector);
  return { selectors, find, scan, isBlock, describe };
}

/** Callers in plain JavaScript may pass a string for a list, which must not be read letter by letter. */
function checkShape(options: TextSelectors): void {
  const wrong = (what: string): never => {
    throw badInput('bad-selector', what);
  };
  const isText = (value: unknown): boolean => typeof value === 'string';
  for (const list of [...LISTS, 'except'] as const) {
    if (options[list] !== undefined && !Array.isArray(options[list]))
      wrong(`The option "${list}" must be a list.`);
  }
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

/** The last offset up to `limit` that lies inside none of the ranges. */
function clearOf(ranges: TextRange[], limit: number): number {
  for (const { start, end } of ranges.sort((one, other) => other.start - one.start)) {
    if (start < limit && limit < end) limit = start;
  }
  return limit;
}

/** Both lists are in order of position. */
function withoutExcepted(finds: Find[], exceptions: TextRange[]): Find[] {
  let next = 0;
  let coveredUntil = 0;
  return finds.filter(({ start, end }) => {
    for (; next < exceptions.length && exceptions[next].start <= start; next++) {
      coveredUntil = Math.max(coveredUntil, exceptions[next].end);
    }
    return end > coveredUntil;
  });
}
