// Where a word of a page's text stands, and whether a match has taken it.
import { withPlainJoints } from '../../match/joints.ts';
import type { TextRange } from '../../match/types.ts';
import { boundsOf, type QuadPoints } from '../../pdf/content/geometry.ts';
import type { DocumentText } from '../../pdf/text/document-text.ts';
import { lineAt } from '../../pdf/text/line-index.ts';
import { glyphsIn, type PageText, type Written } from '../../pdf/text/page-text.ts';
import { inView } from '../../pdf/text/readings/spans.ts';
import { placeOfGlyphs, sharesOf } from './hits.ts';
import type { Word } from './nearness.ts';
import type { DocumentMatch } from './types.ts';

/** Where a word of some phrase stands. `part` is its place in the list of all such words. */
export interface Sighting extends TextRange {
  part: number;
  written: Written | PageText;
}

export type PlacedWord = Word & { quads: QuadPoints[] };

/** How much of its line is looked at on each side of a word. */
const CONTEXT = 120;

export function place(
  document: DocumentText,
  position: number,
  { written, start, end }: Sighting,
): PlacedWord | undefined {
  const page = document.page(position);
  const line = 'lines' in written ? lineAt(written, start) : undefined;
  const { quads, annotations } = placeOfGlyphs(
    document,
    position,
    glyphsIn({ ...written, companions: page.companions }, { start, end }),
  );
  if (quads.length === 0 || annotations.some(({ annotation }) => !annotation.showsValue)) return undefined;
  const slice = (from: number, to: number): string => withPlainJoints(written.text.slice(from, to));
  const frame = line?.frame ?? page.frame;
  const box = inView({ frame, isRtl: page.isRtl }, boundsOf(quads[0]));
  return {
    text: slice(start, end),
    before: slice(Math.max(line?.start ?? 0, start - CONTEXT), start),
    after: slice(end, Math.min(line?.end ?? Infinity, end + CONTEXT)),
    line: line ?? written,
    offset: start,
    frame,
    box,
    extent: !line ? [box[0], box[2]] : page.isRtl ? [-line.right, -line.left] : [line.left, line.right],
    size: line?.size ?? 12,
    quads,
  };
}

export function takenGlyphs(document: DocumentText, position: number, matches: DocumentMatch[]): Set<number> {
  const taken = new Set<number>();
  for (const match of matches) {
    const { written, ranges } = sharesOf(document, match, position);
    for (const { start, end } of ranges) for (let at = start; at < end; at++) taken.add(written.glyphAt[at]);
  }
  return taken;
}
