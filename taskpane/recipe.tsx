// Import and export of the recipe that the command reads too. Loaded on first use, with its parsers.
import type { ReactNode } from 'react';
import { badInput } from '../src/pane/core.ts';
import { checkRecipe, decodeText, formatRecipe, parseRecipe, type Recipe } from '../src/pane/settings.ts';
import { readBytes } from './files/read.ts';
import { saveFile } from './files/save.tsx';
import { explain } from './ui/explain.ts';

const FILE_NAME = 'cleancopy.recipe.json';

/** What a recipe's `clean` section can say that the pane does not do, and what the author can do instead. */
const NOT_FOLLOWED = {
  data: 'It names a file of values: choose that with “Fill from a file”.',
  includeDirs: 'It names folders to include from: choose them under “Included files”.',
  each: 'Making one document for each row needs the cleancopy command.',
  ignoreProtection: 'The pane does not edit a document whose editing is restricted.',
  keepIncludedHeaders: 'Keeping the headers of included files needs the cleancopy command.',
};

export async function importRecipe(file: File): Promise<{ recipe: Recipe; message: string }> {
  const text = decodeText(await readBytes(file), file.name);
  try {
    const recipe = parseRecipe(text);
    const said = Object.entries(recipe.clean ?? {}).flatMap(([key, value]) => (value ? key : []));
    const notes = Object.entries(NOT_FOLLOWED).flatMap(([key, note]) => (said.includes(key) ? note : []));
    return { recipe, message: [`Using the settings of ${file.name}.`, ...notes].join(' ') };
  } catch (error) {
    throw badInput('bad-recipe', `${file.name}: ${explain(error)}`);
  }
}

export async function exportRecipe(recipe: Recipe): Promise<ReactNode> {
  const saved = await saveFile(FILE_NAME, new TextEncoder().encode(formatRecipe(checkRecipe(recipe))));
  const { groups = [], ...plain } = recipe.redact ?? {};
  const hasSecrets =
    plain.except?.length ||
    [plain, ...groups].some(({ text, names, regex }) => text?.length || names?.length || regex?.length);
  return hasSecrets ? <>{saved} It holds the words to redact, so keep it private.</> : saved;
}
