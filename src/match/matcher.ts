import { pairBlocks, unclosedBlock } from './blocks.ts';
import { checkShape } from './check-shape.ts';
import {
  expressionFinder,
  type Finder,
  type Literal,
  literalFinder,
  presetFinder,
  readExpression,
} from './finders.ts';
import { type Folded, foldForExpressions, foldForLiterals, foldForNames } from './fold.ts';
import { nameFinder } from './names/finder.ts';
import { byPosition } from './ranges.ts';
import { describeSelector, holdersIn, LISTS, selects, type TextSelectors } from './selectors.ts';
import type { Find, FindOptions, Matcher, Scan, SelectorId, TextMatch, TextRange } from './types.ts';
import { WORD_CONTEXT } from './words.ts';

/** What a finder's term stands for. An exception has no selector. */
type Meaning = Partial<Pick<Find, 'selector' | 'marker'>>;

interface Search {
  finder: Finder;
  fold: (text: string) => Folded;
  meanings: Meaning[];
}

export function hasTextSelectors(selectors: TextSelectors): boolean {
  return LISTS.some((list) => selects(selectors, list));
}

/** With `raw`, a space in a literal does not match a line end. */
export function compileSelectors(options: TextSelectors & { raw?: boolean }): Matcher {
  checkShape(options);
  const { caseSensitive = false, wholeWord = false, raw = false } = options;
  const selectors: SelectorId[] = [];
  const blockExpressions = new Set<SelectorId>();
  const searches: Search[] = [];
  const literals: (Literal & Meaning)[] = [];

  const names: (Literal & Meaning)[] = [];
  const forLiterals = (text: string): Folded => foldForLiterals(text, caseSensitive);
  const describe = (selector: SelectorId): string => describeSelector(options, selector);

  for (const { lists, group } of holdersIn(options)) {
    const register = (kind: SelectorId['kind'], index: number): SelectorId =>
      selectors[selectors.push(group === undefined ? { kind, index } : { kind, index, group }) - 1];
    lists.text?.forEach((text, index) => {
      const selector = register('text', index);
      literals.push({ text, name: describe(selector), wholeWord, selector });
    });
    lists.names?.forEach((text, index) => {
      const selector = register('name', index);
      names.push({ text, name: describe(selector), wholeWord, selector });
    });
    lists.regex?.forEach((pattern, index) => {
      const selector = register('regex', index);
      const expression = readExpression(pattern, describe(selector), caseSensitive, wholeWord);
      if (expression.takesAnything) blockExpressions.add(selector);
      const finder = expressionFinder(expression, describe(selector), wholeWord);
      searches.push({ finder, fold: foldForExpressions, meanings: [{ selector }] });
    });
    lists.presets?.forEach((preset, index) => {
      const meanings = [{ selector: register('preset', index) }];
      searches.push({ finder: presetFinder(preset), fold: foldForExpressions, meanings });
    });
    lists.between?.forEach(([start, end], index) => {
      const selector = register('between', index);
      const common = { name: `a marker of ${describe(selector)}`, wholeWord, selector };
      if (forLiterals(start).text === forLiterals(end).text)
        literals.push({ ...common, text: start, marker: 'either' });
      else
        literals.push({ ...common, text: start, marker: 'start' }, { ...common, text: end, marker: 'end' });
    });
  }
  if (names.length > 0) searches.unshift({ finder: nameFinder(names), fold: foldForNames, meanings: names });
  options.except?.forEach((text, index) => {
    literals.push({ text, name: `exception ${index + 1}`, wholeWord: false, overlapping: true });
  });
  if (literals.length > 0) {
    searches.unshift({
      finder: literalFinder(literals, caseSensitive, raw),
      fold: forLiterals,
      meanings: literals,
    });
  }

  function scan(text: string, from: number, isComplete: boolean): Scan {
    const finds: Find[] = [];
    const exceptions: TextRange[] = [];
    const foldings = new Map<Search['fold'], Folded>();
    let undecided = text.length;
    for (const { finder, fold, meanings } of searches) {
      const folded = foldings.get(fold) ?? fold(text);
      foldings.set(fold, folded);
      const open = finder(
        folded.text,
        folded.offsetOf(from),
        isComplete,
        (foldedStart, foldedEnd, term, isGuess) => {
          const { selector, marker } = meanings[term];
          const range = { start: folded.startOf(foldedStart), end: folded.endOf(foldedEnd) };
          if (!selector) exceptions.push(range);
          else if (isGuess) finds.push({ ...range, selector, isGuess });
          else finds.push(marker ? { ...range, selector, marker } : { ...range, selector });
        },
      );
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
