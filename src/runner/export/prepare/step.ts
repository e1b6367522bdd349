// All that an export works out before the converter starts on it. The result is plain data, so that the
// command can have a thread do this.
import { emptyReport, type Report } from '../../../core/report.ts';
import { EXPORT } from '../../../settings/export.ts';
import { chooseSystemFonts } from '../fonts/choose.ts';
import type { PdfOptions } from '../options.ts';
import type { Conversion } from '../protocol.ts';
import { pdfOptions } from '../settings.ts';
import type { PageCounts } from './counts.ts';
import { type PreparedDocument, prepareDocument } from './document.ts';
import type { Probes } from './pages.ts';

export interface PdfRequest extends PdfOptions {
  /** Also tell the page of each bookmark that a PAGEREF names. */
  findsPages?: boolean;
  /** As an earlier export of the document found them. */
  pageCounts?: PageCounts;
}

/** What the converter's PDF is read back for. */
export interface Checks extends Pick<PreparedDocument, 'expected' | 'runningHeads'> {
  pdfA: boolean;
  probes?: Probes;
}

export interface PreparedExport extends Conversion, Pick<PreparedDocument, 'ownFonts' | 'hasEquations'> {
  /** The machine's font files that the text needs. */
  systemFonts: string[];
  checks: Checks;
  report: Report;
}

export function prepareExport(
  bytes: Uint8Array,
  { tags = EXPORT.tags.default, pdfA = false, findsPages, pageCounts }: PdfRequest,
): PreparedExport {
  const report = emptyReport();
  const { characters, expected, runningHeads, pages, ...prepared } = prepareDocument(
    bytes,
    report,
    findsPages,
    pageCounts,
  );
  const { blankPages, probes } = pages;
  return {
    ...prepared,
    pdfOptions: pdfOptions({ tags, pdfA, blankPages, destinations: probes !== undefined }),
    // The fonts that a document embeds may well have the letters that the machine lacks.
    systemFonts: chooseSystemFonts(characters, prepared.ownFonts ? emptyReport() : report),
    checks: { expected, runningHeads, pdfA, probes },
    report,
  };
}
