import { badInput } from '../../../core/errors.ts';
import { findTokens } from '../../../match/tokens.ts';
import type { CleanOptions } from '../../options.ts';
import { textOf } from '../../tags/answers.ts';
import type { Scope } from '../../tags/scope.ts';
import type { Source } from '../../tags/source.ts';
import { isSectionTag, type ValueTag } from '../../tags/syntax.ts';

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
  source: Source,
  scope: Scope,
): Promise<string | undefined> {
  const tags = source.findTags(written).filter((tag): tag is ValueTag => !isSectionTag(tag) && !tag.fault);
  await source.prepare(tags);
  const found = tags.map((tag) => ({ ...tag, value: source.ask((data) => textOf(data, tag, scope).text) }));
  const path = found.reduceRight(
    (text, { start, end, value }) =>
      text.slice(0, start) + (value ?? text.slice(start, end)) + text.slice(end),
    written,
  );
  if (field === undefined && !SUPPORTED.test(path.trim()) && !OTHER_DOCUMENT.test(path)) return undefined;
  const unknown = found.find(({ value, isDoubtful }) => value === undefined && !isDoubtful);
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
