// The order of a cleanup, for files and for the document that is open in Word alike.
import type { CleanOptions, Strippable } from './options.ts';
import type { Rule, Stage, Words } from './rule.ts';
import { blankParagraphs } from './rules/blank-paragraphs.ts';
import { includes } from './rules/includes/rule.ts';
import { markedBlocks } from './rules/marked-blocks/rule.ts';
import { tokens } from './rules/tokens/rule.ts';

/** They run after the includes, each on what the one before it left. */
export const RULES: Rule[] = [markedBlocks, tokens, blankParagraphs];

/** After the tokens, which may read the properties. */
export const STRIPPED_LAST: Strippable[] = ['metadata'];

export function rulesFor(options: CleanOptions): Rule[] {
  return RULES.filter((rule) => rule.isOn?.(options) ?? true);
}

export function stagesFor(options: CleanOptions): (Stage | Rule)[] {
  return [includes, ...rulesFor(options)];
}

/** For each name that a report counts the edits of a stage under. */
export const WORDS = new Map<string, Words>(
  [includes, ...RULES].flatMap(({ counts }) => Object.entries(counts)),
);
