// Takes content out of a part and leaves fields, ranges, tables and sections whole.
import { declareWordPrefix } from '../../word/edit/apply.ts';
import { type Outcome, outermostRemoved, removedWith, removeEmptied } from '../../word/edit/outcome.ts';
import { plainSplices } from '../../word/edit/plain.ts';
import { releaseUnused } from '../../word/edit/release.ts';
import { blockGaps, needsParagraph } from '../../word/edit/structure.ts';
import { type Package, type Part, rootOf, splicePart } from '../../word/package/parts.ts';
import { isContent } from '../../word/stories/content.ts';
import { storiesOf } from '../../word/stories/document.ts';
import { rangesIn } from '../../word/stories/ranges.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { attribute, child, findAll } from '../../word/xml/read.ts';
import { removeElement, type Splice } from '../../word/xml/splice.ts';

/** An outcome for the whole part, in which these elements go, and all that they leave empty. */
export function outcomeWithout(part: Part, elements: readonly XmlElement[]): Outcome {
  const body = child(rootOf(part), 'w:body');
  const [story] = storiesOf(part, body ?? rootOf(part), body ? 'body' : 'header', part.name);
  const outcome: Outcome = {
    story,
    removed: new Set(elements),
    rewritten: new Map(),
    added: new Map(),
    joins: [],
  };
  removeEmptied(outcome);
  return outcome;
}

export function isLeftEmpty({ removed }: Outcome, paragraph: XmlElement): boolean {
  return paragraph.children.every((element) => removed.has(element) || !isContent(element));
}

/** Removes the paragraphs, but for those that must close a cell or part two tables. */
export function removeParagraphs(outcome: Outcome, paragraphs: readonly XmlElement[]): void {
  for (const paragraph of paragraphs) outcome.removed.add(paragraph);
  for (const { blocks } of blockGaps(outcome, outermostRemoved(outcome)).filter(needsParagraph)) {
    const last = blocks.findLast(({ name }) => name === 'w:p');
    if (last) outcome.removed.delete(last);
  }
}

/** The marks of each complex field, in the order of their beginnings. A stray mark is a field of its own. */
export function fieldMarks(marks: readonly XmlElement[]): XmlElement[][] {
  const [fields, open]: XmlElement[][][] = [[], []];
  for (const mark of marks) {
    const type = attribute(mark, 'w:fldCharType');
    if (type === 'begin' || open.length === 0) open.push(fields[fields.push([]) - 1]);
    open[open.length - 1].push(mark);
    if (type === 'end') open.pop();
  }
  return fields;
}

export function hasOnlyWholeFields(marks: readonly XmlElement[]): boolean {
  const type = (mark: XmlElement | undefined): string | undefined => attribute(mark, 'w:fldCharType');
  return fieldMarks(marks).every((field) => type(field[0]) === 'begin' && type(field.at(-1)) === 'end');
}

/** A comment goes with its reference, and then its range has nothing to belong to. */
function orphanedCommentRanges(outcome: Outcome): XmlElement[] {
  const { root } = outcome.story;
  const references = findAll(root, 'w:commentReference').filter((next) => removedWith(outcome, next));
  const ids = new Set(references.map((reference) => attribute(reference, 'w:id')));
  return rangesIn(root)
    .filter(({ kind, id }) => kind === 'w:commentRange' && ids.has(id))
    .flatMap(({ opening, closing }) => [opening ?? [], closing ?? []].flat());
}

/** `others` are further splices, and `lost` the elements that those take out. */
export function applyRemoval(
  file: Package,
  outcome: Outcome,
  others: Splice[] = [],
  lost: XmlElement[] = [],
): void {
  const { part } = outcome.story;
  for (const marker of orphanedCommentRanges(outcome)) outcome.removed.add(marker);
  const splices = [...others, ...plainSplices(outcome, [], [])];
  if (splices.length === 0) return;
  splicePart(file, part, [...splices, ...declareWordPrefix(part)]);
  releaseUnused(file, part.name, [...outermostRemoved(outcome), ...lost]);
}

/** A run that holds nothing else goes with the element. */
export function removeWithRun(element: XmlElement): Splice {
  const run = element.parent;
  const isAlone = run?.name === 'w:r' && run.children.every((next) => next === element || !isContent(next));
  return removeElement(isAlone ? run : element);
}
