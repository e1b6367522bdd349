// Looks for selected text on the pages, with two readers that share no parser: the search and pdf.js.
import { startSecondReading } from '#second-reading';
import { CleancopyError } from '../../core/errors.ts';
import { type CallOptions, checkpoint } from '../../core/progress.ts';
import { emptyReport, type Report } from '../../core/report.ts';
import type { Trace } from '../../core/traces.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { describeSelector, selectorsIn } from '../../match/selectors.ts';
import type { SelectorId } from '../../match/types.ts';
import type { Annotation } from '../../pdf/content/annotations.ts';
import { boundsOf } from '../../pdf/content/geometry.ts';
import type { ContentReader } from '../../pdf/content/reader.ts';
import type { Content } from '../../pdf/content/types.ts';
import { selectPages } from '../../pdf/document/page-range.ts';
import { warnOfPossibleName } from '../search/near-matches.ts';
import { searchPages } from '../search/search-pages.ts';
import type { PageHit, PdfSelectors } from '../search/types.ts';
import {
  hasGlyphInArea,
  hasGlyphInRemoval,
  isHitExcused,
  isSightingExcused,
  type KnownMatch,
  type PageFacts,
  unaccounted,
} from './allowances.ts';
import type { PageReading, ReadingTask, SecondReading } from './second-reading.ts';

interface PageCheck extends CallOptions {
  bytes: Uint8Array;
  pictures?: ReadingTask['pictures'];
  password?: string;
  reader: ContentReader;
  selectors: PdfSelectors;
  /** By page number. */
  facts: Map<number, PageFacts>;
  /** The search runs only if pdf.js sees a match, or any text where some was removed. */
  searchOnlyInDoubt?: boolean;
  /** Gets each page that the search reads. */
  onContent?: (page: number, content: Content) => Promise<void> | void;
}

interface PageFindings {
  traces: Trace[];
  /** The pages that pdf.js could not read. */
  unreadable: number[];
}

interface Findings {
  /** `within` is set for a match that lies wholly in fields or annotations. */
  matches: { page: number; selector: SelectorId; within?: Annotation }[];
  pagesWithTextInArea: Set<number>;
  known: Map<number, KnownMatch[]>;
}

const NO_FACTS: PageFacts = { cleared: [], areas: [], kept: [] };

export function pageTrace(code: string, page: number, message: string): Trace {
  return { code, message, where: `page ${page}`, page };
}

/** Worded as the search of the file's objects words it, which may find the same. */
function annotationTrace({ isField }: Annotation, page: number, found: string): Trace {
  const where = `${isField ? 'a form field' : 'an annotation'} on page ${page}`;
  return { code: 'hidden-text', message: `There is a match for ${found}.`, where, page };
}

function knownMatches(hits: PageHit[]): KnownMatch[] {
  return hits.map(({ selector, quads }) => ({ selector, boxes: quads.map(boundsOf) }));
}

function readingTask({ bytes, pictures, password, reader, selectors, facts }: PageCheck): ReadingTask {
  const searched = new Set(selectPages(selectors.pages, reader.pageCount));
  const pages = Array.from({ length: reader.pageCount }, (_, index) => {
    const { areas, cleared } = facts.get(index + 1) ?? NO_FACTS;
    return {
      number: index + 1,
      searched: searched.has(index),
      areas,
      cleared: cleared.map(({ box }) => box),
    };
  });
  return {
    bytes,
    pictures,
    password,
    pages,
    selectors: { ...selectorsIn(selectors), raw: selectors.raw },
  };
}

async function search(
  check: PageCheck,
  findings: Findings,
  report: Report,
  onPage: (page: number) => Promise<void>,
): Promise<void> {
  const { reader, selectors, facts, signal } = check;
  for await (const { index, content, hits } of searchPages(
    reader,
    {
      ...selectors,
      signal,
      onProgress: (progress) => void (progress.stage === 'recognise' && check.onProgress?.(progress)),
    },
    report,
  )) {
    const page = index + 1;
    const own = facts.get(page) ?? NO_FACTS;
    for (const hit of hits) {
      if (isHitExcused(hit, content, own, selectors.wholeWord ?? false)) continue;
      // Taking words out gives an everyday word new neighbours, among which it may read as a name.
      if (hit.isGuess && !hasGlyphInRemoval(hit, content, own)) {
        warnOfPossibleName(report, describeSelector(selectors, hit.selector), page);
      } else
        findings.matches.push({
          page,
          selector: hit.selector,
          within: hit.glyphs.length > 0 ? undefined : hit.annotations.at(0)?.annotation,
        });
    }
    findings.known.set(page, knownMatches(hits));
    if (hasGlyphInArea(content, own)) findings.pagesWithTextInArea.add(page);
    await check.onContent?.(page, content);
    await onPage(page);
  }
  // An area names its own page, which need not be among those searched.
  for (const [page, own] of facts) {
    if (own.areas.length === 0 || findings.known.has(page)) continue;
    if (hasGlyphInArea(reader.readPage(page - 1), own)) findings.pagesWithTextInArea.add(page);
  }
}

