// Accepts every tracked change: first what was deleted goes, then the markup around what stays.
import { type Outcome, removedWith } from '../../word/edit/outcome.ts';
import { type Package, type Part, splicePart } from '../../word/package/parts.ts';
import { blocksIn } from '../../word/stories/blocks.ts';
import { isContent } from '../../word/stories/content.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { attribute, child, childrenNamed, closest, findAll, outerXml } from '../../word/xml/read.ts';
import { endTag, insertAt, removeElement, replaceElement, type Splice } from '../../word/xml/splice.ts';
import { keptFieldMarks, restOfFields } from './deleted-fields.ts';
import { countOnce, elementsNamed, wordParts } from './parts.ts';
import { applyRemoval, isLeftEmpty, outcomeWithout, removeParagraphs } from './removal.ts';

const IN_SOURCE =
  /[<:](ins|del|move(From|To)\w*|cell(Ins|Del|Merge)|\w+Change|conflict\w+|customXml\w+Range\w+)[\s/>]/;
const DELETION = /^(w:del|w:moveFrom|w:cellDel|w14:conflictDel)$/;
const INSERTION = /^(w:ins|w:moveTo|w:cellIns|w14:conflictIns)$/;
const OTHER_CHANGE = /^w:(\w+Change|cellMerge)$/;
const RANGE = /^w(14)?:(move(From|To)|customXml\w+)Range(Start|End)$/;
const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'));

function isInOldFormatting(element: XmlElement | undefined): boolean {
  return !!element && (OTHER_CHANGE.test(element.name) || isInOldFormatting(element.parent));
}

/** What a deletion takes: itself, or the row, cell, run or piece of an equation whose properties hold it. */
function deletedBy(deletion: XmlElement): XmlElement | undefined {
  const holder = deletion.parent;
  if (holder?.name === 'w:trPr' || holder?.name === 'w:tcPr') return holder.parent;
  const control = closest(deletion, 'm:ctrlPr')?.parent;
  if (control) return control.name.endsWith('Pr') ? control.parent : undefined;
  if (holder?.name === 'w:rPr') return /^[wm]:r$/.test(holder.parent?.name ?? '') ? holder.parent : undefined;
  const isWholeRun = holder?.name === 'm:r' && holder.children.filter(isContent).length === 1;
  return isWholeRun ? holder : deletion;
}

/** Rows that lose all their cells, and equations that lose all their content. */
function emptiedBy(deleted: XmlElement[]): XmlElement[] {
  const gone = new Set(deleted);
  for (const { parent } of gone) {
    if (!parent || !/^(w:tr|m:oMath|m:oMathPara)$/.test(parent.name)) continue;
    if (blocksIn(parent).every((next) => gone.has(next))) gone.add(parent);
  }
  return [...gone];
}

/** A control whose own tags were deleted has the start of a range before it, and the end inside. */
function deletedControls(part: Part): XmlElement[] {
  return elementsNamed(part, /^w:customXml(Del|MoveFrom)RangeStart$/).flatMap((start) => {
    const next = start.parent?.children.find((sibling) => sibling.start > start.start && isContent(sibling));
    const isEnd = (end: XmlElement): boolean =>
      end.name === start.name.replace('Start', 'End') && attribute(end, 'w:id') === attribute(start, 'w:id');
    return next?.name === 'w:sdt' && child(next, 'w:sdtContent')?.children.some(isEnd) ? next : [];
  });
}

