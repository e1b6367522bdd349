// Turns steps into what becomes of each element of a story. Plain and tracked writing both start from this.
import { isContent, WRAPPERS } from '../stories/content.ts';
import { covers, overlaps, piecesIn } from '../stories/places.ts';
import { OBJECT, type Paragraph, type Piece, type Span, type Story } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { elementAt, textOf, valueOf } from '../xml/read.ts';
import type { Step } from './types.ts';

/** New content for a run. With `xml`, the text only stands for it. */
export interface Content {
  text: string;
  xml?: string;
}

/** Replaces a span of one element's text. */
export interface TextChange extends Span, Content {}

export interface Outcome {
  story: Story;
  /** Elements that go, with all that is in them. */
  removed: Set<XmlElement>;
  /** By `w:t`, `w:instrText`, `w:fldSimple` or character element: its text, and the changes to it. */
  rewritten: Map<XmlElement, { text: string; changes: TextChange[] }>;
  /** What takes the place of a removed piece or simple field. */
  added: Map<XmlElement, Content>;
  joins: [first: XmlElement, second: XmlElement][];
  /** The paragraph whose section break gives the last section its layout. */
  lastSectionFrom?: XmlElement;
}

/** The outermost removed element that holds this one, or is this one. */
export function removedWith({ removed }: Outcome, element: XmlElement): XmlElement | undefined {
  let outermost: XmlElement | undefined;
  for (let next: XmlElement | undefined = element; next; next = next.parent) {
    if (removed.has(next)) outermost = next;
  }
  return outermost;
}

export function outermostRemoved(outcome: Outcome): XmlElement[] {
  return [...outcome.removed].filter((element) => removedWith(outcome, element) === element);
}

/** The marks and code of the fields that reach out of a removed span: without them the rest would break. */
export function fieldPartsToKeep({ fields }: Story, source: Span): Span[] {
  return fields
    .filter(
      (field) => overlaps(field, source) && !covers(source, field) && field.marks[0].name === 'w:fldChar',
    )
    .flatMap(({ marks }) => [{ start: marks[0].start, end: (marks[1] ?? marks[0]).end }, ...marks.slice(2)]);
}

/** A control that its author has locked against deletion. */
export function isUndeletable(control: XmlElement): boolean {
  return valueOf(control, 'w:sdtPr', 'w:lock')?.startsWith('sdt') ?? false;
}

type TextHolder = Pick<Piece, 'element' | 'start' | 'end'>;

/** Spreads one change over the elements that hold parts of `whole`. The first takes the new text. */
function rewrite(outcome: Outcome, whole: string, holders: TextHolder[], change: TextChange): void {
  holders.forEach(({ element, start, end }, index) => {
    const entry = outcome.rewritten.get(element) ?? { text: whole.slice(start, end), changes: [] };
    outcome.rewritten.set(element, entry);
    entry.changes.push({
      start: Math.max(change.start, start) - start,
      end: Math.min(change.end, end) - start,
      text: index === 0 ? change.text : '',
      xml: index === 0 ? change.xml : undefined,
    });
  });
}

function isText({ kind }: Piece): boolean {
  return kind === 'text' || kind === 'character';
}

function rewriteFieldCode(outcome: Outcome, index: number, change: TextChange): void {
  const { code, codeElements, marks } = outcome.story.fields[index];
  let end = 0;
  const holders = codeElements.map((element) => ({
    element,
    start: end,
    end: (end += textOf(element).length),
  }));
  if (holders.length === 0) holders.push({ element: marks[0], start: 0, end: code.length });
  rewrite(
    outcome,
    code,
    holders.filter((holder) => overlaps(holder, change)),
    change,
  );
}

function removeSpan(outcome: Outcome, paragraph: Paragraph, text: Span, source: Span): void {
  const kept = fieldPartsToKeep(outcome.story, source);
  const removeCovered = (element: XmlElement): void => {
    if (!overlaps(element, source) || element.name.endsWith('Pr')) return;
    if (covers(source, element) && !kept.some((span) => overlaps(span, element)))
      outcome.removed.add(element);
    else if (element.name === 'w:r' || WRAPPERS.has(element.name)) element.children.forEach(removeCovered);
  };
  paragraph.element.children.forEach(removeCovered);
  for (const piece of piecesIn(paragraph, text).filter(({ start, end }) => end > start)) {
    if (covers(text, piece)) outcome.removed.add(piece.element);
    else rewrite(outcome, paragraph.text, [piece], { ...text, text: '' });
  }
}

