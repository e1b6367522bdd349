// Reads the converter's PDF back: for where things fell, and to check it against the document.
import { latin1 } from '../../core/bytes.ts';
import { badInput, CleancopyError } from '../../core/errors.ts';
import { emptyReport, type Report, type Result, warn } from '../../core/report.ts';
import { createContentReader } from '../../pdf/content/reader.ts';
import {
  decodeStream,
  dictOf,
  openPdf,
  type PdfFile,
  resolve,
  savePdf,
  streamAt,
  textAt,
} from '../../pdf/document/index.ts';
import { warnOfSubstitutedFonts } from './check/fonts.ts';
import { warnOfMissingText } from './check/missing-text.ts';
import { readPrinted } from './check/printed.ts';
import type { Checks } from './prepare/step.ts';
import { type Layout, readPages } from './read-pages.ts';

export interface Exported extends Result, Layout {}

/** The first version that works out a STYLEREF, with its switches. */
const KNOWS_STYLEREF = 24.2;

function versionOf({ context }: PdfFile): number {
  const producer = textAt(dictOf(resolve(context, context.trailerInfo.Info)), 'Producer');
  return parseFloat(/\d+\.\d+/.exec(producer ?? '')?.[0] ?? '0');
}

function checkIsPdfA({ catalog }: PdfFile): void {
  const metadata = streamAt(catalog, 'Metadata');
  if (metadata && latin1(decodeStream(metadata)).includes('pdfaid:part')) return;
  throw badInput(
    'export-failed',
    'This LibreOffice is too old to be asked for PDF/A. Update it, or use --converter embedded.',
  );
}

async function checkText(file: PdfFile, { expected, runningHeads }: Checks, report: Report): Promise<void> {
  for (const where of versionOf(file) < KNOWS_STYLEREF ? runningHeads : []) {
    const message = `This LibreOffice cannot work out a STYLEREF field, so every page names the same heading. Update it, or use --converter embedded.`;
    warn(report, { code: 'stale-field', message, where });
  }
  const printed = readPrinted(await createContentReader(file));
  warnOfMissingText(expected.paragraphs, printed, report);
  warnOfSubstitutedFonts(expected.fonts, printed.fonts, report);
}

export async function finishExport(pdf: Uint8Array, checks: Checks): Promise<Exported> {
  const { pdfA, probes } = checks;
  const report = emptyReport();
  let file: PdfFile | undefined;
  try {
    file = await openPdf(pdf);
    await checkText(file, checks, report);
  } catch (error) {
    // A PDF that is beyond our limits is still the PDF that was asked for.
    if (!(error instanceof CleancopyError) || (!file && (pdfA || probes))) throw error;
    const message = `The PDF could not be checked against the document. ${error.message}`;
    warn(report, { code: 'export-unchecked', message });
  }
  if (file && pdfA) checkIsPdfA(file);
  if (!file || !probes) return { bytes: pdf, report };
  const layout = readPages(file, probes);
  return { bytes: savePdf(file), ...layout, report };
}
