// A page's main text puts its lines in one order. A person may also go on from the end of a line in other
// ways. Those that the main text lacks are gathered here as further readings, and a match in any counts.
import { gather } from '../../../core/groups.ts';
import type { Content } from '../../content/types.ts';
import { type AnnotationText, textsOf } from '../annotation-text.ts';
import type { Frame } from '../layout.ts';
import type { Line, PageText } from '../page-text.ts';
import { linesOf, linksAcross, linksFromCaps, linksOverDashes } from './across.ts';
import { freeFromAsides } from './asides.ts';
import { boxesIn } from './boxes.ts';
import { captionedNumbers } from './captions.ts';
import { followColumns } from './columns.ts';
import type { PageEnds } from './overleaf.ts';
import { cutIntoCells } from './cuts.ts';
import { linksDown } from './down.ts';
import { linksBetweenFields, spansOfAnnotation } from './fields.ts';
import { followLinks, type Link, type Reading, readRoute, type Route } from './links.ts';
import { type Ruling, rulingOf } from './ruling.ts';
import { partOf, roleOf, rowsOfSpans, type Span, type TextSource, type View } from './spans.ts';

export interface PageReadings {
  readings: Reading[];
  ends: PageEnds;
}

const MOST_DIRECTIONS = 4;

const isSameWay = (one: Frame, other: Frame): boolean => one.cos * other.cos + one.sin * other.sin > 0.997;

/** Court reporters' programs pad their lines with middle dots, which the font leaves blank. */
const PADDING = /(?<![^ ·])·|·(?![^ ·])/g;

function spansOfLine(view: View, source: TextSource, line: Line): Span[] {
  if (!isSameWay(view.frame, line.frame)) return [];
  const { start, end, baseline, size } = line;
  const text = source.text.slice(start, end);
  const [left, right] = view.isRtl ? [-line.right, -line.left] : [line.left, line.right];
  const span = { source, start, end, text, left, right, baseline, size, role: roleOf(text) };
  if (!text.includes('·')) return [span];
  const unpadded = partOf(view, { ...span, text: text.replace(PADDING, ' ') }, 0, text.length);
  return unpadded ? [unpadded] : [];
}

/** Links between whole lines, where wide spaces have cut some into several spans. */
function linksOfLines(lines: Span[][], ruling: Ruling, raw: boolean): Link[] {
  const parts = new Map(
    lines.map((line) => {
      const [first, last] = [line[0], line[line.length - 1]];
      const text = line.map((span) => span.text).join(' ');
      return [
        { ...first, text, right: last.right, end: last.source === first.source ? last.end : first.end },
        line,
      ];
    }),
  );
  const within = lines.flatMap((line) =>
    line.slice(1).map((to, index) => ({ from: line[index], to, joint: ' ' })),
  );
  const down = linksDown(rowsOfSpans([...parts.keys()]), ruling, raw).map((link) => ({
    ...link,
    from: parts.get(link.from)?.at(-1) ?? link.from,
    to: parts.get(link.to)?.[0] ?? link.to,
  }));
  return [...within, ...down];
}

function readInView(view: View, lines: Span[], fields: Span[], content: Content, raw: boolean): PageReadings {
  const ruling = rulingOf(view, content.paths);
  const cells = gather(lines, (line) => cutIntoCells(view, line, ruling));
  const spans = [...freeFromAsides(view, cells), ...fields];
  const fromCaps = linksFromCaps(spans);
  const caps = new Set(fromCaps.map(({ from }) => from));
  const isRead = (span: Span): boolean => span.role !== 'aside' && !caps.has(span);
  const wholeRows = rowsOfSpans(spans.filter((span) => !caps.has(span)));
  const rows = spans.every(isRead)
    ? wholeRows
    : wholeRows.map((row) => row.filter(isRead)).filter((row) => row.length > 0);
  const read = [...caps, ...gather(rows, (row) => row)];

  const routes: Route[] = [];
  function follow(links: Link[], among = read): Route[] {
    const { chains, branches } = followLinks(among, links);
    for (const route of [...chains, ...branches]) if (route.joints.length > 0) routes.push(route);
    return chains;
  }
  let chains = follow([...linksDown(rows, ruling, raw), ...fromCaps]);
  const isPlain = spans.length === rows.length;
  if (!isPlain) {
    // A wall of brackets or bars parts two texts, but a blank or a dash on a form does not.
    const isWall = ({ role, text }: Span): boolean => role === 'aside' && !/^[_.-]+$/.test(text);
    const walled = wholeRows.map((row) => row.filter((span) => isRead(span) || isWall(span)));
    const wholeLines = linesOf(
      walled.filter((row) => row.length > 0),
      ruling,
    );
    if (wholeLines.some((line) => line.length > 1)) chains = follow(linksOfLines(wholeLines, ruling, raw));
    follow(linksAcross(rows));
    follow(linksOverDashes(wholeRows));
  }
  if (fields.length > 1) for (const links of linksBetweenFields(fields)) follow(links, fields);
  const { routes: bridges, ...ends } = followColumns(chains, ruling, raw);

  // Counting signs in boxes would pass for line numbers, so these are read before any aside is cut off.
  const uncutRows =
    spans.length === cells.length + fields.length ? wholeRows : rowsOfSpans([...cells, ...fields]);
  const boxed = boxesIn(view, uncutRows);
  return {
    readings: [
      ...[...routes, ...bridges].flatMap(readRoute),
      ...boxed.flatMap(({ readings }) => readings),
      ...captionedNumbers([...read, ...boxed.map(({ span }) => span)], spans),
    ],
    ends: { ...ends, isPlain },
  };
}

export function readOtherWays(
  page: PageText,
  annotations: AnnotationText[],
  content: Content,
  raw: boolean,
): PageReadings {
  const frames: Frame[] = [];
  for (const { lines } of [page, ...annotations.flatMap(({ drawn }) => drawn ?? [])]) {
    for (const { frame } of lines) {
      if (frames.length < MOST_DIRECTIONS && !frames.some((known) => isSameWay(known, frame)))
        frames.push(frame);
    }
  }
  if (frames.length === 0) frames.push(page.frame);
  const source: TextSource = { text: page.text, glyphAt: page.glyphAt, content, firstGlyph: 0 };
  const views = frames.map((frame, index) => {
    const view = { frame, isRtl: page.isRtl };
    const spanOf = (own: TextSource, line: Line): Span[] => spansOfLine(view, own, line);
    const lines = gather(page.lines, (line) => spanOf(source, line));
    const fields = annotations.flatMap((own) => spansOfAnnotation(view, own, index === 0, spanOf));
    return readInView(view, lines, fields, content, raw);
  });
  const apart = annotations.flatMap(textsOf).map(({ text, glyphAt }) => ({ text, glyphAt, isApart: true }));
  return {
    readings: [
      ...views.flatMap(({ readings }) => readings),
      ...apart,
      ...(page.asDrawn ? [page.asDrawn] : []),
    ],
    ends: views[0].ends,
  };
}