function takeStep(outcome: Outcome, step: Step): void {
  const { paragraphs, root } = outcome.story;
  switch (step.type) {
    case 'replace-text': {
      const paragraph = paragraphs[step.paragraph];
      const reach = step.start === step.end ? { start: step.start - 1, end: step.end } : step;
      return rewrite(outcome, paragraph.text, piecesIn(paragraph, reach).filter(isText), step);
    }
    case 'put-object': {
      const paragraph = paragraphs[step.paragraph];
      return rewrite(outcome, paragraph.text, piecesIn(paragraph, step).filter(isText), {
        ...step,
        text: OBJECT,
      });
    }
    case 'swap-piece': {
      const element = elementAt(root, step.at);
      outcome.removed.add(element);
      if (step.text !== '') outcome.added.set(element, step);
      return;
    }
    case 'replace-field-code':
      return rewriteFieldCode(outcome, step.field, step);
    case 'remove-span':
      return removeSpan(
        outcome,
        paragraphs[step.paragraph],
        { start: step.start, end: step.end },
        step.source,
      );
    case 'remove-paragraph':
      outcome.removed.add(paragraphs[step.paragraph].element);
      return;
    case 'remove-block':
      outcome.removed.add(elementAt(root, step.at));
      return;
    case 'join-paragraphs':
      outcome.joins.push([paragraphs[step.paragraph].element, paragraphs[step.next].element]);
      return;
    case 'end-with-section':
      outcome.lastSectionFrom = paragraphs[step.paragraph].element;
      return;
    case 'replace-link':
    case 'add-picture':
    case 'replace-source':
      return;
  }
}

export function outcomeOf(story: Story, steps: readonly Step[]): Outcome {
  const outcome: Outcome = { story, removed: new Set(), rewritten: new Map(), added: new Map(), joins: [] };
  for (const step of steps) takeStep(outcome, step);
  for (const { changes } of outcome.rewritten.values()) changes.sort((a, b) => a.start - b.start);
  return outcome;
}

function isWiped({ text, changes }: { text: string; changes: TextChange[] }): boolean {
  const removedLength = changes.reduce((sum, change) => sum + change.end - change.start, 0);
  return removedLength === text.length && changes.every((change) => change.text === '');
}

/** Whether an element has no reason to stay once its content is gone. */
function goesWhenEmpty({ name }: XmlElement, isCut: boolean): boolean {
  if (name === 'w:sdtContent') return false;
  if (name === 'w:r' || name === 'w:tbl') return true;
  // A token that is filled with nothing leaves its field in place.
  return WRAPPERS.has(name) && (isCut || name !== 'w:fldSimple');
}

function removeEmptiedParents(outcome: Outcome, elements: XmlElement[], isCut: boolean): void {
  const parents = new Set(elements.flatMap(({ parent }) => parent ?? []));
  const emptied: XmlElement[] = [];
  for (const parent of parents) {
    const control = parent.name === 'w:sdtContent' && isCut ? parent.parent : undefined;
    const goes = control ? !isUndeletable(control) && isInline(control) : goesWhenEmpty(parent, isCut);
    const stays = (element: XmlElement): boolean =>
      outcome.added.has(element) ||
      (!outcome.removed.has(element) && element.name !== 'w:tblGrid' && isContent(element));
    if (goes && !parent.children.some(stays)) emptied.push(control ?? parent);
  }
  for (const element of emptied) outcome.removed.add(element);
  if (emptied.length > 0) removeEmptiedParents(outcome, emptied, isCut);
}

/** Whether the element is part of a paragraph, and not one that holds paragraphs. */
export function isInline({ parent }: XmlElement): boolean {
  let outer = parent;
  while (outer && (WRAPPERS.has(outer.name) || outer.name === 'w:r')) outer = outer.parent;
  return outer?.name === 'w:p';
}

/** Adds the runs, links, controls and tables that the steps leave with nothing in them. */
export function removeEmptied(outcome: Outcome): void {
  const cut = [...outcome.removed];
  const wiped = [...outcome.rewritten].filter(
    ([element, entry]) => element.name !== 'w:fldSimple' && isWiped(entry),
  );
  for (const [element] of wiped) outcome.removed.add(element);
  removeEmptiedParents(outcome, cut, true);
  removeEmptiedParents(
    outcome,
    wiped.map(([element]) => element),
    false,
  );
}
