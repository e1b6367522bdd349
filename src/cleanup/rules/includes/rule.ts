// Most documents have no directive, so the code that merges is loaded only for one that does.
import type { Report } from '../../../core/report.ts';
import type { WordDocument } from '../../../word/stories/types.ts';
import type { CleanOptions } from '../../options.ts';
import type { Stage } from '../../rule.ts';
import { findDirectives } from './directives.ts';

/** Carries out the directives in `document.file`. If it returns true, the document must be read again. */
export async function resolveIncludes(
  document: WordDocument,
  options: CleanOptions,
  report: Report,
  directives = findDirectives(document.stories, options),
): Promise<boolean> {
  if (directives.length === 0) return false;
  const { expandDirectives } = await import('./expand.ts');
  return expandDirectives(document, directives, options, report);
}

/** No `Rule`, because merging a file takes more than edits: each host does it in its own way. */
export const includes = {
  name: 'includes',
  counts: { includes: { one: 'include', done: 'brought in' } },
  doing: 'Bringing in files',
} satisfies Stage;
