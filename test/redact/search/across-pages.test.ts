import { buildPdf, linesAt, textAt, textPdf } from '../../support/pdf.ts';
import { found, matchesOf, pagesOf } from './helpers.ts';

const withMargins = (...bodies) =>
  buildPdf({
    pages: bodies.map(
      (body, index) => textAt(72, 750, 'Report') + body + textAt(300, 40, `Page ${index + 1}`),
    ),
  });
const top = (...lines) => linesAt(72, 700, lines);
const covers = (regions, x, y) =>
  regions.some(([left, bottom, right, high]) => left < x && x < right && bottom < y && y < high);

describe('a name broken by a page end', () => {
  test.each([{ text: ['Ann Lee'] }, { regex: ['Ann\\s+L\\w+'] }])(
    '%j finds it past a footer and a header',
    async (selectors) => {
      const bytes = withMargins(top('signed', 'by Ann'), top('Lee today'));
      expect(await matchesOf(bytes, selectors)).toMatchObject([
        { page: 1, text: 'Ann Lee', quads: [{ page: 1 }, { page: 2 }] },
      ]);
      expect((await pagesOf(bytes, selectors)).map(({ taken }) => taken)).toEqual(['Ann', 'Lee']);
    },
  );

  test.each([
    ['nothing', '', ''],
    ['a page number alone', textAt(300, 60, '1'), ''],
    ['a header that only one page has', '', textAt(72, 735, 'Chapter Two') + textAt(400, 735, 'Draft')],
    ['a footer of two lines', linesAt(72, 50, ['Acme Ltd', 'High Street']), ''],
    ['a footnote', textAt(72, 200, '1 See above.', 8) + textAt(300, 40, 'iv'), ''],
    ['a stamp up the side', `q 0 1 -1 0 30 300 cm ${textAt(0, 0, 'Copy')} Q`, ''],
  ])('is found with %s between its halves', async (_, foot, head) => {
    const bytes = buildPdf({
      pages: [linesAt(72, 300, ['it was', 'signed by Ann']) + foot, head + top('Lee today')],
    });
    expect(await found(bytes, { text: ['Ann Lee'] })).toEqual(['Ann Lee']);
  });

  test('is found when it is hyphenated, or has a blank page in it', async () => {
    expect(await found(withMargins(top('Ander-'), top('son')), { text: ['Anderson'] })).toEqual([
      'Ander-son',
    ]);
    expect(await found(buildPdf({ pages: [top('Ann'), '', top('Lee')] }), { text: ['Ann Lee'] })).toEqual([
      'Ann Lee',
    ]);
  });

  test('is not found past a line of the body', async () => {
    const bytes = buildPdf({ pages: [linesAt(72, 100, ['by Ann', 'and others']), top('Lee today')] });
    expect(await found(bytes, { text: ['Ann Lee'] })).toEqual([]);
  });

  test('a preset is found too, and so is text in the header itself', async () => {
    const bytes = withMargins(top('card 4111 1111'), top('1111 1111 ends'));
    expect(await found(bytes, { presets: ['credit-card'], text: ['Report'] })).toEqual([
      'Report',
      '4111 1111 1111 1111',
      'Report',
    ]);
  });
});

