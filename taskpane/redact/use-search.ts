import { useEffect, useMemo, useState } from 'react';
import type { PdfSelectors } from '../../src/pane/redact.ts';
import { useEngine } from './engine.ts';
import { readingsOf } from './readings.ts';
import { hasPatterns, hasTextToFind, pdfSelectorsOf, type Settings } from './settings.ts';
import type { Pdf } from './use-pdf.ts';
import { type Task, useTask } from './use-task.ts';
import type { Found } from './worker/find.ts';

export interface Search extends Omit<Task<unknown>, 'value' | 'start'> {
  /** Only ever for the very PDF and settings that were given. */
  found?: Found;
  retry: () => void;
}

const NOTHING: Found = { matches: [], nearMatches: [], warnings: [] };

export function useSearch(pdf: Pdf | undefined, settings: Settings): Search {
  const engine = useEngine();
  const { start, value, ...task } = useTask<{ query: object; found: Found }>();
  const [attempt, setAttempt] = useState(0);
  // As text, so that a change of label or area starts no new search.
  const wanted = hasTextToFind(settings) ? JSON.stringify(pdfSelectorsOf(settings)) : undefined;
  const query = useMemo(() => ({ pdf, wanted, attempt }), [pdf, wanted, attempt]);

  useEffect(() => {
    start(async (call) => {
      if (!query.pdf || !query.wanted) return { query, found: NOTHING };
      const selectors = JSON.parse(query.wanted) as PdfSelectors;
      const readings = readingsOf(query.pdf.file, selectors);
      const input = { ...query.pdf.file, selectors: { ...selectors, readings } };
      const options = { ...call, hasPatterns: hasPatterns(selectors), readings };
      return { query, found: await engine.run('find', input, options) };
    });
  }, [query, engine, start]);

  const found = pdf && value?.query === query ? value.found : undefined;
  return { ...task, found, retry: () => setAttempt(attempt + 1) };
}
