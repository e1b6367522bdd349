import type { PDFDict } from 'pdf-lib';
import { badInput } from '../../core/errors.ts';
import { groupBy } from '../../core/groups.ts';
import { countChange, emptyReport, type Result, warn } from '../../core/report.ts';
import { hasTextSelectors } from '../../match/matcher.ts';
import { readClaims, settleClaims } from '../../pdf/conformance/claims.ts';
import { areCoordinates, boundsOf } from '../../pdf/content/geometry.ts';
import { createContentReader } from '../../pdf/content/reader.ts';
import { hasArea } from '../../pdf/content/region.ts';
import {
  dropProtection,
  openPdf,
  type PdfFile,
  type PdfPage,
  savePdf,
  setAt,
  textAt,
  textString,
} from '../../pdf/document/index.ts';
import { pageNumbered } from '../../pdf/document/page-range.ts';
import { colourText } from '../pdf/colour.ts';
import { placeOfHit } from '../pdf/hit-places.ts';
import { lookOf, looksOf } from '../pdf/look.ts';
import type { Mark, MarkEdits, MarkOptions, OpenOptions } from '../pdf/options.ts';
import { stacksOf } from '../pdf/reasons.ts';
import { checkSelection, quadsOfAreas, withoutKept } from '../pdf/selection.ts';
import { withInk } from '../scans/hits.ts';
import { searchPages } from '../search/search-pages.ts';
import type { PageHit } from '../search/types.ts';
import {
  addMarks,
  lookOfMark,
  marksOn,
  quadsOfMark,
  removeMarks,
  setMarkLook,
  setMarkQuads,
} from './mark-annotation.ts';

interface MarkIndex {
  byId: Map<string, { page: PdfPage; mark: PDFDict }>;
  newId: () => string;
}

/** A mark's id is its NM entry. One whose entry is missing or taken gets the next free id. */
function indexMarks(pdf: PdfFile): MarkIndex {
  const all = pdf.pages.flatMap((page) => marksOn(page).map((mark) => ({ page, mark })));
  const taken = new Set(all.map(({ mark }) => textAt(mark, 'NM')));
  let count = 0;
  function newId(): string {
    while (taken.has(`mark-${++count}`));
    return `mark-${count}`;
  }
  const byId: MarkIndex['byId'] = new Map();
  for (const entry of all) {
    const own = textAt(entry.mark, 'NM');
    const id = own && !byId.has(own) ? own : newId();
    setAt(entry.mark, 'NM', textString(id));
    byId.set(id, entry);
  }
  return { byId, newId };
}

/** Adds a Redact annotation for each match and area, for review in any PDF reader. It removes nothing. */
export async function markPdf(bytes: Uint8Array, options: MarkOptions): Promise<Result> {
  checkSelection(options);
  const lookFor = looksOf(options);
  const report = emptyReport();
  const pdf = await openPdf(bytes, options);
  const claims = readClaims(pdf);
  dropProtection(pdf, report);
  const { newId } = indexMarks(pdf);
  function mark(page: PdfPage, places: { quads: (readonly number[])[]; group?: number }[]): void {
    const marks = places
      .filter(({ quads }) => quads.length > 0)
      .map(({ quads, group }) => ({ id: newId(), quads, look: lookFor(group) }));
    addMarks(page, marks);
    countChange(report, 'added-marks', marks.length);
  }

  const areasByPage = quadsOfAreas(pdf, options.areas ?? [], report);
  if (hasTextSelectors(options)) {
    const wanted = withoutKept(options.keep);
    for await (const { index, content, hits } of searchPages(
      await createContentReader(pdf),
      options,
      report,
    )) {
      const page = pdf.pages[index];
      const own = await withInk(content, wanted(page, hits), options);
      const seenIn = ({ annotations }: PageHit): number[][] =>
        annotations.flatMap(({ isSeen, quads }) => (isSeen ? quads : []));
      mark(
        page,
        stacksOf(options, own).map(({ hits: [hit], group }) => ({
          quads: [...placeOfHit(content, hit).boxes, ...seenIn(hit)],
          group,
        })),
      );
      if (own.some(({ annotations }) => annotations.some(({ isSeen }) => !isSeen))) {
        const message =
          'A comment or a hidden field has a match, which no mark can cover. Redact the file with the same selectors to remove it.';
        warn(report, { code: 'unmarked-match', message, where: `page ${page.number}` });
      }
    }
  }
  for (const [page, areas] of areasByPage)
    mark(
      page,
      areas.map((quad) => ({ quads: [quad] })),
    );
  settleClaims(pdf, claims, report);
  return { bytes: savePdf(pdf), report };
}

/** The Redact annotations in a PDF, page by page. */
export async function listMarks(bytes: Uint8Array, options: OpenOptions = {}): Promise<Mark[]> {
  const { byId } = indexMarks(await openPdf(bytes, options));
  return [...byId].map(([id, { page, mark }]) => {
    const { fill, label, repeat, align } = lookOfMark(mark);
    const quads = quadsOfMark(mark, page);
    return {
      id,
      page: page.number,
      quads,
      fill: colourText(fill),
      label,
      labelRepeat: repeat,
      labelAlign: align,
    };
  });
}

function checkedQuads(quads: number[][]): number[][] {
  if (quads?.length > 0 && quads.every((quad) => areCoordinates(quad, 8) && hasArea(boundsOf(quad))))
    return quads;
  throw badInput('bad-mark', 'A mark needs at least one quad, each of eight numbers that enclose an area.');
}

/**
 * Creates, changes and deletes Redact annotations. It removes nothing from the pages.
 *
 * ```ts
 * const [first, second] = await listMarks(input);
 * await editMarks(input, { change: [{ id: first.id, label: 'Personal' }], remove: [second.id] });
 * ```
 */
export async function editMarks(bytes: Uint8Array, edits: MarkEdits): Promise<Result> {
  const { add = [], change = [], remove = [] } = edits;
  const report = emptyReport();
  const pdf = await openPdf(bytes, edits);
  const claims = readClaims(pdf);
  dropProtection(pdf, report);
  const { byId, newId } = indexMarks(pdf);
  function find(id: string): { page: PdfPage; mark: PDFDict } {
    const found = byId.get(id);
    if (!found)
      throw badInput('no-such-mark', `There is no mark "${id}". List the file's marks to get their ids.`);
    return found;
  }

  for (const { id, quads, ...style } of change) {
    const { mark } = find(id);
    if (quads) setMarkQuads(mark, checkedQuads(quads));
    if (Object.values(style).some((value) => value !== undefined))
      setMarkLook(mark, lookOf(style, lookOfMark(mark)));
  }
  for (const [page, found] of groupBy(remove.map(find), ({ page }) => page)) {
    removeMarks(
      page,
      found.map(({ mark }) => mark),
    );
  }
  const added = add.map((mark) => ({
    page: pageNumbered(pdf, mark.page, 'A new mark'),
    id: newId(),
    quads: checkedQuads(mark.quads),
    look: lookOf(mark),
  }));
  for (const [page, marks] of groupBy(added, ({ page }) => page)) addMarks(page, marks);
  countChange(report, 'added-marks', add.length);
  countChange(report, 'changed-marks', change.length);
  countChange(report, 'deleted-marks', new Set(remove).size);
  settleClaims(pdf, claims, report);
  return { bytes: savePdf(pdf), report };
}
