// The manual's tables are written by hand, and held here against the declarations.
import { readFileSync } from 'node:fs';
import { parseRecipe } from '../../src/settings/recipe/read.ts';
import { SECTIONS } from '../../src/settings/sections.ts';
import { itemOf } from '../../src/settings/setting.ts';

const recipes = readFileSync('docs/recipes.md', 'utf8');
const command = readFileSync('docs/command.md', 'utf8');

const quoted = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, inside]) => inside);
const cellsOf = (line) => line.split(/(?<!\\)\|/).slice(1, -1);
const flagNamedAfter = (key) => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** `{ key: flag }`, from the table that has this section's name at its head. */
function keysInManual(section) {
  const table = recipes.split('\n\n').find((block) => block.startsWith(`| \`${section}\``));
  const pairs = table
    .trim()
    .split('\n')
    .slice(2)
    .flatMap((line) => {
      const [keys, flags] = cellsOf(line);
      return quoted(keys).map((key, index) => [
        key,
        flags.includes('As named') ? flagNamedAfter(key) : quoted(flags)[index],
      ]);
    });
  return Object.fromEntries(pairs);
}

describe.each(Object.entries(SECTIONS))('%s', (section, table) => {
  test('the recipe manual has its keys and their flags, and no others', () => {
    const declared = Object.entries(table).map(([key, { flag }]) => [key, flag?.split(' ')[0]]);
    expect(keysInManual(section)).toStrictEqual(Object.fromEntries(declared));
  });

  test.each(Object.values(table).filter(({ flag }) => flag))(
    'the command manual has $flag, its choices and its default',
    (setting) => {
      const name = new RegExp(`\`${setting.flag.split(' ')[0]}[ \`]`);
      const rows = command.split('\n').filter((line) => line.startsWith('|') && name.test(line));
      expect(rows).not.toEqual([]);
      const usual = setting.kind.type === 'yes-no' ? [] : [setting.default ?? []].flat(2);
      for (const word of [...(itemOf(setting.kind).choices ?? []), ...usual])
        expect(rows.join()).toContain(String(word));
    },
  );
});

test('the recipe in the manual is valid', () => {
  expect(parseRecipe(/```yaml\n(.*?)```/s.exec(recipes)[1]).redact.presets).toContain('email');
});
