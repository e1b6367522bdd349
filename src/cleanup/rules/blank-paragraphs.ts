// Collapses runs of blank paragraphs in the body and in table cells, and trims what follows the last text.
import { firstIndex } from '../../core/sorted.ts';
import { CLEANUP } from '../../settings/filling.ts';
import { isOwnDeletion, isOwnRevision } from '../../word/edit/revisions.ts';
import type { Edit, Step } from '../../word/edit/types.ts';
import { listingOf } from '../../word/protection.ts';
import {
  blocksIn,
  endsWithTable,
  isPlaceholder,
  sectionBreakIn,
  startsWithTable,
  wrappedContent,
} from '../../word/stories/blocks.ts';
import { isBlank } from '../../word/stories/places.ts';
import { isRangeMarker } from '../../word/stories/ranges.ts';
import type { Paragraph, Piece, WordDocument } from '../../word/stories/types.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { child } from '../../word/xml/read.ts';
import {
  type BlankContext,
  type Blankness,
  blanknessOf,
  drawsLine,
  isSettled,
  mergesWithNext,
} from '../looks-blank.ts';
import type { CleanOptions } from '../options.ts';
import type { Rule } from '../rule.ts';

interface Planning extends BlankContext {
  maxBlank: number;
  /** 1 for each paragraph whose mark is in a field that is no listing: Word would put it back on updating. */
  inField: Uint8Array;
  edits: Edit[];
}

/** A block as a reader sees it. Paragraphs whose marks cleancopy has tracked as deleted are part of the next. */
interface Item {
  element: XmlElement;
  paragraphs: Paragraph[];
  blankness: Blankness;
}

function paragraphOf({ story }: Planning, element: XmlElement, likely: number): Paragraph {
  if (story.paragraphs[likely]?.element === element) return story.paragraphs[likely];
  return story.paragraphs[
    firstIndex(story.paragraphs, (paragraph) => paragraph.element.start >= element.start)
  ];
}

function blanknessWith(planning: Planning, merged: Paragraph[], last: Paragraph): Blankness {
  const own = planning.inField[last.index] ? 'content' : blanknessOf(planning, last);
  if (own === 'content' || merged.length === 0) return own;
  if (merged.some((paragraph) => blanknessOf(planning, paragraph) === 'content')) return 'content';
  // An anchor that ends a story loses its own mark, in place of the last one.
  return merged[0].pieces.length === 0 && merged[0].element.children.some(isRangeMarker) ? 'anchor' : own;
}

function itemsIn(planning: Planning, container: XmlElement): Item[] {
  const items: Item[] = [];
  const merged: Paragraph[] = [];
  let next = 0;
  for (const element of blocksIn(container)) {
    if (element.name !== 'w:p') {
      const isDeleted = planning.track && isOwnDeletion(element);
      if (!isDeleted) items.push({ element, paragraphs: [], blankness: 'content' });
      continue;
    }
    const paragraph = paragraphOf(planning, element, next);
    next = paragraph.index + 1;
    if (mergesWithNext(planning, paragraph)) merged.push(paragraph);
    else {
      const blankness = blanknessWith(planning, merged, paragraph);
      items.push({
        element,
        paragraphs: merged.length > 0 ? [...merged.splice(0), paragraph] : [paragraph],
        blankness,
      });
    }
  }
  return items;
}

function addEdit(planning: Planning, rule: string, paragraph: Paragraph, start: number, step: Step): void {
  const { index, text, element } = paragraph;
  planning.edits.push({
    rule,
    story: planning.story.id,
    from: { paragraph: index, offset: start },
    to: { paragraph: index, offset: text.length },
    steps: [step],
    touches: [{ start: element.start, end: element.end }],
    count: 1,
  });
}

function removeAll(planning: Planning, items: Item[]): void {
  for (const { paragraphs } of items) {
    const last = paragraphs[paragraphs.length - 1];
    addEdit(planning, 'blank-paragraphs', last, 0, { type: 'remove-paragraph', paragraph: last.index });
  }
}

function canTrim(planning: Planning, paragraph: Paragraph, piece: Piece): boolean {
  const holder = piece.element.parent?.parent;
  const isPlain = holder === paragraph.element || (holder?.name === 'w:ins' && isSettled(planning, holder));
  const isText = piece.kind === 'text' || piece.kind === 'character';
  return (
    isText &&
    isPlain &&
    !child(piece.element.parent, 'w:rPr', 'w:rPrChange') &&
    !drawsLine(planning, paragraph, piece)
  );
}

