// The sections of a story, nested as they reach: one with its tags in different cells takes in whole rows.
import type { Report } from '../../../core/report.ts';
import { CLEANUP } from '../../../settings/filling.ts';
import { listingOf, protectionOf } from '../../../word/protection.ts';
import { covers, describePlace, paragraphsIn, piecesIn, sourceOf } from '../../../word/stories/places.ts';
import type { Position, Story, WordDocument } from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import type { CleanOptions } from '../../options.ts';
import type { Question } from '../../tags/answers.ts';
import type { Source } from '../../tags/source.ts';
import { isSectionTag, openerOf, tagError } from '../../tags/syntax.ts';
import { blocksOf, isBefore } from '../marked-blocks/markers.ts';
import { type Pair, pairsOf, type PlacedTag } from './pairs.ts';

export interface Section extends Question {
  story: Story;
  opening: PlacedTag;
  closing: PlacedTag;
  /** The first and the last, if it takes in whole rows. */
  rows?: [XmlElement, XmlElement];
  from: Position;
  to: Position;
  inner: Section[];
  /** Why its tags may not be edited. */
  protectedBy?: string;
}

export interface Search {
  document: WordDocument;
  options: CleanOptions;
  source: Source;
  report: Report;
}

export const startOf = ({ paragraph, start }: PlacedTag): Position => ({
  paragraph: paragraph.index,
  offset: start,
});
export const endOf = ({ paragraph, end }: PlacedTag): Position => ({
  paragraph: paragraph.index,
  offset: end,
});

export function elementOf(tag: PlacedTag): XmlElement {
  return piecesIn(tag.paragraph, tag)[0].element;
}

export function commonAncestor(first: XmlElement, last: XmlElement): XmlElement {
  let holder = first;
  while (holder.parent && !covers(holder, last)) holder = holder.parent;
  return holder;
}

/** The element's ancestors below `holder`, the outermost first, and then the element. */
export function pathFrom(holder: XmlElement, element: XmlElement): XmlElement[] {
  return element === holder || !element.parent ? [] : [...pathFrom(holder, element.parent), element];
}

export function allOf(sections: readonly Section[]): Section[] {
  return sections.flatMap((section) => [section, ...allOf(section.inner)]);
}

/** Whether a story may hold a section tag. It spares most documents all the rest. */
export function mayHaveSections({ paragraphs }: Story, { delimiters }: CleanOptions): boolean {
  const opener = openerOf(delimiters);
  const isMarked = (after: string, index: number): boolean => index > 0 && /^\s*[#^/]/.test(after);
  return paragraphs.some(({ text }) => text.includes(opener) && text.split(opener).some(isMarked));
}

/** Notes to the author may well speak of tags. A marker's partner may still come with an include. */
function markedBlocksOf(story: Story, options: CleanOptions): { from: Position; to: Position }[] {
  try {
    return blocksOf(story, options.blocks ?? CLEANUP.blocks.default);
  } catch {
    return [];
  }
}

function tagsIn(story: Story, { source, options }: Search): PlacedTag[] {
  // A table of contents repeats a heading's tags without their partners.
  const listings = story.fields.filter(listingOf);
  const blocks = markedBlocksOf(story, options);
  return story.paragraphs
    .flatMap((paragraph) =>
      source
        .findTags(paragraph.text)
        .filter(isSectionTag)
        .map((tag) => ({ ...tag, paragraph })),
    )
    .filter((tag) => !listings.some((listing) => covers(listing, sourceOf(tag.paragraph, tag))))
    .filter(
      (tag) => !blocks.some(({ from, to }) => isBefore(from, startOf(tag)) && isBefore(startOf(tag), to)),
    );
}

function rowsOf(story: Story, [opening, closing]: Pair): Section['rows'] {
  const ends = [opening, closing].map(({ paragraph }) => paragraph.element);
  const holder = commonAncestor(ends[0], ends[1]);
  const paths = ends.map((end) => pathFrom(holder, end));
  if (!paths.flat().some(({ name }) => name === 'w:tc')) return undefined;
  if (paths.flat().some(({ name }) => name === 'w:tbl')) {
    const problem = `and its ${closing.written} are not in the same table. Put both in one table, or both outside.`;
    throw tagError(opening, describePlace(story, opening.paragraph.index), problem);
  }
  const rowOf = (end: XmlElement): XmlElement =>
    pathFrom(story.root, end).findLast(({ name }) => name === 'w:tr')!;
  return [rowOf(ends[0]), rowOf(ends[1])];
}

function sectionOf(story: Story, pair: Pair, { document, options, source }: Search): Section {
  const [opening, closing] = pair;
  const rows = rowsOf(story, pair);
  const [first, last] = rows ? rows.map((row) => paragraphsIn(story, row)) : [];
  const from = first ? { paragraph: first[0].index, offset: -1 } : startOf(opening);
  const to = last ? { paragraph: last[last.length - 1].index, offset: Infinity } : endOf(closing);
  const usesItem = story.paragraphs
    .slice(from.paragraph, to.paragraph + 1)
    .some(({ text }) => source.findTags(text).some((tag) => !isSectionTag(tag) && tag.name === '.'));
  const protection = protectionOf(document, options);
  const protectedBy = pair.map((tag) => protection(story.part, sourceOf(tag.paragraph, tag))).find(Boolean);
  const question = {
    written: opening.written,
    condition: opening.condition!,
    isInverse: opening.kind === 'inverse',
  };
  return { ...question, usesItem, story, opening, closing, rows, from, to, inner: [], protectedBy };
}

const order = (a: Position, b: Position): number => Number(isBefore(b, a)) - Number(isBefore(a, b));

/** The outermost sections, in order. */
export function sectionsIn(story: Story, search: Search): Section[] {
  if (!mayHaveSections(story, search.options)) return [];
  const sections = pairsOf(story, tagsIn(story, search), search.source, search.report)
    .map((pair) => sectionOf(story, pair, search))
    .sort(
      (a, b) => order(a.from, b.from) || order(b.to, a.to) || order(startOf(a.opening), startOf(b.opening)),
    );
  const outermost: Section[] = [];
  const open: Section[] = [];
  for (const section of sections) {
    while (open.length > 0 && !isBefore(section.from, open[open.length - 1].to)) open.pop();
    const outer = open.at(-1);
    if (outer && isBefore(outer.to, section.to)) {
      const problem = `starts in the last row of ${outer.written} and ends below it. Give each rows of its own.`;
      throw tagError(section.opening, describePlace(story, section.opening.paragraph.index), problem);
    }
    (outer?.inner ?? outermost).push(section);
    open.push(section);
  }
  return outermost;
}
