// Bare digits are a social security or phone number if their caption says so, wherever the caption stands.
import { withoutJoints } from '../../../match/joints.ts';
import { presetLabelIn } from '../../../match/presets.ts';
import { indexBy } from '../../content/box-index.ts';
import type { Reading } from './links.ts';
import { boxOfSpan, type Span } from './spans.ts';

const BARE_NUMBER = /^[\d .-]{7,15}$/;
/** Such a caption is the number's own, whatever heads its column. */
const NAMES_A_NUMBER = /(?:\b(?:number|no|id|code)\.?|[#:])$/i;
/** In ems. */
const REACH = { before: 30, above: 3.5, below: 2 };

function withLabel(label: string, { source, start, end, text }: Span): Reading {
  const captionLength = label.length + 1;
  const glyphAt = new Int32Array(captionLength + text.length).fill(-1);
  glyphAt.set(source.glyphAt.subarray(start, end), captionLength);
  return { text: `${label} ${text}`, glyphAt, captionLength };
}

/** `values` are in order from the top, and `spans` are all that the page has. */
export function captionedNumbers(values: Span[], spans: Span[]): Reading[] {
  const numbers = values.filter(({ text, role }) => role === 'mark' && BARE_NUMBER.test(withoutJoints(text)));
  if (numbers.length === 0) return [];
  const spansAt = indexBy(
    spans.filter(({ role }) => role !== 'aside'),
    boxOfSpan,
  );
  const headings = new Map<Span, Span | undefined>();

  function nearest(span: Span, low: number, high: number): Span | undefined {
    const { left, right, baseline, size } = span;
    const box = span.source.annotation?.box;
    const distance = (other: Span): number => Math.abs(other.baseline - baseline);
    const slack = box ? 0.5 * (box[2] - box[0]) : 2 * size;
    return spansAt([left - size, baseline + low * size, right, baseline + high * size])
      .filter(
        (other) =>
          distance(other) > 0.5 * size &&
          (other.left > left - 2 * size || Math.abs(other.left + other.right - left - right) < 2 * slack),
      )
      .sort((one, other) => distance(one) - distance(other))
      .at(0);
  }

  /** The words over a span, or over its column of figures. */
  function headingOf(span: Span): Span | undefined {
    const column: Span[] = [];
    let above: Span | undefined = span;
    for (; above && above.role !== 'words' && !headings.has(above); above = nearest(above, 0.8, REACH.above))
      column.push(above);
    const heading = above && headings.has(above) ? headings.get(above) : above;
    for (const member of column) headings.set(member, heading);
    return heading;
  }

  return numbers.flatMap((span) => {
    const { left, baseline, size } = span;
    const before = spansAt([left - REACH.before * size, baseline, left, baseline + 0.5 * size])
      .filter((other) => other.left < left - 0.1 * size)
      .sort((one, other) => other.left - one.left)
      .at(0);
    const printed = [before, NAMES_A_NUMBER.test(before?.text ?? '') ? undefined : headingOf(span)].filter(
      (caption) => caption?.role === 'words',
    );
    if (printed.length === 0) printed.push(nearest(span, -REACH.below, -0.3));
    const captions = [
      ...printed.map((caption) => withoutJoints(caption?.text ?? '')),
      ...(span.source.annotation?.captions ?? []),
    ];
    const labels = new Set(captions.map(presetLabelIn).filter((label) => label !== undefined));
    return [...labels].map((label) => withLabel(label, span));
  });
}
