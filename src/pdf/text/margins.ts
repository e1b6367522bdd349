import { gather } from '../../core/groups.ts';
import { memoized } from '../../core/memo.ts';
import { withPlainJoints } from '../../match/joints.ts';
import type { Box } from '../content/geometry.ts';
import type { Content } from '../content/types.ts';
import { type Frame, median, onSameRow, toFrame } from './layout.ts';
import type { Line, PageText } from './page-text.ts';

export type Edge = 'head' | 'foot';

/** A picture or a rule near the top or bottom, which may be part of a running header or footer. */
export interface MarginArt {
  /** The same for the same thing in the same place. */
  key: string;
  edge: Edge;
  /** In the frame of the page's main text. */
  box: Box;
}

/** Text within an inch of the edge is in the margin. Up to this share of the page it may be, if it stands apart. */
const INCH = 72;
const WIDEST_MARGIN = 0.18;
const MOST_ART = 32;
const INWARDS: Record<Edge, number> = { head: -1, foot: 1 };

const PAGE_NUMBER =
  /^[\s\p{P}]*(?:\p{L}+\.? )?(?:\d{1,5}|[ivxlc]{1,7})(?: ?(?:\/|\p{L}+) ?\d{1,5})?[\s\p{P}]*$/u;

export function textOfLine(page: PageText, line: Line): string {
  return page.text.slice(line.start, line.end);
}

/** Such as "7", "- 7 -", "vii" or "Page 7 of 9". */
export function isPageNumber(text: string): boolean {
  return text.length < 30 && PAGE_NUMBER.test(withPlainJoints(text));
}

export function looksLikePageNumber(page: PageText, line: Line): boolean {
  return isPageNumber(textOfLine(page, line));
}

/** The edge that a height is near enough to for a header or footer. */
export function edgeNear({ box: [, bottom, , top] }: PageText, height: number): Edge | undefined {
  const margin = WIDEST_MARGIN * (top - bottom);
  return height > top - margin ? 'head' : height < bottom + margin ? 'foot' : undefined;
}

export function isInMargin(page: PageText, line: Line): boolean {
  const [, bottom, , top] = page.box;
  return (
    edgeNear(page, line.baseline) !== undefined &&
    (line.baseline > top - INCH || line.baseline < bottom + INCH)
  );
}

/** The usual distance from one line to the next, if the page has enough lines to tell. */
export const leadingOf = memoized(({ lines }: PageText): number => {
  const steps = gather(lines.slice(1), (line, index) => {
    const step = lines[index].baseline - line.baseline;
    return step > 0.5 * line.size && step < 3 * line.size ? [step] : [];
  });
  return steps.length < 3 ? 0 : median(steps);
});

export function standApart(one: Line, other: Line, leading: number): boolean {
  return (
    Math.abs(one.baseline - other.baseline) > Math.max(1.6 * Math.min(one.size, other.size), 1.25 * leading)
  );
}

/** Of the three rows next to each edge, those that a gap parts from the body. */
const lastRowsOutside = memoized((page: PageText) => {
  const leading = leadingOf(page);
  return memoized((frame: Frame): Record<Edge, Line[]> => {
    const [head, foot] = (['head', 'foot'] as const).map((edge) => {
      const rows = page.lines
        .filter((line) => line.frame === frame)
        .sort((one, other) => INWARDS[edge] * (one.baseline - other.baseline))
        .filter((line, index, sorted) => index === 0 || !onSameRow(line, sorted[index - 1]));
      return rows.slice(0, 3).filter((row, index) => {
        const next = rows.at(index + 1);
        return (
          edgeNear(page, row.baseline) === edge &&
          next &&
          !isInMargin(page, next) &&
          standApart(row, next, leading)
        );
      });
    });
    return { head, foot };
  });
});

/** Whether a line near an edge is one of at most three rows that a gap parts from the body. */
export function isOutsideBody(page: PageText, line: Line): boolean {
  const edge = edgeNear(page, line.baseline);
  if (!edge) return false;
  return lastRowsOutside(page)(line.frame)[edge].some(
    (row) => onSameRow(row, line) || INWARDS[edge] * (row.baseline - line.baseline) > 0,
  );
}

export function marginArtOf({ images, paths }: Content, page: PageText): MarginArt[] {
  const art: MarginArt[] = [];
  function consider(kind: string, placed: Box): void {
    const box = toFrame(page.frame, placed);
    const edge = edgeNear(page, box[1]);
    if (edge && edge === edgeNear(page, box[3]))
      art.push({ key: `${kind} ${box.map(Math.round).join(' ')}`, edge, box });
  }
  for (const image of images) {
    if (art.length < MOST_ART && image.kind === 'xobject') consider(String(image.ref), image.box);
  }
  for (const path of paths) {
    if (art.length < MOST_ART && (path.filled || path.stroked)) consider(path.operator, path.box);
  }
  return art;
}
