// Whether two words on a page stand so that a person might take them as one phrase. Only their places and
// their own lines count, not the order in which the page was read.
import type { Box } from '../../pdf/content/geometry.ts';
import type { Frame } from '../../pdf/text/layout.ts';

export interface Word {
  text: string;
  /** What else its line has, before it and after it. */
  before: string;
  after: string;
  /** The same for all words of one line. */
  line: object;
  /** Along the line, in characters. */
  offset: number;
  frame: Frame;
  /** In its frame, mirrored if lines run from right to left. */
  box: Box;
  size: number;
  /** Where its line starts and ends. */
  extent: [number, number];
}

/** In ems. Nothing further off than this is near. */
export const FARTHEST = { across: 50, down: 3.5 };
export const CLOSE = 3;
const [NEXT_CELL, DEEPEST_INDENT] = [22, 10];

const COMMON = /^(?:the|an?|of|in|on|to|and|for|de|la|le|der|die|das)$/i;
const hasLetters = (text: string): boolean => /\p{L}/u.test(text);
const wordCount = (text: string): number => text.match(/\p{L}[^ ]*/gu)?.length ?? 0;

/** Common words meet by chance on any page. Names and numbers hardly do. */
const isName = ({ text }: Word): boolean => text.length > 1 && !/^\p{Ll}/u.test(text) && !COMMON.test(text);
const isProse = ({ before, after }: Word): boolean => wordCount(before) + wordCount(after) >= 3;
const endsLine = ({ after }: Word): boolean => !hasLetters(after) && !/^[.!?;]|\d[.!?;]$/.test(after);
const opensLine = ({ before }: Word): boolean => !/[\p{L}\p{N}]/u.test(before);
/** A form's caption may be a single word, which only its capital tells from prose. */
const SHORT_CAPTION = /\b(?=\p{Lu})(\p{L}+)\)?\s*$/u;
const PART_OF_NAME = /^(?:first|middle|last|given|family|\p{L}+name|pr[eé]nom|nom|nombre|apellidos?)$/iu;
const endsInCaption = (text: string): boolean =>
  /(?::|\bname)\s*$/i.test(text) || PART_OF_NAME.test(SHORT_CAPTION.exec(text)?.[1] ?? '');
const isCaption = (text: string): boolean => endsInCaption(text) && wordCount(text) <= 2;

function isNearInLine(first: Word, second: Word, isInOrder: boolean): boolean {
  const length = second.offset - first.offset - first.text.length;
  if (length < 0 || length > 24) return false;
  const between = first.after.slice(0, length);
  if (isInOrder && /^(?:[\s\-/_*]*|\.)$/.test(between)) return true;
  if (!isName(first) || !isName(second) || /(?<!\b\p{Lu})[.!?] |;/u.test(between)) return false;
  if (endsInCaption(between)) return true;
  // In "Bob Lee, Ann Smith" each word has a partner of its own.
  const hasPartners = /\p{Lu}\p{Ll}+ $/u.test(first.before) && /^ \p{Lu}\p{Ll}/u.test(second.after);
  if (!hasLetters(between)) return !hasPartners && hasLetters(first.text + second.text);
  return isInOrder && !between.includes(',') && wordCount(between.replace(/\b\p{Lu}\./gu, '')) <= 1;
}

function isNearInRow(first: Word, second: Word, isInOrder: boolean): boolean {
  if (!endsLine(first) && !isCaption(first.after)) return false;
  if (!opensLine(second) && !endsInCaption(second.before)) return false;
  const gap = (second.box[0] - first.box[2]) / first.size;
  if (!hasLetters(first.text) || !hasLetters(second.text)) return isInOrder && gap < CLOSE;
  if (isProse(first) && isProse(second) && !endsInCaption(second.before)) return false;
  return isName(first) && isName(second) ? gap < NEXT_CELL : isInOrder && gap < CLOSE;
}

function isNearBelow(upper: Word, lower: Word, isInOrder: boolean): boolean {
  const gap = Math.max(upper.box[0] - lower.box[2], lower.box[0] - upper.box[2]) / upper.size;
  const wraps = endsLine(upper) && opensLine(lower);
  const indent = isProse(upper) ? DEEPEST_INDENT * upper.size : 0;
  const isUnder = lower.extent[0] < upper.extent[1] && lower.extent[1] > upper.extent[0] - indent;
  // A common word ends many a line, so for it no other line may lie between.
  const isNext = !COMMON.test(upper.text) || upper.box[1] - lower.box[1] < 1.6 * upper.size;
  if (wraps && isInOrder) return (isUnder || gap < CLOSE) && isNext && hasLetters(upper.text + lower.text);
  if (gap > CLOSE || !hasLetters(upper.text) || !hasLetters(lower.text)) return false;
  if (!isName(upper) || !isName(lower)) return false;
  const isValue = (word: Word): boolean => endsLine(word) && (!isProse(word) || endsInCaption(word.before));
  const isAligned = Math.abs(upper.box[0] - lower.box[0]) < 0.05 * upper.size;
  return (isValue(upper) && isValue(lower)) || (isInOrder && isAligned && !/^[.!?;,]/.test(upper.after));
}

/** `follows` says whether the phrase has the second of two words right after the first. */
export function areNear(one: Word, other: Word, follows: (first: Word, second: Word) => boolean): boolean {
  const judge = (test: typeof isNearInLine, isOneFirst: boolean): boolean =>
    isOneFirst ? test(one, other, follows(one, other)) : test(other, one, follows(other, one));
  if (one.line === other.line) return judge(isNearInLine, one.offset < other.offset);
  if (one.frame.cos * other.frame.cos + one.frame.sin * other.frame.sin < 0.99) return false;
  const drop = (one.box[1] + one.box[3] - other.box[1] - other.box[3]) / 2 / Math.max(one.size, other.size);
  if (Math.abs(drop) < 0.5) return judge(isNearInRow, one.box[0] < other.box[0]);
  return Math.abs(drop) < FARTHEST.down && judge(isNearBelow, drop > 0);
}
