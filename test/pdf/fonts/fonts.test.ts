import { readPdfAsset } from '#pdf-assets';
import { lookUp, parseCMap } from '../../../src/pdf/fonts/cmap.ts';
import { textOfGlyphName } from '../../../src/pdf/fonts/glyph-names.ts';
import { contentOf, onePage, textOf } from '../../redact/search/helpers.ts';
import { compositeFont, indirect, standardFont, stream, toUnicode } from '../../support/pdf.ts';

const shown = (font, string, size = 10) =>
  onePage(`BT /T ${size} Tf 100 500 Td ${string} Tj ET`, { Font: { T: font } });
const embedded = (key, data) => ({ Encoding: undefined, FontDescriptor: { Flags: 4, [key]: stream(data) } });

test.each([
  ['Adieresis', 'Ä'],
  ['f_f_i.liga', 'ffi'],
  ['uni05D005D1', 'אב'],
  ['u1F600', '😀'],
  ['afii10017', 'А'],
  ['afii10097', 'я'],
  ['afii57690', 'ת'],
  ['afii57450', 'ي'],
  ['Scommaaccent', 'Ș'],
  ['Asmall', 'a'],
  ['sevenoldstyle', '7'],
  ['g12', undefined],
  ['constructor', undefined],
])('the glyph name %s', (name, text) => {
  expect(textOfGlyphName(name)).toBe(text);
});

test('a CMap has single codes, counting ranges and listed ranges', () => {
  const cmap = parseCMap(
    Buffer.from(
      '1 beginbfchar <01> <00660069> endbfchar 2 beginbfrange <02> <04> <d835dc00> <05> <06> [<0078> <0079>] endbfrange',
    ),
  );
  expect([1, 4, 6, 7].map((code) => lookUp(cmap, code))).toEqual(['fi', '𝐂', 'y', undefined]);
});

test.each([
  ['WinAnsi', standardFont(), '<80e9928a>', '€é’Š'],
  ['MacRoman', standardFont('Times-Roman', { Encoding: '/MacRomanEncoding' }), '<8ea7d5>', 'éß’'],
  ['Standard', standardFont('Times-Roman', { Encoding: undefined }), '<27aee8fb>', '’fiŁß'],
  ['Symbol', standardFont('Symbol', { Encoding: undefined }), '(abg)', 'αβγ'],
  ['ZapfDingbats', standardFont('ZapfDingbats', { Encoding: undefined }), '(4)', '✔'],
  [
    'Differences',
    standardFont('Helvetica', { Encoding: { Differences: [1, '/Zcaron', '/ogonek', 97, '/b'] } }),
    '<016163>',
    'Žbc',
  ],
  [
    'ToUnicode before the encoding',
    standardFont('Helvetica', {
      ToUnicode: toUnicode([
        [97, 'Ж'],
        [98, '\0'],
      ]),
    }),
    '(abc)',
    'Жbc',
  ],
  [
    'a Type 1 font’s own encoding',
    standardFont('X', embedded('FontFile', '/Encoding 256 array dup 1 /Q put dup 8#12 /ff put eexec')),
    '<010a>',
    'Qff',
  ],
  ['Identity with ToUnicode', compositeFont({ ToUnicode: toUnicode([[300, 'ő']], 2) }), '<012c>', 'ő'],
  ['Shift JIS', compositeFont({ Encoding: '/90ms-RKSJ-H' }, {}, 'Japan1'), '<93fa41967b>', '日A本'],
  ['GBK', compositeFont({ Encoding: '/GBK-EUC-H' }, {}, 'GB1'), '<d6d0cec4>', '中文'],
  ['Big Five', compositeFont({ Encoding: '/ETen-B5-H' }, {}, 'CNS1'), '<a4a4a4e5>', '中文'],
  ['Korean EUC', compositeFont({ Encoding: '/KSCms-UHC-H' }, {}, 'Korea1'), '<c7d1b1db>', '한글'],
  ['UTF-16', compositeFont({ Encoding: '/UniJIS-UTF16-H' }, {}, 'Japan1'), '<d842dfb77530>', '𠮷田'],
  ['CIDs of a known collection', compositeFont({}, {}, 'Japan1'), '<0022034b>', 'Aあ'],
  [
    'an embedded CMap that adds to a predefined one',
    compositeFont(
      { Encoding: stream('/90ms-RKSJ-H usecmap 1 begincidchar <41> 843 endcidchar') },
      {},
      'Japan1',
    ),
    '<4193fa>',
    'あ日',
  ],
])('reads %s', async (_, font, string, text) => {
  expect(await textOf(shown(font, string))).toBe(text);
});

