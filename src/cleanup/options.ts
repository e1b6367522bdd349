import type { STRIPPABLE, TIDYINGS } from '../core/choices.ts';
import { badInput } from '../core/errors.ts';
import type { CallOptions } from '../core/progress.ts';
import type { TokenValue, TokenValues } from '../core/values.ts';
import { checkDelimiters, type Delimiters } from '../match/tokens.ts';
import { CLEANUP } from '../settings/filling.ts';
import type { Setting } from '../settings/setting.ts';
import { shapeOf } from '../settings/shapes.ts';
import type { ProtectOptions } from '../word/protection.ts';
import type { IncludeResolver } from './rules/includes/resolver.ts';

export type Tidying = (typeof TIDYINGS)[number];
export type Strippable = (typeof STRIPPABLE)[number];

export interface CleanOptions extends CallOptions, ProtectOptions {
  /** The most blank paragraphs that may stand in a row. The default is 2. */
  maxBlank?: number;
  values?: TokenValues;
  /** Asked once for each name that `values` lacks. Return undefined for a name that you do not know. */
  resolveToken?: (name: string) => TokenValue | Promise<TokenValue>;
  /** What encloses a token, in place of `{name}` and `{{name}}`. */
  delimiters?: Delimiters;
  /** For formats, and for reading dates and numbers, such as `de-DE`. The default is `en`. */
  locale?: string;
  /** A name with no value stays, with a warning, or counts as empty and false. The default is `keep`. */
  missing?: 'keep' | 'empty';
  /** Remove a line that held only tokens, if they all came out empty. */
  dropEmptyLines?: boolean;
  /** Supplies the pictures that values name by a path. Without it, `resolveInclude` does. */
  resolvePicture?: IncludeResolver;
  /** The markers of blocks to remove. The default is `#START#` and `#END#`. */
  blocks?: [start: string, end: string][];
  /** Supplies the files that `#include` and INCLUDETEXT name. */
  resolveInclude?: IncludeResolver;
  /** Put each included Word file on pages of its own, with its own headers and footers. */
  keepIncludedHeaders?: boolean;
  /** The tidy rules to run. None is on by default. */
  tidy?: Tidying[];
  /** Write the edits as tracked changes. */
  track?: boolean;
  /** Remove comments, accept tracked changes, remove hidden text, remove personal properties. */
  strip?: Strippable[];
  /** Update tables of contents and figures, cross-references and the numbers of captions. */
  updateFields?: boolean;
}

export interface EngineOptions extends CleanOptions {
  /** Unless `updateFields` is given, update the fields that the cleanup itself leaves out of date. */
  updateStaleFields?: boolean;
}

export interface CombineOptions extends CleanOptions {
  /** The values for each filling, which are laid over `values`. */
  rows: readonly TokenValues[];
}

function checkLocale(locale: string | undefined): void {
  try {
    const isUsual = locale === undefined || locale === CLEANUP.locale.default;
    if (isUsual || Intl.NumberFormat.supportedLocalesOf(locale).length > 0) return;
  } catch {
    // It is not even spelled like one.
  }
  throw badInput(
    'bad-option',
    `"${locale}" is not a locale that is known here. Give one such as en-GB or de-DE.`,
  );
}

/** The pane's form and a queue's jobs reach the engine without passing the library's check. */
export function checkOptions(options: CleanOptions): void {
  const { delimiters, blocks = [] } = options;
  checkDelimiters(delimiters);
  for (const [name, { kind, label }] of Object.entries<Setting>(CLEANUP)) {
    const value = options[name as keyof CleanOptions];
    if (value !== undefined) shapeOf(kind)(value, label ?? name);
  }
  checkLocale(options.locale);
  const isMarker = (marker: string): boolean => marker.trim() !== '';
  if (!blocks.flat().every(isMarker)) {
    throw badInput('bad-option', 'A block needs a start and an end marker that are not blank.');
  }
}
