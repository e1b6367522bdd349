// Works out the steps that remove one marked block, and leave a valid document.
import { firstIndex } from '../../core/sorted.ts';
import { fieldPartsToKeep, isUndeletable } from './outcome.ts';
import { formattingOf } from './tracked-marks.ts';
import type { Step } from './types.ts';
import { blocksIn, sectionBreakIn, wrappedContent } from '../stories/blocks.ts';
import { isContent } from '../stories/content.ts';
import { covers, isBlank, overlaps, paragraphsIn, sourceOf } from '../stories/places.ts';
import type { Paragraph, Piece, Position, Span, Story } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { closest, findAll } from '../xml/read.ts';
import { type BlockEdges, firstBreakIn } from './block-sections.ts';

/** From the first character that goes to after the last. */
interface Block {
  from: Position;
  to: Position;
}

interface Removal extends BlockEdges {
  story: Story;
  block: Block;
  /** The elements that hold the two markers, and all between them. */
  marked: Span;
  /** The source in which everything goes. */
  inside: Span;
  /** What must stay although it is inside: marks of fields that reach out, and section breaks. */
  kept: Span[];
}

export const BLOCK_KINDS: Record<string, 'table' | 'row' | 'control'> = {
  'w:tbl': 'table',
  'w:tr': 'row',
  'w:sdt': 'control',
};

/** Whether what a marker leaves of its paragraph is nothing that anyone would miss. */
function isNothing(paragraph: Paragraph, text: Span, pieces: Piece[]): boolean {
  const isLocked = ({ element }: Piece): boolean => {
    const control = closest(element, 'w:sdt');
    return !!control && covers(paragraph.element, control) && isUndeletable(control);
  };
  return (
    isBlank(paragraph.text.slice(text.start, text.end)) &&
    !pieces.some((piece) => piece.kind === 'deleted' || isLocked(piece))
  );
}

function edgesOf(story: Story, { from, to }: Block): BlockEdges {
  const [first, last] = [story.paragraphs[from.paragraph], story.paragraphs[to.paragraph]];
  const head = { start: 0, end: from.offset };
  const tail = { start: to.offset, end: last.text.length };
  const startsParagraph = isNothing(
    first,
    head,
    first.pieces.filter(({ start }) => start <= from.offset),
  );
  const endsParagraph = isNothing(
    last,
    tail,
    last.pieces.filter(({ end }) => end >= to.offset),
  );
  if (first !== last) return { first, last, startsParagraph, endsParagraph };
  const isWhole = startsParagraph && endsParagraph;
  return { first, last, startsParagraph: isWhole, endsParagraph: isWhole };
}

function isWhollyRemoved({ inside, kept }: Removal, { element }: Paragraph): boolean {
  return covers(inside, element) && !kept.some((span) => overlaps(span, element));
}

function paragraphSteps(removal: Removal, paragraph: Paragraph): Step {
  if (isWhollyRemoved(removal, paragraph)) return { type: 'remove-paragraph', paragraph: paragraph.index };
  const { first, last, block, startsParagraph, endsParagraph } = removal;
  return {
    type: 'remove-span',
    paragraph: paragraph.index,
    start: paragraph === first && !startsParagraph ? block.from.offset : 0,
    end: paragraph === last && !endsParagraph ? block.to.offset : paragraph.text.length,
    source: removal.inside,
  };
}

function goesWhole(removal: Removal, element: XmlElement, paragraphs: Paragraph[]): boolean {
  const { inside, marked } = removal;
  const isCell = element.name === 'w:tc' || element.parent?.name === 'w:tr';
  if (isCell || (element.name === 'w:sdt' && isUndeletable(element))) return false;
  if (covers(inside, element)) return !removal.kept.some((span) => overlaps(span, element));
  // A block within one cell only empties that cell.
  if (findAll(element, 'w:tc').some((cell) => covers(cell, marked))) return false;
  if (element.name === 'w:tbl' && !blocksIn(element).every((row) => overlaps(row, marked))) return false;
  // A row that holds only a marker has empty cells on the other side of it.
  const isEmptyCell = ({ element: outside, pieces }: Paragraph): boolean =>
    element.name !== 'w:sdt' && pieces.length === 0 && !overlaps(outside, marked);
  return paragraphs.every((paragraph) => isWhollyRemoved(removal, paragraph) || isEmptyCell(paragraph));
}

