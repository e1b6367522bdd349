// Most documents have no directive, so the code that merges is loaded only for one that does.
import type { Report } from '../../../core/report.ts';
import type { WordDocument } from '../../../word/stories/types.ts';
import type { CleanOptions } from '../../options.ts';
import { findDirectives } from './directives.ts';

/** Carries out the directives in `document.file`. If it returns true, the document must be read again. */
export async function resolveIncludes(
  document: WordDocument,
  options: CleanOptions,
  report: Report,
): Promise<boolean> {
  const directives = findDirectives(document.stories, options);
  if (directives.length === 0) return false;
  const { expandDirectives } = await import('./expand.ts');
  return expandDirectives(document, directives, options, report);
}
