import { readdirSync, readFileSync } from 'node:fs';
import { redactDocx } from '../../../src/redact/word/redact-docx.ts';
import { readAgain } from '../../../src/redact/word/second-reading/read-again.ts';
import { verifyDocx } from '../../../src/redact/word/verify-docx.ts';
import { bookmarkStart, docx, field, link, p, run, style, textBox, wordPart } from '../../support/docx.ts';
import {
  comments,
  coreProperties,
  customXml,
  deleted,
  deletedMark,
  everythingIn,
  hidden,
  inserted,
} from '../../support/word-pieces.ts';
import { BAR, NAME, redacted } from './redacted.ts';

const partsWith = async (file, selectors = NAME) =>
  (await readAgain(file, { selectors, placeholders: [BAR], passed: new Set() })).matches.map(
    ({ part }) => part,
  );
const strictBox = (blocks) =>
  textBox(blocks)
    .replaceAll(
      '<w:txbxContent',
      '<wne:txbxContent xmlns:wne="http://schemas.microsoft.com/office/word/2006/wordml"',
    )
    .replaceAll('</w:txbxContent', '</wne:txbxContent');
const embedded = (data) => ({
  id: 'inner',
  type: 'package',
  target: 'embeddings/inner.docx',
  contentType: 'application/zip',
  data,
});

test.each([
  ['split over runs', docx(p('Ada Lo', 'velace'))],
  ['over a tab', docx(p('Ada', '<w:r><w:tab/></w:r>', 'Lovelace'))],
  ['around a deletion', docx(p('Ada ', deleted('B. '), 'Lovelace'))],
  ['deleted, around an insertion', docx(p(deleted('Ada '), inserted('B. '), deleted('Lovelace')))],
  ['over the end of a paragraph that is deleted', docx(p(deletedMark(), 'Ada Love') + p('lace'))],
  ['around hidden text', docx(p('Ada ', hidden('B. '), 'Lovelace'))],
  ['around a text box', docx(p('Ada ', textBox(p('Aside')), 'Lovelace'))],
  ["in a Strict file's text box", docx(p('By', strictBox(p('Ada ', 'Lovelace'))))],
  ['in a field code', docx(p(field('HYPERLINK "file:///Ada%20Lovelace"', 'here')))],
  ['in an attribute that nobody listed', docx(p('<w:odd w:note="for ada lovelace"/>'))],
  ['as the author of a comment', docx(p('a'), { related: [comments('b', 'Ada Lovelace')] })],
  ['in a link', docx(p('a'), { related: [link('to', 'https://example.org/Ada%20Lovelace')] })],
  [
    'in the properties',
    docx(p('a'), { rootRelated: [coreProperties('<dc:creator>Ada Lovelace</dc:creator>')] }),
  ],
  ['in custom XML', docx(p('a'), { related: [customXml('<who>Ada Lovelace</who>')] })],
  ['in an embedded file', docx(p('a'), { related: [embedded(docx(p('Ada Lovelace')))] })],
])('by itself, it finds a name %s, and none once that is redacted', async (_, file) => {
  expect(await partsWith(file)).toHaveLength(1);
  expect(await partsWith(await redacted(file))).toEqual([]);
});

test("it passes over the format's own words", async () => {
  const styles = wordPart('styles', '<w:style w:styleId="TableGrid"><w:name w:val="Table Grid"/></w:style>');
  const font = run('a', '<w:rFonts w:ascii="Times New Roman"/>');
  const body = p(
    style('TableGrid'),
    font,
    bookmarkStart(1, '_Toc12345678'),
    field('STYLEREF "Table Grid"', 'b'),
  );
  const selectors = { text: ['Table Grid', 'New Roman', 'Toc', 'styleref'], regex: ['\\d{4}'] };
  expect(await partsWith(docx(body, { related: [styles] }), selectors)).toEqual([]);
});

test('what the redaction overlooks is a trace, and a refusal', async () => {
  // The redaction takes text in an unknown namespace for separate values.
  const half = (text) => `<w:r><x:t xmlns:x="urn:other">${text}</x:t></w:r>`;
  const file = docx(p(half('Ada Love'), half('lace')));
  expect((await verifyDocx(file, NAME)).traces).toMatchObject([
    { code: 'text', where: 'the body (word/document.xml)' },
  ]);
  await expect(redactDocx(file, NAME)).rejects.toMatchObject({ code: 'verification-failed', status: 3 });
});

test("a passage goes whole from a Strict file's text box", async () => {
  const file = docx(p(strictBox(p('kept [[first') + p('second') + p('third]] too'))));
  const { bytes } = await redactDocx(file, { between: [['[[', ']]']] });
  expect(everythingIn(bytes)).toMatch(/kept.*too/s);
  expect(everythingIn(bytes)).not.toMatch(/first|second|third/);
});

test("a table of contents in a Strict file's text box may repeat a marker", async () => {
  const file = docx(p(strictBox(p(field('TOC \\o', '[[Annex')))) + p('[[Annex') + p('secret]]'));
  const { bytes } = await redactDocx(file, { between: [['[[', ']]']] });
  expect(everythingIn(bytes)).not.toContain('secret');
});

test('it imports nothing that reads or redacts Word files', () => {
  const folder = 'src/redact/word/second-reading';
  const sources = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
  const imported = sources.join().match(/(?<=from ')[^']+/g);
  expect(imported.filter((path) => !/^(\.\/|(\.\.\/){3}(core|match)\/)/.test(path))).toEqual([
    'fflate',
    'saxes',
  ]);
});
