// Removes text that is formatted as hidden, and drawings that are set to be invisible.
import type { Skipped } from '../../core/report.ts';
import { type Outcome, outermostRemoved } from '../../word/edit/outcome.ts';
import { isHiddenRun } from '../../word/hidden.ts';
import { type Package, type Part, rootOf } from '../../word/package/parts.ts';
import { protectionOf, type ProtectOptions } from '../../word/protection.ts';
import { sectionBreakIn } from '../../word/stories/blocks.ts';
import { isContent } from '../../word/stories/content.ts';
import { readDocument } from '../../word/stories/document.ts';
import { paragraphProperty } from '../../word/styles.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { child, closest, findAll, isOn } from '../../word/xml/read.ts';
import { invisibleShapes, isInvisibleDrawing } from './invisible.ts';
import { countOnce, wordParts } from './parts.ts';
import {
  applyRemoval,
  fieldMarks,
  hasOnlyWholeFields,
  isLeftEmpty,
  outcomeWithout,
  removeParagraphs,
} from './removal.ts';

/** Older files hide the anchors of comments, which are not text. */
const ANCHOR = /^w:(commentReference|annotationRef|footnoteRef|endnoteRef|separator|continuationSeparator)$/;

type IsHidden = (run: XmlElement) => boolean;

/** A field of which something shows keeps its marks and its code. One whose marks all go loses its code too. */
function withWholeFields(root: XmlElement, content: XmlElement[]): XmlElement[] {
  const going = new Set(content);
  const pieces = findAll(root, 'w:fldChar', 'w:instrText');
  const positions = new Map(pieces.map((piece, index) => [piece, index]));
  const kept = new Set<XmlElement>();
  for (const marks of fieldMarks(pieces.filter(({ name }) => name === 'w:fldChar'))) {
    const code = pieces.slice(positions.get(marks[0]), positions.get(marks[1] ?? marks[0]));
    const goes = marks.every((mark) => going.has(mark));
    if (!code.some((piece) => going.has(piece)) && !marks.some((mark) => going.has(mark))) continue;
    for (const piece of [...marks, ...code]) (goes ? going : kept).add(piece);
  }
  return [...going].filter((element) => !kept.has(element));
}

function hiddenContent(root: XmlElement, isHidden: IsHidden): XmlElement[] {
  const rows = findAll(root, 'w:tr').filter((row) => isOn(child(row, 'w:trPr', 'w:hidden')));
  // A row that holds only one end of a field has to stay, without its text.
  const canGo = (row: XmlElement): boolean => hasOnlyWholeFields(findAll(row, 'w:fldChar'));
  const inKeptRows = new Set(rows.filter((row) => !canGo(row)).flatMap((row) => findAll(row, 'w:r', 'm:r')));
  const content = findAll(root, 'w:r', 'm:r').flatMap((run) => {
    const pieces = run.children.filter((element) => isContent(element) && !ANCHOR.test(element.name));
    return isHidden(run) || inKeptRows.has(run) ? pieces : pieces.filter(isInvisibleDrawing);
  });
  const text = content.length > 0 ? withWholeFields(root, content) : [];
  return [...text, ...rows.filter(canGo), ...invisibleShapes(root)];
}

/** A hidden paragraph that is numbered still counts in its list, so without it the numbers would change. */
function hiddenParagraphs(file: Package, outcome: Outcome, isHidden: IsHidden): XmlElement[] {
  return findAll(outcome.story.root, 'w:p').filter((paragraph) => {
    const properties = child(paragraph, 'w:pPr');
    return (
      !!properties &&
      isHidden(properties) &&
      isLeftEmpty(outcome, paragraph) &&
      !sectionBreakIn(paragraph) &&
      !paragraphProperty(file, paragraph, 'w:numPr')
    );
  });
}

/** Word shows no row in which everything is hidden. */
function hiddenRows(paragraphs: XmlElement[]): XmlElement[] {
  const hidden = new Set(paragraphs);
  const rows = new Set(paragraphs.flatMap((paragraph) => closest(paragraph, 'w:tr') ?? []));
  return [...rows].filter((row) => findAll(row, 'w:p').every((paragraph) => hidden.has(paragraph)));
}

/** Neighbouring runs count as one stretch. */
function countStretches(elements: XmlElement[]): number {
  const ordered = elements.toSorted((a, b) => a.start - b.start);
  const isApart = (element: XmlElement, previous: XmlElement | undefined): boolean =>
    !previous || /<\/[\w:]*\b(t|p)>/.test(element.scope.source.slice(previous.end, element.start));
  return countOnce(ordered.filter((element, index) => isApart(element, ordered[index - 1])));
}

export function stripHidden(file: Package, options: ProtectOptions, skipped: Skipped[]): number {
  const isHidden = isHiddenRun(file);
  const isAnywhere = [...wordParts(file, /vanish/)].some((part) => rootOf(part).name === 'w:styles');
  let count = 0;

  function stripPart(part: Part): void {
    const document = readDocument(file);
    const story = document.stories.find((next) => next.part === part);
    const protection = protectionOf(document, options);
    const reasonFor = (element: XmlElement): string | undefined => story && protection(part, element);
    const isFree = (element: XmlElement): boolean => !reasonFor(element);

    const root = rootOf(part);
    const content = hiddenContent(root, isHidden);
    for (const reason of new Set(content.flatMap((element) => reasonFor(element) ?? []))) {
      const spared = content.filter((element) => reasonFor(element) === reason);
      skipped.push({ rule: 'hidden', count: countStretches(spared), reason, where: story?.where ?? '' });
    }
    const free = content.filter(isFree);
    const going = free.length < content.length ? withWholeFields(root, free) : free;
    const paragraphs = hiddenParagraphs(file, outcomeWithout(part, going), isHidden).filter(isFree);
    const outcome = outcomeWithout(part, [...going, ...hiddenRows(paragraphs)]);
    removeParagraphs(outcome, paragraphs);
    count += countStretches(outermostRemoved(outcome));
    applyRemoval(file, outcome);
  }

  for (const part of wordParts(file, isAnywhere ? /[<:]p[\s>]/ : /vanish|hidden/)) stripPart(part);
  return count;
}
