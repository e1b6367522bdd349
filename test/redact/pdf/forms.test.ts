import { applyRedactions } from '../../../src/redact/marks/apply-redactions.ts';
import { markPdf } from '../../../src/redact/marks/mark-pdf.ts';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { searchPdf } from '../../../src/redact/search/search-pdf.ts';
import { verifyRedaction } from '../../../src/redact/verify/verify-redaction.ts';
import { buildPdf, form, indirect, literal, standardFont, textAt } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import {
  coloursIn,
  expandedPdf,
  PDF_READERS,
  pdfDictionaries,
  pdfText,
  renderPage,
} from '../../support/read-pdf.ts';
import { matchesOf } from '../search/helpers.ts';
import { BLACK, codesOf, pixelsOf } from './support.ts';

const NAME = { text: ['Ines Okafor'] };
const Resources = { Font: { F1: standardFont() } };

/** A white field, 18 points high. `shown` is its appearance's content, or false for none. */
function field(name, value, [x, y, width = 90], { shown = textAt(2, 5, value), ...entries } = {}) {
  const AP = shown
    ? { N: form(`1 g 0 0 ${width} 18 re f 0 g ${shown}`, { BBox: [0, 0, width, 18], Resources }) }
    : undefined;
  const Rect = [x, y, x + width, y + 18];
  return indirect({
    Subtype: '/Widget',
    FT: '/Tx',
    F: 4,
    DA: '(/F1 12 Tf 0 g)',
    T: literal(name),
    V: literal(value),
    Rect,
    AP,
    ...entries,
  });
}

const formOf = (content, ...Annots) =>
  buildPdf({
    pages: [{ content, Annots }],
    catalog: { AcroForm: { Fields: Annots.filter(({ value }) => value?.FT), DR: Resources } },
  });

const valuesOf = (bytes) =>
  Object.fromEntries(
    pdfDictionaries(bytes).flatMap((dict) =>
      dict['/V'] ? [[dict['/T'].slice(2), dict['/V'].slice(2)]] : [],
    ),
  );

