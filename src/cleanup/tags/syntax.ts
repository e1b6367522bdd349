// Tells tags from text that only looks like one. Where the look leaves a doubt, the data's names decide.
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { didYouMean } from '../../core/nearest.ts';
import { type Delimiters, findTokens, isName } from '../../match/tokens.ts';
import type { Span } from '../../word/stories/types.ts';
import { type Expression, type Filter, parseCondition, parseFilters } from './expression.ts';

interface Written extends Span {
  /** With its delimiters. */
  written: string;
}

/** `{name | upper}` or `{%logo}`. */
export interface ValueTag extends Written {
  kind: 'text' | 'picture';
  name: string;
  filters: Filter[];
  /** Why it cannot be read. */
  fault?: string;
  /** Such as `{First Name}`: it is a tag only because the data has that name somewhere. */
  isDoubtful?: boolean;
}

/** `{#name}`, `{^name}` or `{/name}`. Whether it is meant as a tag may depend on its partner. */
export interface SectionTag extends Written {
  kind: 'open' | 'inverse' | 'close';
  source: string;
  /** Absent if it cannot be read. */
  condition?: Expression;
}

export type Tag = ValueTag | SectionTag;

/** Whether the data has this name anywhere, also in an item of a list. */
export type Knows = (name: string) => boolean;

export const ITEM_NAME = /^(\.|\$index|\$number)$/;
export const LENGTH = /^(\d+(?:[.,]\d+)?)\s*(cm|mm|in|pt|px)$/i;
const SECTION_KINDS: Record<string, SectionTag['kind'] | undefined> = {
  '#': 'open',
  '^': 'inverse',
  '/': 'close',
};
/** Each filter, with an example of its argument if it takes one. */
const FILTERS: Record<ValueTag['kind'], Record<string, string>> = {
  text: { number: '#,##0.00', date: 'd mmmm yyyy', upper: '', lower: '', title: '', default: 'none' },
  picture: { width: '4cm', height: '2cm', default: 'logo.png' },
};

export function isSectionTag(tag: Tag): tag is SectionTag {
  return 'source' in tag;
}

export function tagError({ written }: Tag, where: string, problem: string): CleancopyError {
  return badInput('bad-tag', `${written} in ${where} ${problem}`);
}

function faultOf(kind: ValueTag['kind'], { name, argument }: Filter): string | undefined {
  const known = Object.keys(FILTERS[kind]);
  if (!known.includes(name)) return `"${name}" is not one of ${known.join(', ')}.${didYouMean(name, known)}`;
  const example = FILTERS[kind][name];
  if (!example) return argument === undefined ? undefined : `"${name}" takes nothing after it.`;
  const isGiven = LENGTH.test(example) ? LENGTH.test(argument ?? '') : argument !== undefined;
  return isGiven ? undefined : `Write it like ${name}:"${example}".`;
}

function valueTag(inside: string, place: Written, knows: Knows): ValueTag | undefined {
  const kind = inside.startsWith('%') ? 'picture' : 'text';
  const bar = inside.includes('|') ? inside.indexOf('|') : inside.length;
  const spelled = inside.slice(Number(kind === 'picture'), bar).trimEnd();
  const name = spelled.trim();
  const filters = parseFilters(inside.slice(bar));
  const isFormatted = filters?.some((filter) => Object.hasOwn(FILTERS[kind], filter.name));
  const isPicture = kind === 'picture' && isName(spelled);
  if (inside.includes('||') && !filters) return undefined;
  if (name === '' || !(isFormatted || isPicture || ITEM_NAME.test(name) || knows(name))) return undefined;
  const fault = filters
    ? filters.map((filter) => faultOf(kind, filter)).find(Boolean)
    : 'Write its formats like {sum | number:"0.00"}, with both quotes.';
  return { ...place, kind, name, filters: filters ?? [], fault };
}

function readTag(inside: string, place: Written, isSure: boolean, knows: Knows): Tag | undefined {
  // A column may well be called "# of items" or "% done".
  if (isSure || knows(inside)) {
    const { start, end, written } = place;
    return { start, end, written, kind: 'text', name: inside, filters: [], isDoubtful: !isSure };
  }
  const kind = SECTION_KINDS[inside[0]];
  if (!kind)
    return /^%|\|/.test(inside) || ITEM_NAME.test(inside) ? valueTag(inside, place, knows) : undefined;
  const source = inside.slice(1).trim();
  const isKey = source !== '' && !isName(source) && knows(source);
  return {
    ...place,
    kind,
    source,
    condition: isKey ? { type: 'name', name: source } : parseCondition(source),
  };
}

/** The tags in a text, in order. */
export function findTags(text: string, knows: Knows, delimiters: Delimiters | undefined): Tag[] {
  if (!text.includes(openerOf(delimiters))) return [];
  const nowhere = { start: 0, end: 0, written: '' };
  const matches = findTokens(text, (inside) => !!readTag(inside, nowhere, false, knows), delimiters);
  return matches.flatMap(
    ({ start, end, name, isName: isSure }) =>
      readTag(name, { start, end, written: text.slice(start, end) }, isSure, knows) ?? [],
  );
}

export function openerOf(delimiters: Delimiters | undefined): string {
  return delimiters?.[0] ?? '{';
}
