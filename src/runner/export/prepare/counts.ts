// LibreOffice knows neither SECTION nor SECTIONPAGES. Its NUMPAGES takes the section's numerals, and counts blank
// pages that the PDF leaves out. So these fields are given their numbers, and the PDF then tells if they were right.
import { allFields, applyChanges, type FieldChange } from '../../../word/fields/changes.ts';
import { formatResult } from '../../../word/fields/format.ts';
import { pageFormatOf, sectionAt } from '../../../word/fields/pages.ts';
import { isDeleted } from '../../../word/fields/sequences.ts';
import { languageOf } from '../../../word/fields/survey.ts';
import { codeOf, type FieldNode, isLocked, isWhole, storedResult } from '../../../word/fields/tree.ts';
import { canTakeResult, writeResult } from '../../../word/fields/write.ts';
import type { Package } from '../../../word/package/parts.ts';
import { readDocument, sectionsOf } from '../../../word/stories/document.ts';
import { fieldType } from '../../../word/stories/places.ts';
import type { WordDocument } from '../../../word/stories/types.ts';
import { attribute, child } from '../../../word/xml/read.ts';
import { separateMargins } from './margins.ts';

/** The pages of the whole PDF, and of each section. */
export interface PageCounts {
  total: number;
  sections: (number | undefined)[];
}

/** A number of pages that a field was given: those of a section, by its index, or else of the whole. */
export interface Claim {
  section?: number;
  count: number;
}

/** Those that the converter would get wrong. */
export function countingFields(document: WordDocument): FieldNode[] {
  const isCountedPlainly = sectionsOf(document.body).every(
    (section, index) =>
      pageFormatOf(section) === 'decimal' &&
      (index === 0 || attribute(child(section, 'w:pgNumType'), 'w:start') === undefined),
  );
  const types = isCountedPlainly ? /^SECTION(PAGES)?$/ : /^(SECTION(PAGES)?|NUMPAGES)$/;
  return allFields(document).filter((node) => {
    const { field, isInCode } = node;
    return (
      types.test(fieldType(field)) && isWhole(field) && !isInCode && !isLocked(field) && !isDeleted(node)
    );
  });
}

/** Without `counts` from an earlier export, what Word stored is the best guess. */
export function writeCounts(file: Package, counts: PageCounts | undefined): Claim[] {
  const found = countingFields(readDocument(file));
  if (found.length === 0) return [];
  const bySection = found.filter(({ field }) => fieldType(field) !== 'NUMPAGES');
  const owners = separateMargins(file, new Set(bySection.map(({ story }) => story.part.name)));
  const document = readDocument(file);
  const sections = sectionsOf(document.body);
  const locale = languageOf(file);
  const claims: Claim[] = [];
  const changes = countingFields(document).flatMap((node): FieldChange[] => {
    const { field, story } = node;
    const type = fieldType(field);
    const own =
      story.part === document.body.part ? sectionAt(sections, field.start) : owners.get(story.part.name);
    const section = type === 'NUMPAGES' ? undefined : own;
    if (type !== 'NUMPAGES' && section === undefined) return [];
    const known =
      section === undefined ? counts?.total : type === 'SECTION' ? section + 1 : counts?.sections[section];
    const count = known ?? (parseInt(storedResult(node), 10) || 1);
    const text = formatResult(String(count), codeOf(node), { locale });
    if (text === undefined || !canTakeResult(node, text)) return [];
    if (type !== 'SECTION') claims.push({ section, count });
    return [[story.part, writeResult(node, text)]];
  });
  applyChanges(file, changes);
  return claims;
}
