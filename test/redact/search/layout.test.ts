import { linesAt, textAt, unicode, unicodeFont } from '../../support/pdf.ts';
import { found, matchesOf, onePage, pagesOf, textOf } from './helpers.ts';

const show = (operators, font = 'F1') => `BT /${font} 10 Tf 100 500 Td ${operators} ET\n`;
const byRows = (rows, columns = [72, 320], leading = 14) =>
  rows
    .flatMap((row, index) =>
      row.map((cell, column) => (cell ? textAt(columns[column], 700 - leading * index, cell) : '')),
    )
    .join('');

/** Lines given as they are seen, from left to right. */
function inAnyScript(...lines) {
  const { font, hex } = unicodeFont(lines.map(([text]) => text).join(''));
  const content = lines
    .map(([text, x = 100, y = 500]) => `BT /U 10 Tf ${x} ${y} Td ${hex(text)} Tj ET`)
    .join('\n');
  return onePage(content, { Font: { U: font } });
}
const seen = (typed) => [...typed].reverse().join('');

describe('words', () => {
  test.each([
    ['a gap is a space and kerning is not', '[(A) 80 (nn) -280 (L) -30 (ee)] TJ', 'Ann Lee'],
    ['several spaces are one', '(Ann    Lee ) Tj', 'Ann Lee'],
    ['spaced-out capitals', '[(T) -300 (O) -300 (P) -700 (F) -300 (I) -300 (L) -300 (E)] TJ', 'TOP FILE'],
    ['character spacing', '3 Tc (TOP FILE) Tj', 'TOP FILE'],
    [
      'initials and signs stay apart',
      '[(by) -300 (J) -300 (R) -300 (Lee) -300 (x) -300 (=) -300 (1)] TJ',
      'by J R Lee x = 1',
    ],
    ['a space that the letters close over', '[(fi ) 278 (ve)] TJ', 'five'],
    ['a superscript', '(4) Tj 4 Ts /F1 6 Tf (th) Tj 0 Ts /F1 10 Tf ( day) Tj', '4th day'],
    ['an accent printed before its letter', '[(Jos) -111 (\\264) 444 (e)] TJ', 'José'],
    ['an accent printed after its letter', '[(Mu) 444 (\\250) -111 (ller)] TJ', 'Müller'],
    ['letters drawn out of order', '12.23 0 Td (n) Tj -12.23 0 Td (An) Tj', 'Ann'],
  ])('%s', async (_, operators, text) => {
    expect(await textOf(onePage(show(operators)))).toBe(text);
  });

  test('a whole word does not end at a slight gap', async () => {
    expect(await found(onePage(show('[(t) -90 (he)] TJ')), { text: ['he'], wholeWord: true })).toEqual([]);
  });

  test('a letter to a box is found as one word', async () => {
    const boxes = [...'LEE'].map((letter, index) => textAt(100 + 24 * index, 500, letter)).join('');
    expect(await found(onePage(boxes), { text: ['lee'] })).toHaveLength(1);
  });

  test('combining accents go with their letter', async () => {
    const [page] = await pagesOf(inAnyScript(['a Jose\u0301 b']), { text: ['José'] });
    expect(page.taken).toBe('Jose\u0301');
  });

  describe('a combining mark that has a width, and is drawn over the next letter', () => {
    const { font, hex } = unicodeFont('Nguyên\u0303Pea');
    const textWith = (operators) => textOf(onePage(show(operators, 'U'), { Font: { U: font } }));

    test('is the second accent of the letter before', async () => {
      expect(await textWith(`[${hex('Nguyê\u0303')} 500 ${hex('n')}] TJ`)).toBe('Nguyễn');
    });

    test('is so too if a substitute font draws the two afterwards', async () => {
      const rest = `[${hex('Nguy')} -500 ${hex('n')}] TJ`;
      expect(await textWith(`${rest} 20 0 Td ${hex('ê\u0303')} Tj`)).toBe('Nguyễn');
    });

    test("is the next letter's if the one before has none", async () => {
      expect(await textWith(`[${hex('Pe\u0303')} 500 ${hex('na')}] TJ`)).toBe('Peña');
    });
  });

  test('lines of Japanese join without a space', async () => {
    expect(await found(inAnyScript(['私は山'], ['田です', 100, 488]), { regex: ['山田'] })).toEqual(['山田']);
  });
});

