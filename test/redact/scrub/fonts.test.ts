import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import * as fontkit from '@cantoo/fontkit';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import {
  buildPdf,
  compositeFont,
  flateStream,
  indirect,
  stream,
  textAt,
  toUnicode,
} from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import {
  changedPixels,
  expandedPdf,
  PDF_READERS,
  pdfDictionaries,
  pdfText,
  renderPage,
} from '../../support/read-pdf.ts';

const [SECRET, KEPT] = ['QZX', 'Abé'];
const ALL = [...(SECRET + KEPT)];
const codeOf = (letter) => letter.charCodeAt(0);
const shipped = (name) => readFileSync(`node_modules/pdfjs-dist/standard_fonts/${name}`);
const sans = shipped('LiberationSans-Regular.ttf');
const glyphOf = (letter) => fontkit.create(sans).glyphForCodePoint(codeOf(letter)).id;
const descriptor = (FontName, entries) =>
  indirect({
    Type: '/FontDescriptor',
    FontName,
    Flags: 32,
    FontBBox: [0, -200, 999, 900],
    ItalicAngle: 0,
    Ascent: 900,
    Descent: -200,
    StemV: 80,
    ...entries,
  });
const program = (bytes) => flateStream(bytes, { Marker: '/Program' });

function simpleFont(Subtype, file, BaseFont = '/ABCDEF+Test') {
  const Widths = Array.from({ length: 224 }, (_, index) =>
    ALL.includes(String.fromCharCode(32 + index)) ? 700 + index : 0,
  );
  const ToUnicode = toUnicode(ALL.map((letter) => [codeOf(letter), letter]));
  const FontDescriptor = descriptor(BaseFont, { ...file, CharSet: '(/Q/Z/X/A/b/eacute)' });
  return indirect({
    Type: '/Font',
    Subtype,
    BaseFont,
    Encoding: '/WinAnsiEncoding',
    FirstChar: 32,
    LastChar: 255,
    Widths,
    ToUnicode,
    FontDescriptor,
  });
}

function encipher(text, key) {
  return [...`salt${text}`]
    .map((char) => {
      const byte = codeOf(char) ^ (key >> 8);
      key = ((byte + key) * 52845 + 22719) % 65536;
      return String.fromCharCode(byte);
    })
    .join('');
}

/** Every glyph is the same triangle. */
function type1Font() {
  const outline = encipher('\x8b\xf7\xc0\x0d\x8b\x8b\x15\xf7\xc0\x06\xf7\xc0\x07\x09\x0e', 4330);
  const glyphs = ['.notdef', 'Q', 'Z', 'X', 'A', 'b', 'eacute'].map((name) => {
    const data = name === '.notdef' ? encipher('\x8b\x8b\x0d\x0e', 4330) : outline;
    return `/${name} ${data.length} RD ${data} ND\n`;
  });
  const header =
    '%!PS-AdobeFont-1.0: Test\n/FontName /Test def /FontType 1 def /PaintType 0 def /FontMatrix [0.001 0 0 0.001 0 0] def\n/FontBBox {0 0 999 999} def /Encoding StandardEncoding def\ncurrentfile eexec\n';
  const body = `dup /Private 8 dict dup begin /BlueValues [] def\n2 index /CharStrings 7 dict dup begin\n${glyphs.join('')}end end\nmark currentfile closefile\n`;
  return Buffer.from(header + encipher(body, 55665), 'latin1');
}

const lengthsOf = (bytes) => {
  const Length1 = bytes.indexOf('eexec\n') + 6;
  return { Length1, Length2: bytes.length - Length1, Length3: 0 };
};
const plain = (text) => `(${text})`;
const byGlyph = (text) =>
  `<${[...text].map((letter) => glyphOf(letter).toString(16).padStart(4, '0')).join('')}>`;

const KINDS = {
  TrueType: [sans, (bytes) => simpleFont('/TrueType', { FontFile2: program(bytes) }), plain],
  'Type0 TrueType': [
    sans,
    (bytes) =>
      compositeFont(
        {
          BaseFont: '/ABCDEF+Test',
          ToUnicode: toUnicode(
            ALL.map((letter) => [glyphOf(letter), letter]),
            2,
          ),
        },
        {
          CIDToGIDMap: '/Identity',
          W: ALL.flatMap((letter) => [glyphOf(letter), [700]]),
          FontDescriptor: descriptor('/ABCDEF+Test', { FontFile2: program(bytes) }),
        },
      ),
    byGlyph,
  ],
  compact: [
    shipped('FoxitSerif.pfb'),
    (bytes) =>
      simpleFont('/Type1', { FontFile3: flateStream(bytes, { Subtype: '/Type1C', Marker: '/Program' }) }),
    plain,
  ],
  'Type 1': [
    type1Font(),
    (bytes) =>
      simpleFont('/Type1', { FontFile: flateStream(bytes, { ...lengthsOf(bytes), Marker: '/Program' }) }),
    plain,
  ],
};