describe.each([{ between: [['#START#', '#END#']] }, { regex: ['#START#((.|\\r\\n)*?)#END#'] }])(
  'blocks by %j',
  (selectors) => {
    test('run over any number of pages and leave what runs', async () => {
      const bytes = withMargins(
        top('keep #START#a', 'b'),
        top('c'),
        '',
        top('d#END# keep', '#START#e#END#'),
        top('keep'),
      );
      const pages = await pagesOf(bytes, selectors);
      expect(pages.map(({ left }) => left)).toEqual([
        'Reportkeep Page 1',
        'ReportPage 2',
        'ReportPage 3',
        'Report keepPage 4',
        'ReportkeepPage 5',
      ]);
      expect(pages.map(({ hits }) => hits.map(({ matchId }) => matchId))).toEqual([
        [0],
        [0],
        [0],
        [0, 1],
        [],
      ]);
      expect(await found(bytes, selectors)).toEqual(['#START#a b c d#END#', '#START#e#END#']);
    });

    test('end at a marker that stands where a footer might', async () => {
      const bytes = buildPdf({
        pages: [top('#START#', 'a') + textAt(72, 90, '#END#'), top('keep', '#START#b#END#')],
      });
      expect((await pagesOf(bytes, selectors)).map(({ left }) => left)).toEqual(['', 'keep']);
    });

    test('take lines that repeat only inside them', async () => {
      const secret = textAt(72, 750, 'Secret annex');
      const pages = await pagesOf(
        buildPdf({ pages: [top('#START#'), secret + top('a'), secret + top('b'), top('#END#')] }),
        selectors,
      );
      expect(pages.map(({ left }) => left).join('')).toBe('');
    });

    test('take body lines that look like one outside', async () => {
      const pages = await pagesOf(textPdf(['Part 1', '#START#'], ['Part 2'], ['Part 3', '#END#']), selectors);
      expect(pages.map(({ left }) => left)).toEqual(['Part 1', '', '']);
    });

    test('span the space between their markers, and no more', async () => {
      const bytes = withMargins(top('keep', 'keep #START#'), '', linesAt(72, 400, ['#END# keep']));
      const [first, middle, last] = (await pagesOf(bytes, selectors)).map(({ hits }) => hits[0].regions);
      expect([
        covers(first, 500, 300),
        covers(first, 300, 690),
        covers(middle, 30, 400),
        covers(last, 500, 600),
      ]).toEqual([true, true, true, true]);
      expect([
        covers(first, 80, 690),
        covers(first, 300, 704),
        covers(middle, 80, 754),
        covers(middle, 310, 44),
        covers(last, 130, 404),
        covers(last, 80, 300),
      ]).not.toContain(true);
    });

    test('leave a logo that other pages have too', async () => {
      const logo = '500 730 50 40 re f\n';
      const pages = await pagesOf(
        buildPdf({ pages: [logo + top('#START#'), logo + top('a'), logo + top('#END#')] }),
        selectors,
      );
      expect([
        covers(pages[1].hits[0].regions, 520, 750),
        covers(pages[1].hits[0].regions, 520, 600),
      ]).toEqual([false, true]);
    });

    test('keep to their column', async () => {
      const [page] = await pagesOf(
        buildPdf({
          pages: [top('#START#', 'a', 'b', '#END#') + linesAt(320, 700, ['one', 'two', 'three', 'four'])],
        }),
        selectors,
      );
      expect(page.left).toBe('onetwothreefour');
      expect([covers(page.hits[0].regions, 200, 680), covers(page.hits[0].regions, 330, 680)]).toEqual([
        true,
        false,
      ]);
    });

    test('take turned text that lies inside them', async () => {
      const turned = (y, text) => `q 0 1 -1 0 300 ${y} cm ${textAt(0, 0, text)} Q\n`;
      const [page] = await pagesOf(
        buildPdf({
          pages: [top('#START#') + turned(500, 'in') + textAt(72, 400, '#END#') + turned(200, 'out')],
        }),
        selectors,
      );
      expect(page.left).toBe('out');
    });
  },
);

test('an unclosed block is an error that names its page', async () => {
  await expect(found(textPdf('[a]', '[b', 'c'), { between: [['[', ']']] })).rejects.toMatchObject({
    code: 'unclosed-block',
    message: expect.stringContaining('between selector 1 starts on page 2'),
  });
});

test('a marker may itself be broken by a page end', async () => {
  const pages = await pagesOf(withMargins(top('keep BEGIN'), top('SECRET a END keep')), {
    between: [['BEGIN SECRET', 'END']],
  });
  expect(pages.map(({ left }) => left)).toEqual(['Reportkeep Page 1', 'Report keepPage 2']);
});

test('a page knows its running header and footer', async () => {
  const [, page] = await pagesOf(withMargins(top('a'), top('b'), top('c')), {});
  expect([...page.runningGlyphs()].map((glyph) => page.content.glyphs.char[glyph].text).join('')).toBe(
    'ReportPage 2',
  );
  expect([covers([page.bodyBox()], 80, 704), covers([page.bodyBox()], 80, 754)]).toEqual([true, false]);
});
