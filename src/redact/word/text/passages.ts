// A passage goes whole, with its paragraphs, tables, pictures and notes: their number would tell its length.
import { emptyReport, type Report, warn } from '../../../core/report.ts';
import { firstIndex } from '../../../core/sorted.ts';
import { pairBlocks, unclosedBlock } from '../../../match/blocks.ts';
import type { SelectorId, TextMatch } from '../../../match/types.ts';
import { applyEdits } from '../../../word/edit/apply.ts';
import { removalOf } from '../../../word/edit/block-steps.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import type { Package } from '../../../word/package/parts.ts';
import { listingOf } from '../../../word/protection.ts';
import { readDocument } from '../../../word/stories/document.ts';
import { covers, describePlace, paragraphsIn, sourceOf } from '../../../word/stories/places.ts';
import { bookmarkName, rangesIn } from '../../../word/stories/ranges.ts';
import {
  OBJECT,
  type Position,
  type Span,
  type Story,
  type WordDocument,
} from '../../../word/stories/types.ts';
import { attribute, findAll } from '../../../word/xml/read.ts';
import { groupOverlapping, noteMatches, type Pass, spanOf } from '../pass.ts';

// Noncharacters, which no document's own text needs. The first is left where a placeholder is due.
const PASSAGE_MARK = '\ufdec';
const [OPENING, CLOSING] = ['\ufded', '\ufdee'];
/** A private-use character after the mark says which selector took the passage: this one for the first. */
const FIRST_SELECTOR = 0xf0000;
const MARKS = new RegExp(`${PASSAGE_MARK}([\\u{f0000}-\\u{10fffd}])?`, 'gu');
/** Stands for the selector where a passage was only repeated. */
export const REPETITION: SelectorId = { kind: 'between', index: -1 };

export function passageMarksIn({ secrets: { matcher } }: Pass, text: string): TextMatch[] {
  return Array.from(text.matchAll(MARKS), ({ 0: mark, 1: tag, index }) => ({
    start: index,
    end: index + mark.length,
    selector: matcher.selectors[(tag?.codePointAt(0) ?? 0) - FIRST_SELECTOR] ?? REPETITION,
  }));
}

const REFERENCE = /^\s*(?:REF|PAGEREF|HYPERLINK\s+\\l)\s+"?([^\s"\\]+)/i;

function apply(
  document: WordDocument,
  report: Report,
  stepsOf: (story: Story) => Pick<Edit, 'steps' | 'touches'>[],
): void {
  // The positions only say that the edit may reach over paragraphs.
  const [from, to] = [0, 1].map((paragraph) => ({ paragraph, offset: 0 }));
  const edits = document.stories.flatMap((story) =>
    stepsOf(story).map((edit) => ({ ...edit, rule: 'redact', story: story.id, from, to, count: 1 })),
  );
  if (edits.length > 0) applyEdits(document, edits, {}, report);
}

function positionsIn({ paragraphs }: Story): (offset: number) => Position {
  let length = 0;
  const ends = paragraphs.map(({ text }) => (length += text.length + 1));
  return (offset) => {
    const paragraph = firstIndex(ends, (end) => end > offset);
    return { paragraph, offset: offset - (ends[paragraph - 1] ?? 0) };
  };
}

/** All between two markers, and any match of an expression that takes a whole paragraph with it. */
function passagesIn({ secrets: { matcher } }: Pass, story: Story, text: string): TextMatch[] {
  const blocks = pairBlocks();
  const matches = matcher.scan(text, 0, true).finds.flatMap((find) => blocks.add(find) ?? []);
  for (const { selector, start } of blocks.open()) {
    const place = describePlace(story, positionsIn(story)(start).paragraph);
    throw unclosedBlock(matcher.describe(selector), ` in ${place}`);
  }
  const isPassage = ({ selector: { kind }, start, end }: TextMatch): boolean =>
    kind === 'between' || (kind === 'regex' && /\n.*\n/s.test(text.slice(start, end).trim()));
  // A match that reaches out of a passage goes with it, or its remainder could no longer be found.
  return groupOverlapping(matches)
    .filter((group) => group.some(isPassage))
    .flatMap((group) => {
      const span = spanOf(group);
      return group.map((match) => ({ ...match, ...span }));
    });
}

function markingSteps(pass: Pass, story: Story): Step[] {
  // A table of contents repeats the markers that stand in headings.
  const listings = story.fields.filter((field) => listingOf(field));
  const listed = new Set(listings.flatMap((listing) => paragraphsIn(story, listing)));
  const text = story.paragraphs
    .map((paragraph) => (listed.has(paragraph) ? ' '.repeat(paragraph.text.length) : paragraph.text))
    .join('\n');
  const positionOf = positionsIn(story);
  const replace = (offset: number, mark: string): Step => {
    const { paragraph, offset: start } = positionOf(offset);
    return { type: 'replace-text', paragraph, start, end: start + 1, text: mark };
  };
  const isCharacter = (offset: number): boolean => text[offset] !== '\n' && text[offset] !== OBJECT;

  return groupOverlapping(passagesIn(pass, story, text)).flatMap((group) => {
    let [first, last] = [group[0].start, group[0].end - 1];
    while (first < last && !isCharacter(first)) first++;
    while (first < last && !isCharacter(last)) last--;
    if (first === last) return [];
    // It is counted when its mark gives way to the placeholder.
    noteMatches(pass, group, { kind: 'text', part: story.part.name, isDuplicate: true });
    const tag = String.fromCodePoint(
      FIRST_SELECTOR + pass.secrets.matcher.selectors.indexOf(group[0].selector),
    );
    return [replace(first, PASSAGE_MARK + tag + OPENING), replace(last, CLOSING)];
  });
}

