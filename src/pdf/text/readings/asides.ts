// Frees prose from what stands beside it and is no part of it: line numbers, quote signs, bullets, brackets.
// A sign that opens a line is always such an aside. A number, or a sign within a line, is one only if it has
// a column of its own, for "12" may as well begin an address.
import { gather } from '../../../core/groups.ts';
import { type BoxIndex, indexBy } from '../../content/box-index.ts';
import { cutAt } from './cuts.ts';
import { boxOfSpan, partOf, type Span, type View } from './spans.ts';

const SIGNS = String.raw`(?:\p{L}{1,12}> ?|[^\p{L}\p{N}\s&]+ |[>|│•»"“])+`;
const NUMBER = String.raw`[[(¶§]?\d{1,5}(?:[.:]\d{1,3}){0,2}[.):\]]?`;
const OPENING = new RegExp(`^(?<signs>${SIGNS})?(?:(?<number>${NUMBER}) (?:${SIGNS})?)?`, 'u');
const CLOSING = new RegExp(String.raw` (?:(?<number>${NUMBER})|[^\p{L}\p{N}\s&,.;!?\-–—]+)$`, 'u');
const WALL = /[|│║)\]}§:*!](?<= .)(?= )/g;
/** Most lines open with a letter, close with one or with a full stop, and have no wall. */
const mayHaveAside = ({ text, role }: Span): boolean =>
  role !== 'aside' &&
  (/^(?:[^A-Za-z]|[A-Za-z]{1,12}>)/.test(text) ||
    /[^A-Za-z.,;]$|\d\.$/.test(text.slice(-2)) ||
    text.search(WALL) >= 0);

/** In ems: how far apart two members of a column may be, where every fifth line has a number. */
const REACH = { sign: 3.5, number: 18 };
const COUNTING_STEPS = [1, 5, 10];

interface Suspect {
  span: Span;
  line: Span;
  kind: 'sign' | 'number' | 'certain';
}

function suspectsIn(view: View, line: Span): Suspect[] {
  const { text } = line;
  const suspects: Suspect[] = [];
  function add(kind: Suspect['kind'], from: number, to: number): void {
    const span = partOf(view, line, from, to);
    if (span) suspects.push({ span, line, kind });
  }
  const opening = OPENING.exec(text);
  const signsEnd = opening?.groups?.signs?.length ?? 0;
  add('certain', 0, signsEnd);
  add('number', signsEnd, opening?.[0].length ?? 0);
  const closing = CLOSING.exec(text);
  if (closing) add(closing.groups?.number ? 'number' : 'certain', closing.index, text.length);
  for (const { index } of text.matchAll(WALL)) add('sign', index, index + 1);
  return suspects;
}

const valueOf = ({ text }: Span): number => Number(text.replace(/\D/g, ''));

/** The nearest in its column first. */
function inColumn({ left, right, baseline, size }: Span, spansAt: BoxIndex<Span>, reach: number): Span[] {
  return spansAt([left, baseline - reach * size, right, baseline + reach * size])
    .filter((other) => Math.abs(other.baseline - baseline) > 0.5 * size)
    .sort((one, other) => Math.abs(one.baseline - baseline) - Math.abs(other.baseline - baseline));
}

function isCounting(span: Span, column: Span[]): boolean {
  if (span.text.includes(':') && column.filter(({ text }) => /\d:\d/.test(text)).length >= 2) return true;
  const stepTo = (other: Span): number =>
    (valueOf(other) - valueOf(span)) * Math.sign(span.baseline - other.baseline);
  const steps = column.slice(0, 4).map(stepTo);
  return COUNTING_STEPS.some((step) => steps.filter((own) => own === step || own === 2 * step).length >= 2);
}

/** Whether it hangs in the margin: beyond the edge that its own line's text shares with the line before. */
function hangsOut({ span, line }: Suspect, view: View, spansAt: BoxIndex<Span>): boolean {
  const isOpening = span.end < line.end;
  const [from, to] = isOpening ? [span.end - line.start, line.text.length] : [0, span.start - line.start];
  const rest = partOf(view, line, from, to);
  if (!rest) return false;
  if (span.size < 0.85 * rest.size) return true;
  const edge = isOpening ? 'left' : 'right';
  const neighbours = inColumn(rest, spansAt, REACH.sign).slice(0, 2);
  const sharesEdge = (other: Span): boolean => Math.abs(other[edge] - rest[edge]) < 0.05 * rest.size;
  return neighbours.length > 0 && neighbours.every(sharesEdge);
}

export function freeFromAsides(view: View, lines: Span[]): Span[] {
  const suspectsByLine = lines.map((line) => (mayHaveAside(line) ? suspectsIn(view, line) : []));
  const suspects = gather(suspectsByLine, (own) => own);
  if (suspects.length === 0) return lines;
  const linesAt = indexBy(lines, boxOfSpan);
  // Some members of a column may stand apart already.
  const membersAt = indexBy(
    [...suspects.map(({ span }) => span), ...lines.filter(({ role }) => role !== 'words')],
    boxOfSpan,
  );

  function isAside(suspect: Suspect): boolean {
    const { span, kind } = suspect;
    if (kind === 'certain') return true;
    const column = inColumn(span, membersAt, REACH[kind]);
    if (kind === 'sign') return column.some(({ text }) => text === span.text);
    return isCounting(span, column) || hangsOut(suspect, view, linesAt);
  }

  return gather(lines, (line, index) => {
    const asides = suspectsByLine[index].filter(isAside).map(({ span }) => span);
    const starts = new Set(asides.map(({ start }) => start));
    const cuts = asides.flatMap(({ start, end }) => [start - line.start, end - line.start]);
    return cutAt(view, line, cuts).map((span): Span =>
      starts.has(span.start) ? { ...span, role: 'aside' } : span,
    );
  });
}