describe('text that is drawn twice', () => {
  test.each([
    ['a line at a time', show('(Bill Hall) Tj 0.3 0.2 Td (Bill Hall) Tj')],
    ['as a shadow', show('(Bill Hall) Tj 1.5 -1.5 Td (Bill Hall) Tj')],
    [
      'a letter at a time',
      show(`[${[...'Bill Hall'].map((letter) => `(${letter}) 580 (${letter}) 20`).join(' ')}] TJ`, 'F2'),
    ],
  ])('%s counts once, and both copies are taken', async (_, content) => {
    for (const zOrder of [false, true]) {
      const [page] = await pagesOf(onePage(content), { text: ['Bill Hall'], zOrder });
      expect([page.hits.length, page.left]).toEqual([1, '']);
    }
  });

  test('different texts in one place stay apart', async () => {
    const [page] = await pagesOf(onePage(show('(Secret) Tj 0 0 Td (Sample) Tj')), { text: ['secret'] });
    expect([page.taken, page.left]).toEqual(['Secret', 'Sample']);
  });
});

describe('ActualText', () => {
  const span = (actual, operators) => `/Span <</ActualText ${unicode(actual)}>> BDC ${operators} EMC`;

  test('speaks for its glyphs, which can still be found as they look', async () => {
    const bytes = onePage(show(`(to ) Tj ${span('Ann', '(Xyzzy) Tj')} ( now) Tj`));
    expect(await found(bytes, { text: ['to Ann now'] })).toHaveLength(1);
    for (const term of ['Ann', 'Xyzzy'])
      expect((await pagesOf(bytes, { text: [term] }))[0].taken).toBe('Xyzzy');
  });

  test('a cluster whose vowel sign is drawn first stays in its word', async () => {
    const { font, hex } = unicodeFont('دمح?');
    font.value.DescendantFonts[0].value.W = [4, [0]];
    const bytes = onePage(show(`${hex('د')} Tj ${span('مَّ', `${hex('?م')} Tj`)} ${hex('حم')} Tj`, 'U'), {
      Font: { U: font },
    });
    expect((await pagesOf(bytes, { text: ['محمد'] })).map(({ hits, left }) => [hits.length, left])).toEqual([
      [1, ''],
    ]);
  });

  test('a match inside a long span takes only its own glyphs, once', async () => {
    const [page] = await pagesOf(onePage(show(span('Dear Ann Lee!', '(Dear Ann Lee?) Tj'))), {
      text: ['Ann'],
    });
    expect([page.hits.length, page.taken]).toEqual([1, 'Ann']);
  });
});

