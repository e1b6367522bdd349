// Keeps bookmarks, comments and other ranges whole when one end lies in removed content.
import { xmlOf } from '../package/parts.ts';
import { covers, isBlank, paragraphsIn } from '../stories/places.ts';
import { type MarkedRange, rangesIn } from '../stories/ranges.ts';
import type { Span } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, outerXml } from '../xml/read.ts';
import { insertAt, type Splice } from '../xml/splice.ts';
import { type Outcome, removedWith } from './outcome.ts';

function commentedElements({ story }: Outcome, range: MarkedRange | undefined): XmlElement[] {
  if (!range?.opening || !range.closing) return [];
  const source = { start: range.opening.start, end: range.closing.end };
  return paragraphsIn(story, source).flatMap(({ text, pieces }) =>
    pieces
      .filter(({ element, start, end }) => covers(source, element) && !isBlank(text.slice(start, end)))
      .map(({ element }) => element),
  );
}

/** A comment's anchor that must move, because it is removed while some of the text it is about stays. */
export interface StrandedComment {
  reference: XmlElement;
  closing: XmlElement;
  after: XmlElement;
}

/** Removes the comments that are only about removed content. */
export function settleComments(outcome: Outcome): StrandedComment[] {
  const { story, removed } = outcome;
  if (removed.size === 0 || !xmlOf(story.part).includes('commentReference')) return [];
  const ranges = rangesIn(story.root).filter(({ kind }) => kind === 'w:commentRange');
  const byId = new Map(ranges.map((range) => [range.id, range]));
  const references = story.paragraphs.flatMap(({ pieces }) =>
    pieces.filter(({ kind }) => kind === 'comment'),
  );
  return references.flatMap(({ element: reference }) => {
    const range = byId.get(attribute(reference, 'w:id') ?? '');
    const commented = commentedElements(outcome, range);
    const lastKept = commented.findLast((element) => {
      const gone = removedWith(outcome, element);
      return !gone || outcome.added.has(gone);
    });
    const isAnchorRemoved = removedWith(outcome, reference) !== undefined;
    if (!lastKept && (isAnchorRemoved || commented.length > 0)) {
      for (const element of [reference, range?.opening, range?.closing]) if (element) removed.add(element);
    }
    if (!lastKept || !isAnchorRemoved || !range?.closing) return [];
    return {
      reference,
      closing: range.closing,
      after: lastKept.parent?.name === 'w:r' ? lastKept.parent : lastKept,
    };
  });
}

interface Salvage {
  /** The markers to leave in the place of a removed element. */
  left: Map<XmlElement, string>;
  splices: Splice[];
}

/** A range goes if both its ends do. `cuts` also takes those whose markers stand between removed blocks. */
export function salvageMarkers(outcome: Outcome, cuts: Span[], stranded: StrandedComment[]): Salvage {
  const left = new Map<XmlElement, string>();
  if (outcome.removed.size === 0) return { left, splices: [] };
  const moved = new Set(stranded.map(({ closing }) => closing));
  for (const marker of moved) outcome.removed.add(marker);
  const isCut = (marker: XmlElement): boolean => cuts.some((cut) => covers(cut, marker));
  const kept = rangesIn(outcome.story.root).flatMap(({ opening, closing }) => {
    const ends = [opening, closing].filter((marker) => marker !== undefined);
    if (ends.length < 2 || !ends.every((marker) => removedWith(outcome, marker) ?? isCut(marker)))
      return ends;
    for (const marker of ends) outcome.removed.add(marker);
    return [];
  });
  for (const marker of kept.sort((a, b) => a.start - b.start)) {
    const place = removedWith(outcome, marker);
    if (place && !moved.has(marker) && place.parent?.name !== 'w:r') {
      left.set(place, (left.get(place) ?? '') + outerXml(marker));
    }
  }
  const splices = stranded.map(({ reference, closing, after }) =>
    insertAt(after.end, `${outerXml(closing)}<w:r>${outerXml(reference)}</w:r>`),
  );
  return { left, splices };
}
