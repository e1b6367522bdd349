// Fills the tokens of a page, and moves the rest of each line to suit.
import { groupBy } from '../core/groups.ts';
import { countChange } from '../core/report.ts';
import { firstIndex } from '../core/sorted.ts';
import { withPlainJoints } from '../match/joints.ts';
import { findTokens, type TokenMatch } from '../match/tokens.ts';
import { glyphsIn, readPageText } from '../pdf/text/page-text.ts';
import { alignmentOf, roomFor, spareLength } from './alignment.ts';
import { type Filling, type PageFilling, warnOnPage } from './filling.ts';
import { followText } from './follow-text.ts';
import { type SetText, setText } from './fonts/typeface.ts';
import { drawable } from './fonts/typefaces.ts';
import {
  directionOf,
  letterSpacingOf,
  type Line,
  offsetOf,
  place,
  type Placed,
  type Stretch,
  type View,
  viewsOf,
} from './lines.ts';

/** New text is never drawn smaller than this share of the old. */
const SMALLEST_SCALE = 0.5;

/** The share of one token that lies in one line. */
interface Slot extends Stretch {
  name: string;
  /** The token's first glyph, and its copies if it is drawn twice for bold or a shadow. */
  anchors: Placed[];
  text: SetText;
  /** Of the new text at full size, on the page. */
  length: number;
}

function tokensIn({ values, delimiters }: Filling, text: string): TokenMatch[] {
  return findTokens(text, (name) => values.get(name) !== undefined, delimiters);
}

/** The text with its tokens filled. `onUnknown` gets the message for each that has no value. */
export function withTokensFilled(
  filling: Filling,
  text: string,
  onUnknown?: (message: string) => void,
): string {
  return tokensIn(filling, text).reduceRight((filled, { name, start, end }) => {
    const value = filling.values.get(name);
    if (value === undefined) onUnknown?.(filling.values.explain(name, `The token "${name}"`));
    return value === undefined ? filled : filled.slice(0, start) + value + filled.slice(end);
  }, text);
}

/** Makes a function that tells how much the slots grow before a place. Each grows evenly along its length. */
function growthBefore(slots: Slot[], growth: (slot: Slot) => number): (x: number) => number {
  const bends = slots
    .flatMap((slot) => {
      const length = slot.end - slot.start || 1;
      const slope = growth(slot) / length;
      return [
        { x: slot.start, slope, grown: 0 },
        { x: slot.start + length, slope: -slope, grown: 0 },
      ];
    })
    .sort((one, other) => one.x - other.x);
  const grownAt = (x: number, bend: (typeof bends)[number]): number => bend.grown + bend.slope * (x - bend.x);
  for (let at = 1; at < bends.length; at++) {
    bends[at].grown = grownAt(bends[at].x, bends[at - 1]);
    bends[at].slope += bends[at - 1].slope;
  }
  return (x) => {
    const next = firstIndex(bends, (bend) => bend.x > x);
    return next === 0 ? 0 : grownAt(x, bends[next - 1]);
  };
}

