import { lineJoint } from '../../match/joints.ts';
import type { Find, Matcher, TextRange } from '../../match/types.ts';
import type { DocumentPage } from '../../pdf/text/document-text.ts';
import { median, onSameRow } from '../../pdf/text/layout.ts';
import { type Edge, edgeNear, leadingOf, looksLikePageNumber, standApart } from '../../pdf/text/margins.ts';
import type { Line } from '../../pdf/text/page-text.ts';

/** A match whose halves have a footer, a header or the like between them. */
interface SeamFind extends Find {
  skipped: TextRange;
  text: string;
}

/** How much text on each side of a page end is searched again. */
const WINDOW = 1000;
const MOST_CUTS = 4;

/**
 * The lines at which a page's body may end, or begin. Being generous here is safe: a cut only lets
 * two halves meet, and the text that it skips is searched all the same.
 */
function bodyEnds(page: DocumentPage, edge: Edge): Line[] {
  const lines = edge === 'foot' ? page.lines.toReversed() : page.lines;
  const usualSize = median(lines.map(({ size }) => size));
  const isAside = (line: Line): boolean =>
    line.plane > 0 || line.isArtifact || looksLikePageNumber(page, line);
  const isSmaller = (line: Line, size: number): boolean => edge === 'foot' && line.size < 0.92 * size;
  const ends = [lines[0]];
  for (let at = 1; at < lines.length && at < 200; at++) {
    const [skipped, kept] = [lines[at - 1], lines[at]];
    const isNearEdge = edgeNear(page, skipped.baseline) === edge;
    const isLineNumber =
      /^\d+$/.test(page.text.slice(skipped.start, skipped.end)) &&
      skipped.right < kept.left + skipped.size * 2;
    const mayBeSkipped =
      skipped.plane > 0 ||
      skipped.isArtifact ||
      isNearEdge ||
      (isLineNumber && edge === 'head') ||
      isSmaller(skipped, Math.max(usualSize, kept.size));
    if (!mayBeSkipped) break;
    if (kept.plane > 0 || onSameRow(skipped, kept)) continue;
    if (
      isAside(skipped) !== isAside(kept) ||
      isSmaller(skipped, kept.size) ||
      standApart(skipped, kept, leadingOf(page))
    )
      ends.push(kept);
  }
  return ends.length <= MOST_CUTS + 1 ? ends : [...ends.slice(0, MOST_CUTS), ends[ends.length - 1]];
}

/** Matches that run from the body of the page before into the body of this one. */
export function findAcrossSeam(page: DocumentPage, matcher: Matcher, raw: boolean): SeamFind[] {
  const { previous } = page;
  if (!previous || page.text === '') return [];
  const finds: SeamFind[] = [];
  const firstLines = bodyEnds(page, 'head');
  for (const { end } of bodyEnds(previous, 'foot')) {
    for (const { start } of firstLines) {
      if (end === previous.text.length && start === 0) continue;
      const tail = previous.text.slice(Math.max(0, end - WINDOW), end);
      const head = page.text.slice(start, start + WINDOW);
      const text = tail + lineJoint(tail, head, raw) + head;
      const skipped = { start: previous.offset + end, end: page.offset + start };
      for (const find of matcher.scan(text, Number(end > WINDOW), true).finds) {
        const [before, after] = [tail.length - find.start, find.end - (text.length - head.length)];
        if (before <= 0 || after <= 0 || after === WINDOW) continue;
        finds.push({
          ...find,
          start: skipped.start - before,
          end: skipped.end + after,
          skipped,
          text: text.slice(find.start, find.end),
        });
      }
    }
  }
  return finds;
}