const showing = (font, ...strings) =>
  buildPdf({
    pages: strings.map((string) => `BT /F3 40 Tf 72 700 Td ${string} Tj ET`),
    resources: { Font: { F3: font } },
  });
const blank = () => renderPage(buildPdf({ pages: [''] }));

function programIn(bytes) {
  const file = Buffer.from(bytes).toString('latin1');
  return inflateSync(
    Buffer.from(/\/Marker \/Program[^]*?stream\n([^]*?)\nendstream/.exec(file)[1], 'latin1'),
  );
}

describeWith(PDF_READERS, 'letters that only removed text used', () => {
  test.each(Object.entries(KINDS))(
    'leave a %s subset, and the others stay',
    async (_, [file, fontWith, write]) => {
      const input = showing(fontWith(file), write(SECRET), write(KEPT));
      const { bytes, report } = await redactPdf(input, { text: [SECRET], pages: '1' });
      expect(report.changes).toContainEqual({ rule: 'pruned-fonts', count: 1 });
      expect(changedPixels(blank(), renderPage(input, 2))).toBeGreaterThan(100);
      expect(changedPixels(renderPage(input, 2), renderPage(bytes, 2))).toBe(0);
      expect(pdfText(bytes)).toBe(KEPT);
      expect(expandedPdf(bytes)).not.toMatch(/<0051>\n|<005a>\n|CharSet/);

      // Put back into the font's old dictionary, the new program has one and the same nothing for each lost letter.
      const draw = (fontFile, letter) => renderPage(showing(fontWith(fontFile), write(letter)));
      expect(changedPixels(draw(file, 'Q'), draw(programIn(bytes), 'Q'))).toBeGreaterThan(20);
      expect(changedPixels(draw(programIn(bytes), 'Q'), draw(programIn(bytes), 'Z'))).toBe(0);
    },
  );

  test.each([
    ['compact', '/MacRomanEncoding'],
    ['TrueType', { Differences: [0o336, '/fi'] }],
  ])('do not take a ligature along from a %s subset', async (kind, Encoding) => {
    const [file, fontWith] = KINDS[kind];
    const font = fontWith(file);
    Object.assign(font.value, { Encoding, ToUnicode: undefined, Widths: Array(224).fill(600) });
    const input = showing(font, plain(SECRET), plain('f\xde'));
    const { bytes, report } = await redactPdf(input, { text: [SECRET] });
    expect(report.warnings).toEqual([]);
    expect(changedPixels(renderPage(input, 2), renderPage(bytes, 2))).toBe(0);
  });

  test('leave the widths', async () => {
    const { bytes } = await redactPdf(
      showing(simpleFont('/TrueType', {}, '/Arial'), plain(SECRET), plain(KEPT)),
      { text: [SECRET] },
    );
    const font = pdfDictionaries(bytes).find((dict) => dict['/BaseFont'] === '/Arial');
    expect(font['/Widths'].filter(Boolean)).toEqual([...KEPT].map((letter) => 668 + codeOf(letter)));
  });

  test('leave a Type 3 font', async () => {
    const CharProcs = Object.fromEntries(
      ['Q', 'A'].map((letter) => [letter, stream(`700 0 d0 % shape of ${letter}\n0 0 500 500 re f`)]),
    );
    const font = indirect({
      Type: '/Font',
      Subtype: '/Type3',
      FontBBox: [0, 0, 700, 700],
      FontMatrix: [0.001, 0, 0, 0.001, 0, 0],
      CharProcs,
      Encoding: { Differences: [1, '/Q', '/A'] },
      FirstChar: 1,
      LastChar: 2,
      Widths: [700, 700],
    });
    const input = showing(font, '<010101>', '<02>');
    const { bytes } = await redactPdf(input, { text: ['QQQ'] });
    expect(expandedPdf(bytes)).not.toMatch(/shape of Q|\/Q\b/);
    expect(changedPixels(renderPage(input, 2), renderPage(bytes, 2))).toBe(0);
  });

  test('stay in a whole font, where their absence would give them away', async () => {
    const font = simpleFont('/TrueType', { FontFile2: program(sans) }, '/LiberationSans');
    const { bytes } = await redactPdf(showing(font, plain(SECRET), plain(KEPT)), { text: [SECRET] });
    expect(programIn(bytes).equals(sans)).toBe(true);
  });

  test('get a warning if the font cannot be edited', async () => {
    const font = simpleFont('/TrueType', { FontFile2: program('not a font') });
    const input = buildPdf({
      pages: [textAt(72, 700, `${SECRET} Ab`, 12, 'F3')],
      resources: { Font: { F3: font } },
    });
    expect((await redactPdf(input, { text: [SECRET] })).report.warnings).toMatchObject([
      { code: 'font-not-pruned' },
    ]);
  });
});
