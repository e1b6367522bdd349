import { memoized } from '../../core/memo.ts';
import { lineJoint, withoutJoints, withPlainJoints } from '../../match/joints.ts';
import type { TextRange } from '../../match/types.ts';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { type Box, transformBox } from '../../pdf/content/geometry.ts';
import { glyphBox } from '../../pdf/content/glyphs.ts';
import type { Content } from '../../pdf/content/types.ts';
import type { DocumentPage, DocumentText } from '../../pdf/text/document-text.ts';
import { frameMatrix, toFrame } from '../../pdf/text/layout.ts';
import { asidesWithin, isStacked, lineAt, linesIn, stackOf } from '../../pdf/text/line-index.ts';
import { glyphsIn, type Line, type Written } from '../../pdf/text/page-text.ts';
import { quadsOf } from '../../pdf/text/quads.ts';
import { runningOn } from '../../pdf/text/running.ts';
import { withWholeWords } from '../scans/glyphs.ts';
import { annotationHits } from './annotation-hits.ts';
import { type BlockEnd, regionsOf } from './regions.ts';
import type { DocumentMatch, PageHit } from './types.ts';

/** The part of a match that lies on one page. */
interface Share {
  page: DocumentPage;
  /** In the page's text, without what runs. */
  ranges: TextRange[];
  /** What is left of the page once running lines are set aside, in its main frame. */
  body: Box;
  running: Set<Line>;
}

const overlaps = (one: TextRange, other: TextRange): boolean =>
  one.start < other.end && other.start < one.end;

function shareOf(document: DocumentText, match: DocumentMatch, position: number, isBlock: boolean): Share {
  const page = document.page(position);
  const { skipped } = match;
  const isFirst = position === match.firstPosition;
  const start = Math.max(0, (skipped && !isFirst ? skipped.end : match.start) - page.offset);
  const end = Math.min(page.text.length, (skipped && isFirst ? skipped.start : match.end) - page.offset);
  const whole = {
    page,
    ranges: start < end ? [{ start, end }] : [],
    body: page.box,
    running: new Set<Line>(),
  };
  if (skipped || !isBlock || match.firstPosition === match.lastPosition) return whole;

  // Turned and overprinted text is read last, wherever it is, so its place in the text says nothing.
  const { lines: running, body } = runningOn(document, position, match);
  const holdsAnEnd = (line: Line): boolean =>
    [match.start, match.end - 1].some((at) => line.start <= at - page.offset && at - page.offset < line.end);
  const planes = new Set([0, ...page.lines.filter(holdsAnEnd).map(({ plane }) => plane)]);
  const isWhollyInside = !isFirst && position !== match.lastPosition;
  const ranges = page.lines
    .filter(
      (line) =>
        overlaps(line, { start, end }) &&
        (isWhollyInside || planes.has(line.plane)) &&
        (!running.has(line) || holdsAnEnd(line)),
    )
    .map((line) => ({ start: Math.max(start, line.start), end: Math.min(end, line.end + 1) }));
  return { page, ranges, body, running };
}

/** The text that a match was found in, and its ranges there that lie on one page. Running lines count too. */
export function sharesOf(
  document: DocumentText,
  match: DocumentMatch,
  position: number,
): { written: Written; ranges: TextRange[] } {
  if (!match.other)
    return { written: document.page(position), ranges: shareOf(document, match, position, false).ranges };
  const range = match.other.parts.get(position);
  return { written: match.other.reading, ranges: range ? [range] : [] };
}

/** The match as it reads, without the headers and footers that it passes. */
export function textOfMatch(document: DocumentText, match: DocumentMatch, isBlock: boolean): string {
  if (match.other)
    return withoutJoints(match.other.reading.text.slice(match.other.range.start, match.other.range.end));
  let text = match.text ?? '';
  for (
    let position = match.firstPosition;
    match.text === undefined && position <= match.lastPosition;
    position++
  ) {
    const { page, ranges } = shareOf(document, match, position, isBlock);
    const part = ranges.map(({ start, end }) => page.text.slice(start, end)).join('');
    const needsJoint = part !== '' && /\S/.test(withPlainJoints(text.slice(-1)));
    text += (needsJoint ? lineJoint(text, part, document.raw) : '') + part;
  }
  return withoutJoints(text);
}

