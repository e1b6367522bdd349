// Files and preferences as version 0.1.0 wrote them.
import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseRecipe } from '../../src/settings/recipe/read.ts';
import { workspace } from '../support/command.ts';
import { docx, p } from '../support/docx.ts';
import { usePane } from '../support/pane.ts';
import { describeWith } from '../support/programs.ts';

test('a recipe with every key opens whole', () => {
  const source = readFileSync(new URL('recipe-0.1.0.json', import.meta.url), 'utf8');
  expect(parseRecipe(source)).toEqual(JSON.parse(source));
});

test('a resume record still vouches for its output', async () => {
  const digest = (data) => hash('sha256', data, 'base64url');
  const [input, output] = [docx(p('{a}')), docx(p('Made earlier'))];
  const space = workspace({ 'in/a.docx': input, 'out/a.docx': output });
  // A record holds only digests, some of this machine's paths, so it is put together here.
  const { version } = JSON.parse(readFileSync('package.json'));
  const settings = `["${version}","clean",{"clean":{"maxBlank":1,"values":{"a":"b"}},"export":{},"redact":{},"replace":{},"search":{}}]`;
  const proof = digest(JSON.stringify([digest(settings), null, [digest(input), digest(output), null]]));
  const out = realpathSync(space.path('out'));
  const record = { version: 1, output: digest(path.join(out, 'a.docx')), proof, reads: {} };
  mkdirSync(path.join(space.cache, 'resume'));
  writeFileSync(path.join(space.cache, 'resume', `${digest(out)}.jsonl`), `${JSON.stringify(record)}\n`);

  const { files } = await space.json('clean in -o out --max-blank 1 --set a=b --resume');
  expect(files).toMatchObject([{ upToDate: true }]);
  expect(space.read('out/a.docx')).toEqual(output);
});

describeWith(['chromium'], 'the pane', () => {
  const openPane = usePane();

  test('opens its preferences whole', async () => {
    const rules = {
      maxBlank: 0,
      delimiters: ['<<', '>>'],
      blocks: [['[[', ']]']],
      protect: { bookmarks: ['Signature'], styles: ['Code'], tags: ['legal'] },
      strip: ['comments'],
      track: true,
    };
    const stored = {
      '@cleancopy/clean': { version: 1, rules },
      '@cleancopy/redact': { version: 1, caseSensitive: true, wholeWord: true, dropEmptyPages: true },
    };
    const { page } = await openPane({ document: docx(p('One') + p() + p('Two')) });
    await page.evaluate((entries) => {
      for (const [key, value] of entries) localStorage.setItem(key, JSON.stringify(value));
    }, Object.entries(stored));
    await page.reload();
    await page.getByRole('button', { name: '1 blank paragraph', exact: true }).waitFor();
    await page.getByRole('tab', { name: 'Redact' }).click();
    await page.getByRole('button', { name: 'Add', exact: true }).first().waitFor();
    // Each tab stores what it has read, so whatever it lost would be gone here.
    for (const [key, value] of Object.entries(stored)) {
      expect(JSON.parse(await page.evaluate((name) => localStorage.getItem(name), key))).toMatchObject(value);
    }
  });
});
