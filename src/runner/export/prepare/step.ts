// All that an export works out before the converter starts on it. The result is plain data, so that the
// command can have a thread do this.
import { emptyReport, type Report } from '../../../core/report.ts';
import { chooseSystemFonts } from '../fonts/choose.ts';
import { type PreparedDocument, prepareDocument } from './document.ts';

export interface PreparedExport extends PreparedDocument {
  /** The machine's font files that the text needs. */
  systemFonts: string[];
  report: Report;
}

export function prepareExport(bytes: Uint8Array): PreparedExport {
  const report = emptyReport();
  const prepared = prepareDocument(bytes, report);
  // The fonts that a document embeds may well have the letters that the machine lacks.
  const systemFonts = chooseSystemFonts(prepared.characters, prepared.ownFonts ? emptyReport() : report);
  return { ...prepared, systemFonts, report };
}