describe('reading order', () => {
  const COLUMNS = [
    ['left one', 'right one'],
    ['left two', 'right two'],
    ['left three', 'right three'],
  ];

  test('keeps columns apart, unless drawing order is asked for', async () => {
    const bytes = onePage(
      textAt(72, 720, 'A heading that is wide enough to run over both columns') + byRows(COLUMNS),
    );
    expect(await textOf(bytes)).toMatch(
      /columns\nleft one\nleft two\nleft three\nright one\nright two\nright three$/,
    );
    expect(await textOf(bytes, { zOrder: true })).toMatch(/columns\nleft one right one\nleft two right two/);
  });

  test('goes down the page whatever was drawn first', async () => {
    const bytes = onePage(textAt(72, 600, 'below') + textAt(72, 700, 'above'));
    expect([await textOf(bytes), await textOf(bytes, { zOrder: true })]).toEqual([
      'above\nbelow',
      'below\nabove',
    ]);
  });

  test('keeps a header and a footer out of the columns', async () => {
    const [left, right] = [
      linesAt(72, 700, ['a one', 'a two', 'a three']),
      linesAt(320, 700, ['b one', 'b two', 'b three']),
    ];
    const bytes = onePage(left + textAt(72, 40, 'Footer') + textAt(400, 750, 'Header') + right);
    expect(await textOf(bytes, { raw: false })).toBe('Header a one a two a three b one b two b three Footer');
  });

  test.each([
    [
      'a form',
      byRows([
        ['Name:', 'Ann Lee'],
        ['Town:', 'Leeds'],
      ]),
      'Name: Ann Lee\nTown: Leeds',
    ],
    [
      'a list',
      byRows(
        [
          ['1.', 'First'],
          ['2.', 'Second'],
        ],
        [72, 108],
      ),
      '1. First\n2. Second',
    ],
    [
      'a ruled table',
      `${byRows(
        [
          ['Ann', 'Lee'],
          ['Bob', 'Ray'],
        ],
        undefined,
        20,
      )} 60 694 m 500 694 l S`,
      'Ann Lee\nBob Ray',
    ],
    [
      'a table with cells of two lines',
      linesAt(72, 700, ['Ann', 'Lee']) +
        linesAt(320, 700, ['High', 'Street']) +
        textAt(72, 670, 'Bob') +
        textAt(320, 670, 'Lane'),
      'Ann\nLee\nHigh\nStreet\nBob Lane',
    ],
  ])('reads %s across', async (_, content, text) => {
    expect(await textOf(onePage(content))).toBe(text);
  });

  test.each([30, 90, 180, 270])('follows text turned by %d degrees', async (degrees) => {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
    const bytes = onePage(
      `${[cos, sin, -sin, cos].map((part) => part.toFixed(5)).join(' ')} 300 400 cm ${linesAt(0, 0, ['Ann', 'Lee'])}`,
    );
    const [{ quads }] = await matchesOf(bytes, { text: ['Ann Lee'] });
    const [x0, y0, x1, y1] = quads[0].points;
    expect(quads).toHaveLength(2);
    expect(x1 - x0).toBeCloseTo(21.348 * cos, 1);
    expect(y1 - y0).toBeCloseTo(21.348 * sin, 1);
  });
});

describe('right-to-left text', () => {
  test.each([
    [seen('שלום עולם'), 'שלום עולם'],
    [`${seen('בבית')} 1,250 ${seen('יש')}`, 'יש 1,250 בבית'],
    [`${seen('אמר לנו')} Ann Lee ${seen('אז הוא')}`, 'אז הוא Ann Lee אמר לנו'],
    [`He said ${seen('שני')} 25 ${seen('יום')} to me 12 times`, 'He said יום 25 שני to me 12 times'],
    [`(${seen('דג')}) ${seen('אב')}`, 'אב (דג)'],
  ])('%s reads as it was typed', async (drawn, typed) => {
    expect(await textOf(inAnyScript([drawn]))).toBe(typed);
  });

  test('Arabic presentation forms match plain letters, in one quad', async () => {
    const matches = await matchesOf(inAnyScript(['\ufee1\ufefc\ufeb3']), { text: ['سلام'] });
    expect(matches.map(({ quads }) => quads.length)).toEqual([1]);
  });

  test('letters drawn one by one from the right read the same', async () => {
    const bytes = inAnyScript(...[...'שלום'].map((letter, index) => [letter, 200 - 5 * index]));
    expect([await textOf(bytes), await textOf(bytes, { zOrder: true })]).toEqual(['שלום', 'שלום']);
  });

  test('rtl puts the right-hand column first', async () => {
    expect(
      await textOf(
        onePage(
          byRows([
            ['aa', 'cc'],
            ['bb', 'dd'],
          ]),
        ),
        { rtl: true },
      ),
    ).toBe('cc\ndd\naa\nbb');
  });
});
