import { APART, ENDS_IN_HYPHEN, LIKELY_SPACE, LINE_HYPHEN, lineJoint } from '../../match/joints.ts';
import { isDigit } from '../../match/numbers.ts';
import type { TextRange } from '../../match/types.ts';
import { isMarked } from '../content/marks.ts';
import type { TextRun } from '../content/types.ts';
import type { Arrangement } from './arrange.ts';
import { isLeftToRight, isRightToLeft, typedOrder, withBracketsAsTyped } from './bidi.ts';
import { type Frame, type Layout, onSameRow, type Piece } from './layout.ts';
import { spell } from './spacing.ts';
import { TextBuffer } from './text-buffer.ts';
import type { ReadingOptions } from './types.ts';

/** A line, or the part of one that lies in one column or cell. Its range is in the page's text. */
export interface Line extends TextRange {
  /** 0 for the page's main text. */
  plane: number;
  frame: Frame;
  /** In its frame. */
  left: number;
  right: number;
  baseline: number;
  size: number;
  /** The producer has tagged it as no part of the content. */
  isArtifact: boolean;
}

/** In ems: from one sign to the next, where a form has a box for each. */
export const WIDEST_BOX = 3;

const buffer = new TextBuffer();

const isArtifact = (run: TextRun): boolean => isMarked(run, ({ tag }) => tag === 'Artifact');

/** Turns the end of the buffer from the order in which it is seen to that in which it was typed. */
function putInTypedOrder(start: number, isRtlPage: boolean, isForced: boolean): void {
  const texts: string[] = [];
  const glyphs: number[] = [];
  for (let at = start; at < buffer.length; at++) {
    const glyph = buffer.glyphs[at];
    // The letters of a ligature are in the right order already.
    if (glyph >= 0 && glyph === glyphs.at(-1)) texts[texts.length - 1] += buffer.charAt(at);
    else texts[glyphs.push(glyph) - 1] = buffer.charAt(at);
  }
  const rtlCount = texts.filter(isRightToLeft).length;
  if (rtlCount === 0) return;
  const startsAtRight = isRtlPage && texts.findLastIndex(isRightToLeft) > texts.findLastIndex(isLeftToRight);
  const order = typedOrder(texts, isForced || startsAtRight || rtlCount > texts.filter(isLeftToRight).length);
  buffer.length = start;
  withBracketsAsTyped(order.map((index) => texts[index])).forEach((text, index) =>
    buffer.add(text, glyphs[order[index]]),
  );
}

function markHyphen({ start, end }: Line): void {
  const last = buffer.units[end - 1];
  if (last !== 0x2d && last < 0x2010) return;
  if (ENDS_IN_HYPHEN.test(buffer.slice(Math.max(start, end - 3), end))) buffer.set(end - 1, LINE_HYPHEN);
}

function jointBetween(before: Line, after: Line, raw: boolean): string {
  const isLetter = ({ start, end }: Line): boolean => end - start === 1;
  // A large first letter stands on a lower baseline than the rest of its word.
  const isDropCap = before.size > 1.5 * after.size && Math.abs(after.left - before.right) < after.size;
  if (isLetter(before) && isDropCap) return LIKELY_SPACE;
  const areFigures = isDigit(buffer.units[before.end - 1]) && isDigit(buffer.units[after.start]);
  if (before.plane === after.plane && before.frame === after.frame && onSameRow(before, after)) {
    // One letter to a box, as on a form, may still be a word.
    const isBoxed = isLetter(before) && isLetter(after);
    if (areFigures && !(isBoxed && after.left - before.left < WIDEST_BOX * after.size)) return APART;
    return isBoxed ? LIKELY_SPACE : ' ';
  }
  const hasWords = ({ start, end }: Line): boolean => /\p{L}/u.test(buffer.slice(start, end));
  if (areFigures && !raw && !(hasWords(before) && hasWords(after))) return APART;
  markHyphen(before);
  return lineJoint(buffer.charAt(before.end - 1), buffer.charAt(after.start), raw);
}

/** Writes out pieces that are in order, with one code unit between each and the next. */
export function writeLines(
  layout: Layout,
  { planes, hasRtl, isRtlPage }: Arrangement,
  options: ReadingOptions,
): { text: string; glyphAt: Int32Array; lines: Line[] } {
  const { runs, glyphs } = layout.content;
  const lines: Line[] = [];
  let trailingSpace = -1;
  buffer.length = 0;

  for (const [plane, pieces] of planes.entries()) {
    for (const piece of pieces) {
      const previous = lines.at(-1);
      if (previous) buffer.add(' ', trailingSpace);
      const start = buffer.length;
      const space = spell(layout, piece, buffer);
      if (buffer.length === start) {
        buffer.length = previous?.end ?? 0;
        continue;
      }
      if (hasRtl) putInTypedOrder(start, isRtlPage, options.rtl === true);
      const line = lineOf(piece, plane, start, isArtifact(runs[glyphs.run[piece.first]]));
      if (previous) buffer.set(previous.end, jointBetween(previous, line, options.raw === true));
      lines.push(line);
      trailingSpace = space;
    }
  }
  if (lines.length > 0) markHyphen(lines[lines.length - 1]);
  return { text: buffer.slice(0, buffer.length), glyphAt: buffer.glyphs.slice(0, buffer.length), lines };
}

function lineOf(
  { frame, start: left, end: right, baseline, size }: Piece,
  plane: number,
  start: number,
  isArtifact: boolean,
): Line {
  return { start, end: buffer.length, plane, frame, left, right, baseline, size, isArtifact };
}
