import type { Recipe } from '../sections.ts';

/** A recipe as JSON, which `parseRecipe` reads back unchanged. */
export function formatRecipe(recipe: Recipe): string {
  return `${JSON.stringify(recipe, undefined, 2)}\n`;
}
