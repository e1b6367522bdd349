import { strToU8 } from 'fflate';
import { resolverOver } from '../../../src/cleanup/rules/includes/resolver.ts';
import { clean } from '../../support/clean.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  docx,
  field,
  imagePart,
  link,
  p,
  picture,
  run,
  table,
  textBox,
  wordPart,
} from '../../support/docx.ts';
import { paragraphTexts, partNames, partXml, validationErrors } from '../../support/read-docx.ts';
import {
  commented,
  comments,
  everythingIn,
  footnoteReference,
  footnotes,
} from '../../support/word-pieces.ts';
import { fill, lines } from './fill.ts';

const people = [
  { name: 'Ana', pets: ['cat', 'dog'] },
  { name: 'Bo', firm: 'Zed', vip: 'Yes', pets: [] },
];
const values = {
  people,
  firm: 'Acme',
  none: [],
  yes: true,
  no: 'NO',
  home: { town: 'Oslo' },
  seats: '10',
  plan: 'gold',
  due: '2027-03-04',
};
const cells = (...rows) => table(...rows.map((row) => row.map((text) => p(text))));
const PAGE_BREAK = '<w:r><w:br w:type="page"/></w:r>';

test.each([
  ['a list in a sentence', lines('To {#people}{name}, {/people}all.'), ['To Ana, Bo, all.']],
  [
    'paragraphs, looked up outwards',
    lines('{#people}', '{$number}/{$index} {name} of {firm}', '{/}', 'end'),
    ['1/0 Ana of Acme', '2/1 Bo of Zed', 'end'],
  ],
  [
    'a list in a list',
    lines('{#people}', '{name}:{#pets} {.}{/pets}{^pets} none{/pets}', '{/people}', 'end'),
    ['Ana: cat dog', 'Bo: none', 'end'],
  ],
  ['a key that only some items have', lines('{#people}{name}{#vip}*{/vip};{/people}'), ['Ana;Bo*;']],
  ['an object', lines('{#home}{town} for {firm}{/home}'), ['Oslo for Acme']],
  [
    'an empty list',
    lines('a', '{#none}', 'x', '{/none}', '{^none}', 'nothing', '{/none}', 'b'),
    ['a', 'nothing', 'b'],
  ],
  [
    'tags as Word saves them',
    p(
      '{',
      '<w:proofErr w:type="spellStart"/>',
      '#peo',
      run('ple', '<w:b/>'),
      '<w:proofErr w:type="spellEnd"/>',
      '}{na',
      'me}.{/',
      'people}',
    ),
    ['Ana.Bo.'],
  ],
  ['double braces', lines('{{#people}}{{ name }}.{{/people}}'), ['Ana.Bo.']],
  [
    'a row',
    cells(['Name', 'Firm'], ['{#people}{name}', '{firm}{/people}']) + p('end'),
    ['Name', 'Firm', 'Ana', 'Acme', 'Bo', 'Zed', 'end'],
  ],
  [
    'two rows',
    cells(['{#people}{name}', 'a'], ['b', '{firm}{/people}']) + p('end'),
    ['Ana', 'a', 'b', 'Acme', 'Bo', 'a', 'b', 'Zed', 'end'],
  ],
  ['a table that is left with no rows', p('a') + cells(['{#none}x', 'y{/none}']) + p('b'), ['a', 'b']],
  ['a false row', cells(['a', 'b'], ['{#no}x', 'y{/no}']) + p('end'), ['a', 'b', 'end']],
  [
    'a page for each item',
    p('{#people}') + p('{name}', PAGE_BREAK) + p('{/people}') + p('end'),
    ['Ana\f', 'Bo\f', 'end'],
  ],
])('fills %s', async (_, body, expected) => {
  const { texts, codes, xml } = await fill(body, values);
  expect(texts).toEqual(expected);
  expect(codes).toEqual([]);
  expect(xml).not.toMatch(/scope=|spent=|<\?/);
});

test.each([
  ['plan == “gold” && seats > 9', true],
  ['plan != ‘gold’ || !(seats >= 10)', false],
  ['seats == 10.0', true],
  ['seats < 9', false],
  ['due < "2027-11-01"', true],
  ['home.town == "Oslo"', true],
  ['no', false],
  ['!no && yes', true],
])('the condition %s is %s', async (condition, holds) => {
  expect((await clean(p(`[{#${condition}}x{/}]`), { values })).texts).toEqual([holds ? '[x]' : '[]']);
});

