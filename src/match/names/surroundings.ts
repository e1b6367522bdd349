// What stands around a word of a name.
import { APART, HYPHEN_LINE_END, LIKELY_SPACE, LINE_HYPHEN, UNLIKELY_SPACE } from '../joints.ts';
import type { TextRange } from '../types.ts';

/** How far from a word anything is looked at. */
export const REACH = 48;

export interface Surroundings {
  before: string;
  after: string;
}

const SPACES = new RegExp(`[${LIKELY_SPACE}${APART}]`, 'g');

/** With a space or a line end for each joint that is one, so that offsets stay. */
export function withSpaces(text: string): string {
  return text.replace(SPACES, ' ').replaceAll(HYPHEN_LINE_END, '\n');
}

export function surroundingsOf(text: string, { start, end }: TextRange): Surroundings {
  return {
    before: withSpaces(text.slice(Math.max(0, start - REACH), start)),
    after: withSpaces(text.slice(end, end + REACH)),
  };
}

/** As they read, for looking at words and not for counting offsets. */
export function asRead({ before, after }: Surroundings): Surroundings {
  const read = (text: string): string => text.replaceAll(UNLIKELY_SPACE, '').replaceAll(LINE_HYPHEN, '-');
  return { before: read(before), after: read(after) };
}

/** A capital after a small letter starts a word, as in JaneDoe, but not in McDonald. */
export function startsWord(before: string, word: string): boolean {
  if (!/\p{L}$/u.test(before)) return true;
  return /\p{Ll}$/u.test(before) && /^\p{Lu}/u.test(word) && !/(?:Ma?c|Fitz|D[aeiu]|L[ae])$/.test(before);
}

export function endsWord(word: string, after: string): boolean {
  if (/^'t\b/i.test(after)) return false;
  return !/^\p{L}/u.test(after) || (/\p{Ll}$/u.test(word) && /^\p{Lu}/u.test(after));
}

/** Whether it is in the part of an email address before the @, or in a handle after one. */
export function isInMailbox({ before, after }: Surroundings): boolean {
  const isHandle = /(?<![\p{L}\d])@[\p{L}\d_]*$/u.test(before) && !/^[\p{L}\d-]*\.\p{L}/u.test(after);
  return isHandle || /^[\p{L}\d._+-]*@[\p{L}\d]/u.test(after);
}

/** Whether it is in an email address, a web address or a Windows path or account. */
export function isInAddress(around: Surroundings): boolean {
  return isInMailbox(around) || /(?:@|:\/\/|www\.|\\)\S*$/.test(around.before);
}

/** Whether it is in something that is written in lower case whatever it means, such as a file name. */
export function isInIdentifier(around: Surroundings): boolean {
  const { before, after } = around;
  return (
    isInAddress(around) || /[\p{L}\d][_.]$|[/~]$/u.test(before) || /^(?:[_.][\p{Ll}\d]|\d\d)/u.test(after)
  );
}