test('reads a compact font’s own encoding', async () => {
  // The header, one name, a top dictionary that points at the rest, one string, a charset and an encoding.
  const font = [
    1,
    0,
    4,
    1,
    0,
    1,
    1,
    1,
    2,
    88,
    0,
    1,
    1,
    1,
    5,
    139 + 27,
    15,
    139 + 34,
    16,
    0,
    1,
    1,
    1,
    4,
    80,
    104,
    105,
  ];
  font.push(0, 0, 34, 0, 207, 1, 135, 0, 3, 1, 2, 3);
  expect(await textOf(shown(standardFont('X', embedded('FontFile3', font)), '<030201>'))).toBe('ΦéA');
});

test('without ToUnicode, asks the embedded TrueType font', async () => {
  const { FontDescriptor } = embedded(
    'FontFile2',
    await readPdfAsset('standard_fonts', 'LiberationSans-Regular.ttf'),
  );
  expect(await textOf(shown(compositeFont({}, { FontDescriptor }), '<002b004c>'))).toBe('Hi');
});

test('widths come from Widths, W, or the metrics of the standard fonts', async () => {
  const widthsOf = async (font, string) =>
    (await contentOf(shown(font, string))).glyphs.char.map(({ width }) => +width.toFixed(3));
  expect(await widthsOf(standardFont('Arial,Bold'), '(iW\xe9)')).toEqual([0.278, 0.944, 0.556]);
  expect(
    await widthsOf(
      standardFont('X', { FirstChar: 97, Widths: [100], FontDescriptor: { MissingWidth: 50 } }),
      '(ab)',
    ),
  ).toEqual([0.1, 0.05]);
  expect(
    await widthsOf(compositeFont({}, { DW: 900, W: [1, [100, 200], 5, 6, 300] }), '<000200060007>'),
  ).toEqual([0.2, 0.3, 0.9]);
});

test('a Type 3 font has a scale of its own', async () => {
  const font = indirect({
    Subtype: '/Type3',
    FontMatrix: [1, 0, 0, 1, 0, 0],
    FontBBox: [0, -20, 50, 70],
    FirstChar: 1,
    Widths: [50, 50],
    Encoding: { Differences: [1, '/o', '/k'] },
  });
  const bytes = onePage('BT /T 0.1 Tf 100 500 Td [<01> -2000 <02> -30000 <01>] TJ ET', { Font: { T: font } });
  expect(await textOf(bytes)).toBe('ok o');
});

test('vertical text runs down, and its lines from right to left', async () => {
  const T = compositeFont({ Encoding: '/UniJIS-UCS2-V' }, {}, 'Japan1');
  const bytes = onePage('BT /T 10 Tf 100 500 Td <59279 62a> Tj 15 0 Td <67714eac> Tj ET', { Font: { T } });
  expect([...(await contentOf(bytes)).glyphs.y.subarray(0, 2)]).toEqual([500, 490]);
  expect(await textOf(bytes)).toBe('東京\n大阪');
});

test('a font gives the codes for a text', async () => {
  const codesFor = async (font, text) =>
    (await contentOf(shown(font, '()'))).runs[0].state.font.charsFor(text).map(({ code }) => code);
  expect(await codesFor(standardFont(), 'é')).toEqual([0xe9]);
  expect(await codesFor(standardFont(), 'Ж')).toEqual([]);
  expect(await codesFor(compositeFont({ ToUnicode: toUnicode([[7, 'Ж']], 2) }), 'Ж')).toEqual([7]);
});

test('an asset’s name cannot lead out of its folder', async () => {
  expect(await readPdfAsset('cmaps', '../package.json')).toBeUndefined();
  expect(await readPdfAsset('cmaps', 'None.bcmap')).toBeUndefined();
});