function markedPassages(story: Story): { from: Position; to: Position; source: Span }[] {
  const positionOf = positionsIn(story);
  const text = story.paragraphs.map((paragraph) => paragraph.text).join('\n');
  const sourceAt = (at: number): Span => {
    const { paragraph, offset } = positionOf(at);
    return sourceOf(story.paragraphs[paragraph], { start: offset, end: offset + 1 });
  };
  return Array.from(text.matchAll(new RegExp(`${OPENING}[^]*?${CLOSING}`, 'g')), ({ 0: passage, index }) => ({
    from: positionOf(index),
    to: positionOf(index + passage.length),
    source: { start: sourceAt(index).start, end: sourceAt(index + passage.length - 1).end },
  }));
}

/** The bookmarks that enclose some of a passage. */
function bookmarksOnPassages({ stories }: WordDocument): Set<string | undefined> {
  const names = stories.flatMap((story) => {
    const passages = markedPassages(story);
    if (passages.length === 0) return [];
    return rangesIn(story.root).flatMap((range) => {
      const { opening, closing } = range;
      const isOnPassage = ({ source }: { source: Span }): boolean =>
        !!opening && !!closing && opening.start < source.end && source.start < closing.end;
      return passages.some(isOnPassage) ? (bookmarkName(range)?.toLowerCase() ?? []) : [];
    });
  });
  return new Set(names);
}

/** Cross-references and the entries of a table of contents repeat the text of such a bookmark. */
function repetitionSteps(story: Story, bookmarks: Set<string | undefined>): Step[] {
  const listings = story.fields.filter((field) => listingOf(field));
  const isListed = (source: Span): boolean => listings.some((listing) => covers(listing, source));
  const fields = story.fields.filter(({ code }) => bookmarks.has(REFERENCE.exec(code)?.[1].toLowerCase()));
  const links = findAll(story.root, 'w:hyperlink').filter((link) =>
    bookmarks.has(attribute(link, 'w:anchor')?.toLowerCase()),
  );
  const entries = new Set(
    [...fields, ...links].filter(isListed).flatMap((span) => paragraphsIn(story, span)),
  );
  const spans = [
    // An entry keeps its last tab and its page number.
    ...[...entries].map(({ index, text }) => ({ index, start: 0, end: text.replace(/\t\w*$/, '').length })),
    ...fields
      .filter((field) => /^\s*REF\b(?!.*\\[nrwp]\b)/i.test(field.code) && !isListed(field))
      .flatMap(({ from, to }) =>
        story.paragraphs.slice(from.paragraph, to.paragraph + 1).map(({ index, text }) => ({
          index,
          start: index === from.paragraph ? from.offset : 0,
          end: index === to.paragraph ? to.offset : text.length,
        })),
      ),
  ];
  const reached = new Map<number, number>();
  return spans.flatMap(({ index, start, end }): Step[] => {
    if (end <= Math.max(start, reached.get(index) ?? 0)) return [];
    reached.set(index, end);
    return [{ type: 'replace-text', paragraph: index, start, end, text: PASSAGE_MARK }];
  });
}

/** Leaves a `PASSAGE_MARK` in the place of each passage. */
export function removePassages(pass: Pass, file: Package, report: Report): void {
  if (!pass.secrets.matcher.selectors.some(({ kind }) => kind === 'between' || kind === 'regex')) return;
  const editing = emptyReport();
  const hitsBefore = pass.hits.length;
  const asEdits = (steps: Step[]): Pick<Edit, 'steps' | 'touches'>[] =>
    steps.length > 0 ? [{ steps, touches: [] }] : [];
  apply(readDocument(file), editing, (story) => asEdits(markingSteps(pass, story)));
  if (pass.hits.length === hitsBefore) return;

  const marked = readDocument(file);
  const bookmarks = bookmarksOnPassages(marked);
  apply(marked, editing, (story) =>
    markedPassages(story).map((passage) => {
      const { steps, touches } = removalOf(story, passage, false);
      return { steps, touches: [touches] };
    }),
  );
  if (bookmarks.size > 0)
    apply(readDocument(file), editing, (story) => asEdits(repetitionSteps(story, bookmarks)));
  // The warning of an edit quotes the data's path, which may be a secret itself.
  if (editing.warnings.some(({ code }) => code === 'bound-control')) {
    const message =
      "A passage had a content control whose data could not be cleared, so its text may still be in the file. Remove the custom XML data with Word's Document Inspector.";
    warn(report, { code: 'bound-control', message });
  }
}
