// Like `searchPdf`, but a preview also needs to know which selector matched, and all that a block covers.
import type { CallOptions } from '../../../src/core/progress.ts';
import { emptyReport, type Warning } from '../../../src/core/report.ts';
import { compileSelectors } from '../../../src/match/matcher.ts';
import type { SelectorId } from '../../../src/match/types.ts';
import { createContentReader } from '../../../src/pdf/content/reader.ts';
import { openPdf } from '../../../src/pdf/document/open.ts';
import { type DocumentText, openDocumentText } from '../../../src/pdf/text/document-text.ts';
import type { Area, PageQuad } from '../../../src/redact/pdf/options.ts';
import { contextOf } from '../../../src/redact/search/context.ts';
import { type DocumentMatch, findMatches } from '../../../src/redact/search/find-matches.ts';
import { hitOn, textOfMatch } from '../../../src/redact/search/hits.ts';
import type { PdfSelectors } from '../../../src/redact/search/types.ts';
import { warnOfUnreadPages } from '../../../src/redact/search/warnings.ts';
import type { PdfInput } from './messages.ts';

export interface Match {
  /** The same in every search, for as long as the same text stands in the same place. */
  id: string;
  page: number;
  before: string;
  text: string;
  after: string;
  quads: PageQuad[];
  regions: Area[];
  /** Every selector that found just this text. */
  selectors: SelectorId[];
}

export interface Found {
  matches: Match[];
  warnings: Warning[];
}

const BEFORE = { lettersBefore: 30, wordsBefore: 4, lettersAfter: 0, wordsAfter: 0 };
const AFTER = { lettersBefore: 0, wordsBefore: 0, lettersAfter: 30, wordsAfter: 4 };

function matchOf(document: DocumentText, found: DocumentMatch, isBlock: boolean): Match {
  const quads: PageQuad[] = [];
  const regions: Area[] = [];
  for (let position = found.firstPosition; position <= found.lastPosition; position++) {
    const page = document.indices[position] + 1;
    const hit = hitOn(document, found, position, isBlock);
    for (const points of hit.quads) quads.push({ page, points });
    for (const rect of hit.regions) regions.push({ page, rect: [...rect] });
  }
  const text = textOfMatch(document, found, isBlock);
  return {
    id: JSON.stringify([text, quads]),
    page: document.indices[found.firstPosition] + 1,
    before: contextOf(document, found, '', BEFORE),
    text,
    after: contextOf(document, found, '', AFTER),
    quads,
    regions,
    selectors: [],
  };
}

export async function findInPdf(
  { bytes, password }: PdfInput,
  options: PdfSelectors & CallOptions,
): Promise<Found> {
  const matcher = compileSelectors(options);
  const document = openDocumentText(await createContentReader(await openPdf(bytes, { password })), options);
  const report = emptyReport();
  const byId = new Map<string, Match>();
  for await (const { matches } of findMatches(document, matcher, options, report)) {
    for (const found of matches) {
      const match = matchOf(document, found, matcher.isBlock(found.selector));
      if (!byId.has(match.id)) byId.set(match.id, match);
      byId.get(match.id)?.selectors.push(found.selector);
    }
  }
  warnOfUnreadPages(document, report);
  return { matches: [...byId.values()], warnings: report.warnings };
}
