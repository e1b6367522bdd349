import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { CleancopyError, cleanDocx } from '../../src/index.ts';
import { openFlatPackage } from '../../src/word/package/flat.ts';
import { savePackage } from '../../src/word/package/parts.ts';
import { blanks } from '../support/clean.ts';
import { docx, imagePart, p, picture, PNG, R, table, textBox, W, wordPart } from '../support/docx.ts';
import { paragraphTexts, partXml } from '../support/read-docx.ts';

const MAIN = 'word/document.xml';
const values = { a: 'one\ntwo' };
const sample = docx(p('é {a}') + blanks(3) + p('end'));
const utf16 = (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'));

function rewritten(bytes, change, only = /./) {
  const parts = Object.entries(unzipSync(bytes)).map(([name, data]) => {
    const result = only.test(name) ? change(strFromU8(data)) : data;
    return [name, typeof result === 'string' ? strToU8(result) : result];
  });
  return zipSync(Object.fromEntries(parts));
}

const withMain = (change) => rewritten(sample, change, /document.xml$/);

test.each([
  [
    'Strict',
    rewritten(sample, (xml) =>
      xml
        .replaceAll(W, 'http://purl.oclc.org/ooxml/wordprocessingml/main')
        .replaceAll(R, 'http://purl.oclc.org/ooxml/officeDocument/relationships'),
    ),
  ],
  ['a template', rewritten(sample, (xml) => xml.replace('document.main', 'template.main'))],
  ['another prefix', withMain((xml) => xml.replaceAll('w:', 'ns0:').replace('xmlns:w=', 'xmlns:ns0='))],
  ['a default namespace', withMain((xml) => xml.replaceAll('w:', '').replace('xmlns:w=', 'xmlns='))],
  ['UTF-16', withMain((xml) => utf16(xml.replace('UTF-8', 'UTF-16')))],
  [
    'indented XML with comments and CDATA',
    withMain((xml) => xml.replaceAll('<w:p', '\n <!-- <w:p> --><w:p').replace('{a}', '<![CDATA[{a]]>&#125;')),
  ],
])('reads %s', async (_, bytes) => {
  expect(paragraphTexts((await cleanDocx(bytes, { values })).bytes)).toEqual(['é one\ntwo', '', '', 'end']);
});

test('finds the main part under any name', async () => {
  const { bytes } = await cleanDocx(docx(p('{a}'), { mainName: 'document2' }), { values });
  expect(paragraphTexts(bytes, 'word/document2.xml')).toEqual(['one\ntwo']);
});

test('copies what no edit touches byte for byte', async () => {
  const odd = `<w:p  w:rsidR='00A1'\n><w:r><w:t>&#x41;&quot;</w:t></w:r></w:p >`;
  const custom = {
    id: 'c',
    type: 'customXml',
    target: '../customXml/item1.xml',
    contentType: 'application/xml',
    data: utf16('<a/>'),
  };
  const input = docx(odd + blanks(3), { related: [custom, wordPart('header', p('head'))] });
  const { bytes } = await cleanDocx(input);
  expect(partXml(bytes)).toBe(partXml(input).replace(blanks(3), ''));
  expect({ ...unzipSync(bytes), [MAIN]: null }).toEqual({ ...unzipSync(input), [MAIN]: null });
  expect((await cleanDocx(bytes)).bytes).toEqual(bytes);
});

test('a flat package holds the same parts', () => {
  const input = docx(p('Text', picture('logo')), { related: [imagePart('logo')] });
  const flat = `<pkg:package xmlns:pkg="http://schemas.microsoft.com/office/2006/xmlPackage">
    <pkg:part pkg:name="/${MAIN}" pkg:contentType="application/xml">
      <pkg:xmlData>${partXml(input).replace(/^<\?xml.*\s+/, '')}</pkg:xmlData>
    </pkg:part>
    <pkg:part pkg:name="/word/media/logo.png" pkg:contentType="image/png">
      <pkg:binaryData>${Buffer.from(PNG).toString('base64')}</pkg:binaryData>
    </pkg:part>
  </pkg:package>`;
  const output = savePackage(openFlatPackage(flat));
  expect(partXml(output)).toBe(partXml(input));
  expect(unzipSync(output)['word/media/logo.png']).toEqual(PNG);
});

const compound = (stream) => new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, ...utf16(stream)]);

test.each([
  ['empty-file', /empty/, new Uint8Array()],
  ['damaged-file', /end is missing/, sample.subarray(0, 300)],
  ['old-word-format', /save it as \.docx/, compound('WordDocument')],
  ['password-protected', /remove the password/, compound('EncryptedPackage')],
  ['not-a-word-file', /PDF/, strToU8('%PDF-1.7')],
  ['not-a-word-file', /no document/, zipSync({ 'a.txt': strToU8('a') })],
  ['not-a-word-file', /Excel/, withMain(() => '<workbook/>')],
  [
    'xml-dtd',
    /DTD/,
    withMain((xml) => xml.replace('<w:document', '<!DOCTYPE a [<!ENTITY b "c">]><w:document')),
  ],
  ['damaged-file', /unmatched/, withMain((xml) => xml.replace('</w:r>', ''))],
  ['limit-exceeded', /nested/, docx('<w:sdt>'.repeat(600) + '</w:sdt>'.repeat(600))],
])('refuses with %s: %s', async (code, message, bytes) => {
  await expect(cleanDocx(bytes)).rejects.toMatchObject({
    code,
    status: 2,
    message: expect.stringMatching(message),
  });
});

describe('whatever is done to a file, only our own error comes out', () => {
  const body =
    p('{a} #START#', picture('logo')) + table([p('x'), p('#END#')]) + p(textBox(p('{a}'))) + blanks(3);
  const rich = docx(body, { related: [imagePart('logo'), wordPart('header', p('{a}'))] });
  const survives = (bytes, track) =>
    cleanDocx(bytes, { values, track }).then(
      (result) => expect(result.bytes.length).toBeGreaterThan(0),
      (error) => expect(error).toBeInstanceOf(CleancopyError),
    );
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 4 });

  test('to its bytes', () =>
    fc.assert(
      fc.asyncProperty(changes, (list) => {
        const bytes = rich.slice();
        for (const [at, value] of list) bytes[at % bytes.length] = value;
        return survives(bytes, false);
      }),
      { seed: 11, numRuns: 500 },
    ));

  test('to its XML', () =>
    fc.assert(
      fc.asyncProperty(changes, fc.boolean(), (list, track) => {
        const renameElements = (xml) => {
          const names = [...new Set(xml.match(/(?<=<)[\w:]+/g))];
          const rename = (text, [from, to]) =>
            text.replace(
              new RegExp(`(?<=</?)${names[from % names.length]}\\b`, 'g'),
              names[to % names.length],
            );
          return list.reduce(rename, xml);
        };
        return survives(rewritten(rich, renameElements, /document.xml$/), track);
      }),
      { seed: 12, numRuns: 500 },
    ));
});
