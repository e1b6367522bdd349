// Replaces all the text in a rectangle.
import { addToGroup } from '../core/groups.ts';
import { memoized } from '../core/memo.ts';
import { countChange } from '../core/report.ts';
import { indexBy } from '../pdf/content/box-index.ts';
import { boundsOf, type Box, transformBox } from '../pdf/content/geometry.ts';
import { glyphCentre, glyphsOf } from '../pdf/content/glyphs.ts';
import { boxesMeet } from '../pdf/content/region.ts';
import type { Content, TextRun } from '../pdf/content/types.ts';
import { type Alignment, alignmentOf, pointOf } from './alignment.ts';
import { type PageFilling, warnOnPage } from './filling.ts';
import { setText } from './fonts/typeface.ts';
import { drawable } from './fonts/typefaces.ts';
import {
  directionOf,
  letterSpacingOf,
  type Line,
  middleOf,
  offsetOf,
  place,
  type Placed,
  type Stretch,
  type View,
  viewsOf,
} from './lines.ts';
import { drawOver, type LineOnPage } from './overlay.ts';
import { withTokensFilled } from './tokens.ts';
import { wrap } from './wrap.ts';

/** Where lines of new text go, in a view. */
interface Frame extends Stretch {
  alignment: Alignment;
  firstBaseline: number;
}

/** A line of the old text, and the part of it that is inside the rectangle. */
interface OldLine {
  line: Line;
  part: Stretch;
}

/** In ems. */
const ASCENT = 0.9;
const DESCENT = 0.22;
const LEADING = 1.2;
/** In points: for text in a rectangle that had none, and the excess that rounding may cause. */
const DEFAULT_SIZE = 11;
const SLACK = 0.05;

const viewsFor = memoized((content: Content) => viewsOf(content));

const runsByCentres = memoized((content: Content) =>
  indexBy(content.runs, (run) => boundsOf(glyphsOf(run).flatMap((glyph) => glyphCentre(content, glyph)))),
);

const ranksOf = memoized(({ lines }: View) => new Map(lines.map((line, rank) => [line, rank])));

function glyphsWithin(content: Content, rect: Box): number[] {
  return runsByCentres(content)(rect)
    .flatMap(glyphsOf)
    .filter((glyph) => boxesMeet(rect, boundsOf(glyphCentre(content, glyph))));
}

/** The glyphs of the style that most have. Invisible text, such as that over a scan, has none. */
function inCommonestStyle(content: Content, glyphs: number[]): number[] {
  const groups = new Map<string, number[]>();
  for (const glyph of glyphs) {
    const { state, matrix } = content.runs[content.glyphs.run[glyph]];
    if (content.glyphs.char[glyph].text.trim() === '' || state.renderMode % 4 === 3) continue;
    const size = (state.fontSize * Math.hypot(matrix[2], matrix[3])).toFixed(1);
    const key = [
      state.font.name || state.fontName,
      size,
      state.fill.components,
      directionOf(content, glyph),
    ].join();
    addToGroup(groups, key, glyph);
  }
  return [...groups.values()].reduce((most, group) => (group.length > most.length ? group : most), []);
}

function linesWithin(view: View, inside: ReadonlySet<number>): OldLine[] {
  const rankOf = (line: Line): number => ranksOf(view).get(line) ?? 0;
  const lines = [...new Set([...inside].flatMap((glyph) => view.lineOf.get(glyph) ?? []))];
  lines.sort((one, other) => rankOf(one) - rankOf(other));
  return lines.flatMap((line) => {
    const inked = line.glyphs.filter(({ glyph, isSpace }) => !isSpace && inside.has(glyph));
    return inked.length > 0
      ? { line, part: { start: inked[0].start, end: inked[inked.length - 1].end } }
      : [];
  });
}

/** Starts where the old text did, and keeps its alignment if all of its first line is inside. */
function frameOfOld(view: View, box: Box, old: OldLine[], styled: Placed[]): Frame {
  const [{ line, part }] = old;
  const isWhole = part.start === line.start && part.end === line.end;
  const alignment = isWhole ? alignmentOf(view, line) : 0;
  const onFirstLine = styled.find(({ glyph }) => view.lineOf.get(glyph) === line);
  const firstBaseline = onFirstLine?.baseline ?? line.baseline;
  const fixed = alignment === 0 ? Math.min(...old.map((next) => next.part.start)) : pointOf(part, alignment);
  const point = Math.min(Math.max(fixed, box[0]), box[2]);
  const half = Math.min(point - box[0], box[2] - point);
  if (alignment === 0.5) return { alignment, firstBaseline, start: point - half, end: point + half };
  return { alignment, firstBaseline, start: alignment ? box[0] : point, end: alignment ? point : box[2] };
}

