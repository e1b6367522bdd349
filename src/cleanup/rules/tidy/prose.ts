// Paragraphs as a reader sees them, and what in them a tidy rule may change.
import { memoized } from '../../../core/memo.ts';
import { firstIndex } from '../../../core/sorted.ts';
import type { TextChange } from '../../../word/edit/outcome.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { listingOf } from '../../../word/protection.ts';
import { isPlaceholder } from '../../../word/stories/blocks.ts';
import { fieldType, piecesIn } from '../../../word/stories/places.ts';
import type { Paragraph, Piece, Position, Span, Story, WordDocument } from '../../../word/stories/types.ts';
import { inheritedRunProperties } from '../../../word/styles.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { child, isOn } from '../../../word/xml/read.ts';
import { type BlankContext, isSettled, mergesWithNext } from '../../looks-blank.ts';
import type { CleanOptions } from '../../options.ts';
import { isSetAsCode, literalsIn } from './literals.ts';

/** One paragraph, or several whose marks cleancopy has tracked as deleted. */
export interface Prose extends BlankContext {
  paragraphs: Paragraph[];
  text: string;
  delimiters: CleanOptions['delimiters'];
}

/** Word fills these controls itself, from a list, a calendar or stored data. */
const FILLED_BY_WORD = /:(dataBinding|dropDownList|comboBox|date|checkbox|citation)$/;

export function proseIn(
  { file }: WordDocument,
  story: Story,
  { track = false, delimiters }: CleanOptions,
): Prose[] {
  const all: Prose[] = [];
  let open: Prose | undefined;
  for (const paragraph of story.paragraphs) {
    if (open?.paragraphs[0].element.parent !== paragraph.element.parent) open = undefined;
    if (!open) all.push((open = { file, story, track, delimiters, paragraphs: [], text: '' }));
    open.paragraphs.push(paragraph);
    open.text += paragraph.text;
    if (!mergesWithNext(open, paragraph)) open = undefined;
  }
  return all;
}

/** Its pieces, with their places in `text`. */
export const piecesOf = memoized(({ paragraphs }: Prose): Piece[] => {
  let shift = 0;
  return paragraphs.flatMap(({ pieces, text }) => {
    const moved = pieces.map((piece) => ({ ...piece, start: piece.start + shift, end: piece.end + shift }));
    shift += text.length;
    return moved;
  });
});

export function pieceAt(prose: Prose, offset: number): Piece {
  const pieces = piecesOf(prose);
  return pieces[firstIndex(pieces, ({ end }) => end > offset)];
}

/** The outermost fields whose text Word would put back. Listings are left to the protection, which reports them. */
const generatedIn = memoized(({ fields }: Story): Span[] => {
  const outermost: Span[] = [];
  for (const field of fields) {
    const isGenerated = !listingOf(field) && fieldType(field) !== 'HYPERLINK';
    if (isGenerated && field.end > (outermost.at(-1)?.end ?? 0)) outermost.push(field);
  }
  return outermost;
});

export function isInField(story: Story, { start }: XmlElement): boolean {
  const fields = generatedIn(story);
  return fields[firstIndex(fields, ({ end }) => end > start)]?.start <= start;
}

/** Hidden, or a change that someone may yet reject: the text around it must read well with it and without. */
export function isUncertain(context: BlankContext, { kind, element }: Piece): boolean {
  if (kind === 'deleted') return !isSettled(context, element);
  for (let outer = element.parent; outer && outer.name !== 'w:p'; outer = outer.parent) {
    if (/^w:(ins|moveTo)$/.test(outer.name) && !isSettled(context, outer)) return true;
  }
  return isOn(inheritedRunProperties(context.file, element.parent, 'w:vanish')[0]);
}

function isFilledByWord(element: XmlElement | undefined): boolean {
  if (!element) return false;
  const properties = element.name === 'w:sdt' ? child(element, 'w:sdtPr') : undefined;
  return properties?.children.some(({ name }) => FILLED_BY_WORD.test(name)) || isFilledByWord(element.parent);
}

/** 1 for each character that must stay. */
const fixedIn = memoized((prose: Prose): Uint8Array => {
  const fixed = new Uint8Array(prose.text.length);
  for (const piece of piecesOf(prose).filter(({ start, end }) => end > start)) {
    const { element } = piece;
    const stays =
      piece.kind === 'object' ||
      isPlaceholder(element) ||
      isFilledByWord(element) ||
      isInField(prose.story, element) ||
      isUncertain(prose, piece) ||
      isSetAsCode(prose.file, element.parent);
    if (stays) fixed.fill(1, piece.start, piece.end);
  }
  for (const { start, end } of literalsIn(prose.text, prose.delimiters)) fixed.fill(1, start, end);
  return fixed;
});

/** Whether these characters are the author's own prose. */
export function mayChange(prose: Prose, { start, end }: Span): boolean {
  return !fixedIn(prose).subarray(start, end).includes(1);
}

/** Whether the span's neighbours are what they seem, with no check box, hidden text or open change between. */
export function standsClear(prose: Prose, { start, end }: Span): boolean {
  const pieces = piecesOf(prose);
  const near = pieces.slice(
    firstIndex(pieces, (piece) => piece.end >= start),
    firstIndex(pieces, (piece) => piece.start > end),
  );
  const hasEmptyField = near.some(({ kind, element }) => kind === 'field' && isInField(prose.story, element));
  return !hasEmptyField && !near.some((piece) => isUncertain(prose, piece));
}

/** A place between two paragraphs counts as the end of the first, unless a span starts there. */
export function positionOf({ paragraphs }: Prose, offset: number, side: 'start' | 'end'): Position {
  let at = 0;
  let rest = offset;
  while (at < paragraphs.length - 1 && rest >= paragraphs[at].text.length + Number(side === 'end'))
    rest -= paragraphs[at++].text.length;
  return { paragraph: paragraphs[at].index, offset: rest };
}

export function stepsFor(prose: Prose, { start, end, text }: TextChange): Step[] {
  const to = positionOf(prose, end, 'end');
  const from = start === end ? to : positionOf(prose, start, 'start');
  return prose.story.paragraphs
    .slice(from.paragraph, to.paragraph + 1)
    .flatMap(({ index, text: { length } }): Step | [] => {
      const isFirst = index === from.paragraph;
      const span = { start: isFirst ? from.offset : 0, end: index === to.paragraph ? to.offset : length };
      return length === 0
        ? []
        : { type: 'replace-text', paragraph: index, ...span, text: isFirst ? text : '' };
    });
}

/** Changes that are made together or not at all, such as both marks of a quotation. */
export function editOf(rule: string, prose: Prose, changes: TextChange[]): Edit {
  const { story } = prose;
  const steps = changes.flatMap((change) => stepsFor(prose, change));
  const pieces = steps.flatMap((step) =>
    step.type === 'replace-text' ? piecesIn(story.paragraphs[step.paragraph], step) : [],
  );
  return {
    rule,
    story: story.id,
    from: positionOf(prose, changes[0].start, 'start'),
    to: positionOf(prose, changes[changes.length - 1].end, 'end'),
    steps,
    touches: pieces.map(({ element: { start, end } }) => ({ start, end })),
    count: story.isDuplicate ? 0 : changes.length,
  };
}
