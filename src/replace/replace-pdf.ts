import { IMAGE_FITS } from '../core/choices.ts';
import { badInput } from '../core/errors.ts';
import { checkpoint } from '../core/progress.ts';
import { emptyReport, type Result, warn } from '../core/report.ts';
import { lookUpIn } from '../core/values.ts';
import { checkDelimiters } from '../match/tokens.ts';
import { readClaims, settleClaims } from '../pdf/conformance/claims.ts';
import { areCoordinates, boundsOf } from '../pdf/content/geometry.ts';
import { createContentReader } from '../pdf/content/reader.ts';
import { hasArea } from '../pdf/content/region.ts';
import { deleteAt, dropProtection, openPdf, type PdfFile, savePdf } from '../pdf/document/index.ts';
import { pageNumbered, selectPages } from '../pdf/document/page-range.ts';
import { newEdit } from '../pdf/edit/content-edit.ts';
import { clearDescriptions } from '../pdf/edit/marked-content.ts';
import { pruneResources } from '../pdf/edit/prune-resources.ts';
import { newRewriter, writePage } from '../pdf/edit/rewriter.ts';
import { clearStandInTexts, type EditedContent, noteEditedContent } from '../pdf/edit/tags.ts';
import { updateEchoes } from './echoes.ts';
import type { Filling, PageFilling } from './filling.ts';
import { openTypefaces } from './fonts/typefaces.ts';
import { replaceImageIn } from './image-in.ts';
import type { ReplaceArea, ReplaceOptions } from './options.ts';
import { embedPicture } from '../pdf/images/picture-file.ts';
import { rewriteRuns } from './rewrite-runs.ts';
import { replaceTextIn } from './text-in.ts';
import { fillTokens } from './tokens.ts';

const nameOf = ({ page, rect }: ReplaceArea): string =>
  `the rectangle ${page ? `${page}:` : ''}${String(rect)}`;

function checkOptions(
  pdf: PdfFile,
  { values = {}, textIn = [], imageIn = [], delimiters }: ReplaceOptions,
): void {
  checkDelimiters(delimiters);
  if (Object.keys(values).length + textIn.length + imageIn.length === 0) {
    throw badInput(
      'nothing-to-replace',
      'Nothing is to be replaced. Give --set, --data, --text-in or --image-in.',
    );
  }
  for (const area of [...textIn, ...imageIn]) {
    if (area.page !== undefined) pageNumbered(pdf, area.page, 'A rectangle');
    if (!areCoordinates(area.rect, 4) || !hasArea(boundsOf(area.rect))) {
      throw badInput(
        'bad-area',
        `There is no room in ${nameOf(area)}. Give two opposite corners: X0,Y0,X1,Y1.`,
      );
    }
  }
  if (imageIn.some(({ fit }) => fit && !IMAGE_FITS.includes(fit))) {
    throw badInput('bad-option', `A picture's fit is one of ${IMAGE_FITS.join(', ')}.`);
  }
}

function finishPage(filling: PageFilling, edited: EditedContent): void {
  const { rewriter, page, edit, replaced } = filling;
  rewriteRuns(rewriter, edit, filling.text);
  clearDescriptions(rewriter, edit, replaced);
  for (const drawn of replaced) noteEditedContent(edited, page.dict, drawn);
  // A thumbnail and an editor's private copy would still show the old page.
  if (replaced.size > 0) deleteAt(page.dict, 'Thumb', 'PieceInfo');
  writePage(rewriter, page, edit, filling.overlays.join('\n'));
}

/**
 * Fills a PDF template: its tokens, the text in rectangles, and pictures.
 *
 * @example
 * const { bytes, report } = await replaceInPdf(certificate, { values: { NAME: 'Ada Lovelace' } });
 */
export async function replaceInPdf(bytes: Uint8Array, options: ReplaceOptions): Promise<Result> {
  const report = emptyReport();
  const pdf = await openPdf(bytes, options);
  checkOptions(pdf, options);
  const claims = readClaims(pdf);
  dropProtection(pdf, report);
  const { values = {}, delimiters = ['[', ']'], textIn = [], imageIn = [] } = options;
  const reader = await createContentReader(pdf);
  const typefaces = await openTypefaces(pdf.context, options.font, report);
  const rewriter = newRewriter(pdf);
  const shared: Filling = {
    rewriter,
    report,
    typefaces,
    values: lookUpIn(values),
    delimiters,
    retitled: new Map(),
  };
  const pictures = [];
  for (const area of imageIn)
    pictures.push({
      area,
      picture: await embedPicture(pdf.context, area.image, nameOf(area)),
      isUsed: false,
    });

  const selected = new Set(selectPages(options.pages, pdf.pages.length));
  const hasValues = Object.keys(values).length > 0;
  const edited: EditedContent = new Map();
  for (const [index, page] of pdf.pages.entries()) {
    await checkpoint(options, { stage: 'replace', done: index, total: pdf.pages.length });
    const isHere = (area: ReplaceArea): boolean =>
      area.page ? area.page === page.number : selected.has(index);
    const hasTokens = hasValues && selected.has(index);
    if (!hasTokens && ![...textIn, ...imageIn].some(isHere)) continue;
    const content = reader.readPage(index);
    typefaces.learn(content);
    const text = { removed: new Set<number>(), moved: new Map(), added: new Map() };
    const filling: PageFilling = {
      ...shared,
      page,
      edit: newEdit(content),
      text,
      replaced: new Set(),
      overlays: [],
    };
    for (const area of textIn.filter(isHere))
      await replaceTextIn(filling, boundsOf(area.rect), area.text, nameOf(area));
    if (hasTokens) await fillTokens(filling);
    for (const next of pictures.filter(({ area }) => isHere(area))) {
      if (replaceImageIn(filling, boundsOf(next.area.rect), next.picture, next.area.fit ?? 'stretch'))
        next.isUsed = true;
    }
    finishPage(filling, edited);
  }

  const unused = pictures.find(({ isUsed }) => !isUsed);
  if (unused) {
    throw badInput(
      'no-picture',
      `There is no picture in ${nameOf(unused.area)}. Coordinates are in points, from the page's bottom left.`,
    );
  }
  if (report.changes.length === 0) {
    warn(report, {
      code: 'no-match',
      message: `No token such as ${delimiters.join('NAME')} was filled. Check the keys and the delimiters.`,
    });
  }
  updateEchoes(shared);
  clearStandInTexts(pdf, edited);
  await typefaces.finish();
  pruneResources(rewriter, pdf.pages);
  settleClaims(pdf, claims, report);
  return { bytes: savePdf(pdf), report };
}