/** A paragraph whose mark is deleted runs on into the next, and the mark that is left gives the formatting. */
function joins(outcome: Outcome, unmarked: Set<XmlElement>): { splices: Splice[]; lost: XmlElement[] } {
  const [splices, lost]: [Splice[], XmlElement[]] = [[], []];
  for (const container of new Set([...unmarked].flatMap(({ parent }) => parent ?? []))) {
    let chain: XmlElement[] = [];
    const blocks = blocksIn(container).filter((block) => !removedWith(outcome, block));
    for (const [index, block] of blocks.entries()) {
      chain.push(block);
      if (unmarked.has(block) && blocks[index + 1]?.name === 'w:p') continue;
      const properties = child(block, 'w:pPr');
      chain.slice(0, -1).forEach((paragraph, position) => {
        const [own, next] = [childrenNamed(paragraph, 'w:pPr')[0], chain[position + 1]];
        const end = child(next, 'w:pPr')?.end ?? next.contentStart;
        if (position === 0) splices.push(replaceElement(own, properties ? outerXml(properties) : ''));
        splices.push(
          { start: paragraph.contentEnd, end: paragraph.end, xml: '' },
          { start: next.start, end, xml: end === next.end ? endTag(next) : '' },
        );
        lost.push(own);
      });
      chain = [];
    }
  }
  return { splices, lost };
}

function removeDeleted(file: Package, part: Part): void {
  const deletions = elementsNamed(part, DELETION).filter((deletion) => !isInOldFormatting(deletion));
  if (deletions.length === 0) return;
  const deleted = emptiedBy(deletions.flatMap((deletion) => deletedBy(deletion) ?? []));
  const outcome = outcomeWithout(part, [...deleted, ...restOfFields(outcomeWithout(part, deleted))]);
  const marks = deletions.filter(({ parent }) => parent?.parent?.name === 'w:pPr' && parent.name === 'w:rPr');
  const unmarked = new Set(marks.flatMap((mark) => closest(mark, 'w:p') ?? []));
  const emptied = new Set([...unmarked].filter((paragraph) => isLeftEmpty(outcome, paragraph)));
  // A control would keep one paragraph, and that would outlive the control's tags.
  const controls = deletedControls(part).filter((control) => {
    const paragraphs = findAll(control, 'w:p');
    return (
      paragraphs.length > 0 && paragraphs.every((next) => emptied.has(next) || removedWith(outcome, next))
    );
  });
  removeParagraphs(outcome, [...controls, ...emptied]);
  const { splices, lost } = joins(outcome, unmarked);
  applyRemoval(file, outcome, [...splices, ...keptFieldMarks(outcome)], lost);
}

function unwrap(element: XmlElement, content = element): Splice[] {
  if (content.children.length === 0) return [removeElement(element)];
  return [
    { start: element.start, end: content.contentStart, xml: '' },
    { start: content.contentEnd, end: element.end, xml: '' },
  ];
}

/** A tracked merge says what the cell has become. */
function mergeCell(change: XmlElement): Splice[] {
  const merge = attribute(change, 'w:vMerge');
  const properties = change.parent;
  if (!merge || !properties || child(properties, 'w:vMerge')) return [];
  const next =
    properties.children.find(({ name }) => !/^w:(cnfStyle|tcW|gridSpan|hMerge)$/.test(name)) ?? change;
  return [insertAt(next.start, merge === 'rest' ? '<w:vMerge w:val="restart"/>' : '<w:vMerge/>')];
}

function removeMarkup(file: Package, part: Part): void {
  splicePart(file, part, [
    ...elementsNamed(part, /^w:cellMerge$/).flatMap(mergeCell),
    ...elementsNamed(part, anyOf(INSERTION, DELETION)).flatMap((element) => unwrap(element)),
    ...elementsNamed(part, anyOf(OTHER_CHANGE, RANGE)).map(removeElement),
    ...deletedControls(part).flatMap((control) => unwrap(control, child(control, 'w:sdtContent'))),
  ]);
}

export function acceptRevisions(file: Package): number {
  const changes = [...wordParts(file, IN_SOURCE)].flatMap((part) =>
    elementsNamed(part, anyOf(DELETION, INSERTION, OTHER_CHANGE)),
  );
  for (const part of wordParts(file, IN_SOURCE)) removeDeleted(file, part);
  for (const part of wordParts(file, IN_SOURCE)) removeMarkup(file, part);
  return countOnce(changes.filter(({ parent }) => !isInOldFormatting(parent)));
}
