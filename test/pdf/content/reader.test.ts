import fc from 'fast-check';
import { glyphBox } from '../../../src/pdf/content/glyphs.ts';
import { shownItems } from '../../../src/pdf/content/shown-items.ts';
import { checkTally } from '../../../src/pdf/content/tally.ts';
import { decodeStream } from '../../../src/pdf/document/streams.ts';
import { contentOf, onePage, textOf, textOfContent } from '../../redact/search/helpers.ts';
import { buildPdf, form, indirect, stream, textAt } from '../../support/pdf.ts';

const positions = ({ glyphs }) =>
  glyphs.char.map(({ text }, at) => `${text} ${+glyphs.x[at].toFixed(2)} ${+glyphs.y[at].toFixed(2)}`);
const sourceOf = ({ source, start, end }) =>
  Buffer.from(source.bytes.subarray(start, end)).toString('latin1');

// Every Courier glyph is 0.6 em wide.
test.each([
  ['(ab)Tj (c)Tj', ['a 100 500', 'b 106 500', 'c 112 500']],
  ['[(a) -500 (b) 100]TJ (c)Tj', ['a 100 500', 'b 111 500', 'c 116 500']],
  ['1 Tc 2 Tw 50 Tz 3 Ts (a b)Tj', ['a 100 503', '  103.5 503', 'b 108 503']],
  [`12 TL (a)' 0 1 (bc)" T* (d)Tj`, ['a 100 488', 'b 100 476', 'c 107 476', 'd 100 464']],
  ['5 -20 TD (a)Tj T* (b)Tj', ['a 105 480', 'b 105 460']],
  ['0 2 -2 0 10 20 Tm (ab)Tj', ['a 10 20', 'b 10 32']],
  ['q 9 Tc Q 7 Td 9 (ab)Tj', ['a 100 500', 'b 106 500']],
])('places the glyphs of %s', async (operators, expected) => {
  expect(positions(await contentOf(onePage(`BT /F2 10 Tf 100 500 Td ${operators} ET`)))).toEqual(expected);
});

test('a run can be taken apart into codes and displacements', async () => {
  const content = await contentOf(onePage('BT /F2 10 Tf 1 Tc 2 Tw [(a ) 50 <62>] TJ ET'));
  expect(sourceOf(content.runs[0])).toBe('[(a ) 50 <62>] TJ');
  expect(shownItems(content, content.runs[0])).toEqual([
    { glyph: 0, hex: '61', displacement: -700 },
    { glyph: 1, hex: '20', displacement: -900 },
    50,
    { glyph: 2, hex: '62', displacement: -700 },
  ]);
});

test('a glyph box reaches from below the baseline to above the capitals', async () => {
  const [left, bottom, right, top] = glyphBox(await contentOf(onePage(textAt(100, 500, 'M', 10, 'F2'))), 0);
  expect([left, right]).toEqual([100, 106]);
  expect(bottom).toBeLessThan(498);
  expect(top).toBeGreaterThan(507.5);
});

test('an operator may be in another stream than its operands', async () => {
  expect(await textOf(buildPdf({ pages: [{ content: ['BT /F1 12 Tf 72 700 Td (one)', 'Tj', 'ET'] }] }))).toBe(
    'one',
  );
});

