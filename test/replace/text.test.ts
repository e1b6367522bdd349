import { readFileSync } from 'node:fs';
import { replaceInPdf } from '../../src/index.ts';
import { buildPdf, form, indirect, literal, textAt, textPdf } from '../support/pdf.ts';
import { describeWith } from '../support/programs.ts';
import {
  changedPixels,
  expandedPdf,
  pageTexts,
  PDF_READERS,
  pdfProblems,
  pdfText,
  pdfWords,
  renderPage,
} from '../support/read-pdf.ts';

/** Only the top of a page, which is quicker to compare, and off the pixel grid, where rounding could go either way. */
const page = (content, entries = {}) =>
  buildPdf({ pages: [{ content, MediaBox: [0.013, 560.013, 400, 792.013], ...entries }] });
const boxOf = (bytes, word) => pdfWords(bytes).find(({ text }) => text === word).box;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const looksLike = (actual, expected) =>
  expect(changedPixels(renderPage(expected), renderPage(actual))).toBe(0);

describeWith(PDF_READERS, 'tokens in a PDF', () => {
  const values = { NAME: 'Ada Lovelace' };
  const fill = async (content, entries?) => (await replaceInPdf(page(content, entries), { values })).bytes;

  test('a right-aligned column without rules stays so, though its lines are nearly of one length', async () => {
    const column = textAt(250 - 33.336, 700, '[SUM]') + textAt(250 - 30.024, 686, '12.00');
    const input = page(
      textAt(72, 740, 'An invoice with a line that is wider than the column below it') + column,
    );
    const { bytes } = await replaceInPdf(input, { values: { SUM: '1,200,000.50' } });
    expect(boxOf(bytes, '1,200,000.50')[2]).toBeCloseTo(boxOf(bytes, '12.00')[2], 0);
  });

  test.each([
    ['in one string', (name) => `BT /F1 12 Tf 72 700 Td (Dear ${name}, hello) Tj ET`],
    [
      'split over operators',
      (name) =>
        `BT /F1 12 Tf 72 700 Td (Dear ${name.slice(0, 2)}) Tj [(${name.slice(2, 4)})]TJ (${name.slice(4)},) Tj ( hello) Tj ET`,
    ],
    [
      'between other lines',
      (name) => `BT /F1 12 Tf 14 TL 72 700 Td (above) Tj (Dear ${name},) ' 1 0.5 (below it) " (and on) ' ET`,
    ],
    [
      'coloured, large and spaced',
      (name) => `1 0 0 rg BT /F2 20 Tf 2 Tc 80 Tz 3 Ts 72 700 Td (${name}!) Tj ET`,
    ],
    ['turned', (name) => `BT /F1 12 Tf 0 1 -1 0 200 600 Tm (Dear ${name}, hello) Tj ET`],
    ['drawn twice for bold', (name) => [72, 72.4].map((x) => textAt(x, 700, `Dear ${name}, hello`)).join('')],
    ['beside another column', (name) => textAt(72, 700, `${name} left`) + textAt(300, 700, 'right')],
  ])('a token %s looks as if the value had been typed', async (_, content) => {
    const bytes = await fill(content('[NAME]'));
    looksLike(bytes, page(content('Ada Lovelace')));
    expect(pdfProblems(bytes)).toBe('');
    expect(expandedPdf(bytes)).not.toContain('NAME');
  });

  test('a shorter value closes the gap, and the underline follows', async () => {
    // Courier is 7.2 points wide at this size.
    const underlined = (text) =>
      `${textAt(72, 700, `${text} end`, 12, 'F2')} 72 697 ${7.2 * text.length} 1 re f`;
    looksLike(
      (await replaceInPdf(page(underlined('[NAME]')), { values: { NAME: 'Al' } })).bytes,
      page(underlined('Al')),
    );
  });

  test('a form that is drawn twice is filled in both places', async () => {
    const resources = { XObject: { X: form(textAt(72, 700, 'To [NAME].')) } };
    expect(pdfText(await fill('/X Do 1 0 0 1 0 -99 cm /X Do', { resources }))).toBe(
      'To Ada Lovelace. To Ada Lovelace.',
    );
  });

  test('text that meets a rule is shrunk, and at the limit runs over', async () => {
    const cell = page(`${textAt(72, 700, '[NAME]')} 66 690 64 25 re S`);
    const shrunk = await replaceInPdf(cell, { values });
    expect(codesOf(shrunk.report)).toEqual(['text-shrunk']);
    expect(boxOf(shrunk.bytes, 'Lovelace')[2]).toBeLessThan(130);
    const over = await replaceInPdf(cell, { values: { NAME: 'Ada Lovelace '.repeat(3) } });
    expect(over.report.warnings).toEqual([
      { code: 'text-overflows', where: 'page 1', message: expect.stringContaining('50%') },
    ]);
  });

  test('unknown tokens stay with a warning, and other brackets in peace', async () => {
    const { bytes, report } = await replaceInPdf(textPdf('[NAME] [NAEM] [1] [see below]'), { values });
    expect(pdfText(bytes)).toBe('Ada Lovelace [NAEM] [1] [see below]');
    expect(report.warnings).toEqual([
      { code: 'unknown-token', where: 'page 1', message: expect.stringContaining('"NAME"?') },
    ]);
  });

  test('takes other delimiters, a page range, and values that look like PDF syntax', async () => {
    const options = { values: { a: ') Tj (\\ <<a>>' }, delimiters: ['<<', '>>'], pages: '2' };
    expect(pageTexts((await replaceInPdf(textPdf('<<a>>', '<<a>>'), options)).bytes)).toEqual([
      '<<a>>',
      ') Tj (\\ <<a>>',
    ]);
  });

  test('the old text leaves tags, bookmarks and properties', async () => {
    const ref = indirect();
    const bookmark = indirect({ Title: literal('For [NAME]') });
    const input = buildPdf({
      pages: [
        { ref, content: `/Span <</MCID 0 /ActualText ([NAME])>> BDC ${textAt(72, 700, '[NAME]')} EMC` },
      ],
      catalog: {
        StructTreeRoot: { K: indirect({ S: '/P', Pg: ref, K: 0, ActualText: literal('[NAME]') }) },
        Outlines: indirect({ First: bookmark, Last: bookmark }),
      },
      info: { Title: literal('Card of [NAME]') },
    });
    const file = expandedPdf((await replaceInPdf(input, { values })).bytes);
    expect(file).not.toContain('NAME');
    expect(file).toMatch(/For Ada Lovelace[^]*Card of Ada Lovelace|Card of Ada Lovelace[^]*For Ada Lovelace/);
  });

  test('a letter that no font has is an error, unless the given font has it', async () => {
    const options = { values: { NAME: 'שלום' } };
    await expect(replaceInPdf(textPdf('[NAME]'), { values: { NAME: '愛' } })).rejects.toMatchObject({
      code: 'missing-glyph',
      message: expect.stringContaining('U+611B'),
    });
    const font = readFileSync('node_modules/@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf');
    const { bytes, report } = await replaceInPdf(textPdf('[NAME]'), { ...options, font });
    expect(pdfText(bytes)).toContain('שלום');
    expect(report.warnings[0].message).toContain('Cousine-Bold');
    await expect(
      replaceInPdf(textPdf('[NAME]'), { ...options, font: font.subarray(9) }),
    ).rejects.toMatchObject({ code: 'bad-font' });
  });
});

