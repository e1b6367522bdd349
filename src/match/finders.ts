import { badInput, refusal } from '../core/errors.ts';
import { type Folded, foldForLiterals } from './fold.ts';
import { collapseSpace, compileLiterals } from './literals.ts';
import { LONGEST_SPACED_PRESET, PRESET_RULES } from './presets.ts';
import { PatternMistake } from './regex-characters.ts';
import { compileExpression, type Expression } from './regex.ts';
import type { Preset } from './selectors.ts';
import { isWordEdge } from './words.ts';

/**
 * Reports what it finds in folded text, by the index of its term if it has several. Returns the first
 * offset at which further text could change the outcome.
 */
export type Finder = (
  text: Folded['text'],
  from: number,
  isComplete: boolean,
  found: (start: number, end: number, term: number, isGuess?: boolean) => void,
) => number;

export interface Literal {
  text: string;
  /** For errors. */
  name: string;
  wholeWord: boolean;
  /** Whether occurrences may overlap one another. */
  overlapping?: boolean;
}

export function literalFinder(literals: Literal[], caseSensitive: boolean, exactLineEnds: boolean): Finder {
  const terms = literals.map(({ text, name }) => {
    const term = typeof text === 'string' ? foldForLiterals(text, caseSensitive).text : '';
    if (term.trim() === '')
      throw badInput('empty-selector', `There is no text in ${name}. Give some, or leave it out.`);
    return collapseSpace(term, exactLineEnds);
  });
  const scan = compileLiterals(terms, exactLineEnds);

  return (text, from, _isComplete, found) => {
    const lastEnds = new Map<number, number>();
    return scan(text, from, (term, start, end) => {
      const { wholeWord, overlapping } = literals[term];
      if (!overlapping && start < (lastEnds.get(term) ?? 0)) return;
      if (wholeWord && !(isWordEdge(text, start) && isWordEdge(text, end))) return;
      lastEnds.set(term, end);
      found(start, end, term);
    });
  };
}

export function readExpression(
  pattern: string | RegExp,
  name: string,
  caseSensitive: boolean,
  wholeWord: boolean,
): Expression {
  if (pattern === '')
    throw badInput('empty-selector', `There is no text in ${name}. Give some, or leave it out.`);
  try {
    return compileExpression(pattern, caseSensitive, wholeWord);
  } catch (error) {
    if (!(error instanceof PatternMistake)) throw error;
    throw badInput('bad-regex', `The expression of ${name} is not valid: ${error.message}.`);
  }
}

export function expressionFinder(expression: Expression, name: string, wholeWord: boolean): Finder {
  function next(regex: RegExp, text: string): RegExpExecArray | null {
    try {
      return regex.exec(text);
    } catch {
      // The engine's own message would quote the expression.
      throw refusal(
        'regex-too-complex',
        `The expression of ${name} is too complex for this text. Simplify it.`,
      );
    }
  }

  return (text, from, isComplete, found) => {
    const regex = isComplete ? expression.whole : expression.open;
    regex.lastIndex = from;
    for (let match = next(regex, text); match; match = next(regex, text)) {
      const [start, end] = [match.index, regex.lastIndex];
      if (!isComplete && end === text.length) return start;
      if (end > start && (!wholeWord || (isWordEdge(text, start) && isWordEdge(text, end))))
        found(start, end, 0);
      else regex.lastIndex = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
    }
    return text.length;
  };
}

export function presetFinder(preset: Preset): Finder {
  const { pattern, measure } = PRESET_RULES[preset]();
  return (text, from, _isComplete, found) => {
    pattern.lastIndex = from;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const length = measure ? measure(match[0]) : match[0].length;
      if (length > 0) found(match.index, match.index + length, 0);
      pattern.lastIndex = match.index + Math.max(1, length);
    }
    return Math.min(
      text.length - LONGEST_SPACED_PRESET,
      Math.max(text.lastIndexOf(' '), text.lastIndexOf('\n')),
    );
  };
}
