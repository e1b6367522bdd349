// What the pane uses of the cleanup rules.
export type { Review } from '../cleanup/draft.ts';
export { type FormField, sectionFields, tokenFields } from '../cleanup/form.ts';
export { checkOptions, type CleanOptions, type Strippable, type Tidying } from '../cleanup/options.ts';
export { planRule } from '../cleanup/plan.ts';
export type { Rule, Stage, Words } from '../cleanup/rule.ts';
export { stagesFor, wordsWith } from '../cleanup/rules.ts';
export { type Directive, findDirectives } from '../cleanup/rules/includes/directives.ts';
export type { PlannedInclude } from '../cleanup/rules/includes/plan.ts';
export { type IncludeResolver, resolverOver } from '../cleanup/rules/includes/resolver.ts';
export { tablesToUpdate } from '../cleanup/fields/pass.ts';
export { TIDY_RULES } from '../cleanup/rules/tidy/list.ts';
export { warnOfStaleReferences } from '../cleanup/fields/refresh.ts';
export { hasReferences } from '../cleanup/fields/stage.ts';
export { expandSections, sections } from '../cleanup/rules/sections/rule.ts';
export { tokens } from '../cleanup/rules/tokens/rule.ts';
export { stripStage } from '../cleanup/strip/stage.ts';

// Large, and so loaded on first use.
export const loadCleaning = () => import('../cleanup/clean-docx.ts');
export const loadStripping = () => import('../cleanup/strip/strip.ts');
export const loadIncludePlanner = () => import('../cleanup/rules/includes/plan.ts');
export const loadIncludeExpander = () => import('../cleanup/rules/includes/expand.ts');