function setLine(filling: PageFilling, view: View, line: Line, slots: Slot[]): void {
  const alignment = alignmentOf(view, line);
  const total = (sizeOf: (slot: Slot) => number): number =>
    slots.reduce((sum, slot) => sum + sizeOf(slot), 0);
  const available =
    total(({ start, end }) => end - start) + spareLength(line, roomFor(view, line), alignment);
  const needed = Math.min(1, available / total(({ length }) => length));
  const scale = Math.max(needed, SMALLEST_SCALE);
  const growth = ({ start, end, length }: Slot): number => length * scale - (end - start);
  const [lead, grownBefore] = [alignment * total(growth), growthBefore(slots, growth)];
  const newPlace = (x: number): number => x - lead + grownBefore(x);

  const { moved, added } = filling.text;
  for (const { glyph, start, end } of line.glyphs) {
    const middle = (start + end) / 2;
    const shift = Math.round((newPlace(middle) - middle) * 1000) / 1000;
    if (shift !== 0) moved.set(glyph, offsetOf(view.turn, shift));
  }
  for (const { anchors, start, text } of slots.filter(({ length }) => length > 0)) {
    const offset = offsetOf(view.turn, newPlace(start) - anchors[0].start);
    for (const { glyph } of anchors) added.set(glyph, [{ ...text, scale, offset }]);
  }
  followText(filling, view, line, newPlace);

  const names = [...new Set(slots.map(({ name }) => `"${name}"`))].join(', ');
  const percent = Math.floor(scale * 100);
  if (needed < scale) {
    warnOnPage(
      filling,
      'text-overflows',
      `The value of ${names} does not fit even at ${percent}% of its size, and runs over. Shorten it.`,
    );
  } else if (scale < 0.995) {
    warnOnPage(filling, 'text-shrunk', `The value of ${names} was shrunk to ${percent}% of its size to fit.`);
  }
}

async function slotFor(
  filling: PageFilling,
  view: View,
  old: Placed[],
  name: string,
  value: string,
): Promise<Slot> {
  const { glyphs, runs } = view.content;
  const [first] = old;
  const anchors = old.filter(
    ({ glyph, start }) =>
      glyphs.char[glyph] === glyphs.char[first.glyph] &&
      start - first.start < (first.end - first.start) / 2 + 1e-6,
  );
  const face = await filling.typefaces.choose(runs[glyphs.run[first.glyph]], value, `the value of "${name}"`);
  const text = setText(face, value, letterSpacingOf(old));
  const overprint = anchors[anchors.length - 1].start - first.start;
  const end = Math.max(...old.map((placed) => placed.end)) - overprint + text.letterSpacing * first.em;
  return { name, anchors, text, start: first.start, end, length: text.width * first.em };
}

export async function fillTokens(filling: PageFilling): Promise<void> {
  const { edit, text, values, replaced } = filling;
  const { content } = edit;
  const page = readPageText(content, {});
  const viewFor = viewsOf(content, new Set(text.removed));
  const slots = new Map<Line, { view: View; list: Slot[] }>();

  for (const token of tokensIn(filling, withPlainJoints(page.text))) {
    const glyphs = glyphsIn(page, token);
    if (glyphs.size === 0 || [...glyphs].some((glyph) => text.removed.has(glyph))) continue;
    const given = values.get(token.name);
    if (given === undefined) {
      warnOnPage(filling, 'unknown-token', values.explain(token.name, `The token "${token.name}"`));
      continue;
    }
    let value = drawable(given);
    if (value.trim().includes('\n')) {
      const message = `The value of "${token.name}" has several lines, which were joined. Use --text-in for text that wraps.`;
      warnOnPage(filling, 'lines-joined', message);
    }
    const view = viewFor(directionOf(content, [...glyphs][0]));
    // A token that a line end breaks gets its value where it starts.
    for (const [line, own] of groupBy(glyphs, (glyph) => view.lineOf.get(glyph))) {
      if (!line) continue;
      const old = own
        .map((glyph) => place(content, view.turn, glyph))
        .sort(
          (one, other) => one.start - other.start || other.baseline - one.baseline || one.glyph - other.glyph,
        );
      const slot = await slotFor(
        filling,
        view,
        old,
        token.name,
        value.replace(/\n+$/, '').replaceAll('\n', ' '),
      );
      if (!slots.has(line)) slots.set(line, { view, list: [] });
      slots.get(line)?.list.push(slot);
      value = '';
    }
    for (const glyph of glyphs) {
      text.removed.add(glyph);
      replaced.add(content.runs[content.glyphs.run[glyph]]);
    }
    countChange(filling.report, 'tokens');
  }
  for (const [line, { view, list }] of slots) setLine(filling, view, line, list);
}
