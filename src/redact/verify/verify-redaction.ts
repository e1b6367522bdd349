import type { PDFRawStream, PDFStream } from 'pdf-lib';
import { latin1Bytes, startsWithBytes } from '../../core/bytes.ts';
import { CleancopyError } from '../../core/errors.ts';
import type { CallOptions } from '../../core/progress.ts';
import { emptyReport, type Report, warn } from '../../core/report.ts';
import { ANY_ZIP } from '../../core/signatures.ts';
import type { Trace, Verification } from '../../core/traces.ts';
import { compileSelectors, hasTextSelectors } from '../../match/matcher.ts';
import { type ContentReader, createContentReader } from '../../pdf/content/reader.ts';
import type { Content } from '../../pdf/content/types.ts';
import { unlessDamaged } from '../../pdf/document/damage.ts';
import { type OpenOptions, openPdf, type PdfFile } from '../../pdf/document/index.ts';
import { type Container, walkFile } from '../../pdf/document/walk.ts';
import type { Area } from '../pdf/options.ts';
import { compileSecrets, type Secrets } from '../scrub/secrets.ts';
import { searchContent } from '../search/search-content.ts';
import { searchPages } from '../search/search-pages.ts';
import type { PdfSelectors } from '../search/types.ts';
import { findCovers } from './covered-text.ts';
import { earlierRevisions, findLeftovers } from './leftovers.ts';
import { findObjectTraces } from './object-traces.ts';
import { findPageTraces, pageTrace } from './page-traces.ts';

export interface VerifyOptions extends PdfSelectors, OpenOptions, CallOptions {
  /** Rectangles of a PDF that should hold no text. */
  areas?: Area[];
  /** The label of the redaction, which lies in its areas by design. */
  label?: string;
}

/** A signed and commented file may have hundreds, each of which costs a whole search. */
const MOST_REVISIONS = 25;

async function coveredText(
  pdf: PdfFile,
  reader: ContentReader,
  page: number,
  content: Content,
  options: VerifyOptions,
  report: Report,
): Promise<Trace[]> {
  const covers = await findCovers(reader, content, pdf.pages[page - 1].dict);
  return covers.flatMap(({ kind, box, isWhite }) => {
    const trace = pageTrace(
      'covered-text',
      page,
      `Text is hidden by a ${kind} at ${box.map(Math.round).join(',')}, and can still be copied.`,
    );
    // Layout programs paint white over text for innocent reasons, and the selectors have found what matters.
    if (!isWhite || !hasTextSelectors(options)) return [trace];
    warn(report, { code: trace.code, message: trace.message, where: trace.where });
    return [];
  });
}

/** Pages of an earlier revision may use fonts that have since been replaced, so it is read as a whole. */
async function inEarlierRevisions(
  bytes: Uint8Array,
  options: VerifyOptions,
  report: Report,
): Promise<Trace[]> {
  const revisions = earlierRevisions(bytes);
  if (revisions.length > MOST_REVISIONS) {
    warn(report, {
      code: 'not-searched',
      message: `Only the pages of the last ${MOST_REVISIONS} earlier revisions were searched.`,
    });
  }
  for (const revision of revisions.slice(0, MOST_REVISIONS)) {
    try {
      const reader = await createContentReader(await openPdf(revision, options));
      for await (const { hits } of searchPages(
        reader,
        { ...options, onProgress: undefined },
        emptyReport(),
      )) {
        if (hits.length === 0) continue;
        const message = `A page has a match for ${compileSelectors(options).describe(hits[0].selector)}.`;
        return [{ code: 'earlier-revision', message, where: 'an earlier revision' }];
      }
    } catch (error) {
      // The first part of a file that is laid out for the web ends like a revision, but is none.
      if (!(error instanceof CleancopyError) || error.code === 'cancelled') throw error;
    }
  }
  return [];
}

/** Nothing says which fonts such a stream used, so those of the first page are tried. */
function inLostContent(
  pdf: PdfFile,
  reader: ContentReader,
  streams: PDFRawStream[],
  secrets: Secrets,
): string | undefined {
  const [matcher] = secrets.matchers;
  for (const stream of streams) {
    const [hit] =
      unlessDamaged(() => searchContent(reader.readForm(stream, pdf.pages[0].resources), matcher)) ?? [];
    if (hit) return matcher.describe(hit.selector);
  }
  return undefined;
}

