import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { searchPdf } from '../../../src/redact/search/search-pdf.ts';
import {
  buildPdf,
  form,
  indirect,
  linesAt,
  standardFont,
  textAt,
  textPdf,
  unicodeFont,
} from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import {
  coloursIn,
  expandedPdf,
  pageTexts,
  PDF_READERS,
  pdfText,
  pdfWords,
  renderPage,
} from '../../support/read-pdf.ts';
import { scratchFile } from '../../support/scratch.ts';
import {
  area,
  BLACK,
  changedOutside,
  codesOf,
  expectOtherWordsInPlace,
  grown,
  redacted,
  textContent,
} from './support.ts';

const SECRET = { text: ['Lovelace'] };
const HEX = Buffer.from('Lovelace').toString('hex');
const onePage = (content, resources?) => buildPdf({ pages: [content], resources });
const boxOf = (bytes, word) => pdfWords(bytes).find(({ text }) => text === word).box;

describeWith(PDF_READERS, 'removing text', () => {
  test.each([
    ['in mid-line', textAt(72, 700, 'Dear Lovelace and friends')],
    ['in tightly spaced lines', linesAt(72, 700, ['jumpy gypsy', 'Lovelace here', 'Tall bolts'], 9)],
    [
      'several times in one array',
      'BT /F1 12 Tf 72 700 Td [(a Love)20(lace b)-900(Lovelace c Lov)(elace d)] TJ ET',
    ],
    [
      'with spacing and scaling',
      'BT /F1 12 Tf .5 Tc 6 Tw 80 Tz 72 700 Td (one Lovelace two) Tj ( three) Tj ET',
    ],
    [
      'shown by quote operators',
      `BT /F1 12 Tf 14 TL 72 700 Td (a) Tj (Lovelace b) ' 3 .4 (c Lovelace) " (d e) ' ET`,
    ],
    [
      'that is all of a quoted line',
      `BT /F1 12 Tf 14 TL 72 700 Td (a) Tj 3 .4 (Lovelace) " (d e) ' (f g) ' ET`,
    ],
    [
      'whose operator sets the leading',
      'BT /F1 12 Tf 72 700 Td (a) Tj 0 -30 TD (Lovelace) Tj T* (b) Tj T* (c) Tj ET',
    ],
    [
      'whose operators set the font',
      'BT /F1 9 Tf 72 700 Td (a ) Tj /F2 14 Tf (Lovelace) Tj ET BT 72 600 Td (b) Tj ET',
    ],
    [
      'before text that follows the pen',
      'BT /F1 12 Tf 72 700 Td (a ) Tj (Love) Tj (lace) Tj ( b) Tj 0 -20 Td (c) Tj ET',
    ],
    ['turned on its side', 'BT /F1 12 Tf 0 1 -1 0 300 300 Tm (one Lovelace two) Tj ET'],
    ['in a page that ends in a changed state', `q 2 0 0 2 0 0 cm q ${textAt(36, 350, 'a Lovelace b')}`],
    ['split over streams', { content: ['BT /F1 12 Tf 72 700 Td [(a Love)', '(lace b)] TJ ET'] }],
  ])('a word %s goes, and nothing else moves', async (_, content) => {
    const input = onePage(content);
    const output = await redacted(input, SECRET);
    expectOtherWordsInPlace(input, output, ['Lovelace']);
    expect(coloursIn(renderPage(output), grown(boxOf(input, 'Lovelace'), -2))).toEqual([BLACK]);
  });

  test('the gap is one number', async () => {
    const input = onePage('BT /F2 10 Tf 72 700 Td [(a )5(L)10(ove)-20(lace)5( b)] TJ ET');
    expect(textContent(await redacted(input, SECRET))).toContain('[<6120>-4800<2062>]TJ');
  });

  const letters = (draw) => [...'a Lovelace b'].map((letter, at) => draw(letter, 72 + 6 * at)).join('\n');
  test.each([
    ['a move', `BT /F2 10 Tf 66 700 Td ${letters((letter) => `6 0 Td (${letter}) Tj`)} ET`],
    ['a text object', letters((letter, x) => `BT /F2 10 Tf 1 0 0 1 ${x} 700 Tm (${letter}) Tj ET`)],
    ['a transformation', letters((letter, x) => `q 1 0 0 1 ${x} 700 cm BT /F2 10 Tf (${letter}) Tj ET Q`)],
  ])('letters that each have %s leave no positions behind', async (_, content) => {
    const input = onePage(content);
    const output = await redacted(input, SECRET);
    expectOtherWordsInPlace(input, output, ['Lovelace']);
    expect(textContent(output).match(/\b(Td|Tm|cm)\b/g).length).toBeLessThanOrEqual(5);
    expect(textContent(output).match(/\bTf\b/g).length).toBeLessThanOrEqual(5);
  });

  test('any way of splitting a line leaves the other words in place', async () => {
    const line = 'one Lovelace two Lovelace six';
    const joints = [') Tj (', ') Tj /F2 10 Tf (', ') Tj 0 g [()] TJ (', 'move', 'object'];
    const splits = fc.array(fc.option(fc.constantFrom(...joints), { freq: 2 }), {
      minLength: 29,
      maxLength: 29,
    });
    await fc.assert(
      fc.asyncProperty(splits, async (chosen) => {
        let lineStart = 0;
        const parts = [...line].map((letter, at) => {
          if (chosen[at] !== 'move' && chosen[at] !== 'object') return (chosen[at] ?? '') + letter;
          const move = chosen[at] === 'move' ? `${6 * (at - lineStart)} 0` : `ET BT ${72 + 6 * at} 700`;
          lineStart = at;
          return `) Tj ${move} Td (${letter}`;
        });
        const input = onePage(`BT /F2 10 Tf 72 700 Td (${parts.join('')}) Tj ET`);
        const { bytes } = await redactPdf(input, { ...SECRET, verify: false });
        expectOtherWordsInPlace(input, bytes, ['Lovelace']);
      }),
      { seed: 4, numRuns: 15 },
    );
  });

  test('operators that no match touches are copied as they are', async () => {
    const untouched = 'BT /F1  12.0 Tf 72 600 Td [(k\\145pt) -0.50 <20 61>]TJ ET';
    const output = await redacted(onePage(`${textAt(72, 700, 'a Lovelace b')}${untouched}`), SECRET);
    expect(textContent(output)).toContain(untouched);
  });

  test('two-byte codes in vertical writing keep their places', async () => {
    const { font, hex } = unicodeFont('山田太郎様へ', { Encoding: '/Identity-V' });
    const input = onePage(`BT /V 20 Tf 300 700 Td ${hex('へ山田太郎様')} Tj ET`, { Font: { V: font } });
    expect(textContent(await redacted(input, { text: ['山田太郎'] }))).toContain('[<0006>4000<0005>]TJ');
  });

  test('a ligature, a hyphenated word and a wrapped phrase all go', async () => {
    const Font = { L: standardFont('Helvetica', { Encoding: { Differences: [1, '/fi'] } }) };
    const content =
      textAt(72, 720, 'a \x01nance b', 12, 'L') +
      linesAt(72, 700, ['c Love-', 'lace d Charles', 'Babbage e']);
    const output = await redacted(onePage(content, { Font }), {
      text: ['finance', 'Lovelace', 'Charles Babbage'],
    });
    expect(
      pdfWords(output)
        .map(({ text }) => text)
        .sort(),
    ).toEqual(['a', 'b', 'c', 'd', 'e']);
  });

  test('invisible, overprinted and off-page copies go too', async () => {
    const copies = [textAt(72, 700, 'Lovelace'), textAt(72.3, 700, 'Lovelace'), textAt(-900, 0, 'Lovelace')];
    const output = await redacted(onePage(`${copies.join('')}3 Tr ${textAt(72, 500, 'Lovelace')}`), SECRET);
    expect(expandedPdf(output)).not.toMatch(/T[jJ]/);
  });

  test.each([90, 180, 270])('on a page turned by %i degrees the box lands on the text', async (Rotate) => {
    const input = onePage({ content: textAt(72, 700, 'one Lovelace two'), Rotate });
    const output = await redacted(input, SECRET);
    const box = boxOf(input, 'Lovelace');
    expect(coloursIn(renderPage(output), grown(box, -2))).toEqual([BLACK]);
    expect(changedOutside(input, output, [grown(box, 3)])).toBe(0);
  });

  test('a restore with no save does not upset the page', async () => {
    const output = await redacted(onePage(`2 0 0 2 0 0 cm Q ${textAt(36, 350, 'a Lovelace b')}`), SECRET);
    expect(boxOf(output, 'a')[0]).toBeCloseTo(72);
    expect(coloursIn(renderPage(output), [100, 80, 180, 90])).toEqual([BLACK]);
  });

  test('replacement text is cleared around removed glyphs, and only there', async () => {
    const content =
      `/P <</MCID 0 /Alt (a countess)>> BDC /Span /Short BDC ${textAt(72, 700, 'Lovelace')} EMC EMC ` +
      `/Span <</Alt (an engine)>> BDC ${textAt(72, 600, 'kept')} EMC`;
    const file = expandedPdf(
      await redacted(onePage(content, { Properties: { Short: { E: '(Augusta)' } } }), SECRET),
    );
    expect(file).not.toMatch(/countess|Augusta/);
    expect(file).toContain('/MCID 0');
    expect(file).toContain('an engine');
  });

  test('a match in a hidden layer goes without a box', async () => {
    const layer = indirect({ Type: '/OCG', Name: '(Notes)' });
    const input = buildPdf({
      pages: [`/OC /L BDC ${textAt(72, 700, 'Lovelace')} EMC 72 698 20 4 re f`],
      resources: { Properties: { L: layer } },
      catalog: { OCProperties: { OCGs: [layer], D: { OFF: [layer] } } },
    });
    const output = await redacted(input, SECRET);
    expect(expandedPdf(output)).not.toMatch(/T[jJ]/);
    expect(changedOutside(input, output, [])).toBe(0);
  });

  test('a box that hides other text is reported', async () => {
    const input = onePage(textAt(72, 700, 'Lovelace', 60) + textAt(100, 715, 'small print'));
    const { bytes, report } = await redactPdf(input, SECRET);
    expect(pdfText(bytes)).toBe('small print');
    expect(codesOf(report)).toEqual(['box-covers-text']);
  });

  test('unticked matches stay, and the others go', async () => {
    const input = textPdf(['a Lovelace', 'b Lovelace'], ['c Lovelace']);
    const matches = [];
    for await (const match of searchPdf(input, SECRET)) matches.push(match);
    const output = await redacted(input, { ...SECRET, keep: [matches[1]] });
    expect(pageTexts(output)).toEqual(['a b Lovelace', 'c']);
  });

  test('a match that two selectors find, at an awkward position, can be unticked', async () => {
    const input = onePage(textAt(71.2346, 700, 'Lovelace') + textAt(72, 600, 'b Lovelace'));
    const selectors = { ...SECRET, regex: ['L[a-z]+'] };
    const { value: first } = await searchPdf(input, selectors).next();
    expect(pdfText(await redacted(input, { ...selectors, keep: [first] }))).toBe('Lovelace b');
  });

  test('a heading goes from its bookmark too', async () => {
    const [ref, Outlines] = [indirect(), indirect()];
    const item = indirect({ Title: '(About Lovelace)', Parent: Outlines, Dest: [ref, '/Fit'] });
    Outlines.value = { First: item, Last: item, Count: 1 };
    const input = buildPdf({
      pages: [{ ref, content: textAt(72, 700, 'About Lovelace') }],
      catalog: { Outlines },
    });
    const file = expandedPdf(await redacted(input, SECRET));
    expect(file).toMatch(/\/Title \(About/);
    expect(file).not.toContain('Lovelace');
  });

  test('a file that is encrypted with no password is redacted, with a warning', async () => {
    const plain = textPdf('a Lovelace b');
    const input = execFileSync('qpdf', [
      '--encrypt',
      '',
      'owner',
      '256',
      '--',
      scratchFile('a.pdf', plain),
      '-',
    ]);
    const { bytes, report } = await redactPdf(input, SECRET);
    expectOtherWordsInPlace(plain, bytes, ['Lovelace']);
    expect(codesOf(report)).toEqual(['encryption-removed']);
  });

  test('the same input gives the same bytes', async () => {
    const input = textPdf(['a Lovelace b']);
    const options = { ...SECRET, label: 'Скрыто' };
    expect(await redacted(input, options)).toEqual(await redacted(input, options));
  });
});

describeWith(PDF_READERS, 'shared content', () => {
  const inner = form(textAt(72, 700, 'a Lovelace b'));
  const outer = form('/Inner Do', { Resources: { XObject: { Inner: inner }, Font: { F1: standardFont() } } });
  const resources = { XObject: { Outer: outer } };

  test('the other placement of a nested form stays whole', async () => {
    const input = onePage('/Outer Do 1 0 0 1 0 -300 cm /Outer Do', resources);
    const output = await redacted(input, { areas: [area(80, 690, 133, 715)] });
    expect(pdfText(output)).toBe('a b a Lovelace b');
  });

  test('a form on every page is copied once, and its original leaves the file', async () => {
    const output = await redacted(
      buildPdf({ pages: ['/Outer Do', '/Outer Do', '/Outer Do'], resources }),
      SECRET,
    );
    expect(pageTexts(output)).toEqual(['a b', 'a b', 'a b']);
    expect(expandedPdf(output).match(/\/Subtype \/Form/g)).toHaveLength(2);
    expect(expandedPdf(output)).not.toMatch(new RegExp(`Lovelace|${HEX}`));
  });

  test('an original that only a tag or an unused name holds leaves the file', async () => {
    const input = buildPdf({
      pages: ['/Outer Do', textAt(72, 700, 'other')],
      resources,
      catalog: { StructTreeRoot: indirect({ K: { S: '/P', K: { Type: '/MCR', Stm: inner, MCID: 0 } } }) },
    });
    expect(expandedPdf(await redacted(input, { areas: [area(80, 690, 133, 715)] }))).not.toContain(
      'Lovelace',
    );
  });

  test('a stream that two pages share changes on the chosen page only', async () => {
    const content = form(textAt(72, 700, 'a Lovelace b'));
    const output = await redacted(buildPdf({ pages: [{ content }, { content }] }), { ...SECRET, pages: '2' });
    expect(pageTexts(output)).toEqual(['a Lovelace b', 'a b']);
  });
});
