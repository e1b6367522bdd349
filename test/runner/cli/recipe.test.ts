import { readFileSync } from 'node:fs';
import { strFromU8 } from 'fflate';
import { parseRecipe } from '../../../src/settings/recipe/read.ts';
import { recipeJsonSchema } from '../../../src/settings/recipe/schema.ts';
import { workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { paragraphTexts } from '../../support/read-docx.ts';

const files = {
  'a.docx': docx(p('{a} {b} {c}') + p().repeat(3) + p('End')),
  'config/values.csv': 'a,data\nb,data\nc,data\n',
  'config/recipe.yaml': Buffer.from(
    '\uFEFFversion: 1\r\nclean:\r\n  maxBlank: 0\r\n  data: values.csv\r\n  values: { b: récipe, c: recipe }\r\nredact:\r\n  terms: absent.txt\r\n',
    'utf16le',
  ),
};

test('paths are relative to the recipe, and flags win over it', async () => {
  const space = workspace(files);
  await space.run('clean a.docx -o one.docx --recipe config/recipe.yaml');
  expect(paragraphTexts(space.read('one.docx'))).toEqual(['data récipe recipe', 'End']);
  await space.run('clean a.docx -o two.docx --recipe config/recipe.yaml --max-blank 1 --set C=flag');
  expect(paragraphTexts(space.read('two.docx'))).toEqual(['data récipe flag', '', 'End']);
});

test('a fault names the recipe and the nearest key', async () => {
  const space = workspace({ ...files, 'r.json': '{ "version": 1, "clean": { "maxBlnak": 1 } }' });
  expect(await space.run('clean a.docx --recipe r.json')).toMatchObject({
    status: 2,
    stderr: 'error: r.json: Unknown key "maxBlnak" in "clean". Did you mean "maxBlank"?\n',
  });
});

test.each(['init', 'init r.json'])(
  '%s writes a recipe that works and points at the shipped schema',
  async (line) => {
    const space = workspace({ 'a.docx': files['a.docx'] });
    expect((await space.run(line)).status).toBe(0);
    const recipe = space.list().at(-1);
    const [, schema] = /\$schema\W+(file:[^\s"]+)/.exec(strFromU8(space.read(recipe)));
    expect(JSON.parse(readFileSync(new URL(schema)))).toEqual(recipeJsonSchema());
    expect((await space.run(`clean a.docx --recipe ${recipe}`)).status).toBe(0);
    expect(await space.run(line)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('already exists'),
    });
  },
);

test('every commented setting of the starter recipe is valid', async () => {
  const { stdout } = await workspace().run('init -');
  const { clean, redact } = parseRecipe(stdout.replace(/^ {2}# (?=[a-z]\w+: )/gm, '  '));
  expect(clean.blocks).toEqual([['#START#', '#END#']]);
  expect(redact.regex).toEqual(['ACC-\\d{6}']);
});