test.each([null, '', [], false, 0, 'false', 'No', ' FALSE ', '0', '0.00'])('%j is false', async (value) => {
  expect((await clean(p('{#x}yes{/x}{^x}no{/x}'), { values: { x: value } })).texts).toEqual(['no']);
});

test('a misspelt name keeps its clause and says so, unless missing names count as empty', async () => {
  const body = lines('{#indemnty}We pay.{/indemnty}', 'end{other}');
  const kept = await clean(body, { values: { indemnity: true } });
  expect(kept.texts[0]).toBe('{#indemnty}We pay.{/indemnty}');
  expect(kept.report.warnings[0].message).toMatch(/\{#indemnty\} has no value.*"indemnity"/);
  expect(await clean(body, { missing: 'empty' })).toMatchObject({ texts: ['end'], codes: [] });
});

test('a tag reaches only the keys of the data, and a value is never a tag', async () => {
  const body = lines('{#constructor}x{/constructor}{people.length}', '{#people}{name}{/people}');
  const { texts } = await clean(body, { values: { people: [{ name: '{firm}#START#{#a}' }], firm: 'Acme' } });
  expect(texts).toEqual(['{#constructor}x{/constructor}{people.length}', '{firm}#START#{#a}']);
});

test.each([
  [lines('a', '{#people}', '{name}'), /\{#people\} in paragraph 2 is never closed/],
  [lines('{/people}'), /\{\/people\} in paragraph 1 closes no section/],
  [lines('{#people}{#yes}{/people}{/yes}'), /\{#yes\} in paragraph 1 is still open/],
  [lines('{#seats >}x{/}'), /\{#seats >\} in paragraph 1 cannot be read/],
  [p('{#people}') + cells(['{/people}']) + p(), /not in the same table/],
])('a broken tag is an error that quotes it: %#', async (body, message) => {
  await expect(clean(body, { values })).rejects.toMatchObject({
    code: 'bad-tag',
    message: expect.stringMatching(message),
  });
});

test('text that only looks like a tag stays', async () => {
  const texts = ['{#1}', '{a | b}', '{#fff}', '{/usr}', '{x^2}', '{% if a %}', '{.}'];
  expect(await clean(lines(...texts), { values })).toMatchObject({ texts, codes: [] });
});

test('growth past the limits is refused', async () => {
  const refusal = { code: 'limit-exceeded' };
  const nested = (depth, name) => p(`{#${name}}`.repeat(depth) + 'x' + '{/}'.repeat(depth));
  await expect(clean(nested(40, 'yes'), { values })).rejects.toMatchObject(refusal);
  await expect(clean(nested(3, 'many'), { values: { many: Array(400_000).fill('') } })).rejects.toMatchObject(
    refusal,
  );
});

test('each copy has bookmarks, notes, links and drawings of its own', async () => {
  const item = p(
    bookmarkStart(7, 'Clause'),
    commented(1, run('{name}')),
    bookmarkEnd(7),
    footnoteReference,
    field('REF Clause \\h', ''),
    picture('logo'),
    `<w:hyperlink r:id="web">${run('site')}</w:hyperlink>`,
    textBox(p('{name}{#vip}!{/vip}'), 2),
  );
  const related = [
    footnotes('Note on {name}'),
    comments('Check'),
    imagePart('logo'),
    link('web', 'https://a.example/{name}'),
  ];
  const { bytes, xml, tracked, texts } = await fill(
    p('{#people}') + item + p('{/people}') + p('end'),
    values,
    {},
    { related },
  );
  const bookmarks = [...xml.matchAll(/w:name="(Clause[^"]*)"/g)].map(([, name]) => name);
  expect(new Set(bookmarks).size).toBe(2);
  expect([...xml.matchAll(/REF (\S+)/g)].map(([, name]) => name)).toEqual(bookmarks);
  expect(texts).toEqual(['Anasite', 'Ana', 'Ana', 'Bosite', 'Bo!', 'Bo!', 'end']);
  expect(paragraphTexts(bytes, 'word/footnotes.xml')).toEqual(['Note on Ana', 'Note on Bo']);
  expect(paragraphTexts(bytes, 'word/comments.xml')).toEqual(['Check']);
  expect(partXml(bytes, 'word/_rels/document.xml.rels').match(/a\.example\/[^"]*/g)).toEqual([
    'a.example/Ana',
    'a.example/Bo',
  ]);
  expect(partNames(bytes).filter((name) => name.includes('media'))).toHaveLength(1);
  expect([...(await validationErrors(bytes)), ...(await validationErrors(tracked))]).toEqual([]);
});

test('a bookmark may end between the paragraphs of a list, or reach out of it', async () => {
  const item = p(bookmarkStart(1, 'Inner'), '{name}') + bookmarkEnd(1) + bookmarkEnd(2);
  const { xml } = await fill(
    p(bookmarkStart(2, 'Outer'), 'a') + p('{#people}') + item + p('{/}') + p('end'),
    values,
  );
  expect(xml.match(/(?<=w:name=")\w+/g)).toEqual(['Outer', 'Inner', 'Inner_incl2']);
  expect(xml).not.toContain('spent');
});

test.each(['no', 'none'])('what only the false section "%s" used leaves the file', async (name) => {
  const secret = p(
    'x',
    footnoteReference,
    picture('logo'),
    `<w:hyperlink r:id="web">${run('site')}</w:hyperlink>`,
  );
  const related = [footnotes('Secret'), imagePart('logo'), link('web', 'https://secret.example')];
  const { bytes } = await fill(p(`{#${name}}`) + secret + p('{/}') + p('end'), values, {}, { related });
  expect(everythingIn(bytes)).not.toMatch(/secret|logo\.png/i);
});

test('sections work in headers, and over section breaks', async () => {
  const related = [wordPart('header', p('{#people}{name} {/people}'))];
  const ending = '<w:pPr><w:sectPr><w:pgSz w:w="16838" w:h="11906"/></w:sectPr></w:pPr>';
  const { bytes, xml } = await clean(
    p('{#people}') + p(ending, '{name}') + p('{/people}') + p('end'),
    { values },
    { related },
  );
  expect(paragraphTexts(bytes, 'word/header.xml')).toEqual(['Ana Bo ']);
  expect(xml.match(/16838/g)).toHaveLength(2);
});

test('an include is read only if its section shows, and sees the item', async () => {
  const files = new Map([
    ['Ana.txt', strToU8('Text for {name}')],
    ['Bo.txt', strToU8('{#vip}Dear {name}{/vip}')],
    [
      'terms.docx',
      docx(
        lines('{#pets}', '{.} of {name}', '{/pets}', '{#no}', '#include "absent.docx"', '{/no}', '{firm}'),
      ),
    ],
  ]);
  const body = lines(
    '{#people}',
    '#include "{name}.txt"',
    '#include "terms.docx"',
    '{/people}',
    '{#no}',
    '#include "absent.docx"',
    '{/no}',
    'end',
  );
  const { texts } = await fill(body, values, { resolveInclude: resolverOver(files) });
  expect(texts).toEqual(['Text for Ana', 'cat of Ana', 'dog of Ana', 'Acme', 'Dear Bo', 'Zed', 'end']);
});

test('protected regions hold', async () => {
  const locked = (text) => control('<w:lock w:val="contentLocked"/>', p(text));
  const skipped = await clean(locked('{#no}x{/no}') + p('end'), { values });
  expect(skipped.texts[0]).toBe('{#no}x{/no}');
  expect(skipped.report.skipped).toMatchObject([{ rule: 'sections', count: 1 }]);
  for (const name of ['no', 'none']) {
    await expect(clean(p(`{#${name}}`) + locked('x') + p('{/}'), { values })).rejects.toMatchObject({
      code: 'protected-block',
    });
  }
  expect((await clean(p('{#people}') + locked('{name}') + p('{/}') + p('end'), { values })).texts).toEqual([
    '{name}',
    '{name}',
    'end',
  ]);
});

test('a long table keeps its order, whichever rows need more than plain text', async () => {
  const items = Array.from({ length: 450 }, (_, index) => ({
    text: index % 97 === 5 ? `#${index}` : `n${index}`,
  }));
  const { texts } = await clean(cells(['{#items}{text}', '{$index}{/items}']) + p('end'), {
    values: { items },
  });
  expect(texts).toEqual([...items.flatMap(({ text }, index) => [text, String(index)]), 'end']);
});

test('a zero is false however a spreadsheet shows it', async () => {
  const sums = ['$0.00', '0,00 €', '0%', '$ -', '- €', '$0.01', '10%', '-'];
  const { texts } = await fill(p('{#sums}{#.}owed{/}{^.}none{/};{/sums}'), { sums });
  expect(texts).toEqual(['none;'.repeat(5) + 'owed;'.repeat(3)]);
});