async function finishReading(
  second: SecondReading,
  task: ReadingTask,
  onPage: (done: number) => Promise<void>,
): Promise<PageReading[]> {
  try {
    return (await second.finish(onPage)).sort((one, other) => one.number - other.number);
  } catch (error) {
    if (error instanceof CleancopyError) throw error;
    return task.pages.map(({ number }) => ({
      number,
      sightings: [],
      hasTextInArea: false,
      hasTextAtRemoval: false,
      unreadable: true,
    }));
  }
}

/** pdf.js knows no layers, and may break a word or an exception elsewhere. So what those rule out is looked up. */
async function learnRuledOut(
  { reader, selectors, signal }: PageCheck,
  readings: PageReading[],
  { known }: Findings,
): Promise<void> {
  const { except, wholeWord, layers = 'all' } = selectors;
  const pages = readings.filter(({ sightings }) => sightings.length > 0).map(({ number }) => number);
  if (pages.length === 0 || (!except?.length && !wholeWord && layers === 'all')) return;
  const loose = { wholeWord: false, layers: 'all', ocr: false } as const;
  for await (const { index, hits } of searchPages(
    reader,
    { ...selectors, ...loose, between: [], except: [], pages, signal, onProgress: undefined },
    emptyReport(),
  )) {
    const blocks = known.get(index + 1)?.filter(({ selector }) => selector.kind === 'between') ?? [];
    known.set(index + 1, [...blocks, ...knownMatches(hits)]);
  }
}

function addSightings({ selectors, facts }: PageCheck, readings: PageReading[], findings: Findings): void {
  for (const { number: page, sightings, hasTextInArea } of readings) {
    if (hasTextInArea) findings.pagesWithTextInArea.add(page);
    for (const sighting of unaccounted(sightings, findings.known.get(page) ?? [])) {
      if (isSightingExcused(sighting, facts.get(page) ?? NO_FACTS, selectors.wholeWord ?? false)) continue;
      findings.matches.push({ page, selector: sighting.selector });
    }
  }
}

export async function findPageTraces(check: PageCheck, report: Report): Promise<PageFindings> {
  const matcher = compileSelectors(check.selectors);
  const task = readingTask(check);
  const findings: Findings = { matches: [], pagesWithTextInArea: new Set(), known: new Map() };
  const before = check.searchOnlyInDoubt ? 0 : task.pages.length;
  const total = before + task.pages.length;
  const progress = (done: number): Promise<void> => checkpoint(check, { stage: 'verify', done, total });

  const second = startSecondReading(task);
  let readings: PageReading[];
  try {
    if (!check.searchOnlyInDoubt) await search(check, findings, report, progress);
    readings = await finishReading(second, task, (done) => progress(before + done));
  } finally {
    await second.stop();
  }
  const isInDoubt = readings.some(
    ({ sightings, hasTextAtRemoval }) => hasTextAtRemoval || sightings.length > 0,
  );
  if (check.searchOnlyInDoubt && isInDoubt) await search(check, findings, report, () => progress(total));
  await learnRuledOut(check, readings, findings);
  addSightings(check, readings, findings);

  const traces = [
    ...findings.matches.map(({ page, selector, within }) =>
      within
        ? annotationTrace(within, page, matcher.describe(selector))
        : pageTrace('page-text', page, `The page's text has a match for ${matcher.describe(selector)}.`),
    ),
    ...[...findings.pagesWithTextInArea].map((page) =>
      pageTrace('text-in-area', page, 'An area still has text in it.'),
    ),
  ];
  return {
    traces: traces.sort((one, other) => (one.page ?? 0) - (other.page ?? 0)),
    unreadable: readings.filter((reading) => reading.unreadable).map(({ number }) => number),
  };
}
