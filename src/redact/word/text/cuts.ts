// Searches a flow in each way that it can be read: with its changes accepted, rejected, or all on show.
import { groupBy } from '../../../core/groups.ts';
import { firstIndex } from '../../../core/sorted.ts';
import type { Span } from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { child, closest } from '../../../word/xml/read.ts';
import { type Found, groupOverlapping, type Pass, placeholderFor, spanOf } from '../pass.ts';
import type { Placeholder } from '../placeholder.ts';
import { type Flow, LAYERS, type Stretch } from './flows.ts';

/** What goes where a match was. */
export interface Insertion {
  placeholder: Placeholder;
  replacement?: string;
  /** The run properties of the text around the match. */
  neighbour?: XmlElement;
  isHidden: boolean;
}

/** A span of one stretch's own text that goes. */
export interface Cut extends Span {
  stretch: Stretch;
  element: XmlElement;
  insertion?: Insertion;
}

interface Redaction {
  /** They overlap. */
  matches: Found[];
  cuts: Cut[];
}

/** A match in the offsets of the whole flow. It leaves alone the stretches that its reading left out. */
interface Placed extends Found {
  omitted: number;
}

function placedMatches({ stretches }: Flow, find: (text: string) => Found[]): Placed[] {
  const present = stretches.reduce((all, { layers }) => all | layers, 0);
  const searched = new Set<string>();
  const matches: Placed[] = [];
  for (let omitted = 0; omitted <= present; omitted++) {
    if (omitted & ~present) continue;
    const shown = stretches.filter(({ layers }) => !(layers & omitted));
    const text = shown.map((stretch) => stretch.text).join('');
    if (searched.has(text)) continue;
    searched.add(text);
    let length = 0;
    const ends = shown.map((stretch) => (length += stretch.text.length));
    const inFlow = (offset: number): number => {
      const index = firstIndex(ends, (end) => end > offset);
      return shown[index].end - (ends[index] - offset);
    };
    for (const match of find(text)) {
      if (match.end === match.start) continue;
      matches.push({ ...match, start: inFlow(match.start), end: inFlow(match.end - 1) + 1, omitted });
    }
  }
  return matches;
}

function cutsOf({ stretches }: Flow, group: Placed[]): Cut[] {
  const cuts = new Map<Stretch, Cut>();
  for (const match of group) {
    const reached = stretches.slice(
      firstIndex(stretches, ({ end }) => end > match.start),
      firstIndex(stretches, ({ start }) => start >= match.end),
    );
    for (const stretch of reached) {
      const { element, layers, text } = stretch;
      if (!element || layers & match.omitted) continue;
      const earlier = cuts.get(stretch);
      const start = earlier?.start ?? Math.max(0, match.start - stretch.start);
      const end = Math.max(earlier?.end ?? 0, Math.min(text.length, match.end - stretch.start));
      cuts.set(stretch, { stretch, element, start, end });
    }
  }
  return [...cuts.values()].sort((a, b) => a.stretch.start - b.stretch.start);
}

function paragraphOf(element: XmlElement | undefined): XmlElement | undefined {
  return closest(element, 'w:p') ?? closest(element, 'a:p');
}

/** The formatting of the text just outside the match, or else of the paragraph's mark. */
function neighbourOf(
  { stretches }: Flow,
  cuts: Cut[],
  isCut: (offset: number) => boolean,
): XmlElement | undefined {
  const [first, last] = [cuts[0], cuts[cuts.length - 1]];
  const paragraph = paragraphOf(first.element);
  for (const offset of [first.stretch.start + first.start - 1, last.stretch.start + last.end]) {
    const element = stretches.at(firstIndex(stretches, ({ end }) => end > offset))?.element;
    if (offset >= 0 && element && !isCut(offset) && paragraphOf(element) === paragraph)
      return child(element.parent, 'w:rPr');
  }
  return child(paragraph, 'w:pPr', 'w:rPr');
}

/** The placeholder goes where most readers see it: not into a deletion, if some of the match is outside one. */
function hostOf(cuts: Cut[]): Cut {
  const obscurity = ({ stretch: { layers, text } }: Cut): number =>
    (text === '' ? 8 : 0) +
    (layers & LAYERS.deleted ? 4 : 0) +
    (layers & LAYERS.hidden ? 2 : 0) +
    Math.sign(layers);
  return cuts.reduce((best, cut) => (obscurity(cut) < obscurity(best) ? cut : best));
}

/** A match that runs over the end of a paragraph or cell leaves a placeholder on each side. */
function byParagraph(flow: Flow, cuts: Cut[]): Cut[][] {
  return [...groupBy(cuts, (cut) => (flow.isFieldCode ? undefined : paragraphOf(cut.element))).values()];
}

export function redactionsIn(pass: Pass, flow: Flow, find: (text: string) => Found[]): Redaction[] {
  const groups = groupOverlapping(placedMatches(flow, find));
  const spans = groups.map(spanOf);
  const isCut = (offset: number): boolean =>
    (spans.at(firstIndex(spans, ({ end }) => end > offset))?.start ?? Infinity) <= offset;

  return groups.flatMap((group) => {
    const cuts = cutsOf(flow, group);
    for (const inParagraph of byParagraph(flow, cuts)) {
      const host = hostOf(inParagraph);
      host.insertion = {
        placeholder: placeholderFor(pass, group),
        replacement: group[0].replacement,
        neighbour: neighbourOf(flow, inParagraph, isCut),
        isHidden: (host.stretch.layers & LAYERS.hidden) !== 0,
      };
    }
    return cuts.length > 0 ? { matches: group, cuts } : [];
  });
}
