// A converter works fields out in its own way: it drops an IF, and prints an error for a dead reference.
// So it gets each result as text, and keeps only the fields that depend on the page or the clock.
import { memoized } from '../../../core/memo.ts';
import { type Report, warn } from '../../../core/report.ts';
import { textElement } from '../../../word/edit/run-text.ts';
import { allFields, applyChanges, type FieldChange } from '../../../word/fields/changes.ts';
import { hasSwitch, unknownSwitch } from '../../../word/fields/code.ts';
import { hasOwnNumerals, pageFormatOf, sectionAt } from '../../../word/fields/pages.ts';
import { bookmarkOf, brokenReference, isReference } from '../../../word/fields/references.ts';
import { isByPage, isWorkedOut, resultsOf, unknownSwitchIn } from '../../../word/fields/results.ts';
import { isCopy, isDeleted } from '../../../word/fields/sequences.ts';
import { asksForUpdate, type Survey, surveyOf } from '../../../word/fields/survey.ts';
import {
  codeOf,
  type FieldNode,
  isDirty,
  isLocked,
  isWhole,
  storedResult,
} from '../../../word/fields/tree.ts';
import { canTakeResult, removeField, unlinkField, writeResult } from '../../../word/fields/write.ts';
import { type Package, rootOf } from '../../../word/package/parts.ts';
import { readDocument, sectionsOf } from '../../../word/stories/document.ts';
import { describePlace, fieldType } from '../../../word/stories/places.ts';
import { closest } from '../../../word/xml/read.ts';
import { replaceElement, setAttribute, type Splice } from '../../../word/xml/splice.ts';
import { countingFields } from './counts.ts';

const BY_PAGE_OR_CLOCK = /^(PAGE|NUMPAGES|DATE|TIME)$/;
/** A converter prints what these store, and needs them for links, tags and boxes. */
const STRUCTURAL = /^(HYPERLINK|TOC|INDEX|BIBLIOGRAPHY|FORM\w+|SYMBOL|EQ|EMBED|SHAPE|\w+BUTTON)$/;

/** LibreOffice tears the last letter off words that share a paragraph with the start of a table of contents. */
function isStructural({ field }: FieldNode): boolean {
  const type = fieldType(field);
  return STRUCTURAL.test(type) && !(type === 'TOC' && field.from.offset > 0);
}

const sectionsIn = memoized(({ document }: Survey) => sectionsOf(document.body));

const countedIn = memoized(({ document }: Survey) => new Set(countingFields(document)));

const isInMargin = ({ story }: FieldNode): boolean => /^w:(hdr|ftr)$/.test(rootOf(story.part).name);

/** What Word would work out as it opens the file: a result that is missing, or marked as due, or in a header. */
function dueResults(survey: Survey): FieldChange[] {
  const isAllDue = asksForUpdate(survey.file);
  return allFields(survey.document).flatMap((node): FieldChange[] => {
    if (!isWorkedOut(node) || isLocked(node.field) || isCopy(node) || node.isInCode) return [];
    const isRunningHead = fieldType(node.field) === 'STYLEREF' && isInMargin(node);
    // An IF may well have come out empty.
    const isMissing = !node.result || (fieldType(node.field) !== 'IF' && storedResult(node) === '');
    const isDue = isAllDue || isDirty(node.field) || isRunningHead || isMissing;
    const text = isDue && !unknownSwitchIn(codeOf(node)) ? resultsOf(survey).of(node) : undefined;
    return text !== undefined && canTakeResult(node, text)
      ? [[node.story.part, writeResult(node, text)]]
      : [];
  });
}

/** LibreOffice writes the page of a bookmark in Arabic numerals, whatever the section or a switch says. */
function canFindPage(survey: Survey, node: FieldNode): boolean {
  const code = codeOf(node);
  const bookmark = bookmarkOf(survey, code);
  if (bookmark?.story.part !== survey.document.body.part || hasOwnNumerals(code) || unknownSwitch(code, 'h'))
    return false;
  return pageFormatOf(sectionsIn(survey)[sectionAt(sectionsIn(survey), bookmark.start)]) === 'decimal';
}

function isLeftToLayout(survey: Survey, node: FieldNode): boolean {
  const type = fieldType(node.field);
  if (isStructural(node)) return true;
  if (isLocked(node.field) || isCopy(node) || countedIn(survey).has(node)) return false;
  if (type === 'PAGEREF') return canFindPage(survey, node);
  if (type === 'STYLEREF') return resultsOf(survey).variesByPage(node);
  // With nothing stored, such as for LISTNUM, the converter's attempt is all that there is.
  return BY_PAGE_OR_CLOCK.test(type) || (!isWorkedOut(node) && !node.result && node.operands.length === 0);
}

/** A reference that can be clicked in Word stays a link. */
function asLink(survey: Survey, node: FieldNode): Splice[] | undefined {
  const { field, result, operands, parent } = node;
  const name = isReference(node) && hasSwitch(codeOf(node), 'h') && bookmarkOf(survey, codeOf(node))?.name;
  const isPlain = result && operands.length === 0 && !parent && field.from.paragraph === field.to.paragraph;
  if (!name || !/^[\p{L}\p{N}_]+$/u.test(name) || !isPlain || closest(field.marks[0], 'w:hyperlink'))
    return undefined;
  const code = ` HYPERLINK \\l "${name}" `;
  if (field.codeElements.length === 0) return [setAttribute(field.marks[0], 'w:instr', code)];
  return field.codeElements.map((element, index) =>
    replaceElement(element, textElement('w:instrText', index === 0 ? code : '')),
  );
}

function warnOfFaults(survey: Survey, node: FieldNode, report: Report): void {
  if (node.story.isDuplicate || isCopy(node) || isLocked(node.field)) return;
  if (isReference(node) && !bookmarkOf(survey, codeOf(node))) warn(report, brokenReference(node));
  if (!isByPage(node)) return;
  warn(report, {
    code: 'stale-field',
    message:
      'A field works with the page number, which only Word can do. Every page shows the result that Word last stored.',
    where: describePlace(node.story, node.field.from.paragraph),
  });
}

/** Returns the places of the STYLEREF fields that are left to the converter. */
export function settleFields(file: Package, report: Report): string[] {
  const opened = readDocument(file);
  if (allFields(opened).every(isStructural)) return [];
  const due = dueResults(surveyOf(opened));
  applyChanges(file, due);
  const survey = surveyOf(due.length > 0 ? readDocument(file) : opened);
  const runningHeads: string[] = [];
  const nodes = allFields(survey.document).filter(
    (node) => !node.isInCode && isWhole(node.field) && !isDeleted(node),
  );
  const changes = nodes.flatMap((node): FieldChange[] => {
    const type = fieldType(node.field);
    warnOfFaults(survey, node, report);
    // These two only give a bookmark its text.
    if (type === 'SET' || type === 'ASK') return [[node.story.part, removeField(node)]];
    if (!isLeftToLayout(survey, node)) return [[node.story.part, asLink(survey, node) ?? unlinkField(node)]];
    if (type === 'STYLEREF' && !node.story.where.includes('unused')) runningHeads.push(node.story.where);
    return [];
  });
  applyChanges(file, changes);
  return runningHeads;
}
