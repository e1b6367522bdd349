// What the pane uses of search and redaction.
export type { Term } from '../core/terms.ts';
export { compileSelectors } from '../match/matcher.ts';
export {
  holdersIn,
  KIND_OF_LIST,
  type Preset,
  selectorKey,
  selectorsIn,
  selects,
  type TextSelectors,
} from '../match/selectors.ts';
export { addTerms, selectorFor, wordOfPattern } from '../match/terms.ts';
export type { SelectorId } from '../match/types.ts';
export { boundsOf } from '../pdf/content/geometry.ts';
export { createContentReader } from '../pdf/content/reader.ts';
export { openPdf } from '../pdf/document/open.ts';
export { openWithPdfjs, textItemsOf } from '../pdf/pdfjs.ts';
export type { DocumentText } from '../pdf/text/document-text.ts';
export { reasonAmong, styleOf } from '../redact/groups.ts';
export { formatLog, nameHider, type RedactionResult } from '../redact/log.ts';
export type { Area, PageQuad, RedactOptions } from '../redact/pdf/options.ts';
export { openSearchedText } from '../redact/scans/searched-text.ts';
export type { KeptReadings, PageReading, Readings, ScanOptions } from '../redact/scans/types.ts';
export { contextOf } from '../redact/search/context.ts';
export { findMatches } from '../redact/search/find-matches.ts';
export { hitOn, textOfMatch } from '../redact/search/hits.ts';
export { nearMatchFinder } from '../redact/search/near-matches.ts';
export type { DocumentMatch, PdfSelectors } from '../redact/search/types.ts';
export { warnOfUnreadPages } from '../redact/search/warnings.ts';
export type { Suggestion, Suggestions, SuggestOptions } from '../redact/suggest/types.ts';
export type { RedactDocxOptions } from '../redact/word/options.ts';

// Large, and so loaded on first use.
export const loadPdfOpener = () => import('../pdf/document/open.ts');
export const loadPdfRedaction = () => import('../redact/pdf/redact-pdf.ts');
export const loadWordRedaction = () => import('../redact/word/redact-docx.ts');
export const loadMarking = () => import('../redact/marks/mark-pdf.ts');
export const loadSuggesting = () => import('../redact/suggest/suggest.ts');
