// The comparison in an IF or COMPARE field.
import type { Argument, FieldCode } from './code.ts';

const OPERATORS: Record<string, ((order: number) => boolean) | undefined> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};
const NUMBER = /^([-+]?)\p{Sc}?\s*([-+]?(?:\d{1,3}(?:,\d{3})+|\d*)(?:\.\d+)?)\s*\p{Sc}?$/u;

/** A number as a field shows it in English, such as `-$1,200.50`. */
export function numberIn(text: string): number | undefined {
  const [, sign = '', digits = ''] = NUMBER.exec(text.trim()) ?? [];
  const value = Number(sign + digits.replaceAll(',', ''));
  return /\d/.test(digits) && Number.isFinite(value) ? value : undefined;
}

/** `?` stands for one character and `*` for any. It never backs up further than the last `*`. */
function matchesWildcards(text: string, pattern: string): boolean {
  let [at, from, star, resume] = [0, 0, -1, 0];
  while (at < text.length) {
    if (pattern[from] === '*') [star, resume] = [from++, at];
    else if (pattern[from] === '?' || pattern[from] === text[at]) [at, from] = [at + 1, from + 1];
    else if (star >= 0) [at, from] = [++resume, star + 1];
    else return false;
  }
  return /^\**$/.test(pattern.slice(from));
}

function orderOf(left: string, operator: string, right: string): number {
  const [a, b] = [numberIn(left), numberIn(right)];
  if (a !== undefined && b !== undefined) return a - b;
  if (operator === '=' || operator === '<>') return matchesWildcards(left, right) ? 0 : 1;
  return left < right ? -1 : Number(left > right);
}

/** Undefined if the code holds no comparison, or one with arithmetic in it. */
export function conditionHolds({ args }: FieldCode): boolean | undefined {
  if (args.length < 3 || args[1].isQuoted || !Object.hasOwn(OPERATORS, args[1].text)) return undefined;
  const [left, operator, right] = args;
  const isArithmetic = ({ text, isQuoted, start, end }: Argument): boolean =>
    !isQuoted && end - start > 1 && /[\d)][-+*/^][\d(]|^\w+\(/.test(text);
  if (isArithmetic(left) || isArithmetic(right)) return undefined;
  return OPERATORS[operator.text]?.(orderOf(left.text, operator.text, right.text));
}

/** The argument that an IF field shows: null if it has none for this case, undefined if we cannot tell. */
export function chosenBranch(code: FieldCode): Argument | null | undefined {
  const holds = conditionHolds(code);
  return holds === undefined ? undefined : (code.args[holds ? 3 : 4] ?? null);
}
