import { searchPdf } from '../../../src/index.ts';
import { buildPdf, compositeFont, stream, textAt, textPdf } from '../../support/pdf.ts';
import { collect, found, matchesOf, onePage } from './helpers.ts';

const pagesAndTexts = (matches) => matches.map(({ page, text }) => `${page} ${text}`);

test('a match has its page, text, context and a quad for each line', async () => {
  const bytes = buildPdf({
    pages: ['', textAt(100, 500, 'so to Ann', 10, 'F2') + textAt(100, 488, 'Lee, hi', 10, 'F2')],
  });
  expect(await matchesOf(bytes, { text: ['ann lee'] })).toEqual([
    {
      page: 2,
      text: 'Ann Lee',
      context: 'to Ann Lee, hi',
      quads: [
        { page: 2, points: [136, 508.5, 154, 508.5, 136, 497.8, 154, 497.8] },
        { page: 2, points: [100, 496.5, 118, 496.5, 100, 485.8, 118, 485.8] },
      ],
    },
  ]);
});

test('a word hyphenated at a line end', async () => {
  const bytes = textPdf(['powerful and pow-', 'erful']);
  expect(await found(bytes, { text: ['powerful'] })).toEqual(['powerful', 'pow-erful']);
  expect(await found(bytes, { text: ['pow-erful'] })).toHaveLength(1);
  expect(await found(bytes, { text: ['power-ful'] })).toHaveLength(0);
  expect(await found(bytes, { regex: ['pow-{0,1}erful'] })).toHaveLength(2);
});

test('line ends are spaces unless raw', async () => {
  const bytes = textPdf(['Ann', 'Lee']);
  expect(await found(bytes, { regex: ['Ann Lee'] })).toEqual(['Ann Lee']);
  expect(await found(bytes, { text: ['Ann Lee'], raw: true })).toEqual([]);
  expect(await found(bytes, { regex: ['^Ann\\nLee$'], raw: true })).toEqual(['Ann\nLee']);
});

test('\\A and \\z are the ends of the whole text', async () => {
  expect(await found(textPdf('a1 a2', 'a3', 'a4 a5'), { regex: ['\\Aa\\d', 'a\\d\\z'] })).toEqual([
    'a1',
    'a5',
  ]);
});

test('text that two selectors find is listed once', async () => {
  expect(await found(textPdf('Ann'), { text: ['Ann'], regex: ['A..'] })).toEqual(['Ann']);
});

test.each([
  [{}, 'three X a b c d e f g h i j'],
  [{ wordsBefore: 2, wordsAfter: 0 }, 'two three X'],
  [{ wordsBefore: 9, lettersBefore: 9, lettersAfter: 4 }, 'three X a b'],
  [{ lettersBefore: 0, lettersAfter: 0 }, 'X'],
])('context %j', async (context, expected) => {
  const [match] = await matchesOf(textPdf('one two three X a b c d e f g h i j k l'), {
    text: ['X'],
    context,
  });
  expect(match.context).toBe(expected);
});

describe('pages', () => {
  const bytes = textPdf('a1', 'a2 a3', 'a4', 'a5');

  test.each([
    ['2', ['a2', 'a3']],
    ['3-, 1', ['a1', 'a4', 'a5']],
    ['3-99', ['a4', 'a5']],
    [
      [4, 1],
      ['a1', 'a5'],
    ],
  ])('%j', async (pages, expected) => {
    expect(await found(bytes, { regex: ['a\\d'], pages })).toEqual(expected);
  });

  test.each(['0', '5', '3-2', 'x', '1 2', ''])('%j is an error', async (pages) => {
    await expect(found(bytes, { text: ['a'], pages })).rejects.toMatchObject({ code: 'bad-pages' });
  });

  test('nothing matches across pages that are left out', async () => {
    expect(await found(bytes, { text: ['a1 a4'], pages: '1,3' })).toEqual([]);
  });
});