function hiddenTraces(
  bytes: Uint8Array,
  pdf: PdfFile,
  reader: ContentReader,
  drawn: Set<PDFStream> | undefined,
  options: VerifyOptions,
  report: Report,
): Trace[] {
  const secrets = compileSecrets(options);
  function onUnsearched({ where }: { where: string }): void {
    warn(report, {
      code: 'not-searched',
      message: 'This holds data that could not be searched in full. Check it yourself.',
      where,
    });
  }
  const reached = new Set<Container>();
  const visits = [...walkFile(pdf, reached)];
  const leftovers = findLeftovers(bytes, pdf, reached);
  const traces = findObjectTraces({ pdf, reader, secrets, drawn, onUnsearched }, [
    ...visits,
    ...leftovers.visits,
  ]);
  const others = [
    ['an earlier revision or an unused object', inLostContent(pdf, reader, leftovers.operators, secrets)],
    ["the bytes between the file's objects", secrets.inBytes(latin1Bytes(leftovers.strayText))],
  ] as const;
  for (const [where, found] of others) {
    if (found && !traces.some((trace) => trace.where === where))
      traces.push({ code: 'hidden-text', message: `There is a match for ${found}.`, where });
  }
  return traces;
}

async function inAreas(bytes: Uint8Array, options: VerifyOptions, report: Report): Promise<Trace[]> {
  if (!options.areas?.length) return [];
  const { searchAreas } = await import('../pdf/area-text.ts');
  return (await searchAreas(bytes, options, report))
    .filter(({ text }) => text.replaceAll(options.label ?? '', '').trim() !== '')
    .map(({ page }) => pageTrace('text-in-area', page, 'An area has text in it.'));
}

async function verifyPdf(bytes: Uint8Array, options: VerifyOptions): Promise<Verification> {
  const { signal, onProgress } = options;
  const report = emptyReport();
  const pdf = await openPdf(bytes, options);
  const reader = await createContentReader(pdf);
  const covered: Trace[] = [];
  const drawn = options.pages === undefined ? new Set<PDFStream>() : undefined;
  async function onContent(page: number, content: Content): Promise<void> {
    for (const { stream } of content.sources) if (stream) drawn?.add(stream);
    for (const trace of await coveredText(pdf, reader, page, content, options, report)) covered.push(trace);
  }

  const check = {
    bytes,
    password: pdf.decryption?.password,
    reader,
    selectors: options,
    facts: new Map(),
    signal,
    onProgress,
    onContent,
  };
  const { traces, unreadable } = await findPageTraces(check, report);
  for (const page of unreadable) {
    warn(report, {
      code: 'not-searched',
      message: 'The second reader could not read this page. Check it yourself.',
      where: `page ${page}`,
    });
  }
  const hidden = hasTextSelectors(options) ? hiddenTraces(bytes, pdf, reader, drawn, options, report) : [];
  const wordingOf = ({ where, message }: Trace): string => where + message;
  const told = new Set(hidden.map(wordingOf));
  const onPages = traces.filter((trace) => !told.has(wordingOf(trace)));
  const earlier =
    hasTextSelectors(options) && onPages.length === 0 ? await inEarlierRevisions(bytes, options, report) : [];
  const left = await inAreas(bytes, options, report);
  // Here, finding nothing is the hoped-for result.
  const warnings = report.warnings.filter(({ code }) => code !== 'no-match');
  return {
    traces: [...onPages, ...covered, ...hidden, ...earlier, ...left],
    report: { ...report, warnings },
  };
}

/**
 * Looks for the selected text anywhere in a PDF or a Word file, and in a PDF for any text under a cover.
 *
 * ```js
 * const { traces } = await verifyRedaction(bytes, { text: ['Jane Doe'] });
 * ```
 */
export async function verifyRedaction(bytes: Uint8Array, options: VerifyOptions = {}): Promise<Verification> {
  if (!startsWithBytes(bytes, ANY_ZIP)) return verifyPdf(bytes, options);
  const { verifyDocx } = await import('../word/verify-docx.ts');
  return verifyDocx(bytes, options);
}