describeWith(PDF_READERS, 'text in a rectangle', () => {
  const rect = [70, 660, 180, 712];
  const mono = (y, text) => textAt(72, y, text, 12, 'F2');
  const around = textAt(200, 700, 'beside') + textAt(72, 640, 'below');
  const template = page(
    `${textAt(72, 700, 'x', 9)} 0 0 1 rg ${mono(700, ' old text')}${mono(684, 'more of it')} 0 g ${around}`,
  );
  const replace = (text, options = {}, input = template) =>
    replaceInPdf(input, { textIn: [{ page: 1, rect, text }], ...options });

  test('takes the commonest style and the old line spacing, and wraps', async () => {
    const { bytes, report } = await replace('new words for [WHO]\nend', { values: { WHO: 'Ada' } });
    looksLike(
      bytes,
      page(`0 0 1 rg ${mono(700, 'new words for')}${mono(684, 'Ada')}${mono(668, 'end')} 0 g ${around}`),
    );
    expect(report.warnings).toEqual([]);
    expect(expandedPdf(bytes)).not.toMatch(/old text|6f6c64/);
  });

  test('leaves out what overflows, and says so', async () => {
    const { bytes, report } = await replace('one\ntwo\nthree\nfour');
    expect(pdfText(bytes)).not.toContain('four');
    expect(report.warnings).toEqual([
      { code: 'text-overflows', where: 'page 1', message: expect.stringContaining('last 4 characters') },
    ]);
  });

  test('is not cut off by the old text’s clip', async () => {
    const clipped = page(`q 70 695 30 15 re W n 1 0 0 rg ${mono(700, 'old')} Q`);
    looksLike(
      (await replace('much longer', {}, clipped)).bytes,
      page(`1 0 0 rg ${mono(700, 'much longer')}`),
    );
  });

  test('an empty rectangle gets a plain font and a warning, on every page', async () => {
    const { bytes, report } = await replaceInPdf(buildPdf({ pages: ['', ''] }), {
      textIn: [{ rect, text: 'Привет' }],
    });
    expect(pageTexts(bytes)).toEqual(['Привет', 'Привет']);
    expect(codesOf(report)).toEqual(['no-text-in-area', 'no-text-in-area']);
  });

  test.each([
    ['nothing-to-replace', {}],
    ['no-such-page', { textIn: [{ page: 2, rect, text: '' }] }],
    ['bad-area', { textIn: [{ rect: [1, 1, 1, 9], text: '' }] }],
  ])('refuses with %s', async (code, options) => {
    await expect(replaceInPdf(template, options)).rejects.toMatchObject({ code });
  });
});
