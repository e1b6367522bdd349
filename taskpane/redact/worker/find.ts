// Like `searchPdf`, but a preview also needs to know which selector matched, and all that a block covers.
import { type CallOptions, emptyReport, type Warning } from '../../../src/pane/core.ts';
import {
  type Area,
  boundsOf,
  compileSelectors,
  contextOf,
  createContentReader,
  type DocumentMatch,
  type DocumentText,
  findMatches,
  hitOn,
  nearMatchFinder,
  openPdf,
  openSearchedText,
  type PageQuad,
  type PdfSelectors,
  type SelectorId,
  textOfMatch,
  warnOfUnreadPages,
} from '../../../src/pane/redact.ts';
import type { PdfInput } from './pdf-input.ts';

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
  /** Such a match is always removed, as is one in any other place outside the page's own text. */
  within?: 'field' | 'annotation';
}

/** The words of a phrase that stand close together, and the areas that would remove them. */
export interface NearMatch {
  page: number;
  text: string;
  areas: Area[];
}

export interface Found {
  matches: Match[];
  nearMatches: NearMatch[];
  warnings: Warning[];
}

const BEFORE = { lettersBefore: 30, wordsBefore: 4, lettersAfter: 0, wordsAfter: 0 };
const AFTER = { lettersBefore: 0, wordsBefore: 0, lettersAfter: 30, wordsAfter: 4 };

function matchOf(document: DocumentText, found: DocumentMatch, isBlock: boolean): Match {
  const quads: PageQuad[] = [];
  const regions: Area[] = [];
  let within: Match['within'];
  for (let position = found.firstPosition; position <= found.lastPosition; position++) {
    const page = document.indices[position] + 1;
    const hit = hitOn(document, found, position, isBlock);
    for (const points of hit.quads) quads.push({ page, points });
    for (const { annotation } of hit.annotations) within = annotation.isField ? 'field' : 'annotation';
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
    within,
  };
}

export async function findInPdf(
  { bytes, password }: PdfInput,
  options: PdfSelectors & CallOptions,
): Promise<Found> {
  const matcher = compileSelectors(options);
  const document = openSearchedText(await createContentReader(await openPdf(bytes, { password })), options);
  const report = emptyReport();
  const byId = new Map<string, Match>();
  const findNearMatches = nearMatchFinder(document, options);
  const nearMatches: NearMatch[] = [];
  for await (const { page, matches } of findMatches(document, matcher, options, report)) {
    const number = page.index + 1;
    for (const { words } of findNearMatches(page.position, matches)) {
      const areas = words.flatMap(({ quads }) =>
        quads.map((quad): Area => ({ page: number, rect: [...boundsOf(quad)] })),
      );
      nearMatches.push({ page: number, text: words.map(({ text }) => text).join(' … '), areas });
    }
    for (const found of matches) {
      const match = matchOf(document, found, matcher.isBlock(found.selector));
      if (!byId.has(match.id)) byId.set(match.id, match);
      byId.get(match.id)?.selectors.push(found.selector);
    }
  }
  warnOfUnreadPages(document, report);
  return { matches: [...byId.values()], nearMatches, warnings: report.warnings };
}
