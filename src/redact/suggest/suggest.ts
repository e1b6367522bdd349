import { startsWithBytes } from '../../core/bytes.ts';
import { checkpoint } from '../../core/progress.ts';
import { emptyReport } from '../../core/report.ts';
import { ANY_ZIP } from '../../core/signatures.ts';
import type { Suggestions, SuggestOptions } from './types.ts';

/** With one kind of space and hyphen, and no ligatures or invisible signs. */
function plainText(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[^\S\n\t]/g, ' ')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\u2010\u2011]/g, '-');
}

/**
 * Lists the people, organisations, places and preset matches in a PDF or a Word file. It misses some names.
 *
 * ```js
 * const { suggestions } = await suggest(bytes);
 * const names = suggestions.filter(({ kind }) => kind === 'person').map(({ text }) => text);
 * ```
 */
export async function suggest(bytes: Uint8Array, options: SuggestOptions = {}): Promise<Suggestions> {
  const report = emptyReport();
  const { readText } = await (startsWithBytes(bytes, ANY_ZIP)
    ? import('./word-text.ts')
    : import('./pdf-text.ts'));
  const text = await readText(bytes, options, report);
  const { suggestionsIn } = await import('./suggestions.ts');
  await checkpoint(options, { stage: 'suggest', done: 0, total: 1 });
  return { suggestions: suggestionsIn(plainText(text)), report };
}
