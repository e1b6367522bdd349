import { badInput } from '../../../core/errors.ts';
import { findTokens } from '../../../match/tokens.ts';
import type { CleanOptions } from '../../options.ts';
import type { TokenSource } from '../tokens/values.ts';

export const PLAIN_TEXT = /\.txt$/i;
const SUPPORTED = /\.(do[ct][xm]|txt)$/i;
/** Nobody who writes one of these means a C header. */
const OTHER_DOCUMENT = /\.(doc|dot|rtf|odt|pages|pdf)$/i;
const URL_SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** Whether a `#include` may name a document, as far as can be told without the values of its tokens. */
export function mayNameDocument(path: string, { delimiters }: CleanOptions): boolean {
  const endsInToken = findTokens(path, () => true, delimiters).at(-1)?.end === path.length;
  return SUPPORTED.test(path) || OTHER_DOCUMENT.test(path) || endsInToken;
}

/** The path with its tokens filled and forward slashes. Undefined for a `#include` that names no document. */
export async function pathOf(
  { path: written, field }: { path: string; field?: number },
  tokens: TokenSource,
  { delimiters }: CleanOptions,
): Promise<string | undefined> {
  const found = findTokens(written, (name) => tokens.get(name) !== undefined, delimiters);
  await tokens.resolve(found.map(({ name }) => name));
  const path = found.reduceRight(
    (text, { start, end, name }) =>
      text.slice(0, start) + (tokens.get(name) ?? text.slice(start, end)) + text.slice(end),
    written,
  );
  if (field === undefined && !SUPPORTED.test(path.trim()) && !OTHER_DOCUMENT.test(path)) return undefined;
  const unknown = found.find(({ name }) => tokens.get(name) === undefined);
  if (unknown) throw badInput('include-token', `The token "${unknown.name}" has no value. Give it one.`);
  return path.trim().replaceAll('\\', '/');
}

export function checkPath({ obstacle }: { obstacle?: string }, path: string): void {
  if (obstacle) throw badInput('include-unsupported', obstacle);
  if (URL_SCHEME.test(path)) {
    throw badInput(
      'include-url',
      'Addresses are never fetched. Save the file beside the document and name it.',
    );
  }
  if (!SUPPORTED.test(path) || path.includes('\0')) {
    throw badInput('include-unsupported', 'Only .docx, .docm, .dotx, .dotm and .txt files can be included.');
  }
}
