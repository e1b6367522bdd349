// What the pane uses of the Word format.
export { applyEdits, declareWordPrefix } from '../word/edit/apply.ts';
export { fieldPartsToKeep, outcomeOf, type TextChange } from '../word/edit/outcome.ts';
export { hasOwnDeletedMark, isOwnDeletion, REVISION_AUTHOR } from '../word/edit/revisions.ts';
export { changedText } from '../word/edit/run-text.ts';
export { blockGaps, needsParagraph } from '../word/edit/structure.ts';
export { formattingOf } from '../word/edit/tracked-marks.ts';
export type { Edit, Step } from '../word/edit/types.ts';
export { openFlatPackage } from '../word/package/flat.ts';
export { documentPart, openPackage } from '../word/package/open.ts';
export { copyPackage, rootOf, savePackage, splicePart } from '../word/package/parts.ts';
export { relationshipsOf, targetPart } from '../word/package/relationships.ts';
export { blocksIn, sectionBreakIn, wrappedContent } from '../word/stories/blocks.ts';
export { readDocument, sectionsOf } from '../word/stories/document.ts';
export {
  covers,
  describePlace,
  fieldType,
  isBlank,
  oneLine,
  overlaps,
  paragraphsIn,
  sourceOf,
} from '../word/stories/places.ts';
export {
  OBJECT,
  type Paragraph,
  type Position,
  type Span,
  type Story,
  type WordDocument,
} from '../word/stories/types.ts';
export type { XmlElement } from '../word/xml/parse.ts';
export { attribute, child, closest, elementAt, findAll, isOn, textOf, valueOf } from '../word/xml/read.ts';
export { appendTo, insertAt, removeElement, setAttribute } from '../word/xml/splice.ts';