function trimEnd(planning: Planning, paragraph: Paragraph): void {
  if (planning.inField[paragraph.index]) return;
  const { text, index, pieces } = paragraph;
  let start = text.length;
  for (const piece of pieces.toReversed()) {
    if (piece.kind === 'comment' || (piece.kind === 'deleted' && isSettled(planning, piece.element)))
      continue;
    if (!canTrim(planning, paragraph, piece)) break;
    while (start > piece.start && isBlank(text[start - 1])) start--;
    if (start > piece.start) break;
  }
  if (start === text.length) return;
  addEdit(planning, 'trailing-spaces', paragraph, start, {
    type: 'replace-text',
    paragraph: index,
    start,
    end: text.length,
    text: '',
  });
}

/** Removes the blanks after the last text, and returns the items that are left to collapse. */
function trimTail(planning: Planning, items: Item[], isCell: boolean): Item[] {
  const lastText = items.findLastIndex(({ blankness }) => blankness === 'content');
  // The blank lines of an empty cell are room to write in.
  if (lastText < 0 && isCell) return items;
  const tail = items.slice(lastText + 1);
  const last = items[lastText] as Item | undefined;
  const isClosed =
    (last?.element.name === 'w:p' && !sectionBreakIn(last.element)) ||
    tail.some(({ blankness }) => blankness === 'anchor');
  const lastWords = last?.paragraphs.findLastIndex(({ text }) => !isBlank(text)) ?? -1;
  if (lastWords >= 0)
    for (const paragraph of last?.paragraphs.slice(lastWords) ?? []) trimEnd(planning, paragraph);
  // The very last paragraph is the one to keep, since Word cannot delete it.
  removeAll(
    planning,
    tail.filter(({ blankness }) => blankness === 'blank').slice(0, isClosed ? undefined : -1),
  );
  return items.slice(0, lastText + 1);
}

function collapse(planning: Planning, items: Item[], isWrapped: boolean): void {
  for (let start = 0, end: number; start < items.length; start = end + 1) {
    for (end = start; items[end]?.blankness === 'blank';) end++;
    if (end === start) continue;
    const [before, after] = [items[start - 1], items[end]] as (Item | undefined)[];
    const followsTable = before ? endsWithTable(before.element) : isWrapped;
    const isNeeded = after ? followsTable && startsWithTable(after.element) : !before || followsTable;
    const surplus = end - start - Math.max(planning.maxBlank, Number(isNeeded));
    if (surplus > 0)
      removeAll(planning, after ? items.slice(end - surplus, end) : items.slice(start, start + surplus));
  }
}

function planCells(planning: Planning, holder: XmlElement): void {
  if (planning.track && isOwnRevision(child(holder, 'w:trPr', 'w:del'))) return;
  for (const element of blocksIn(wrappedContent(holder) ?? holder)) {
    if (element.name === 'w:tc') planContainer(planning, element, false);
    else planCells(planning, element);
  }
}

function planContainer(planning: Planning, container: XmlElement, isWrapped: boolean): void {
  // An edit would turn a control's prompt into real text.
  if (isPlaceholder(container)) return;
  const items = itemsIn(planning, container);
  collapse(planning, isWrapped ? items : trimTail(planning, items, container.name === 'w:tc'), isWrapped);
  for (const { element } of items) {
    const content = wrappedContent(element);
    if (content) planContainer(planning, content, true);
    else if (element.name === 'w:tbl') planCells(planning, element);
  }
}

function planBlankParagraphs({ file, body }: WordDocument, options: CleanOptions): Edit[] {
  const inField = new Uint8Array(body.paragraphs.length);
  for (const field of body.fields)
    if (!listingOf(field)) inField.fill(1, field.from.paragraph, field.to.paragraph);
  const { maxBlank = CLEANUP.maxBlank.default, track = false } = options;
  const planning: Planning = { file, story: body, track, maxBlank, inField, edits: [] };
  planContainer(planning, body.root, false);
  return planning.edits.sort((a, b) => a.from.paragraph - b.from.paragraph);
}

/** A value that ends in a visible character can neither blank a paragraph nor leave it trailing spaces. */
function overlooks({ story, steps }: Edit, { body }: WordDocument): boolean {
  return steps.every((step) => {
    if (step.type !== 'replace-text') return step.type.startsWith('replace-');
    const endsPrompt = story === body.id && isPlaceholder(body.paragraphs[step.paragraph].element);
    return !endsPrompt && !isBlank(step.text.slice(-1));
  });
}

export const blankParagraphs: Rule = {
  name: 'blank-paragraphs',
  counts: {
    'blank-paragraphs': { one: 'blank paragraph', done: 'removed' },
    'trailing-spaces': { one: 'run of trailing spaces', many: 'runs of trailing spaces', done: 'removed' },
  },
  doing: 'Removing blank paragraphs',
  plan: planBlankParagraphs,
  overlooks,
};
