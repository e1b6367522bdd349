// The order of a cleanup, for files and for the document that is open in Word alike.
import { fields } from './fields/stage.ts';
import type { CleanOptions, Strippable, Tidying } from './options.ts';
import type { Rule, Stage, Words } from './rule.ts';
import { blankParagraphs } from './rules/blank-paragraphs.ts';
import { includes } from './rules/includes/rule.ts';
import { markedBlocks } from './rules/marked-blocks/rule.ts';
import { sections } from './rules/sections/rule.ts';
import { tokens } from './rules/tokens/rule.ts';

/** After the tokens, which may read the properties. */
export const STRIPPED_LAST: Strippable[] = ['metadata'];

/** They run after the sections and includes, each on what the one before it left. */
function rulesWith(tidyRules: Rule[]): Rule[] {
  return [markedBlocks, tokens, ...tidyRules, blankParagraphs];
}

/** Their patterns are slow to compile, so a cleanup that asks for none does not load them. */
export async function loadTidyRules(names: readonly Tidying[] = []): Promise<Rule[]> {
  if (names.length === 0) return [];
  return (await import('./rules/tidy/list.ts')).TIDY_RULES.filter(({ name }) => names.includes(name));
}

export async function rulesFor({ tidy }: CleanOptions): Promise<Rule[]> {
  return rulesWith(await loadTidyRules(tidy));
}

export async function stagesFor(options: CleanOptions): Promise<(Stage | Rule)[]> {
  return [sections, includes, ...(await rulesFor(options))];
}

/** For each name that a report counts the edits of a stage under. */
export function wordsWith(tidyRules: Rule[]): Map<string, Words> {
  const stages: Stage[] = [sections, includes, ...rulesWith(tidyRules), fields];
  return new Map(stages.flatMap(({ counts }) => Object.entries(counts)));
}
