import { openTemplate } from '../../src/cleanup/template.ts';
import { cleanDocx } from '../../src/index.ts';
import { blanks } from '../support/clean.ts';
import { control, docx, field, link, p, run, wordPart } from '../support/docx.ts';
import { paragraphTexts, partXml, validationErrors } from '../support/read-docx.ts';
import { customXml, everythingIn, STORE } from '../support/word-pieces.ts';

/** Fills the template with Ada and then with `name`, and gives the second result. */
async function secondOf(input, name, shared = {}) {
  const fill = openTemplate(input, shared);
  await fill({ values: { name: 'Ada' } });
  const result = await fill({ values: { name } });
  expect(everythingIn(result.bytes)).not.toContain('Ada');
  return result;
}

test('a later filling has its own text in the body and the header, as text', async () => {
  const input = docx(p(run('Dear {na'), run('me}!')), { related: [wordPart('header', p('For {name}'))] });
  const { bytes } = await secondOf(input, '<b> & $&');
  expect(paragraphTexts(bytes)).toEqual(['Dear <b> & $&!']);
  expect(partXml(bytes, 'word/header.xml')).toContain('For &lt;b&gt; &amp; $&amp;');
});

test('a later filling with an empty value collapses the blanks that it makes', async () => {
  const input = docx(p('a') + blanks(1) + p('{name}') + blanks(1) + p('b'));
  expect(paragraphTexts((await secondOf(input, '')).bytes)).toEqual(['a', '', '', 'b']);
});

test('a later filling has its own addresses in links and fields', async () => {
  const body = p(
    `<w:hyperlink r:id="web">${run('site')}</w:hyperlink>`,
    field('HYPERLINK "mailto:{name}"', 'x'),
  );
  const { bytes } = await secondOf(docx(body, { related: [link('web', 'https://a.example/{name}')] }), 'B o');
  expect(partXml(bytes)).toContain('mailto:B%20o');
  expect(partXml(bytes, 'word/_rels/document.xml.rels')).toContain('https://a.example/B%20o');
});

test('a later filling has its own text in the data behind a bound control', async () => {
  const binding = `<w:dataBinding w:xpath="/data[1]/@who" w:storeItemID="${STORE}"/>`;
  const input = docx(p(control(binding, run('{name}'))), {
    related: [customXml('<data who="{name}"/>')],
  });
  expect(everythingIn((await secondOf(input, '"Bo"')).bytes)).toContain('who="&quot;Bo&quot;"');
});

describe('the zip of a filling', () => {
  const prose = (index) => p(`{name} ${'and so on, '.repeat(40)}${index}`);
  const letter = (tokens) => docx(Array.from({ length: tokens }, (_, index) => prose(index)).join(''));

  test.each([1, 255, 256, 70_000])('is sound with a value of %i bytes', async (length) => {
    const name = 'é'.repeat(length >> 1) + 'x'.repeat(length % 2);
    const { bytes } = await secondOf(letter(3), name);
    expect(paragraphTexts(bytes).map((text) => text.split(' ')[0])).toEqual([name, name, name]);
    expect(await validationErrors(bytes)).toEqual([]);
    // Our own reader is the one here that compares each part with its checksum.
    expect((await cleanDocx(bytes)).report.changes).toEqual([]);
  });

  test('grows by at most 4 KB for being packed in pieces, however many tokens it has', async () => {
    for (const tokens of [3, 20, 300]) {
      const alone = await cleanDocx(letter(tokens), { values: { name: 'Bo' } });
      const { bytes } = await secondOf(letter(tokens), 'Bo');
      expect(bytes.length - alone.bytes.length).toBeLessThanOrEqual(4096);
    }
  });
});

test('every filling reports the removed block, and only its own warnings', async () => {
  const fill = openTemplate(docx(p('#START#x#END#{name}')));
  const reports = [];
  for (const values of [{}, { name: 'Bo' }]) reports.push((await fill({ values })).report);
  const block = { rule: 'marked-blocks', count: 1 };
  expect(reports).toEqual([
    { changes: [block], warnings: [expect.objectContaining({ code: 'unknown-token' })], skipped: [] },
    { changes: [block, { rule: 'tokens', count: 1 }], warnings: [], skipped: [] },
  ]);
});

test('text in braces is a token for just the fillings that have a value of that name', async () => {
  const fill = openTemplate(docx(p('{First Name}')));
  const results = [];
  for (const values of [{}, { 'First Name': 'Bo' }, {}]) results.push(await fill({ values }));
  expect(results.flatMap(({ bytes }) => paragraphTexts(bytes))).toEqual([
    '{First Name}',
    'Bo',
    '{First Name}',
  ]);
  expect(results.flatMap(({ report }) => report.warnings)).toEqual([]);
});

test('a filling that changes nothing gives the template itself', async () => {
  const input = docx(p('{name}'));
  const fill = openTemplate(input);
  await fill({ values: { name: 'Ada' } });
  expect((await fill({})).bytes).toBe(input);
});

test.each([{ dropEmptyLines: true }, { tidy: ['quotes', 'spaces'] }])(
  'with %j, each filling of a rich template is what a cleanup by itself gives',
  async (shared) => {
    const mark = '<w:r><w:pict><v:shape id="m"><v:textpath string="{a} to {b}"/></v:shape></w:pict></w:r>';
    const body = [
      p('{a}'),
      p('{#b}', '{b | upper}', '{/b}'),
      p('#include "x.docx"'),
      p('{#all}{.}, {/all}'),
      p(field('MERGEFIELD a \\f "!"', 'x'), mark),
      p('{b}'),
    ];
    const input = docx(body.join(''));
    const clauses = ['Old {a}', 'New {b}'].map((text) => docx(p(text)));
    const texts = [
      'Ada',
      'Bo "B" & <Co>',
      '',
      ' ',
      'no',
      'two\nlines ',
      'שלום, Ada!',
      'מה Bo?',
      '{b}',
      'bell\u0007',
      undefined,
    ];
    const fill = openTemplate(input, shared);
    for (let row = 0; row < 26; row++) {
      const [a, b] = [texts[row % 11], texts[row < 13 ? 0 : row % 3]];
      const filling = {
        values: { a, b, all: row % 2 ? [a ?? '', b] : [] },
        resolveInclude: () => clauses[Number(row > 23)],
      };
      const [quick, alone] = [await fill(filling), await cleanDocx(input, { ...shared, ...filling })];
      expect([partXml(quick.bytes), quick.report]).toEqual([partXml(alone.bytes), alone.report]);
    }
  },
);
