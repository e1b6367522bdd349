import type { TidyRule } from '../../rule.ts';
import { blankPages } from './blank-pages.ts';
import { dashes } from './dashes.ts';
import { pastedLines } from './pasted-lines.ts';
import { quotes } from './quotes.ts';
import { spaces } from './spaces.ts';

/** Lines are joined first, so that the others see whole sentences. */
export const TIDY_RULES: TidyRule[] = [pastedLines, blankPages, spaces, dashes, quotes];
