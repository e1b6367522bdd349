// What an included file needs besides its text: its paper, properties, sources and fonts.
import { unzipSync } from 'fflate';
import { docx, field, p, picture, imagePart, style, table, wordPart } from '../../support/docx.ts';
import { include } from '../../support/include.ts';
import { partNames, partXml, validationErrors } from '../../support/read-docx.ts';
import { coreProperties, customXml } from '../../support/word-pieces.ts';

const ONCE = p('#include "a.docx"');
const all = (xml, pattern) => Array.from(xml.matchAll(pattern), (match) => match[1]);
const merge = (host, source, options) => include(host, { 'a.docx': source }, options);

describe('a source of one landscape section', () => {
  const [TALL, WIDE] = ['<w:pgSz w:w="11906" w:h="16838"/>', '<w:pgSz w:w="16838" w:h="11906"/>'];
  const host = docx(p('x') + ONCE + p('y'), { section: TALL });
  const columns = (count) => table(Array(count).fill(p('cell'))) + p('note');

  test.each([
    ['a wide table keeps its page', columns(4), ['11906', '16838', '11906']],
    [
      'a wide picture does',
      p(picture('i').replace('cx="914400"', 'cx="8000000"')),
      ['11906', '16838', '11906'],
    ],
    ['a table that fits flows in', columns(3), ['11906']],
  ])('%s', async (_, body, widths) => {
    const { bytes } = await merge(host, docx(body, { section: WIDE, related: [imagePart('i')] }));
    expect(all(partXml(bytes), /<w:pgSz w:w="(\d+)"/g)).toEqual(widths);
  });
});

test("a property field shows its own file's property, whatever the host's is", async () => {
  const titled = (title) => ({ rootRelated: [coreProperties(`<dc:title>${title}</dc:title>`)] });
  const { texts, bytes } = await merge(
    docx(p(field('TITLE', 'Lease')) + ONCE, titled('Lease')),
    docx(p(field('TITLE', 'Tariff')), titled('Tariff')),
    { updateFields: true },
  );
  expect(texts).toEqual(['Lease', 'Tariff']);
  expect(all(partXml(bytes), /instrText[^>]*>(\w+)/g)).toEqual(['TITLE']);
});

describe('bibliography sources', () => {
  const source = (tag, title) => `<b:Source><b:Tag>${tag}</b:Tag><b:Title>${title}</b:Title></b:Source>`;
  const citing = (body, ...sources) =>
    docx(body, {
      related: [
        customXml(
          `<b:Sources xmlns:b="http://schemas.openxmlformats.org/officeDocument/2006/bibliography">${sources.join('')}</b:Sources>`,
        ),
      ],
    });
  const cite = (tag) => p(field(` CITATION ${tag} \\l 1033 `, `(${tag})`));
  const listed = (bytes) =>
    partNames(bytes)
      .filter((name) => /customXml\/item\d+\.xml$/.test(name))
      .map((name) => all(partXml(bytes, name), /<b:(?:Tag|Title)[^>]*>(.*?)</g).join(' '));

  test('those that are cited come along', async () => {
    const { bytes } = await merge(ONCE, citing(cite('Ro1'), source('Ro1', 'Ropes'), source('Kn1', 'Knots')));
    expect(listed(bytes)).toEqual(['Ro1 Ropes']);
  });

  test('one that the host has is not doubled, and another by its tag is renamed', async () => {
    const { bytes } = await merge(
      citing(cite('Ro1') + ONCE, source('Ro1', 'Ropes'), source('Kn1', 'Knots')),
      citing(cite('Ro1') + cite('Kn1'), source('Ro1', 'Roads'), source('Kn1', 'Knots')),
    );
    expect(listed(bytes)).toEqual(['Ro1 Ropes Kn1 Knots Ro1_1 Roads']);
    expect(all(partXml(bytes), /CITATION (\w+)/g)).toEqual(['Ro1', 'Ro1_1', 'Kn1']);
  });
});

test('an embedded font comes along once, with its key', async () => {
  const KEY = '{00000000-1111-2222-3333-444444444444}';
  const font = {
    id: 'font',
    type: 'font',
    target: 'fonts/font1.odttf',
    contentType: 'application/vnd.openxmlformats-officedocument.obfuscatedFont',
    data: Uint8Array.of(1, 2, 3),
  };
  const fonts = wordPart(
    'fontTable',
    `<w:font w:name="Quay Sans"><w:embedRegular r:id="font" w:fontKey="${KEY}"/></w:font>`,
    { related: [font] },
  );
  fonts.data = fonts.data.replaceAll('w:fontTable', 'w:fonts');
  const { bytes } = await merge(ONCE + ONCE, docx(p('a'), { related: [fonts] }));
  const files = Object.entries(unzipSync(bytes)).filter(([name]) => name.endsWith('.odttf'));
  expect(files.map(([, data]) => [...data])).toEqual([[1, 2, 3]]);
  const named = (start) =>
    partXml(
      bytes,
      partNames(bytes).find((name) => name.startsWith(start)),
    );
  expect(all(named('word/fontTable'), /fontKey="(.*?)"/g)).toEqual([KEY]);
  expect(named('word/settings')).toContain('<w:embedTrueTypeFonts');
  expect(await validationErrors(bytes)).toEqual([]);
});

test('a protected style stays protected when the include has to rename it', async () => {
  const styled = (type) => ({
    related: [
      wordPart('styles', `<w:style w:type="${type}" w:styleId="Code"><w:name w:val="Code"/></w:style>`),
    ],
  });
  const { texts } = await merge(
    docx(p('{a}') + ONCE, styled('character')),
    docx(p(style('Code'), '{a}'), styled('paragraph')),
    { values: { a: 'filled' }, protect: { styles: ['Code'] } },
  );
  expect(texts).toEqual(['filled', '{a}']);
});
