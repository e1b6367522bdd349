import type { TextRange } from '../../match/types.ts';
import type { Box } from '../content/geometry.ts';
import type { Content } from '../content/types.ts';
import { applyActualText } from './actual-text.ts';
import { arrange, startLayout } from './arrange.ts';
import { type Frame, type Layout, toFrame } from './layout.ts';
import type { ReadingOptions } from './types.ts';
import { type Line, writeLines } from './write-lines.ts';

export type { Line };

export interface Written {
  /** With the marks of `match/joints.ts`. */
  text: string;
  /** The glyph behind each code unit, or -1. */
  glyphAt: Int32Array;
}

/** What a page says. It is small enough to keep for a whole document, which the glyphs are not. */
export interface PageText extends Written {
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

function write(layout: Layout, options: ReadingOptions): PageText {
  const arrangement = arrange(layout, options);
  const { text, glyphAt, lines } = writeLines(layout, arrangement, options);
  const frame = lines.at(0)?.frame ?? UPRIGHT;
  return {
    text,
    glyphAt,
    companions: layout.companions,
    lines,
    frame,
    box: toFrame(frame, layout.content.box),
    isRtl: arrangement.isRtlPage,
    isUndecodable: hasUndecodableWord(layout, text, glyphAt),
  };
}

/** A symbol on its own, such as a bullet, hides no text. Nor does a rule made of one sign. */
function hasUndecodableWord(
  { content, texts, isOrdinary }: Layout,
  text: string,
  glyphAt: Int32Array,
): boolean {
  if (/([\ue000-\uf8ff])\1*(?!\1)([\ue000-\uf8ff])\2*(?!\2)[\ue000-\uf8ff]/.test(text)) return true;
  if (isOrdinary) return false;
  const { char } = content.glyphs;
  return glyphAt.some((glyph, at) => {
    if (
      glyph < 0 ||
      char[glyph].known ||
      char[glyph].code === 0 ||
      texts[glyph] !== char[glyph].text ||
      texts[glyph] === ' '
    )
      return false;
    return text.length === 1 || /[\p{L}\p{N}\ufffd]/u.test(text.charAt(at - 1) + text.charAt(at + 1));
  });
}

/** The glyphs behind a range of the text, with their companions. */
export function glyphsIn(
  page: Pick<PageText, 'glyphAt' | 'companions'>,
  { start, end }: TextRange,
  into = new Set<number>(),
): Set<number> {
  for (const glyph of page.glyphAt.subarray(Math.max(0, start), Math.max(0, end))) {
    if (glyph < 0 || into.has(glyph)) continue;
    into.add(glyph);
    for (const companion of page.companions.get(glyph) ?? []) into.add(companion);
  }
  return into;
}

/** Makes a function that tells where a glyph's text is, also if another glyph speaks for it. */
export function glyphRanges({ glyphAt, companions }: PageText): (glyph: number) => TextRange | undefined {
  const count = glyphAt.reduce((most, glyph) => Math.max(most, glyph + 1), 0);
  const [starts, ends] = [new Int32Array(count), new Int32Array(count)];
  glyphAt.forEach((glyph, at) => {
    if (glyph < 0) return;
    if (ends[glyph] === 0) starts[glyph] = at;
    ends[glyph] = at + 1;
  });
  const owners = new Map<number, number>();
  for (const [owner, own] of companions) {
    for (const glyph of own) if (ends[owner] > 0 && !owners.has(glyph)) owners.set(glyph, owner);
  }
  return (glyph) => {
    const owner = ends[glyph] > 0 ? glyph : owners.get(glyph);
    return owner === undefined ? undefined : { start: starts[owner], end: ends[owner] };
  };
}
