// What is typed into a form reads on from field to field, past the captions between them.
import { APART } from '../../../match/joints.ts';
import { indexBy } from '../../content/box-index.ts';
import type { AnnotationText } from '../annotation-text.ts';
import type { Line } from '../page-text.ts';
import type { Link } from './links.ts';
import { boxOfSpan, inView, roleOf, roomOf, rowsOfSpans, type Span, type View } from './spans.ts';

/** In ems: room for a caption between two fields. */
const REACH = { across: 20, down: 5 };

/** A value that has no appearance is taken to be drawn from the start of its box. */
function spanOfValue(view: View, { annotation, value, firstGlyph }: AnnotationText): Span {
  const [left, bottom, right, top] = inView(view, annotation.box);
  const size = Math.max(1, Math.min(12, top - bottom - 2));
  const [start, text] = [value.text.length - value.text.trimStart().length, value.text.trim()];
  return {
    source: { ...value, content: undefined, firstGlyph, annotation },
    start,
    end: start + text.length,
    text,
    left: left + 2,
    right: Math.min(right, left + 2 + 0.55 * size * text.length),
    baseline: Math.max((bottom + top) / 2 - 0.35 * size, top - 1.5 * size),
    size,
    role: roleOf(text),
  };
}

/** `spanOf` gives a span for those lines that run in the view's direction. */
export function spansOfAnnotation(
  view: View,
  own: AnnotationText,
  isMainView: boolean,
  spanOf: (source: Span['source'], line: Line) => Span[],
): Span[] {
  const { annotation, drawn, firstGlyph } = own;
  const [left, , right] = inView(view, annotation.box);
  const inRoom = (span: Span): Span => ({ ...span, room: [left, right] });
  if (drawn) {
    const source = { ...drawn, content: annotation.appearance?.content, firstGlyph, annotation };
    return drawn.lines.flatMap((line) => spanOf(source, line)).map(inRoom);
  }
  return isMainView && annotation.showsValue ? [inRoom(spanOfValue(view, own))] : [];
}

/** Each field leads to the next on its row, and to the one under it. */
export function linksBetweenFields(fields: Span[]): Link[][] {
  const link = (from: Span, to: Span): Link => ({
    from,
    to,
    joint: /\d\d/.test(from.text.slice(-1) + to.text[0]) ? APART : ' ',
  });
  const across = rowsOfSpans(fields).flatMap((row) =>
    row
      .slice(1)
      .flatMap((to, index) =>
        to.left - roomOf(row[index])[1] < REACH.across * to.size ? link(row[index], to) : [],
      ),
  );
  const fieldsAt = indexBy(fields, boxOfSpan);
  const down = fields.flatMap((from) => {
    const { baseline, size } = from;
    const [left, right] = roomOf(from);
    const under = fieldsAt([left, baseline - REACH.down * size, right, baseline - size]).filter(
      (span) => span.baseline < baseline - 0.5 * size,
    );
    const to = under.sort((one, other) => other.baseline - one.baseline || one.left - other.left).at(0);
    return to ? link(from, to) : [];
  });
  return [across, down];
}
