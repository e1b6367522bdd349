// What the data makes of a tag: a token's text, and how often a section shows.
import type { Warning } from '../../core/report.ts';
import { isGroup, type TokenValue, valueAsText } from '../../core/values.ts';
import { withoutForbiddenCharacters } from '../../core/xml-text.ts';
import { type Data, excelFormats } from './data.ts';
import { type Comparison, type Expression, type Filter, namesUsedBy } from './expression.ts';
import { isZero, readDate, readNumber } from './reading.ts';
import type { Scope } from './scope.ts';
import { ITEM_NAME, type ValueTag } from './syntax.ts';

/** Without `text`, the tag stays as it is. */
export interface Filled {
  text?: string;
  warning?: Warning;
}

/** Without `times`, the section stays as it is, tags and all. */
export interface Decision {
  times?: number;
  /** What each showing has as its scope, if it has one of its own. */
  over?: 'list' | 'value';
  warning?: Warning;
}

/** Spreadsheets give only text, so the words for it are false too. */
export function isTruthy(value: TokenValue): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return typeof value === 'string' ? !/^(false|no|)$/i.test(value.trim()) && !isZero(value) : Boolean(value);
}

function titleCase(text: string, locale: string): string {
  return text.replace(/[\p{L}\p{M}\p{N}]+(?:['’][\p{L}\p{M}]+)*/gu, (word) => {
    const lower = word.toLocaleLowerCase(locale);
    // Whoever wrote McDonald meant it.
    if (word !== lower && word !== word.toLocaleUpperCase(locale)) return word;
    return lower.replace(/^.(?:['’].(?=..))?/u, (first) => first.toLocaleUpperCase(locale));
  });
}

/** Undefined if the filter cannot read the value. */
function filtered(value: TokenValue, { name, argument = '' }: Filter, locale: string): TokenValue {
  const text = valueAsText(value) ?? '';
  if (text.trim() === '') return name === 'default' ? argument : value;
  if (name === 'number') {
    const number = readNumber(value, locale);
    return number === undefined ? undefined : excelFormats.showNumber(number, argument, locale);
  }
  if (name === 'date') {
    const moment = readDate(value, locale);
    return moment && excelFormats.showDate(moment, argument, locale);
  }
  if (name === 'upper') return text.toLocaleUpperCase(locale);
  if (name === 'lower') return text.toLocaleLowerCase(locale);
  return name === 'title' ? titleCase(text, locale) : value;
}

export function unreadable(token: string, kind: string): Warning {
  const remedy = kind === 'date' ? 'Write it like 2027-03-04' : 'Write it like 1234.5';
  const message = `The value of "${token}" cannot be read as a ${kind}, or could be read in two ways, so it stands as it was given. ${remedy}, or set the locale.`;
  return { code: 'unreadable-value', message };
}

/** Text as a Word file can hold it. */
export function fitForWord(given: string, name: string, warning?: Warning): Filled {
  const lines = given.replace(/[\v\f]/g, '\n');
  const text = withoutForbiddenCharacters(lines).replace(/[\ufdd0-\ufdef]/g, '');
  if (text === lines) return { text, warning };
  const message = `The value of "${name}" has control characters that a Word file cannot hold. They were left out.`;
  return { text, warning: { code: 'control-characters', message } };
}

/** The value, or what stands in for a missing one. `$index` outside a list is ordinary text. */
export function valueFor(data: Data, name: string, scope: Scope, hasDefault = false): TokenValue {
  const countsAsEmpty = hasDefault || (data.options.missing === 'empty' && !ITEM_NAME.test(name));
  return data.find(name, scope) ?? (countsAsEmpty ? '' : undefined);
}

export function unknown(data: Data, name: string, scope: Scope, token: string): { warning?: Warning } {
  if (ITEM_NAME.test(name) && !scope) return {};
  return { warning: { code: 'unknown-token', message: data.explain(name, scope, token) } };
}

export function textOf(data: Data, { name, filters }: ValueTag, scope: Scope): Filled {
  const given = valueFor(
    data,
    name,
    scope,
    filters.some((filter) => filter.name === 'default'),
  );
  const text = valueAsText(given);
  if (text === undefined) return unknown(data, name, scope, `The token "${name}"`);
  let value = given;
  for (const filter of filters) {
    const next = filtered(value, filter, data.locale);
    // A default such as "none" is not meant to be a number.
    if (next === undefined && text.trim() !== '')
      return fitForWord(text, name, unreadable(name, filter.name));
    value = next ?? value;
  }
  return fitForWord(valueAsText(value) ?? '', name);
}

/** Undefined if the two have no order. */
function compare(
  operator: Comparison,
  sides: TokenValue[],
  isQuoted: boolean,
  locale: string,
): boolean | undefined {
  const asText = (value: TokenValue): string => valueAsText(value)?.trim() ?? (isTruthy(value) ? '\0' : '');
  const [left, right] = sides.map(asText);
  const [a, b] = sides.map((side) => readNumber(side, locale));
  if (operator === '==' || operator === '!=') {
    const isSame = sides.some((side) => typeof side === 'boolean')
      ? isTruthy(sides[0]) === isTruthy(sides[1])
      : left === right || (!isQuoted && a !== undefined && a === b);
    return isSame === (operator === '==');
  }
  if (left === '' || right === '') return false;
  const ordered = (difference: number): boolean =>
    difference === 0 ? operator.endsWith('=') : difference < 0 === operator.startsWith('<');
  if (a !== undefined && b !== undefined) return ordered(a - b);
  const [early, late] = sides.map((side) => readDate(side, locale));
  if (early && late) return ordered(Date.UTC(...early) - Date.UTC(...late));
  return /\d/.test(left + right) ? undefined : ordered(left.localeCompare(right, locale));
}

/** Undefined if a comparison that matters cannot be made. */
function evaluate(data: Data, expression: Expression, scope: Scope): TokenValue {
  if (expression.type === 'literal') return expression.value;
  if (expression.type === 'name') return data.find(expression.name, scope) ?? '';
  const first = evaluate(data, expression.type === 'not' ? expression.operand : expression.left, scope);
  if (first === undefined) return undefined;
  if (expression.type === 'not') return !isTruthy(first);
  if (expression.type === 'logic' && isTruthy(first) === (expression.operator === '||'))
    return isTruthy(first);
  const second = evaluate(data, expression.right, scope);
  if (second === undefined) return undefined;
  if (expression.type === 'logic') return isTruthy(second);
  const isQuoted = [expression.left, expression.right].some(
    (side) => side.type === 'literal' && typeof side.value === 'string',
  );
  return compare(expression.operator, [first, second], isQuoted, data.locale);
}

export interface Question {
  written: string;
  condition: Expression;
  isInverse: boolean;
  /** Whether `{.}` stands in it, which makes a scope of a plain value too. */
  usesItem: boolean;
}

export function decide(
  data: Data,
  { written, condition, isInverse, usesItem }: Question,
  scope: Scope,
): Decision {
  const lacks = (name: string): boolean =>
    data.find(name, scope) === undefined && valueFor(data, name, scope) === undefined;
  const missing = namesUsedBy(condition).find(lacks);
  if (missing !== undefined) {
    const subject = condition.type === 'name' ? 'The section' : `"${missing}" in the section`;
    return unknown(data, missing, scope, `${subject} ${written}`);
  }
  const value = evaluate(data, condition, scope);
  if (value === undefined) {
    const message = `The section ${written} compares a value that cannot be read as a number or a date, so it was left as it is.`;
    return { warning: { code: 'unreadable-value', message } };
  }
  if (isTruthy(value) === isInverse) return { times: 0 };
  if (isInverse || condition.type !== 'name') return { times: 1 };
  if (Array.isArray(value)) return { times: value.length, over: 'list' };
  const isItem = usesItem && scope?.index === undefined;
  return { times: 1, over: isGroup(value) || isItem ? 'value' : undefined };
}
