import type { PDFDict } from 'pdf-lib';
import { countChange, warn } from '../../core/report.ts';
import type { PdfPage } from '../../pdf/document/index.ts';
import { type RedactionResult, selectorInLog } from '../log.ts';
import { lookOf } from '../pdf/look.ts';
import type { ApplyOptions, BoxStyle } from '../pdf/options.ts';
import type { Overlay } from '../pdf/overlay.ts';
import { finishRedaction, readPages, redactPage, startRedaction } from '../pdf/redaction.ts';
import {
  coversAnything,
  lookOfMark,
  marksOn,
  quadsOfMark,
  removeMarks,
  stampOfMark,
} from './mark-annotation.ts';

function overlayOf(mark: PDFDict, page: PdfPage, style: BoxStyle): Overlay {
  const isRestyled = style.fill !== undefined || style.label !== undefined;
  const stamp = isRestyled ? undefined : stampOfMark(mark, page);
  return stamp ?? { quads: quadsOfMark(mark, page), look: lookOf(style, lookOfMark(mark)) };
}

/** Carries out the Redact annotations in a PDF, whoever made them, and removes them. */
export async function applyRedactions(
  bytes: Uint8Array,
  options: ApplyOptions = {},
): Promise<RedactionResult> {
  // A bad style is refused even if there is no mark.
  lookOf(options);
  const redaction = await startRedaction(bytes, options, {});
  const { pdf, report, log } = redaction;
  const marked = pdf.pages.filter((page) => marksOn(page).length > 0);
  if (marked.length === 0) {
    warn(report, {
      code: 'no-marks',
      message: 'The file has no redaction marks, so NOTHING was removed from its pages.',
    });
  }
  for await (const searched of readPages(redaction, marked)) {
    const page = pdf.pages[searched.index];
    const marks = marksOn(page);
    const areas = marks.flatMap((mark) => quadsOfMark(mark, page));
    const overlays = marks.map((mark) => overlayOf(mark, page, options));
    if (marks.some((mark) => !quadsOfMark(mark, page).some(coversAnything))) {
      const message = 'A mark has no width or no height, so it may have removed nothing. Check the page.';
      warn(report, { code: 'empty-mark', message, where: `page ${page.number}` });
    }
    for (const mark of marks) {
      const { label } = lookOf(options, lookOfMark(mark));
      log.push({ page: page.number, selector: selectorInLog('mark', log.length), label });
    }
    removeMarks(page, marks);
    await redactPage(redaction, searched, { hits: new Map(), areas, overlays });
    countChange(report, 'applied-marks', marks.length);
  }
  return finishRedaction(redaction);
}
