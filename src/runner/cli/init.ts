import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { badInput } from '../../core/errors.ts';
import { packageFile } from '../../core/package-files.node.ts';
import { writeOutputs } from '../batch/write.ts';
import { isInside, STANDARD_STREAM } from '../job/files.ts';
import type { Context } from './commands.ts';
import { usageError } from './flag.ts';
import { endReport } from './json-report.ts';

const DEFAULT_FILE = 'cleancopy.yaml';

const yamlRecipe = (schema: string): string => `# yaml-language-server: $schema=${schema}
#
# A cleancopy recipe. Use it with: cleancopy run draft.docx --recipe THIS-FILE
# Remove the "#" before the lines you need. Flags win over them, and paths are relative to this file.
version: 1

clean:
  # The most blank paragraphs in a row.
  maxBlank: 2
  # Values for {tokens}, given here or in a JSON, YAML, CSV or .xlsx file.
  # values: { client: Acme Ltd }
  # data: values.csv
  # Everything from the first marker to the second is removed.
  # blocks: [['#START#', '#END#']]
  # Folders that included files may come from.
  # includeDirs: [clauses]
  # Never edit these. Tables of contents and locked controls are always safe.
  # protect: { bookmarks: [Signature], styles: [Code], tags: [legal] }
  # Hidden content to remove.
  # strip: [comments, revisions, hidden, metadata]
  # Write the edits as tracked changes.
  # track: true

export:
  # auto, libreoffice or embedded.
  converter: auto

redact:
  # What to remove. These add up. A recipe that names secrets is a secret too.
  # text: [Ada Lovelace]
  # terms: [names.txt]
  # regex: ['ACC-\\d{6}']
  # presets: [email, phone]
  # between: [['[[', ']]']]
  # Leave this text, although one of the above matches it.
  # except: [press@example.com]
  # By default text also matches inside longer words, and in any letter case.
  wholeWord: false
  caseSensitive: false
  # What the boxes look like.
  # fill: black
  # label: REDACTED
`;

function jsonRecipe(schema: string): string {
  const sections = {
    clean: { maxBlank: 2, values: {} },
    export: { converter: 'auto' },
    redact: { text: [] },
  };
  return `${JSON.stringify({ $schema: schema, version: 1, ...sections }, undefined, 2)}\n`;
}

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
    process.stdout.write(text);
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
