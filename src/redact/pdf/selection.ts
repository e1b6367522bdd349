// Turns selectors and areas into what is to be taken from each page.
import { badInput } from '../../core/errors.ts';
import { addToGroup } from '../../core/groups.ts';
import { type Report, warn } from '../../core/report.ts';
import { compileSelectors, hasTextSelectors } from '../../match/matcher.ts';
import { holdersIn } from '../../match/selectors.ts';
import { areCoordinates, boundsOf, intersectBoxes } from '../../pdf/content/geometry.ts';
import { hasArea } from '../../pdf/content/region.ts';
import type { PdfFile, PdfPage } from '../../pdf/document/index.ts';
import { pageNumbered } from '../../pdf/document/page-range.ts';
import type { PageHit } from '../search/types.ts';
import type { Area, BoxStyle, PdfSelection } from './options.ts';
import { uprightQuad } from './overlay.ts';

export function checkSelection(options: PdfSelection & BoxStyle): void {
  if (!hasTextSelectors(options) && !options.areas?.length) {
    throw badInput(
      'no-selectors',
      'Nothing is selected. Give a text, a name, an expression, a preset, markers or an area.',
    );
  }
  const matcher = compileSelectors(options);
  for (const { lists, group } of holdersIn(options)) {
    const match = lists.label ? matcher.find(lists.label, { unclosed: 'ignore' }).at(0) : undefined;
    if (!match) continue;
    const whose = group === undefined ? '' : ` of group ${group + 1}`;
    throw badInput(
      'label-matches',
      `The label${whose} itself matches ${matcher.describe(match.selector)}. Choose another label.`,
    );
  }
}

/** No page is this large, and readers have trouble with larger numbers. */
const FARTHEST = 1e7;

/** The areas as quads, by page. */
export function quadsOfAreas(pdf: PdfFile, areas: readonly Area[], report: Report): Map<PdfPage, number[][]> {
  const quads = new Map<PdfPage, number[][]>();
  areas.forEach(({ page: number, rect }, index) => {
    const what = `Area ${index + 1}`;
    const page = pageNumbered(pdf, number, what);
    const box =
      areCoordinates(rect, 4) && intersectBoxes(boundsOf(rect), [-FARTHEST, -FARTHEST, FARTHEST, FARTHEST]);
    if (!box || !hasArea(box))
      throw badInput('bad-area', `${what} is empty. Give two opposite corners: X0,Y0,X1,Y1.`);
    if (!hasArea(intersectBoxes(box, page.cropBox))) {
      const message = `${what} lies outside the page, which spans ${page.cropBox.join(',')}. Check its coordinates.`;
      warn(report, { code: 'area-off-page', message, where: `page ${number}` });
    }
    addToGroup(quads, page, uprightQuad(box, page.rotate));
  });
  return quads;
}

/** Rounded as `searchPdf` rounds. */
function placeOf(page: number, quads: readonly (readonly number[])[]): string {
  return `${page}:${quads.map((points) => points.map((value) => Math.round(value * 1000)).join()).join(';')}`;
}

/** A filter for the hits of each page in turn, which leaves out the matches that are to be kept. */
export function withoutKept(keep: PdfSelection['keep'] = []): (page: PdfPage, hits: PageHit[]) => PageHit[] {
  const places = new Set(
    keep.map(({ quads }) => {
      const onFirstPage = quads.filter(({ page }) => page === quads[0].page).map(({ points }) => points);
      return placeOf(quads[0]?.page, onFirstPage);
    }),
  );
  const kept = new Set<number>();
  return (page, hits) => {
    // A match in a field or an annotation cannot be kept: scrubbing would take it all the same.
    for (const { continued, quads, matchId, annotations } of places.size > 0 ? hits : []) {
      if (!continued && annotations.length === 0 && places.has(placeOf(page.number, quads)))
        kept.add(matchId);
    }
    return hits.filter(({ matchId }) => !kept.has(matchId));
  };
}
