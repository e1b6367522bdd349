import { badInput } from '../../core/errors.ts';
import { type CallOptions, throwIfCancelled } from '../../core/progress.ts';
import { emptyReport, type Report } from '../../core/report.ts';
import { compileSelectors, hasTextSelectors } from '../../match/matcher.ts';
import { NO_SELECTORS } from '../../match/selectors.ts';
import type { Matcher } from '../../match/types.ts';
import { createContentReader } from '../../pdf/content/reader.ts';
import { openPdf } from '../../pdf/document/open.ts';
import type { PageReading, Readings } from '../scans/types.ts';
import { type Bookmark, listMatches, type ListOptions, type SearchMatch } from './list-matches.ts';

export interface SearchOptions extends ListOptions, CallOptions {
  password?: string;
  /** Called when all the matches that start on a page have been given. Pages are counted from 1. */
  onPageEnd?: (page: number) => void | Promise<void>;
}

/** A search in progress. It reads on only as matches are asked for. */
export interface PdfSearch extends AsyncIterableIterator<SearchMatch> {
  /** The page of the latest match or page end, counted from 1; 0 before the first. */
  readonly currentPage: number;
  /** Its warnings are complete once the search has ended. */
  readonly report: Report;
  /**
   * Goes on from the latest match with other selectors or modes. If any selectors are given, they
   * replace all the earlier ones; modes that are not given stay as they are.
   */
  change(options: ListOptions): void;
  /** Ends the search. Leaving a `for await` loop does the same. */
  stop(): void;
}

/**
 * Finds text in a PDF.
 *
 * ```ts
 * for await (const { page, context } of searchPdf(bytes, { text: ['Ann Lee'] })) console.log(page, context);
 * ```
 */
export function searchPdf(bytes: Uint8Array, initial: SearchOptions): PdfSearch {
  const report = emptyReport();
  let options = initial;
  let matcher: Matcher;
  let currentPage = 0;
  let isStopped = false;

  async function* run(): AsyncGenerator<SearchMatch> {
    if (!hasTextSelectors(options))
      throw badInput(
        'no-selectors',
        'There is nothing to search for. Give a text, an expression, a preset or a block.',
      );
    matcher = compileSelectors(options);
    throwIfCancelled(options.signal);
    const reader = await createContentReader(await openPdf(bytes, { password: options.password }));
    let bookmark: Bookmark | undefined;
    const readings = new Map<string, Readings>();

    while (!isStopped) {
      const used = options;
      const mode = `${used.ocr} ${used.ocrLanguage}`;
      readings.set(mode, readings.get(mode) ?? new Map<number, PageReading>());
      for await (const step of listMatches(
        reader,
        matcher,
        { ...used, readings: readings.get(mode) },
        report,
        bookmark,
      )) {
        if (isStopped || used !== options) break;
        throwIfCancelled(options.signal);
        ({ bookmark } = step);
        currentPage = step.page;
        if (step.match) yield step.match;
        else await options.onPageEnd?.(step.page);
        if (isStopped || used !== options) break;
      }
      if (used === options) return;
    }
  }

  const matches = run();
  const search: PdfSearch = {
    report,
    get currentPage() {
      return currentPage;
    },
    change(changes) {
      const changed = { ...options, ...(hasTextSelectors(changes) ? NO_SELECTORS : {}), ...changes };
      // A mistake is thrown here, and leaves the search as it was.
      matcher = compileSelectors(changed);
      options = changed;
    },
    stop() {
      isStopped = true;
    },
    next: () => matches.next(),
    return: () => matches.return(undefined),
    [Symbol.asyncIterator]: () => search,
  };
  return search;
}
