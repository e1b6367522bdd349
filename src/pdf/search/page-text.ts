import { ENDS_IN_HYPHEN, LIKELY_SPACE, LINE_HYPHEN, lineJoint } from '../../match/joints.ts';
import type { TextRange } from '../../match/types.ts';
import type { Box } from '../content/geometry.ts';
import type { Content, Mark } from '../content/types.ts';
import { applyActualText } from './actual-text.ts';
import {  arrange, startLayout } from './arrange.ts';
import { isLeftToRight, isRightToLeft, typedOrder, withBracketsAsTyped } from './bidi.ts';
import { type Frame, type Layout, onSameRow, type Piece, toFrame } from './layout.ts';
import { spell, type Spelling } from './spacing.ts';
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

/** What a page says. It is small enough to keep for a whole document, which the glyphs are not. */
export interface PageText {
  /** With the marks of `match/joints.ts`. */
  text: string;
  /** The glyph behind each code unit, or -1. */
  glyphAt: Int32Array;
  companions: Map<number, number[]>;
  lines: Line[];
  /** The frame of the main text, and the page in that frame. */
  frame: Frame;
  box: Box;
  isRtl: boolean;
  /** Whether any word has a glyph whose meaning the font does not give. */
  isUndecodable: boolean;
  /** What the glyphs themselves say, if ActualText says something else. */
  asDrawn?: PageText;
}

const UPRIGHT: Frame = { cos: 1, sin: 0 };

export function readPageText(content: Content, options: ReadingOptions): PageText {
  const layout = startLayout(content, options);
  const isRespelled = applyActualText(layout);
  const page = write(layout, options);
  if (isRespelled) page.asDrawn = write(startLayout(content, options), options);
  return page;
}

function isArtifact(mark: Mark | undefined): boolean {
  while (mark && mark.tag !== 'Artifact') mark = mark.parent;
  return mark !== undefined;
}

function asTyped(spelling: Spelling, isRtlPage: boolean, isForced: boolean): Spelling {
  const { texts, glyphs } = spelling;
  const rtlCount = texts.filter(isRightToLeft).length;
  if (rtlCount === 0) return spelling;
  const startsAtRight = isRtlPage && texts.findLastIndex(isRightToLeft) > texts.findLastIndex(isLeftToRight);
const order = typedOrder(texts, isForced || startsAtRight || rtlCount > texts.filter(isLeftToRight).length);
  return {
    ...spelling,
    texts: withBracketsAsTyped(order.map((index) => texts[index])),
    glyphs: order.map((index) => glyphs[index]),
  };
}

/** Where the next piece is on the same row. One letter to a box, as on a form, may still be a word. */
function rowJoint(before: string, after: string): string {
  return before.length === 1 && after.length === 1 ? LIKELY_SPACE : ' ';
}

/** A large first letter stands on a lower baseline than the rest of its word. */
function isDropCap(text: string, piece: Piece, next: Piece): boolean {
  return text.length === 1 && piece.size > 1.5 * next.size && Math.abs(next.start - piece.end) < next.size;
}

function write(layout: Layout, options: ReadingOptions): PageText {
  const { content } = layout;
  const arrangement = arrange(layout, options);
  const parts: string[] = [];
  const glyphAt: number[] = [];
  const lines: Line[] = [];
  let last: { piece: Piece; plane: number; text: string; trailingSpace: number } | undefined;

  function endLine(text: string): string {
    if (!ENDS_IN_HYPHEN.test(text.slice(-3))) return text;
    return (parts[parts.length - 1] = text.slice(0, -1) + LINE_HYPHEN);
  }

  arrangement.planes.forEach((pieces, plane) => {
    for (const piece of pieces) {
      const spelling = arrangement.hasRtl ? asTyped(spell(layout, piece), arrangement.isRtlPage, options.rtl === true) : spell(layout, piece);
      // A soft hyphen that is drawn may be a real one.
      const text = spelling.texts.join('').replaceAll('\u00ad', LINE_HYPHEN);
      if (text === '') continue;
      if (last) {
        const isInLine =
          last.plane === plane && last.piece.frame === piece.frame && onSameRow(last.piece, piece);
        if (isDropCap(last.text, last.piece, piece)) parts.push(LIKELY_SPACE);
        else
          parts.push(
            isInLine ? rowJoint(last.text, text) : lineJoint(endLine(last.text), text, options.raw === true),
          );
        glyphAt.push(last.trailingSpace);
      }
      const start = glyphAt.length;
      parts.push(text);
      for (let index = 0; index < spelling.texts.length; index++) {
        for (let unit = spelling.texts[index].length; unit > 0; unit--) glyphAt.push(spelling.glyphs[index]);
      }
      const { frame, baseline, size } = piece;
      const { mark } = content.runs[content.glyphs.run[piece.first]];
      lines.push({
        start,
        end: glyphAt.length,
        plane,
        frame,
        left: piece.start,
        right: piece.end,
        baseline,
        size,
        isArtifact: isArtifact(mark),
      });
      last = { piece, plane, text, trailingSpace: spelling.trailingSpace };
    }
  });
  if (last) endLine(last.text);

  const text = parts.join('');
  const frame = lines.at(0)?.frame ?? UPRIGHT;
  return {
    text,
    glyphAt: Int32Array.from(glyphAt),
    companions: layout.companions,
    lines,
    frame,
    box: toFrame(frame, content.box),
    isRtl: arrangement.isRtlPage,
    isUndecodable: hasUndecodableWord(layout, text, glyphAt),
  };
}

/** A symbol on its own, such as a bullet, hides no text. Nor does a rule made of one sign. */
function hasUndecodableWord({ content, texts }: Layout, text: string, glyphAt: number[]): boolean {
  if (/[\ue000-\uf8ff]{3}/.test(text.replace(/([\ue000-\uf8ff])\1+/g, '$1'))) return true;
  const { char } = content.glyphs;
  return glyphAt.some((glyph, at) => {
    if (glyph < 0 || char[glyph].known || char[glyph].code === 0 || texts[glyph] !== char[glyph].text || texts[glyph] === ' ')
      return false;
    return text.length === 1 || /[\p{L}\p{N}\ufffd]/u.test(text.charAt(at - 1) + text.charAt(at + 1));
  });
}

/** The glyphs behind a range of the text, with their companions. */
export function glyphsIn(page: PageText, { start, end }: TextRange, into = new Set<number>()): Set<number> {
  for (const glyph of page.glyphAt.subarray(Math.max(0, start), Math.max(0, end))) {
    if (glyph < 0 || into.has(glyph)) continue;
    into.add(glyph);
    for (const companion of page.companions.get(glyph) ?? []) into.add(companion);
  }
  return into;
}

/** Where a glyph's text is, also if another glyph speaks for it. */
export function rangeOfGlyph(page: PageText, glyph: number): TextRange | undefined {
  let owner = glyph;
  if (!page.glyphAt.includes(glyph)) {
    owner =
      [...page.companions].find(
        ([other, companions]) => companions.includes(glyph) && page.glyphAt.includes(other),
      )?.[0] ?? -1;
  }
  return owner < 0
    ? undefined
    : { start: page.glyphAt.indexOf(owner), end: page.glyphAt.lastIndexOf(owner) + 1 };
}
