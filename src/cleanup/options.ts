import { STRIPPABLE } from '../core/choices.ts';
import { badInput } from '../core/errors.ts';
import type { CallOptions } from '../core/progress.ts';
import type { TokenValue, TokenValues } from '../core/values.ts';
import { checkDelimiters, type Delimiters } from '../match/tokens.ts';
import type { ProtectOptions } from '../word/protection.ts';
import type { IncludeResolver } from './rules/includes/resolver.ts';

export const DEFAULT_MAX_BLANK = 2;
export const DEFAULT_BLOCKS: [string, string][] = [['#START#', '#END#']];

export type Strippable = (typeof STRIPPABLE)[number];

export interface CleanOptions extends CallOptions, ProtectOptions {
  /** The most blank paragraphs that may stand in a row. The default is 2. */
  maxBlank?: number;
  values?: TokenValues;
  /** Asked once for each name that `values` lacks. Return undefined for a name that you do not know. */
  resolveToken?: (name: string) => TokenValue | Promise<TokenValue>;
  /** What encloses a token, in place of `{name}` and `{{name}}`. */
  delimiters?: Delimiters;
  /** The markers of blocks to remove. The default is `#START#` and `#END#`. */
  blocks?: [start: string, end: string][];
  /** Supplies the files that `#include` and INCLUDETEXT name. */
  resolveInclude?: IncludeResolver;
  /** Put each included Word file on pages of its own, with its own headers and footers. */
  keepIncludedHeaders?: boolean;
  /** Write the edits as tracked changes. */
  track?: boolean;
  /** Remove comments, accept tracked changes, remove hidden text, remove personal properties. */
  strip?: Strippable[];
}

export function checkOptions({ maxBlank, delimiters, blocks = [], strip = [] }: CleanOptions): void {
  if (maxBlank !== undefined && !(Number.isInteger(maxBlank) && maxBlank >= 0)) {
    throw badInput('bad-option', 'The most blank paragraphs in a row must be a whole number, 0 or more.');
  }
  checkDelimiters(delimiters);
  if (!Array.isArray(strip) || !strip.every((kind) => STRIPPABLE.includes(kind))) {
    throw badInput('bad-option', `The option "strip" takes a list of any of ${STRIPPABLE.join(', ')}.`);
  }
  const isMarker = (marker: unknown): boolean => typeof marker === 'string' && marker.trim() !== '';
  if (!blocks.every((pair) => Array.isArray(pair) && pair.length === 2 && pair.every(isMarker))) {
    throw badInput('bad-option', 'A block needs a start and an end marker that are not blank.');
  }
}
