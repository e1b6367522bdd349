// A condition is a removal, like a marked block: of its tags if it holds, and of all of it if not.
import { groupBy } from '../../../core/groups.ts';
import { removalOf } from '../../../word/edit/block-steps.ts';
import { isUndeletable } from '../../../word/edit/outcome.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { protectionOf } from '../../../word/protection.ts';
import { isBlank, paragraphsIn } from '../../../word/stories/places.ts';
import type { Position, Span, Story } from '../../../word/stories/types.ts';
import { findAll } from '../../../word/xml/read.ts';
import { isBefore } from '../marked-blocks/markers.ts';
import { cannotRemove, spanOf, type Survey } from './survey.ts';
import { commonAncestor, endOf, type Search, type Section, startOf } from './tree.ts';

export const SECTIONS = 'sections';

interface Cut {
  from: Position;
  to: Position;
  section: Section;
}

interface Removal {
  steps: Step[];
  touches: Span;
  hasUndeletable: boolean;
}

/** Cuts that together leave nothing of a paragraph become one, which takes the paragraph with it. */
function merged({ paragraphs }: Story, cuts: Cut[]): Cut[] {
  const ends = groupBy(
    cuts.flatMap((cut) =>
      [...new Set([cut.from.paragraph, cut.to.paragraph])].map((index) => ({ index, cut })),
    ),
    ({ index }) => index,
  );
  const isEmptied = (index: number): boolean =>
    isBlank(
      ends
        .get(index)!
        .reduceRight(
          (text, { cut: { from, to } }) =>
            text.slice(0, from.paragraph < index ? 0 : from.offset) +
            (to.paragraph > index ? '' : text.slice(to.offset)),
          paragraphs[index].text,
        ),
    );
  const emptied = new Set([...ends.keys()].filter(isEmptied));
  const result: Cut[] = [];
  for (const cut of cuts) {
    const last = result.at(-1);
    const { paragraph, offset } = cut.from;
    if (last?.to.paragraph === paragraph && (last.to.offset === offset || emptied.has(paragraph)))
      last.to = cut.to;
    else result.push({ ...cut });
  }
  return result;
}

function rowRemoval(section: Section): Removal {
  const touches = spanOf(section);
  const [first, last] = section.rows!;
  const rows = findAll(commonAncestor(first, last), 'w:tr').filter(
    ({ start, end }) => start >= touches.start && end <= touches.end,
  );
  let reached = 0;
  const steps = rows.flatMap((row): Step | [] => {
    if (row.start < reached) return [];
    reached = row.end;
    const inside = paragraphsIn(section.story, row);
    return {
      type: 'remove-block',
      block: 'row',
      at: row.start,
      first: inside[0].index,
      last: inside[inside.length - 1].index,
    };
  });
  return { steps, touches, hasUndeletable: rows.some((row) => findAll(row, 'w:sdt').some(isUndeletable)) };
}

/** Sections that share a paragraph or lie in one another stand or fall together. */
function clustersOf(sections: Section[]): Section[][] {
  const clusters: Section[][] = [];
  let reached = -1;
  for (const section of sections) {
    if (section.from.paragraph > reached) clusters.push([]);
    clusters[clusters.length - 1].push(section);
    reached = Math.max(reached, section.to.paragraph);
  }
  return clusters;
}

function editFor(cluster: Section[], hidden: Set<Section>, { document, options }: Search): Edit {
  const [{ story, opening, written }] = cluster;
  const cuts = cluster.flatMap((section): Cut[] => {
    if (hidden.has(section)) return section.rows ? [] : [{ ...section, section }];
    return [section.opening, section.closing].map((tag) => ({ from: startOf(tag), to: endOf(tag), section }));
  });
  const ofRows = cluster.filter((section) => section.rows && hidden.has(section));
  const remaining = cuts
    .filter((cut) => !ofRows.some(({ from, to }) => isBefore(from, cut.from) && isBefore(cut.from, to)))
    .sort((a, b) => a.from.paragraph - b.from.paragraph || a.from.offset - b.from.offset);
  const removals = [
    ...ofRows.map((section) => ({ section, ...rowRemoval(section) })),
    ...merged(story, remaining).map((cut) => ({ ...cut, ...removalOf(story, cut, options.track ?? false) })),
  ];
  for (const { section, touches, hasUndeletable } of removals) {
    const obstacle =
      protectionOf(document, options)(story.part, touches) ??
      (hasUndeletable && 'a content control that may not be deleted');
    if (obstacle) throw cannotRemove(section, obstacle);
  }
  return {
    rule: SECTIONS,
    story: story.id,
    from: startOf(opening),
    to: cluster.map(({ closing }) => endOf(closing)).reduce((a, b) => (isBefore(a, b) ? b : a)),
    steps: removals.flatMap(({ steps }) => steps),
    touches: removals.map(({ touches }) => touches),
    count: story.isDuplicate ? 0 : cluster.length,
    label: `${written}: ${hidden.has(cluster[0]) ? 'left out' : 'kept'}`,
  };
}

export function conditionEdits({ met, shown, hidden }: Survey, search: Search): Edit[] {
  const [decided, gone] = [new Set([...shown, ...hidden]), new Set(hidden)];
  const byStory = groupBy(
    met.filter((section) => decided.has(section)),
    ({ story }) => story,
  );
  return [...byStory.values()].flatMap(clustersOf).map((cluster) => editFor(cluster, gone, search));
}
