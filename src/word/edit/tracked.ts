// Writes an outcome as tracked changes: accepting them all gives what plain.ts writes.
import { sectionBreakIn } from '../stories/blocks.ts';
import { isContent, WRAPPERS } from '../stories/content.ts';
import type { Span } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { child } from '../xml/read.ts';
import { insertAt, setAttribute, type Splice } from '../xml/splice.ts';
import { isInline, type Outcome, outermostRemoved, removedWith } from './outcome.ts';
import { isOwnDeletion, type Reviser } from './revisions.ts';
import { changedText } from './run-text.ts';
import { runsFor, splitRun, trackSimpleField } from './runs.ts';
import { blockGaps, type Gap, mendSections, needsParagraph } from './structure.ts';
import { changeFormatting, deleteMark, deleteRow, formattingOf } from './tracked-marks.ts';

interface Tracking {
  reviser: Reviser;
  isProtected: (source: Span) => boolean;
  /** The splices already made in this story's text boxes. */
  nested: Splice[];
}

interface Writing extends Tracking {
  splices: Splice[];
  runs: Set<XmlElement>;
  /** The paragraphs whose marks are deleted. */
  marks: Set<XmlElement>;
}

const BLOCK_HOLDERS = new Set(['w:tbl', 'w:tr', 'w:tc', 'w:p']);

/** A control's tags are tracked by a range around each. */
function deleteControlTags(control: XmlElement, { reviser, splices }: Writing): () => void {
  const content = child(control, 'w:sdtContent');
  const range = (start: number, end: number): void => {
    const stamp = reviser.stamp();
    splices.push(
      insertAt(start, `<w:customXmlDelRangeStart${stamp}/>`),
      insertAt(end, `<w:customXmlDelRangeEnd${/ w:id="\d+"/.exec(stamp)?.[0]}/>`),
    );
  };
  if (!content?.children.length) {
    range(control.start, control.end);
    return () => undefined;
  }
  range(control.start, content.contentStart);
  return () => range(content.contentEnd, control.end);
}

function deleteAll(element: XmlElement, writing: Writing): void {
  const { name } = element;
  const { reviser, splices } = writing;
  if (name === 'w:del' || name === 'w:moveFrom' || !isContent(element)) return;
  if (name === 'w:r' || element.parent?.name === 'w:r') {
    writing.runs.add(name === 'w:r' ? element : (element.parent ?? element));
    return;
  }
  if (name.startsWith('m:') && isInline(element)) {
    splices.push(insertAt(element.start, `<w:del${reviser.stamp()}>`), insertAt(element.end, '</w:del>'));
    return;
  }
  if (name === 'w:p') writing.marks.add(element);
  if (name === 'w:tr') splices.push(...deleteRow(element, reviser));
  if (name === 'w:fldSimple') splices.push(...trackSimpleField(element, reviser));
  const closeControl = name === 'w:sdt' ? deleteControlTags(element, writing) : undefined;
  if (BLOCK_HOLDERS.has(name) || WRAPPERS.has(name))
    for (const next of element.children) deleteAll(next, writing);
  closeControl?.();
}

/** Word cannot delete the last mark of a body or cell, so the one before the gap goes in its place. */
function settleGap(gap: Gap, writing: Writing): void {
  const { reviser, splices, marks } = writing;
  const last = gap.blocks[gap.blocks.length - 1];
  if (needsParagraph(gap)) {
    const spare = gap.blocks.findLast((block) => block.name === 'w:p' && !sectionBreakIn(block));
    if (spare && marks.delete(spare)) splices.push(...changeFormatting(spare, '', reviser));
    else
      splices.push(insertAt(last.end, `<w:p><w:pPr><w:rPr><w:ins${reviser.stamp()}/></w:rPr></w:pPr></w:p>`));
    return;
  }
  const { before: previous, after } = gap;
  if (after || last.name !== 'w:p' || previous?.name !== 'w:p' || writing.isProtected(previous)) return;
  // Someone else may yet reject their deletion of that mark, so ours cannot rest on it.
  if (child(previous, 'w:pPr', 'w:rPr', 'w:del')) return;
  marks.delete(last);
  marks.add(previous);
  splices.push(...changeFormatting(last, formattingOf(previous), reviser));
}

export function trackedSplices(outcome: Outcome, tracking: Tracking): Splice[] {
  const { reviser, nested } = tracking;
  const writing: Writing = { ...tracking, splices: [], runs: new Set(), marks: new Set() };
  const removed = outermostRemoved(outcome).sort((a, b) => a.start - b.start);
  for (const element of removed) deleteAll(element, writing);
  for (const [first] of outcome.joins) writing.marks.add(first);
  // A paragraph's properties come before anything else that is inserted at its start.
  const inContent = writing.splices.splice(0);
  for (const gap of blockGaps(outcome, removed, isOwnDeletion)) settleGap(gap, writing);
  for (const [element, { text, changes }] of outcome.rewritten) {
    if (removedWith(outcome, element)) continue;
    if (element.name === 'w:fldSimple')
      inContent.push(setAttribute(element, 'w:instr', changedText(text, changes)));
    else if (element.parent) writing.runs.add(element.parent);
  }
  for (const [element, content] of outcome.added) {
    if (element.name === 'w:fldSimple')
      inContent.push(insertAt(element.end, `<w:ins${reviser.stamp()}>${runsFor(element, content)}</w:ins>`));
  }
  return [
    ...[...writing.marks].flatMap((paragraph) => deleteMark(paragraph, reviser)),
    ...writing.splices,
    ...inContent,
    ...[...writing.runs].map((run) => splitRun(outcome, run, nested, reviser)),
    ...mendSections(outcome),
  ];
}