describeWith(PDF_READERS, 'fields and annotations', () => {
  const captions = textAt(72, 605, 'Given name') + textAt(250, 605, 'Family name');
  const split = (options?) =>
    formOf(
      captions,
      field('a', 'Ines', [140, 600], options),
      field('b', 'Okafor', [325, 600], options),
      field('c', 'Bath', [140, 560]),
    );

  test('a name over two fields goes from both, gets boxes, and leaves the captions', async () => {
    const { bytes, report } = await redactPdf(split(), NAME);
    expect(valuesOf(bytes)).toEqual({ a: '[...]', b: '[...]', c: 'Bath' });
    expect(expandedPdf(bytes)).not.toMatch(/Ines|Okafor/);
    expect(pdfText(bytes)).toBe('Given name Family name Bath');
    expect(codesOf(report)).toEqual([]);
    for (const annotations of [true, false]) {
      expect([...coloursIn(renderPage(bytes, 1, { annotations }), pixelsOf([329, 606, 358, 612]))]).toEqual([
        BLACK,
      ]);
    }
  });

  test('fields that have no appearance, or stand one over the other, are joined too', async () => {
    const stacked = formOf('', field('a', 'Ines', [140, 600]), field('b', 'Okafor', [140, 570]));
    for (const input of [split({ shown: false }), stacked]) {
      expect(valuesOf((await redactPdf(input, NAME)).bytes)).toMatchObject({ a: '[...]', b: '[...]' });
    }
  });

  test.each([
    ['with printed dashes', textAt(233, 605, '-') + textAt(333, 605, '-')],
    ['with nothing between them', ''],
  ])('a number goes from three wide fields %s', async (_, content) => {
    const fields = ['7781', '20', '4436'].map((part, at) => field('abc'[at], part, [140 + 100 * at, 600]));
    const { bytes } = await redactPdf(formOf(content, ...fields), { text: ['7781204436'] });
    expect(valuesOf(bytes)).toEqual({ a: '[...]', b: '[...]', c: '[...]' });
  });

  test('verify finds the split name, and names its place', async () => {
    const { traces } = await verifyRedaction(split(), NAME);
    expect(traces.map(({ code, where }) => [code, where])).toEqual([
      ['hidden-text', 'a form field on page 1'],
    ]);
  });

  test('marks cover it, and take it away when applied', async () => {
    const { bytes } = await applyRedactions((await markPdf(split(), NAME)).bytes);
    expect(valuesOf(bytes)).toEqual({ c: 'Bath' });
  });

  test('a match runs from printed text into a field, whose other words stay', async () => {
    const { bytes } = await redactPdf(
      formOf(textAt(72, 605, 'Heirs of Ines'), field('a', 'Okafor (late)', [146, 600])),
      NAME,
    );
    expect([valuesOf(bytes), pdfText(bytes)]).toEqual([{ a: '[...] (late)' }, 'Heirs of (late)']);
  });

  test('a number over three fields goes, and the signs that the form prints stay', async () => {
    const printed = textAt(95, 605, '(') + textAt(128, 605, ')') + textAt(164, 605, '-');
    const input = formOf(
      printed,
      field('a', '202', [100, 600, 26]),
      field('b', '555', [136, 600, 26]),
      field('c', '0143', [170, 600, 34]),
      field('d', '555', [100, 500]),
    );
    for (const options of [{ presets: ['phone'] }, { text: ['2025550143'] }]) {
      const { bytes } = await redactPdf(input, options);
      expect(valuesOf(bytes)).toEqual({ a: '[...]', b: '[...]', c: '[...]', d: '555' });
      expect([...pdfText(bytes).replaceAll(' ', '')].sort().join('')).toBe('()-555');
    }
  });

  const comb = [...'412738854'].map((digit, at) => textAt(4 + 15 * at, 5, digit)).join('');
  test.each([
    ['a caption before it', textAt(72, 605, 'Soc. Sec. No.'), 'f1', {}],
    ['a caption over it', textAt(160, 622, "Employee's social security number", 7), 'f1', {}],
    ['its name', '', 'spouseSSN[0]', {}],
    ['its tooltip', '', 'f1', { TU: '(Enter your Social Security number)' }],
    ['its name, with a digit to a box', '', 'ssn_1', { shown: comb }],
  ])('bare digits are a social security number by %s', async (_, content, name, entries) => {
    const input = formOf(
      content + textAt(72, 580, 'Order no.'),
      field(name, '412738854', [160, 600, 135], entries),
      field('order', '318227465', [160, 575]),
    );
    const { bytes } = await redactPdf(input, { presets: ['ssn'] });
    expect(valuesOf(bytes)).toEqual({ [name]: '[...]', order: '318227465' });
    expect(pdfText(bytes)).not.toMatch(/4 ?1 ?2/);
  });

  test('a value that is shown in another form is one match, and goes', async () => {
    const input = formOf('', field('id', '412738854', [160, 600], { shown: textAt(2, 5, '412-73-8854') }));
    expect(await matchesOf(input, { text: ['412738854'] })).toHaveLength(1);
    expect(expandedPdf((await redactPdf(input, { presets: ['ssn'] })).bytes)).not.toContain('8854');
  });

  test('a second widget of the field loses the value too', async () => {
    const [parent, page] = [indirect(), (...Annots) => ({ Annots })];
    const widget = () =>
      field('', 'Okafor', [325, 600], { T: undefined, V: undefined, FT: undefined, Parent: parent });
    const Kids = [widget(), widget()];
    parent.value = { FT: '/Tx', T: '(b)', V: '(Okafor)', Kids };
    const first = field('a', 'Ines', [200, 600]);
    const input = buildPdf({
      pages: [page(first, Kids[0]), page(Kids[1])],
      catalog: { AcroForm: { Fields: [first, parent] } },
    });
    expect(expandedPdf((await redactPdf(input, NAME)).bytes)).not.toContain('Okafor');
  });

  const comment = { Subtype: '/Text', Contents: '(Ask Ines Okafor)', Rect: [72, 500, 92, 520] };

  test('search lists fields and comments after the text, and goes on from each', async () => {
    const input = formOf(textAt(72, 700, 'Ines Okafor'), field('a', 'Ines Okafor', [140, 600]), comment);
    const search = searchPdf(input, NAME);
    const listed = [];
    for await (const { within, context } of search) {
      listed.push([within, context]);
      search.change({});
    }
    expect(listed).toEqual([
      [undefined, 'Ines Okafor'],
      ['field', 'Ines Okafor'],
      ['annotation', 'Ask Ines Okafor'],
    ]);
  });

  test('a comment gets no box, and mark says that it cannot cover it', async () => {
    const input = formOf(textAt(72, 700, 'Notes'), comment);
    const { bytes, report } = await redactPdf(input, NAME);
    expect([codesOf(report), expandedPdf(bytes).includes('Okafor')]).toEqual([[], false]);
    expect([
      ...coloursIn(renderPage(bytes, 1, { annotations: false }), pixelsOf(comment.Rect)),
    ]).not.toContain(BLACK);
    expect(codesOf((await markPdf(input, NAME)).report)).toEqual(['unmarked-match']);
  });
});
