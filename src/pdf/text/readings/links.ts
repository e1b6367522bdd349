// A link is a way for the eye to go on from the end of one span. Links that follow on make a reading.
import { ENDS_IN_HYPHEN, LINE_HYPHEN } from '../../../match/joints.ts';
import type { Written } from '../page-text.ts';
import type { Span } from './spans.ts';

export interface Joint {
  joint: string;
  /** Whether the first span ends a line, so that a hyphen there may only part a word. */
  endsLine?: boolean;
  /** For a second reading, if a word or an address seems to be broken here. */
  closed?: string;
}

export interface Link extends Joint {
  from: Span;
  to: Span;
}

export interface Reading extends Written {
  /** A match counts only if it passes one of these offsets, for the rest is in the page's main text. With none, any does. */
  turns?: number[];
  /** This much at the start is a caption that a preset may look back at. */
  captionLength?: number;
  /** It is the text of an annotation, so no block runs into it or out of it. */
  isApart?: boolean;
}

/** Spans in the order of reading, with a joint between each and the next. */
export interface Route {
  spans: Span[];
  joints: Joint[];
}

/** How many characters on each side of a turn are read. */
const WINDOW = 400;

function isInMainText(from: Span, to: Span, joint: string): boolean {
  return from.source === to.source && to.start === from.end + 1 && from.source.text[from.end] === joint;
}

export function write(
  spans: (Pick<Span, 'start' | 'end' | 'text'> & { source: Written })[],
  joints: Joint[],
  isTurn: (index: number) => boolean,
): Reading & { turns: number[] } {
  const length = spans.reduce(
    (sum, { text }, index) => sum + text.length + (joints[index]?.joint.length ?? 0),
    0,
  );
  const reading = { text: '', glyphAt: new Int32Array(length).fill(-1), turns: [] as number[] };
  spans.forEach(({ source, start, end, text }, index) => {
    const { joint = '', endsLine = false } = joints[index] ?? {};
    reading.glyphAt.set(source.glyphAt.subarray(start, end), reading.text.length);
    reading.text += endsLine && ENDS_IN_HYPHEN.test(text) ? text.slice(0, -1) + LINE_HYPHEN : text;
    if (index < joints.length && isTurn(index)) reading.turns.push(reading.text.length);
    reading.text += joint;
  });
  return reading;
}

/** The parts of a route that lie around its turns. */
function aroundTurns({ spans, joints }: Route, isTurn: boolean[]): Reading[] {
  const stretches: [from: number, to: number][] = [];
  isTurn.forEach((turns, index) => {
    if (!turns) return;
    let [from, to] = [index, index + 1];
    const last = stretches.at(-1);
    for (let read = spans[from].text.length; from > (last?.[1] ?? 0) && read < WINDOW;)
      read += spans[--from].text.length;
    for (let read = spans[to].text.length; to < joints.length && !isTurn[to] && read < WINDOW;)
      read += spans[++to].text.length;
    if (last && from <= last[1]) last[1] = to;
    else stretches.push([from, to]);
  });
  return stretches.map(([from, to]) =>
    write(spans.slice(from, to + 1), joints.slice(from, to), (index) => isTurn[from + index]),
  );
}

/** The joints for a second reading, if any word seems to be broken. */
export function closedUp(joints: Joint[]): Joint[] | undefined {
  return joints.some(({ closed }) => closed !== undefined)
    ? joints.map((own) => ({ ...own, joint: own.closed ?? own.joint }))
    : undefined;
}

export function readRoute(route: Route): Reading[] {
  const { spans, joints } = route;
  const readings = aroundTurns(
    route,
    joints.map(({ joint }, index) => !isInMainText(spans[index], spans[index + 1], joint)),
  );
  const closed = closedUp(joints);
  if (!closed) return readings;
  return [
    ...readings,
    ...aroundTurns(
      { spans, joints: closed },
      joints.map((own) => own.closed !== undefined),
    ),
  ];
}

export function joinRoutes(first: Route, joint: Joint, second: Route): Route {
  return { spans: [...first.spans, ...second.spans], joints: [...first.joints, joint, ...second.joints] };
}

export function sliceRoute({ spans, joints }: Route, from: number, to: number): Route {
  const start = Math.max(0, from);
  return { spans: spans.slice(start, to), joints: joints.slice(start, to - 1) };
}

/** How many spans on each side are read with a link that fits into no chain. */
export const SIDE_SPANS = 3;

/**
 * Lays links end to end. Every span is in one of the `chains`. Where two links leave or reach the same span,
 * the later one becomes a short route of its own.
 */
export function followLinks(spans: Span[], links: Link[]): { chains: Route[]; branches: Route[] } {
  const next = new Map<Span, Link>();
  const reached = new Set<Span>();
  const spare: Link[] = [];
  for (const link of links) {
    if (next.has(link.from) || reached.has(link.to)) spare.push(link);
    else {
      next.set(link.from, link);
      reached.add(link.to);
    }
  }
  const places = new Map<Span, { chain: Route; index: number }>();
  const chains = spans
    .filter((span) => !reached.has(span))
    .map((first) => {
      const chain: Route = { spans: [first], joints: [] };
      for (let link = next.get(first); link; link = next.get(link.to)) {
        chain.spans.push(link.to);
        chain.joints.push(link);
      }
      if (spare.length > 0) chain.spans.forEach((span, index) => places.set(span, { chain, index }));
      return chain;
    });
  const branches = spare.flatMap((link) => {
    const [from, to] = [places.get(link.from), places.get(link.to)];
    if (!from || !to) return [];
    const before = sliceRoute(from.chain, from.index + 1 - SIDE_SPANS, from.index + 1);
    return joinRoutes(before, link, sliceRoute(to.chain, to.index, to.index + SIDE_SPANS));
  });
  return { chains, branches };
}
