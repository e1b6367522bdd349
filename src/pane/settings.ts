// What the pane uses of recipes and data files.
export { decodeText } from '../data/decode-text.ts';
export { parseArea, parseLayers } from '../settings/recipe/notation.ts';
export { CLEANUP } from '../settings/filling.ts';
export { checkRecipe, parseRecipe } from '../settings/recipe/read.ts';
export { formatRecipe } from '../settings/recipe/write.ts';
export type { CleanSection, Recipe, RedactSection } from '../settings/sections.ts';
export type { Setting } from '../settings/setting.ts';

// Large, and so loaded on first use.
export const loadTermsReader = () => import('../data/term-table.ts');
export const loadDataReader = () => import('../data/read-data.ts');
