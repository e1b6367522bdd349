// The order of a cleanup, for files and for the document that is open in Word alike.
import { fields } from './fields/stage.ts';
import type { CleanOptions, Strippable } from './options.ts';
import type { Rule, Stage, TidyRule, Words } from './rule.ts';
import { blankParagraphs } from './rules/blank-paragraphs.ts';
import { includes } from './rules/includes/rule.ts';
import { markedBlocks } from './rules/marked-blocks/rule.ts';
import { sections } from './rules/sections/rule.ts';
import { blankPages } from './rules/tidy/blank-pages.ts';
import { dashes } from './rules/tidy/dashes.ts';
import { pastedLines } from './rules/tidy/pasted-lines.ts';
import { quotes } from './rules/tidy/quotes.ts';
import { spaces } from './rules/tidy/spaces.ts';
import { tokens } from './rules/tokens/rule.ts';

/** Lines are joined first, so that the others see whole sentences. */
export const TIDY_RULES: TidyRule[] = [pastedLines, blankPages, spaces, dashes, quotes];

const onRequest = (rule: TidyRule): Rule => ({ ...rule, isOn: ({ tidy = [] }) => tidy.includes(rule.name) });

/** They run after the sections and includes, each on what the one before it left. */
export const RULES: Rule[] = [markedBlocks, tokens, ...TIDY_RULES.map(onRequest), blankParagraphs];

/** After the tokens, which may read the properties. */
export const STRIPPED_LAST: Strippable[] = ['metadata'];

export function rulesFor(options: CleanOptions): Rule[] {
  return RULES.filter((rule) => rule.isOn?.(options) ?? true);
}

export function stagesFor(options: CleanOptions): (Stage | Rule)[] {
  return [sections, includes, ...rulesFor(options)];
}

/** For each name that a report counts the edits of a stage under. */
export const WORDS = new Map<string, Words>(
  [sections, includes, ...RULES, fields].flatMap(({ counts }: Stage) => Object.entries(counts)),
);
