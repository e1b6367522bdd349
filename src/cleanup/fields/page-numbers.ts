// Page numbers in tables and references. Only a host with a converter can say what they are.
import { memoized } from '../../core/memo.ts';
import { countChange, emptyReport, type Report, type Result, warn } from '../../core/report.ts';
import { allFields, applyChanges, type FieldChange } from '../../word/fields/changes.ts';
import { unknownSwitch } from '../../word/fields/code.ts';
import { TABLE_SWITCHES } from '../../word/fields/contents/entries.ts';
import { type Pages, pageResult } from '../../word/fields/pages.ts';
import { bookmarkOf } from '../../word/fields/references.ts';
import { comparable } from '../../word/fields/results.ts';
import { surveyOf } from '../../word/fields/survey.ts';
import { codeOf, type FieldNode, storedResult } from '../../word/fields/tree.ts';
import { canTakeResult, writeResult } from '../../word/fields/write.ts';
import { openPackage } from '../../word/package/open.ts';
import { savePackage } from '../../word/package/parts.ts';
import type { ProtectOptions } from '../../word/protection.ts';
import { readDocument } from '../../word/stories/document.ts';
import { fieldType } from '../../word/stories/places.ts';
import type { WordDocument } from '../../word/stories/types.ts';
import { PAGES_UNKNOWN } from './pages-unknown.ts';
import { placeOf, reasonToKeep, warnOfKept } from './pass.ts';

function tableAround({ parent }: FieldNode): FieldNode | undefined {
  return parent && (fieldType(parent.field) === 'TOC' ? parent : tableAround(parent));
}

/** Each PAGEREF whose bookmark is there, but for those of a table that stays as it is. */
function pageFields(document: WordDocument, options: ProtectOptions): FieldNode[] {
  const isKept = memoized(
    (table: FieldNode) =>
      !!(unknownSwitch(codeOf(table), TABLE_SWITCHES) ?? reasonToKeep(document, options, table)),
  );
  return allFields(document).filter((node) => {
    if (fieldType(node.field) !== 'PAGEREF' || !bookmarkOf(surveyOf(document), codeOf(node))) return false;
    const table = tableAround(node);
    return !table || !isKept(table);
  });
}

export function warnOfUnknownPages(document: WordDocument, options: ProtectOptions, report: Report): void {
  const first = pageFields(document, options).at(0);
  if (first) warn(report, { ...PAGES_UNKNOWN, where: placeOf(first) });
}

/** Stores the page numbers. If they are right already, the result holds the same bytes. */
export function numberPages(bytes: Uint8Array, pages: Pages, options: ProtectOptions): Result {
  const report = emptyReport();
  const document = readDocument(openPackage(bytes));
  const changes = pageFields(document, options).flatMap((node): FieldChange[] => {
    const result = pageResult(codeOf(node), pages, surveyOf(document).language);
    if (result !== undefined && comparable(result) === comparable(storedResult(node))) return [];
    const reason = reasonToKeep(document, options, node);
    if (reason || result === undefined || !canTakeResult(node, result)) {
      warnOfKept(report, node, 'A page number', reason ?? 'only Word can work it out');
      return [];
    }
    countChange(report, 'page-numbers', Number(!node.story.isDuplicate));
    return [[node.story.part, writeResult(node, result)]];
  });
  applyChanges(document.file, changes);
  return { bytes: savePackage(document.file), report };
}
