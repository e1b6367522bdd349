// Finds the selected text however a value spells it: plain, percent-encoded, or as an identifier.
import { LIKELY_SPACE, UNLIKELY_SPACE } from '../../match/joints.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { byPosition } from '../../match/ranges.ts';
import { isTyped, selectorsIn, selects, type TextSelectors } from '../../match/selectors.ts';
import type { Matcher, TextMatch } from '../../match/types.ts';

/** Room for " and " or " vs. ". */
const NEIGHBOUR_GAP = 5;

export interface Secrets {
  matcher: Matcher;
  /** In order. Matches may overlap. */
  inText: (text: string) => TextMatch[];
  /** Also reads `Jane_Doe`, `jane.doe`, `JaneDoe` and `Jane <b>Doe</b>` as "Jane Doe". */
  inValue(text: string): TextMatch[];
  /** Text and names only: any expression matches somewhere in binary data. */
  inBytes(bytes: Uint8Array): TextMatch | undefined;
}

/** Another way to read a text, and for each of its offsets the offset in the original. */
interface Reading {
  text: string;
  offsets: number[];
}

const PERCENT = '%(?:25)*';
const FOLLOWING_BYTE = `${PERCENT}[89ab][\\da-f]`;
const ESCAPE = new RegExp(
  [
    `${PERCENT}[c-f][\\da-f](?:${FOLLOWING_BYTE}){1,3}`,
    `${PERCENT}[\\da-f]{2}`,
    String.raw`\\u[\da-f]{4}`,
    String.raw`\\[\\"/]`,
    String.raw`_x[\da-f]{4}_`,
  ].join('|'),
  'gi',
);
/** The HTML tags that do not part words. */
export const INLINE_TAG =
  /<\/?(?:a|abbr|b|big|code|del|em|font|i|ins|mark|s|small|span|strike|strong|sub|sup|u|wbr)(?:\s[^<>]*)?\/?>/i;
const MARKUP = new RegExp(
  String.raw`${INLINE_TAG.source}|&(?:#\d{1,5}|#x[\da-f]{1,4}|nbsp|amp|quot|apos);`,
  'gi',
);
const ENTITIES: Record<string, string | undefined> = { nbsp: '\u00a0', amp: '&', quot: '"', apos: "'" };
const WORD_JOINT = /[-_.+]|(?<=\p{Ll})(?=\p{Lu})/gu;
/** Shorter text turns up in compressed data by chance. */
const SHORTEST_IN_BYTES = 5;
const WORDS_IN_BYTES = /[\p{L}\p{N}\p{M}\x20-\x7e]{5,}/gu;

function unescape(escape: string): string {
  if (escape[0] === '_') return String.fromCharCode(parseInt(escape.slice(2), 16));
  if (escape[0] === '\\')
    return escape.length === 2 ? escape[1] : String.fromCharCode(parseInt(escape.slice(2), 16));
  const once = escape.replace(/%(?:25)+(?=[\da-f]{2})/gi, '%');
  try {
    return decodeURIComponent(once);
  } catch {
    return once.replace(/%(..)/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

function readMarkup(markup: string): string {
  if (markup[0] === '<') return UNLIKELY_SPACE;
  const name = markup.slice(1, -1).toLowerCase();
  return ENTITIES[name] ?? String.fromCharCode(Number(name.replace('#', '0')));
}

function reread(text: string, pattern: RegExp, read: (found: string) => string): Reading | undefined {
  const reading: Reading = { text: '', offsets: [] };
  let at = 0;
  const copyUpTo = (end: number): void => {
    reading.text += text.slice(at, end);
    while (at < end) reading.offsets.push(at++);
  };
  for (const { 0: found, index } of text.matchAll(pattern)) {
    copyUpTo(index);
    reading.text += read(found);
    while (reading.offsets.length < reading.text.length) reading.offsets.push(index);
    at += found.length;
  }
  if (reading.text === '') return undefined;
  copyUpTo(text.length);
  reading.offsets.push(text.length);
  return reading;
}

function foundIn(reading: Reading | undefined, find: (text: string) => TextMatch[]): TextMatch[] {
  if (!reading) return [];
  const { text, offsets } = reading;
  return find(text).map((match) => ({ ...match, start: offsets[match.start], end: offsets[match.end] }));
}

/** The ways to read bytes whose encoding nobody states. */
export function readingsOfBytes(bytes: Uint8Array): string[] {
  const read = (encoding: string, from = 0): string => new TextDecoder(encoding).decode(bytes.subarray(from));
  return [read('utf-8'), read('windows-1252'), read('utf-16le'), read('utf-16le', 1)];
}

/**
 * `placeholders` is for reading a redacted file. An expression may match a placeholder, or find a word's edge
 * where one was put, and neither is a trace.
 */
export function compileSecrets(selectors: TextSelectors, placeholders: readonly string[] = []): Secrets {
  const { except, caseSensitive, wholeWord } = selectors;
  const matcher = compileSelectors(selectorsIn(selectors));
  const exceptions = except?.length ? compileSelectors({ text: except, caseSensitive }) : undefined;

  function isArtefact(text: string, { selector, start, end, isGuess }: TextMatch): boolean {
    if (selector.kind === 'text' && !wholeWord) return false;
    // An everyday word is judged by its neighbours, of which a placeholder may now be one.
    const gap = isGuess ? NEIGHBOUR_GAP : 0;
    return placeholders.some(({ length }, at) =>
      text.slice(Math.max(0, start - length - gap), end + length + gap).includes(placeholders[at]),
    );
  }
  const find = (text: string): TextMatch[] =>
    matcher.find(text, { unclosed: 'ignore' }).filter((match) => !isArtefact(text, match));
  const findLiterals = (text: string): TextMatch[] =>
    find(text).filter(({ selector }) => selector.kind === 'text');

  /** Only literals: to an expression, a date read as words might pass for a phone number. */
  function findAsWords(text: string): TextMatch[] {
    if (!selects(selectors, 'text')) return [];
    const excepted = exceptions?.find(text) ?? [];
    const words = reread(text, WORD_JOINT, (joint) => (joint ? LIKELY_SPACE : UNLIKELY_SPACE));
    return foundIn(words, findLiterals).filter(
      (match) => !excepted.some(({ start, end }) => start <= match.start && match.end <= end),
    );
  }

  function alsoUnescaped(text: string, search: (text: string) => TextMatch[]): TextMatch[] {
    return [...search(text), ...foundIn(reread(text, ESCAPE, unescape), search)].sort(byPosition);
  }

  function findInValue(text: string): TextMatch[] {
    return [...find(text), ...findAsWords(text), ...foundIn(reread(text, MARKUP, readMarkup), find)];
  }

  const known = new Map<string, TextMatch[]>();
  function inValue(text: string): TextMatch[] {
    const matches = known.get(text) ?? alsoUnescaped(text, findInValue);
    known.set(text, matches);
    return matches;
  }

  function inBytes(bytes: Uint8Array): TextMatch | undefined {
    if (!matcher.selectors.some(isTyped)) return undefined;
    return readingsOfBytes(bytes)
      .flatMap((reading) => find(reading.match(WORDS_IN_BYTES)?.join('\0') ?? ''))
      .find(
        ({ selector, isGuess, start, end }) =>
          isTyped(selector) && !isGuess && end - start >= SHORTEST_IN_BYTES,
      );
  }

  return { matcher, inText: (text) => alsoUnescaped(text, find), inValue, inBytes };
}