function stepsIn(removal: Removal, container: XmlElement): Step[] {
  const { story, marked } = removal;
  const { children } = container;
  const reached = children.slice(
    firstIndex(children, ({ end }) => end > marked.start),
    firstIndex(children, ({ start }) => start >= marked.end),
  );
  return reached.filter(isContent).flatMap((element): Step | Step[] => {
    const paragraphs = paragraphsIn(story, element);
    if (element.name === 'w:p') return paragraphSteps(removal, paragraphs[0]);
    if (/^w:(tblGrid|tblPrEx)$/.test(element.name)) return [];
    if (!goesWhole(removal, element, paragraphs)) return stepsIn(removal, wrappedContent(element) ?? element);
    const first = firstIndex(story.paragraphs, (paragraph) => paragraph.element.start >= element.start);
    const block = BLOCK_KINDS[element.name] ?? 'other';
    return { type: 'remove-block', block, at: element.start, first, last: first + paragraphs.length - 1 };
  });
}

/** What is left on both sides becomes one paragraph, unless that would change the look of one side. */
function joinStep({ first, last, startsParagraph, endsParagraph }: Removal, steps: Step[]): Step[] {
  const canJoin =
    first !== last &&
    !startsParagraph &&
    !endsParagraph &&
    first.element.parent === last.element.parent &&
    steps.filter(({ type }) => type === 'remove-span').length === 2 &&
    !sectionBreakIn(first.element) &&
    !sectionBreakIn(last.element) &&
    formattingOf(first.element) === formattingOf(last.element);
  return canJoin ? [{ type: 'join-paragraphs', paragraph: first.index, next: last.index }] : [];
}

interface BlockRemoval {
  steps: Step[];
  /** All the source that the steps reach. */
  touches: Span;
  /** Whether a control that may not be deleted lies between the markers. */
  hasUndeletable: boolean;
}

export function removalOf(story: Story, block: Block, track: boolean): BlockRemoval {
  const edges = edgesOf(story, block);
  const { first, last, startsParagraph, endsParagraph } = edges;
  const opening = sourceOf(first, { start: block.from.offset, end: block.from.offset + 1 });
  const closing = sourceOf(last, { start: block.to.offset - 1, end: block.to.offset });
  const marked = { start: opening.start, end: closing.end };
  const inside = {
    start: startsParagraph ? first.element.start : opening.end,
    end: endsParagraph ? last.element.end : closing.start,
  };
  const firstBreak = story.kind === 'body' ? firstBreakIn(story, edges, track) : undefined;
  const breaks = [firstBreak?.fate === 'stays' ? firstBreak.paragraph : last, last];
  const kept = [
    ...fieldPartsToKeep(story, inside),
    ...breaks.flatMap(({ element }) => sectionBreakIn(element) ?? []),
  ];
  const removal = { ...edges, story, block, marked, inside, kept };

  const steps = stepsIn(removal, story.root);
  steps.push(...joinStep(removal, steps));
  if (firstBreak?.fate === 'ends-document')
    steps.push({ type: 'end-with-section', paragraph: firstBreak.paragraph.index });
  let holder = first.element;
  while (holder.parent && !covers(holder, marked)) holder = holder.parent;
  const controls = holder.children
    .filter((next) => overlaps(next, marked))
    .flatMap((next) => findAll(next, 'w:sdt'));
  return {
    steps,
    touches: { start: Math.min(marked.start, inside.start), end: Math.max(marked.end, inside.end) },
    hasUndeletable: controls.some((control) => covers(marked, control) && isUndeletable(control)),
  };
}
