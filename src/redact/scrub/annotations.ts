// Annotations and form fields that go as a whole: those under an area, and links that would give text away.
import { PDFDict, type PDFObject } from 'pdf-lib';
import { countChange, type Report } from '../../core/report.ts';
import { type BoxIndex, indexBoxes } from '../../pdf/content/box-index.ts';
import { type Box, intersectBoxes } from '../../pdf/content/geometry.ts';
import { cornersOf, overlaps, type Region } from '../../pdf/content/region.ts';
import { boxesOfAnnotation } from '../../pdf/document/annotations.ts';
import { fieldsOf, fieldType } from '../../pdf/document/fields.ts';
import {
  bytesAt,
  dictAt,
  dictsAt,
  nameAt,
  ownerOf,
  type PdfFile,
  textAt,
  valueAt,
} from '../../pdf/document/index.ts';
import type { Visit } from '../../pdf/document/walk.ts';
import type { Removal } from './removal.ts';
import type { Secrets } from './secrets.ts';

/** These lie along lines of text, so they are bound to touch a mark on the next line. */
const ALONG_TEXT = ['Link', 'Highlight', 'Underline', 'Squiggly', 'StrikeOut', 'Redact'];
const OUTWARD_ACTIONS = ['URI', 'Launch', 'GoToR', 'SubmitForm', 'ImportData'];
/** In points. An area that only grazes an annotation's border covers nothing of it. */
const GRAZE = 2;

/** Whether the regions take up half of the box's height, along `share` of its length or of their own. */
function liesAlong(box: Box, regions: Region[], share: number): boolean {
  const [long, short] = box[2] - box[0] >= box[3] - box[1] ? [0, 1] : [1, 0];
  const sizeOf = (of: Box, axis: number): number => of[axis + 2] - of[axis];
  let covered = 0;
  for (const region of regions) {
    const common = intersectBoxes(box, region.box);
    const thickness = Math.min(sizeOf(box, short), sizeOf(region.box, short));
    if (sizeOf(common, short) > thickness / 2) covered += sizeOf(common, long);
  }
  return covered > Math.max(GRAZE, share * sizeOf(box, long));
}

/** `clearedAt` finds areas and blocks, and `matchesAt` the places of text matches. */
function isCovered(annotation: PDFDict, clearedAt: BoxIndex<Region>, matchesAt: BoxIndex<Region>): boolean {
  const subtype = nameAt(annotation, 'Subtype') ?? '';
  if (subtype === 'Popup') return false;
  return boxesOfAnnotation(annotation).some((box) => {
    const cleared = clearedAt(box);
    if (subtype === 'Link') {
      // The address behind a removed name tells whose it was. A link within the file tells nothing.
      const leadsOut = OUTWARD_ACTIONS.includes(nameAt(dictAt(annotation, 'A'), 'S') ?? '');
      return leadsOut ? liesAlong(box, [...cleared, ...matchesAt(box)], 0.5) : liesAlong(box, cleared, 0.9);
    }
    if (ALONG_TEXT.includes(subtype)) return liesAlong(box, cleared, 0);
    const [insetX, insetY] = [0, 1].map((axis) => Math.min(GRAZE, (box[axis + 2] - box[axis]) / 4));
    const inner = cornersOf([box[0] + insetX, box[1] + insetY, box[2] - insetX, box[3] - insetY]);
    return cleared.some((region) => overlaps(region, inner));
  });
}

/** What an annotation shows on the page: a field's value, or the text of a text box. */
function shownText(annotation: PDFDict): string | undefined {
  if (nameAt(annotation, 'Subtype') === 'FreeText') return textAt(annotation, 'Contents');
  return fieldType(annotation) === 'Btn' ? undefined : textAt(ownerOf(annotation, 'V'), 'V');
}

export function doomCoveredAnnotations(removal: Removal, doomed: Set<PDFObject>, report: Report): void {
  for (const [page, removed] of removal.pages) {
    const { quads, areas, regions } = removed;
    if (quads.length + areas.length + regions.length === 0) continue;
    const [clearedAt, matchesAt] = [indexBoxes([...areas, ...regions]), indexBoxes(quads)];
    for (const annotation of dictsAt(page.dict, 'Annots')) {
      if (doomed.has(annotation) || !isCovered(annotation, clearedAt, matchesAt)) continue;
      doomed.add(annotation);
      countChange(report, nameAt(annotation, 'Subtype') === 'Link' ? 'removed-links' : 'removed-annotations');
      const text = shownText(annotation);
      if (text) removed.stretches.push(text.split(/[\r\n]+/));
    }
  }
}

function targetsOf(action: PDFDict): Uint8Array[] {
  const holders = [action, dictAt(action, 'F'), dictAt(action, 'Win')];
  const targets = holders.flatMap((holder) =>
    ['URI', 'F', 'UF', 'D', 'P', 'DOS', 'Mac', 'Unix'].map((key) => bytesAt(holder, key)),
  );
  return targets.filter((target) => target !== undefined);
}

/** An address with a part cut out would lead somewhere else, so the action goes. */
export function doomTellingActions(
  visits: Iterable<Visit>,
  secrets: Secrets,
  doomed: Set<PDFObject>,
  report: Report,
): void {
  const tells = (action: PDFDict): boolean => targetsOf(action).some((target) => secrets.inBytes(target));
  for (const { value, parent } of visits) {
    if (!(value instanceof PDFDict) || !OUTWARD_ACTIONS.includes(nameAt(value, 'S') ?? '') || !tells(value))
      continue;
    doomed.add(value);
    if (!parent || !doomed.has(parent.value)) countChange(report, 'removed-links');
  }
}

/** Adds what is pointless or dangling without the doomed objects: bare links, pop-ups, replies and empty fields. */
export function doomDependants(pdf: PdfFile, visits: readonly Visit[], doomed: Set<PDFObject>): void {
  const isDoomed = (value: PDFObject | undefined): boolean => value !== undefined && doomed.has(value);
  const annotations = pdf.pages.flatMap((page) => dictsAt(page.dict, 'Annots'));
  const listed = new Set(annotations);
  // An applied mark has left its page already, but a reply or a tag may still hold on to it.
  for (const { value } of visits) {
    if (value instanceof PDFDict && nameAt(value, 'Subtype') === 'Redact' && !listed.has(value))
      doomed.add(value);
  }
  for (let size = -1; size !== doomed.size;) {
    size = doomed.size;
    for (const annotation of annotations) {
      const subtype = nameAt(annotation, 'Subtype');
      const leads = subtype === 'Link' ? 'A' : subtype === 'Popup' ? 'Parent' : 'IRT';
      if (isDoomed(valueAt(annotation, leads))) doomed.add(annotation);
      const popup = dictAt(annotation, 'Popup');
      if (popup && doomed.has(annotation)) doomed.add(popup);
    }
  }
  for (const field of fieldsOf(pdf).reverse()) {
    const kids = dictsAt(field, 'Kids');
    if (kids.length > 0 && kids.every(isDoomed)) doomed.add(field);
  }
}
