// What stands inside a tag: a condition, or a name and its formats. It is parsed, and never run as code.
import { checkLimit } from '../../core/limits.ts';

const COMPARISONS = ['==', '!=', '<=', '>=', '<', '>'] as const;
export type Comparison = (typeof COMPARISONS)[number];

export type Expression =
  | { type: 'name'; name: string }
  | { type: 'literal'; value: string | number | boolean }
  | { type: 'not'; operand: Expression }
  | { type: 'logic'; operator: '&&' | '||'; left: Expression; right: Expression }
  | { type: 'comparison'; operator: Comparison; left: Expression; right: Expression };

export interface Filter {
  name: string;
  argument?: string;
}

interface Word {
  kind: 'quoted' | 'operator' | 'bare';
  text: string;
}

/** Word turns straight quotes into those of the text's language, and not always into a matching pair. */
const QUOTED = String.raw`["“”„«»]([^"“”„«»]*)["“”„«»]|['‘’‚]((?:[^'‘’‚]|['’](?=\p{L}))*)['‘’]`;
const WORD = new RegExp(
  String.raw`\s*(?:${QUOTED}|([=!]==?|[<>]=?|&&|\|\||[!()])|([^"“”„«»'‘’‚=!<>&|()\s][^"“”„«»=!<>&|()]*))`,
  'uy',
);
/** An argument may hold quotes of its own, as Excel's `0.00 "kg"` does, so it ends where the filter does. */
const FILTER = /\|\s*(\p{L}+)\s*(?::\s*(?:["“”„«»'‘’‚](.*?)["“”„«»'‘’]|([^|\s"“”„«»'‘’‚]+))\s*)?(?=\||$)/uy;
const CONSTANTS = new Map<string, boolean | string>([
  ['true', true],
  ['false', false],
  ['null', ''],
]);

function wordsOf(source: string): Word[] | undefined {
  const words: Word[] = [];
  for (WORD.lastIndex = 0; WORD.lastIndex < source.length;) {
    const match = WORD.exec(source);
    if (!match) return undefined;
    const [, double, single, operator, bare] = match;
    if (operator) words.push({ kind: 'operator', text: operator.slice(0, 2) });
    else words.push(bare ? { kind: 'bare', text: bare.trim() } : { kind: 'quoted', text: double ?? single });
  }
  return words;
}

function operandOf({ kind, text }: Word): Expression {
  if (kind === 'quoted') return { type: 'literal', value: text };
  const value = /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : CONSTANTS.get(text);
  return value === undefined ? { type: 'name', name: text } : { type: 'literal', value };
}

/** Undefined if it cannot be read. */
export function parseCondition(source: string): Expression | undefined {
  const words = wordsOf(source.trim()) ?? [];
  let at = 0;
  const take = (operator: string): boolean =>
    words[at]?.kind === 'operator' && words[at].text === operator && ++at > 0;

  function term(depth: number): Expression | undefined {
    checkLimit('sectionDepth', depth);
    if (take('!')) {
      const operand = term(depth + 1);
      return operand && { type: 'not', operand };
    }
    if (!take('(')) return words[at] && words[at].kind !== 'operator' ? operandOf(words[at++]) : undefined;
    const inner = logic('||', depth + 1);
    return take(')') ? inner : undefined;
  }

  function comparison(depth: number): Expression | undefined {
    const left = term(depth);
    const operator = COMPARISONS.find(take);
    if (!operator) return left;
    const right = term(depth);
    return left && right && { type: 'comparison', operator, left, right };
  }

  function logic(operator: '&&' | '||', depth: number): Expression | undefined {
    const side = (): Expression | undefined => (operator === '||' ? logic('&&', depth) : comparison(depth));
    let left = side();
    while (left && take(operator)) {
      const right = side();
      left = right && { type: 'logic', operator, left, right };
    }
    return left;
  }

  const whole = logic('||', 0);
  return at === words.length ? whole : undefined;
}

export function namesUsedBy(expression: Expression): string[] {
  if (expression.type === 'name') return [expression.name];
  if (expression.type === 'literal') return [];
  if (expression.type === 'not') return namesUsedBy(expression.operand);
  return [...namesUsedBy(expression.left), ...namesUsedBy(expression.right)];
}

/** From the first `|` on. Undefined if they cannot be read. */
export function parseFilters(source: string): Filter[] | undefined {
  const filters: Filter[] = [];
  for (FILTER.lastIndex = 0; FILTER.lastIndex < source.length;) {
    const match = FILTER.exec(source);
    if (!match) return undefined;
    filters.push({ name: match[1].toLowerCase(), argument: match[2] ?? match[3] });
  }
  return filters;
}
