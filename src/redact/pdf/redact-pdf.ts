import { countChange, warn } from '../../core/report.ts';
import { hasTextSelectors } from '../../match/matcher.ts';
import { describeSelector, listsOf } from '../../match/selectors.ts';
import { entryFor, type RedactionResult, selectorInLog } from '../log.ts';
import { marksOn } from '../marks/mark-annotation.ts';
import { searchPages } from '../search/search-pages.ts';
import type { PageHit, SearchedPage } from '../search/types.ts';
import { looksOf } from './look.ts';
import type { RedactOptions } from './options.ts';
import { stacksOf } from './reasons.ts';
import { finishRedaction, readPages, type Redaction, redactPage, startRedaction } from './redaction.ts';
import { checkSelection, quadsOfAreas, withoutKept } from './selection.ts';

function warnOfPendingMarks({ pdf, report }: Redaction): void {
  const page = pdf.pages.find((candidate) => marksOn(candidate).length > 0);
  if (!page) return;
  const message =
    'The file has redaction marks that are not applied: what they cover is still there. Apply them too.';
  warn(report, { code: 'unapplied-marks', message, where: `page ${page.number}` });
}

const OPEN_ENDED = /(?<!\\)\.[*+]\)*\$?$/;

/** Whoever writes `Name: .*` mostly means the rest of the line, and gets the rest of the document. */
function warnOfOpenEnd(
  { report }: Redaction,
  { selector, quads, continues }: PageHit,
  options: RedactOptions,
): void {
  const pattern = selector.kind === 'regex' ? listsOf(options, selector).regex?.[selector.index] : undefined;
  if (pattern === undefined || options.raw || (quads.length < 2 && !continues)) return;
  if (!OPEN_ENDED.test(typeof pattern === 'string' ? pattern : pattern.source)) return;
  warn(report, {
    code: 'open-ended-match',
    message: `A match of ${describeSelector(options, selector)} took everything up to the end of the document, as line ends read as spaces. Add --raw to stop at the end of the line.`,
  });
}

/**
 * Removes the selected text and areas from a PDF, and refuses to return a file with a trace of them.
 *
 * ```ts
 * const { bytes, report } = await redactPdf(input, { text: ['Ada Lovelace'], presets: ['email'] });
 * ```
 */
export async function redactPdf(bytes: Uint8Array, options: RedactOptions): Promise<RedactionResult> {
  checkSelection(options);
  const lookFor = looksOf(options);
  const redaction = await startRedaction(bytes, options, options);
  const { pdf, reader, report, log } = redaction;
  const areasByPage = quadsOfAreas(pdf, options.areas ?? [], report);
  countChange(report, 'redacted-areas', options.areas?.length ?? 0);
  options.areas?.forEach(({ page }, index) =>
    log.push({ page, selector: selectorInLog('area', index), label: lookFor().label }),
  );

  async function redact(searched: SearchedPage, hits: PageHit[]): Promise<void> {
    const page = pdf.pages[searched.index];
    const areas = areasByPage.get(page) ?? [];
    areasByPage.delete(page);
    for (const { selector, continued } of hits) {
      if (!continued) countChange(report, selector.kind === 'between' ? 'redacted-blocks' : 'redacted-text');
    }
    for (const hit of hits) warnOfOpenEnd(redaction, hit, options);
    const stacks = stacksOf(options, hits);
    for (const stack of stacks) log.push({ page: page.number, ...entryFor(options, stack) });
    await redactPage(redaction, searched, {
      hits: new Map(stacks.flatMap((stack) => stack.hits.map((hit) => [hit, lookFor(stack.group)]))),
      areas,
      overlays: areas.length > 0 ? [{ quads: areas, look: lookFor() }] : [],
    });
  }

  if (hasTextSelectors(options)) {
    const wanted = withoutKept(options.keep);
    for await (const searched of searchPages(reader, options, report)) {
      await redact(searched, wanted(pdf.pages[searched.index], searched.hits));
    }
  }
  for await (const searched of readPages(redaction, [...areasByPage.keys()])) await redact(searched, []);
  warnOfPendingMarks(redaction);
  return finishRedaction(redaction);
}