describe('control', () => {
  const bytes = textPdf('a1 b1 a2 B2', 'none', 'b3 a3');

  async function eventsOf(options, onMatch?) {
    const events = [];
    const search = searchPdf(bytes, { ...options, onPageEnd: (page) => void events.push(page) });
    for await (const { text } of search) {
      events.push(`${text}@${search.currentPage}`);
      onMatch?.(search, text);
    }
    return events;
  }

  test('tells of page ends between the matches', async () => {
    expect(await eventsOf({ regex: ['a\\d'] })).toEqual(['a1@1', 'a2@1', 1, 2, 'a3@3', 3]);
  });

  test('goes backwards', async () => {
    expect(await eventsOf({ regex: ['a\\d'], reverse: true })).toEqual(['a3@3', 3, 2, 'a2@1', 'a1@1', 1]);
  });

  test.each([
    ['the pattern', { regex: ['b\\d'] }, ['a1@1', 'a2@1', 'B2@1', 1, 2, 'b3@3', 3]],
    [
      'the kind of selector and the mode',
      { text: ['b'], caseSensitive: true, raw: true },
      ['a1@1', 'a2@1', 1, 2, 'b@3', 3],
    ],
    ['direction', { reverse: true }, ['a1@1', 'a2@1', 'a1@1', 1]],
  ])('changes %s midway', async (_, change, expected) => {
    expect(
      await eventsOf({ regex: ['a\\d'] }, (search, text) => text === 'a2' && search.change(change)),
    ).toEqual(expected);
  });

  test('changes the pattern at a page end', async () => {
    const search = searchPdf(bytes, {
      text: ['a1'],
      onPageEnd: (page) => void (page === 1 && search.change({ text: ['b'] })),
    });
    expect(pagesAndTexts(await collect(search))).toEqual(['1 a1', '3 b']);
  });

  test('a faulty change leaves the search as it was', async () => {
    const events = await eventsOf({ regex: ['a\\d'] }, (search) =>
      expect(() => search.change({ regex: ['('] })).toThrow(/not valid/),
    );
    expect(events).toContain('a3@3');
  });

  test('stops', async () => {
    expect(await eventsOf({ regex: ['a\\d'] }, (search) => search.stop())).toEqual(['a1@1']);
  });

  test('is cancelled by its signal', async () => {
    const controller = new AbortController();
    await expect(
      eventsOf({ text: ['a'], signal: controller.signal }, () => controller.abort()),
    ).rejects.toMatchObject({ code: 'cancelled' });
  });

  test.each([{ text: ['Ann'] }, { regex: ['A\\w+'] }, { between: [['A', 'nn']] }])(
    '%j gives a match before it reads far ahead',
    async (selectors) => {
      let read = 0;
      const search = searchPdf(textPdf(...Array(20).fill('Ann Lee')), {
        ...selectors,
        onProgress: ({ done }) => (read = done),
      });
      await search.next();
      expect(read).toBe(2);
    },
  );
});

describe('warnings', () => {
  async function warningsOf(bytes, options) {
    const search = searchPdf(bytes, options);
    await collect(search);
    return search.report.warnings;
  }

  test('pages with no text, text that cannot be decoded, and selectors that match nothing', async () => {
    const U = compositeFont({}, { FontDescriptor: { FontFile2: stream('') } });
    const bytes = buildPdf({
      pages: [textAt(72, 700, 'Ann'), '', '', 'BT /U 9 Tf <00050006> Tj ET'],
      resources: { Font: { U } },
    });
    const warnings = await warningsOf(bytes, { text: ['Ann', 'Zebulon'] });
    expect(warnings).toMatchObject([
      { code: 'no-text', where: 'pages 2-3' },
      { code: 'undecodable-text', where: 'page 4' },
      { code: 'no-match', message: expect.stringContaining('text selector 2') },
    ]);
    expect(JSON.stringify(warnings)).not.toContain('Zebulon');
  });

  test('a long list of unmatched terms is one warning', async () => {
    const text = Array.from({ length: 500 }, (_, index) => `term${index}`);
    expect(await warningsOf(textPdf('Ann'), { text })).toMatchObject([
      { message: expect.stringContaining('500 of 500') },
    ]);
  });

  test('an end marker with no start', async () => {
    expect(await warningsOf(textPdf('[a]', 'b]'), { between: [['[', ']']] })).toMatchObject([
      { code: 'unopened-block', where: 'page 2' },
    ]);
  });
});

test.each([
  [{}, 'no-selectors'],
  [{ text: ['a'], layers: ['Notes'] }, 'unknown-layer'],
  [{ text: ['a'], context: { wordsAfter: -1 } }, 'bad-context'],
])('%j is an error', async (options, code) => {
  await expect(found(onePage(''), options)).rejects.toMatchObject({ code });
});
