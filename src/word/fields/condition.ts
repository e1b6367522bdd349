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

/** Undefined for a number and what may be one, since as text 999 would come after 1000. */
function orderOf(
  left: string,
  operator: string,
  right: string,
  readNumber: typeof numberIn,
): number | undefined {
  const [a, b] = [readNumber(left), readNumber(right)];
  if (a !== undefined && b !== undefined) return a - b;
  if (operator === '=' || operator === '<>') {
    // Each kind of data file spells these two in its own way.
    const isSameTruth = /^(true|false)$/i.test(left) && left.toLowerCase() === right.toLowerCase();
    return isSameTruth || matchesWildcards(left, right) ? 0 : 1;
  }
  if ((a ?? b) !== undefined && /\d/.test(left) && /\d/.test(right)) return undefined;
  return left < right ? -1 : Number(left > right);
}

/** Undefined if the code holds no comparison, one with arithmetic in it, or one that cannot be made. */
export function conditionHolds({ args }: FieldCode, readNumber = numberIn): boolean | undefined {
  if (args.length < 3 || args[1].isQuoted || !Object.hasOwn(OPERATORS, args[1].text)) return undefined;
  const [left, operator, right] = args;
  const isArithmetic = ({ text, isQuoted, start, end }: Argument): boolean =>
    !isQuoted && end - start > 1 && /[\d)][-+*/^][\d(]|^\w+\(/.test(text);
  if (isArithmetic(left) || isArithmetic(right)) return undefined;
  const order = orderOf(left.text, operator.text, right.text, readNumber);
  return order === undefined ? undefined : OPERATORS[operator.text]?.(order);
}

/** The argument that an IF field shows: null if it has none for this case, undefined if we cannot tell. */
export function chosenBranch(code: FieldCode, readNumber = numberIn): Argument | null | undefined {
  const holds = conditionHolds(code, readNumber);
  return holds === undefined ? undefined : (code.args[holds ? 3 : 4] ?? null);
}