test('each drawing of a nested form is a source of its own', async () => {
  const Inner = form(textAt(1, 2, 'x', 10, 'F2'), { Matrix: [2, 0, 0, 2, 0, 0] });
  const Outer = form('1 0 0 1 10 0 cm /Inner Do q');
  const content = await contentOf(
    onePage('/Outer Do 1 0 0 1 0 100 cm /Outer Do Q', { XObject: { Inner, Outer } }),
  );
  expect(positions(content)).toEqual(['x 12 4', 'x 12 104']);
  const { invocation } = content.runs[1].source;
  expect([sourceOf(invocation), sourceOf(invocation.source.invocation)]).toEqual(['/Inner Do', '/Outer Do']);
  expect(content.sources.map((source) => [source.unclosedSaves, source.strayRestores]).slice(0, 2)).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

test('a form that draws itself is an error', async () => {
  await expect(
    contentOf(onePage('/A Do', { XObject: { A: form('/B Do'), B: form('/A Do') } })),
  ).rejects.toMatchObject({ code: 'cyclic-form' });
});

test('forms that multiply meet a limit', async () => {
  const picture = `BI /W 256 /H 256 /BPC 8 /CS /G ID ${'x'.repeat(256 * 256)} EI`;
  const XObject = Object.fromEntries(
    Array.from({ length: 40 }, (_, level) => [`X${level}`, form(`/X${level + 1} Do `.repeat(2) + picture)]),
  );
  await expect(contentOf(onePage('/X0 Do', { XObject }))).rejects.toMatchObject({ code: 'limit-exceeded' });
});

describe('a heavy page', () => {
  const boxes = (count) => '0 0 1 1 re f '.repeat(count);
  // The reading would stop at this, with another error, long before a limit.
  const unreadable = '/Broken Do ';
  const Broken = form('BI /W 1 /H 1 ID');
  const start = '/Empty Do '.repeat(10_001) + unreadable;

  test.each([
    ['3 million things', '/X Do '.repeat(3001), boxes(1000)],
    ['500,000 times', '/X Do '.repeat(1000), '/Empty Do '.repeat(500)],
    ['256 MB', '/X Do '.repeat(2600), ' '.repeat(110_000)],
  ])('is refused for more than %s before it is read', async (limit, page, inner) => {
    const XObject = { X: form(inner), Empty: form(''), Broken };
    await expect(contentOf(onePage(start + page, { XObject }))).rejects.toThrow(limit);
  });

  test('is not refused for operators in strings, comments and names, or that paint nothing', async () => {
    const X = form(`/Tag <</A (${boxes(100)}) /B <f>>> DP % ${boxes(100)}\n${'/re /f n '.repeat(100)}`);
    const [page] = (await contentOf(onePage('/X Do', { XObject: { X } }))).sources;
    const often = { ...page, bytes: Buffer.from('/X Do '.repeat(31_000)) };
    expect(() => checkTally(often, decodeStream)).not.toThrow();
    expect(() => checkTally(often, () => Buffer.from(boxes(100)))).toThrow('3 million things');
  });

  test('is refused at the letter that passes the limit', async () => {
    const page = `BT /F2 1 Tf ${`(${'a'.repeat(1000)}) Tj `.repeat(10_001)} ET`;
    await expect(contentOf(onePage(page))).rejects.toThrow('10 million letters');
  });
});

test('pictures, paths and shadings are listed in order with their state', async () => {
  const Im = stream('a', {
    Subtype: '/Image',
    Width: 1,
    Height: 1,
    BitsPerComponent: 8,
    ColorSpace: '/DeviceGray',
  });
  const resources = { XObject: { Im }, ExtGState: { Half: { ca: 0.5 } } };
  const { images, paths, shadings } = await contentOf(
    onePage(
      'q 0 0 50 50 re W n 10 0 0 20 5 5 cm /Im Do /S sh Q /Half gs 1 0 0 rg 1 2 m 3 4 5 6 v h B*',
      resources,
    ),
  );
  expect(images).toMatchObject([{ kind: 'xobject', name: 'Im', box: [5, 5, 15, 25], order: 1 }]);
  expect(shadings).toMatchObject([{ name: 'S', state: { clip: [0, 0, 50, 50] } }]);
  expect(paths[1]).toMatchObject({
    filled: true,
    stroked: true,
    box: [1, 2, 5, 6],
    state: { fillAlpha: 0.5, clip: undefined, fill: { components: [1, 0, 0] } },
  });
  expect(paths[1].segments).toEqual([
    { operator: 'm', points: [1, 2] },
    { operator: 'c', points: [1, 2, 3, 4, 5, 6] },
    { operator: 'h', points: [] },
  ]);
});

test('glyphs know the marked content around them', async () => {
  const Properties = { Named: { MCID: 7 } };
  const { runs } = await contentOf(
    onePage(`/P /Named BDC /Span <</ActualText (b)>> BDC ${textAt(0, 0, 'a')} EMC`, { Properties }),
  );
  expect(runs[0].mark).toMatchObject({
    tag: 'Span',
    actualText: 'b',
    endGlyph: 1,
    parent: { mcid: 7, endGlyph: 1 },
  });
});

test('layers can be chosen by visibility or by name', async () => {
  const [On, Off] = ['Shown', 'Hidden'].map((name) => indirect({ Type: '/OCG', Name: `(${name})` }));
  const Both = { Type: '/OCMD', OCGs: [On, Off], P: '/AllOn' };
  const Not = { Type: '/OCMD', VE: ['/Not', Off] };
  const layered = ['On', 'Off', 'Both', 'Not'].map(
    (name, row) => `/OC /${name} BDC ${textAt(72, 680 - 20 * row, name)} EMC`,
  );
  const bytes = onePage(
    `${textAt(72, 700, 'Base')} ${layered.join(' ')} /X Do`,
    { Properties: { On, Off, Both, Not }, XObject: { X: form(textAt(72, 500, 'Form'), { OC: Off }) } },
    { OCProperties: { OCGs: [On, Off], D: { OFF: [Off] } } },
  );
  expect(await textOf(bytes, { raw: false })).toBe('Base On Off Both Not Form');
  expect(await textOf(bytes, { raw: false, layers: 'visible' })).toBe('Base On Not');
  expect(await textOf(bytes, { raw: false, layers: ['Shown'] })).toBe('Base On Both');
});

test('any jumble of operators is read without a crash, and every letter is in the text or beside one', async () => {
  const token = fc.constantFrom(
    ...`BT ET q Q cm Tm Td TJ Tj ' " Tz Tc Ts re f m l W n BDC EMC [ ] << >> (ab) (x) <61> /F1 0 1 -7 12 ${'9'.repeat(400)}`.split(
      ' ',
    ),
    '/F1 12 Tf',
    '(ab) Tj',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(token, { maxLength: 60, size: 'max' }), async (tokens) => {
      const content = await contentOf(onePage(tokens.join(' ')));
      const text = textOfContent(content);
      content.glyphs.char.forEach((char, glyph) => {
        if (Number.isFinite(content.glyphs.x[glyph] + content.glyphs.y[glyph]))
          expect(text).toContain(char.text);
      });
    }),
    { numRuns: 300 },
  );
});