const picturesOf = memoized((content: Content) => indexBoxes(content.images));

function blockRegions(
  document: DocumentText,
  match: DocumentMatch,
  { page, ranges, body, running }: Share,
): Box[] {
  const content = document.content(page.position);
  const own = { start: match.start - page.offset, end: match.end - page.offset };
  const frame = (lineAt(page, own.start) ?? lineAt(page, own.end - 1) ?? page).frame;

  function endAt(offset: number, side: 0 | 2): BlockEnd | undefined {
    const line = lineAt(page, offset);
    if (!line || offset >= page.text.length) return undefined;
    const glyph = page.glyphAt[offset];
    return { line, edge: glyph < 0 ? line.right : toFrame(frame, glyphBox(content, glyph))[side] };
  }

  const span = { start: ranges.at(0)?.start ?? 0, end: ranges.at(-1)?.end ?? 0 };
  return regionsOf({
    inside: linesIn(page, span).filter(
      (line) => line.frame === frame && isStacked(page, line) && !running.has(line),
    ),
    stack: stackOf(page, frame),
    isOutside: (line) => !overlaps(line, span) && !running.has(line),
    start: endAt(own.start, page.isRtl ? 2 : 0),
    end: endAt(own.end - 1, page.isRtl ? 0 : 2),
    body: frame === page.frame ? body : toFrame(frame, content.box),
    picturesAt: (box) =>
      picturesOf(content)(transformBox(frameMatrix(frame), box)).map((image) => toFrame(frame, image.box)),
    isRtl: page.isRtl,
  }).map((region) => transformBox(frameMatrix(frame), region));
}

/** Parts glyphs into the page's own and those of its fields and annotations. */
export function placeOfGlyphs(
  document: DocumentText,
  position: number,
  all: Iterable<number>,
): Pick<PageHit, 'glyphs' | 'annotations' | 'quads'> {
  const content = document.content(position);
  const [glyphs, added]: number[][] = [[], []];
  for (const glyph of all) (glyph < content.glyphs.count ? glyphs : added).push(glyph);
  const annotations = added.length > 0 ? annotationHits(document.annotations(position), added) : [];
  return {
    glyphs,
    annotations,
    quads: [
      ...quadsOf(content, withWholeWords(content, glyphs)),
      ...annotations.flatMap(({ quads }) => quads),
    ],
  };
}

export function hitOn(
  document: DocumentText,
  match: DocumentMatch,
  position: number,
  isBlock: boolean,
): Omit<PageHit, 'matchId' | 'text'> {
  const page = document.page(position);
  const glyphs = new Set<number>();
  let regions: Box[] = [];
  if (match.other) {
    const { written, ranges } = sharesOf(document, match, position);
    for (const range of ranges) glyphsIn({ companions: page.companions, ...written }, range, glyphs);
  } else {
    const share = shareOf(document, match, position, isBlock);
    for (const range of share.ranges) glyphsIn(page, range, glyphs);
    if (isBlock) regions = blockRegions(document, match, share);
  }
  const aside = regions.length > 0 ? asidesWithin(page, regions) : [];
  if (aside.length > 0) {
    const { lines: running } = runningOn(document, position, match);
    for (const line of aside) if (!running.has(line)) glyphsIn(page, line, glyphs);
  }
  return {
    selector: match.selector,
    isGuess: match.isGuess,
    ...placeOfGlyphs(document, position, glyphs),
    isInOtherReading: match.other !== undefined,
    continued: position > match.firstPosition,
    continues: position < match.lastPosition,
    regions,
  };
}