function leadingOf(old: OldLine[], size: number): number {
  const steps = old.slice(1).map(({ line }, index) => old[index].line.baseline - line.baseline);
  return middleOf(steps.filter((step) => step > 0.8 * size && step < 2.5 * size)) ?? LEADING * size;
}

function isInsideClip({ state }: TextRun, view: View, lines: LineOnPage[], { size, em }: Placed): boolean {
  if (!state.clip) return true;
  const [left, bottom, right, top] = transformBox(view.turn, state.clip);
  return lines.every(
    ({ x, y, text }) => x > left - 1 && x + text.width * em < right + 1 && y > bottom && y + 0.6 * size < top,
  );
}

function spell({ glyphs }: Content, old: number[]): string {
  return old.map((glyph) => glyphs.char[glyph].text).join('');
}

export async function replaceTextIn(
  filling: PageFilling,
  rect: Box,
  given: string,
  what: string,
): Promise<void> {
  const { content } = filling.edit;
  const runOf = (glyph: number): TextRun => content.runs[content.glyphs.run[glyph]];
  const text = drawable(
    withTokensFilled(filling, given, (message) => warnOnPage(filling, 'unknown-token', message)),
  );
  const inside = glyphsWithin(content, rect).filter((glyph) => !filling.text.removed.has(glyph));
  for (const glyph of inside) {
    filling.text.removed.add(glyph);
    filling.replaced.add(runOf(glyph));
  }
  filling.retitled.set(spell(content, inside), text);
  countChange(filling.report, 'replaced-text');

  const commonest = inCommonestStyle(content, inside);
  const run = commonest.length > 0 ? runOf(commonest[0]) : undefined;
  if (!run)
    warnOnPage(
      filling,
      'no-text-in-area',
      `There was no text to be seen in ${what}, so it has a plain font. Check its coordinates.`,
    );
  if (text.trim() === '') return;

  const view = viewsFor(content)(run ? directionOf(content, commonest[0]) : content.rotation);
  const box = transformBox(view.turn, rect);
  const styled = commonest.map((glyph) => place(content, view.turn, glyph));
  const old = linesWithin(view, new Set(run ? inside : []));
  const plainSize = Math.min(DEFAULT_SIZE, (box[3] - box[1]) / (ASCENT + DESCENT));
  const { size, em } = styled.at(0) ?? { size: plainSize, em: plainSize };
  const face = await filling.typefaces.choose(run, text, `the text for ${what}`);
  const [letterSpacing, leading] = [letterSpacingOf(styled), leadingOf(old, size)];

  function layOut(frame: Frame): { lines: LineOnPage[]; rest: string } {
    const mostLines =
      1 + Math.max(0, Math.floor((frame.firstBaseline - DESCENT * size - box[1] + SLACK) / leading));
    const fits = (line: string): boolean =>
      (setText(face, line, letterSpacing).width - letterSpacing) * em <= frame.end - frame.start + SLACK;
    const { lines, rest } = wrap(text, mostLines, fits);
    const placed = lines.map((line, index) => {
      const set = setText(face, line, letterSpacing);
      const x = pointOf({ start: frame.start, end: frame.end - set.width * em }, frame.alignment);
      return { text: set, x, y: frame.firstBaseline - index * leading };
    });
    return { lines: placed.filter((line) => line.text.width > 0), rest };
  }

  const asBefore = old.length > 0 ? frameOfOld(view, box, old, styled) : undefined;
  const firstBaseline = Math.max(box[3] - ASCENT * size, asBefore?.firstBaseline ?? -Infinity);
  const wide = { start: box[0], end: box[2], alignment: asBefore?.alignment ?? 0, firstBaseline };
  // The new text starts where the old did, unless more of it fits by using the whole rectangle.
  const frames = asBefore ? [asBefore, { ...wide, firstBaseline: asBefore.firstBaseline }, wide] : [wide];
  const { lines, rest } = frames
    .map(layOut)
    .reduce((best, next) => (next.rest.length < best.rest.length ? next : best));
  if (rest !== '') {
    warnOnPage(
      filling,
      'text-overflows',
      `The last ${[...rest].length} characters of the text for ${what} do not fit, and were not drawn. Shorten it or enlarge the rectangle.`,
    );
  }

  const [anchor] = styled;
  if (!run || !isInsideClip(run, view, lines, anchor))
    return drawOver(filling, { run, turn: view.turn, size, em }, lines);
  const added = lines.map(({ text: set, x, y }) => ({
    ...set,
    scale: 1,
    offset: offsetOf(view.turn, x - anchor.start, y - anchor.baseline),
  }));
  filling.text.added.set(anchor.glyph, added);
}
