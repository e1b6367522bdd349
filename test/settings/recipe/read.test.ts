import { parseRecipe } from '../../../src/settings/recipe/read.ts';
import { recipeJsonSchema } from '../../../src/settings/recipe/schema.ts';
import { formatRecipe } from '../../../src/settings/recipe/write.ts';

const yaml = (body) => parseRecipe(`version: 1\n${body}`);

test('JSON and YAML say the same', () => {
  const recipe = {
    version: 1,
    clean: { maxBlank: 0, track: true, blocks: [['<<', '>>']], values: { client: { name: 'Zoë' } } },
    redact: { regex: ['\\d+'], presets: ['email'], verify: false },
  };
  expect(parseRecipe(formatRecipe(recipe))).toEqual(recipe);
  expect(parseRecipe(JSON.stringify(recipe, undefined, '\t'))).toEqual(recipe);
  expect(
    yaml(`clean:\r\n  maxBlank: 0 # none\r\n  track: yes\r\n  blocks: ['<<', '>>']\r\n  values: { client: { name: Zoë } }
redact:\n  regex: \\d+\n  presets: email\n  verify: false\nexport:\n`),
  ).toEqual(recipe);
});

test('comments in JSON are not read as text', () => {
  const source =
    '// Ours\n{ "version": 1.0, "redact": { "text": [ // people\n "Ada", /* site */ "a // b" ] } }';
  expect(parseRecipe(source)).toEqual({ version: 1, redact: { text: ['Ada', 'a // b'] } });
});

test('text stays as it was typed', () => {
  const { clean, redact } = yaml(
    'clean: { values: { zip: 01234, fee: 1.50 } }\nredact: { text: [007, no, null, 1e3] }',
  );
  expect(clean.values).toEqual({ zip: '01234', fee: '1.50' });
  expect(redact.text).toEqual(['007', 'no', 'null', '1e3']);
});

test.each([
  ['clean: { maxBlanks: 1 }', 'Unknown key "maxBlanks" in "clean". Did you mean "maxBlank"?'],
  ['clean: { max-blank: 1 }', 'Did you mean "maxBlank"?'],
  ['clean: { set: { a: b } }', 'Did you mean "values"?'],
  ['clean: { protect: { style: [a] } }', 'Did you mean "styles"?'],
  ['redcat: {}', 'Did you mean "redact"?'],
  ['regex: a', 'It belongs in the section "redact"'],
  ['clean: { maxBlank: -1 }', '"clean.maxBlank" must be a whole number'],
  ['clean: { delimiters: [a] }', 'must be a pair'],
  ['redact: { presets: [emial] }', 'Did you mean "email"?'],
  ['redact:\n  text:\n', '"redact.text" is empty'],
  ['redact:\n  fill: #ff0000\n', 'Line 3: A "#" starts a comment'],
])('%j is explained', (body, message) => {
  expect(() => yaml(body)).toThrow(message);
});

test.each([
  ['redact:\n  text: Secret\n  text: Secret2', 'Line 4: This key is given twice'],
  ['redact:\n  text:\n    - Secret #12', 'Line 4: A "#" starts a comment'],
  ['redact: { text: Top, Secret }', 'has no value'],
  ['redact: { text: [{ Secret: x }] }', 'Item 1 of "redact.text" must be text'],
  ['redact: { text: "\\Secret" }', 'backslash'],
  ['redact: { regex: "\\bSecret\\b" }', 'Line 2: A backslash'],
  ['redact: { text: !Secret x }', 'Line 2'],
  ['redact: { text: *Secret }', '"*"'],
  ['redact: { text: "Secret }', 'Line 2'],
])('%j is refused without being quoted', (body, message) => {
  expect(() => yaml(body)).toThrow(message);
  expect(() => yaml(body)).not.toThrow('Secret');
});

test('the version is checked first', () => {
  expect(() => parseRecipe('clean: {}')).toThrow('needs "version": 1');
  expect(() => parseRecipe('version: 2\nnovelty: 1')).toThrow('Update cleancopy');
  expect(() => parseRecipe('')).toThrow('not a recipe');
});

test('the JSON Schema describes the keys and allows no others', () => {
  const { properties, required } = recipeJsonSchema();
  expect(required).toEqual(['version']);
  expect(properties.clean.additionalProperties).toBe(false);
  expect(properties.clean.properties.maxBlank).toMatchObject({ type: 'integer', minimum: 0 });
});

test('endless nesting names the limit', () => {
  expect(() => yaml(`clean: ${'['.repeat(100_000)}`)).toThrow(/nested more than 500 levels/);
});
