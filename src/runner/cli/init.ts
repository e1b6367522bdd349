import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { badInput } from '../../core/errors.ts';
import { packageFile } from '../../core/package-files.node.ts';
import { jsonRecipe, yamlRecipe } from '../../settings/recipe/starter.ts';
import { writeOutputs } from '../batch/write.ts';
import { isInside, STANDARD_STREAM } from '../job/files.ts';
import { writeOut } from '../job/standard-output.ts';
import { type Context, usageError } from './flag.ts';
import { endReport } from './json-report.ts';

const DEFAULT_FILE = 'cleancopy.yaml';

/** Relative when the package is installed in this project, so that the recipe can be committed. */
function schemaReference(file: string): string {
  const schema = packageFile('dist', 'recipe.schema.json');
  if (!isInside(process.cwd(), schema)) return pathToFileURL(schema).href;
  return path.relative(path.dirname(file), schema).replaceAll(path.sep, '/');
}

export async function init({ given, terminal }: Context): Promise<number> {
  const names = [...given.operands, given.output].filter((name) => name !== undefined);
  if (names.length > 1) throw usageError('"init" writes one file. Give one name, or none.');
  const file = names[0] ?? (given.schema ? STANDARD_STREAM : DEFAULT_FILE);
  let text = (/\.json$/i.test(file) ? jsonRecipe : yamlRecipe)(schemaReference(file));
  if (given.schema) {
    const { recipeJsonSchema } = await import('../../settings/recipe/schema.ts');
    text = `${JSON.stringify(recipeJsonSchema(), undefined, 2)}\n`;
  }
  if (file === STANDARD_STREAM) {
    if (given.json) throw usageError('--json and the recipe cannot share standard output. Name a file.');
    writeOut(text);
    return 0;
  }

  if (existsSync(file))
    throw badInput('already-exists', `${file} already exists. Remove it, or give another name.`);
  writeOutputs([{ file, bytes: new TextEncoder().encode(text) }]);
  if (given.json) endReport({ output: file });
  terminal.say(
    `Wrote ${file}.${given.schema ? '' : ` Edit it, then: cleancopy run draft.docx --recipe ${file}`}`,
  );
  return 0;
}
