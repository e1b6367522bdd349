import { buildPdf, linesAt, textAt } from '../../support/pdf.ts';
import { found, matchesOf, onePage, pagesOf, warningsOf } from './helpers.ts';
import { boxed, grid, typed } from './layouts.ts';

const NAME = { text: ['Ines Okafor'] };
const numbered = (...lines) => lines.map((line, index) => `${String(index + 1).padStart(2)}  ${line}`);

/** What the hits take from each page, without spaces. */
async function taken(content, options = NAME) {
  const pages = await pagesOf(buildPdf({ pages: [content].flat() }), options);
  return pages.map((page) => page.taken.replaceAll(' ', '')).join('|');
}

describe('text runs on past what is not prose', () => {
  const [upper, lower, third] = [
    'the form was then signed by Ines',
    'Okafor in front of both of us',
    'and sent off the same day',
  ];
  test.each([
    ['line numbers', typed(72, 700, numbered(upper, lower, third), 24)],
    ['line numbers with one space after them', typed(72, 700, [`11 ${upper}`, `12 ${lower}`, `13 ${third}`])],
    [
      'an indented answer and a short line',
      typed(72, 700, numbered(`     A.   ${upper}`, 'Okafor.', '     Q.   Why?'), 24),
    ],
    [
      'numbers in the right margin',
      linesAt(72, 700, [upper, lower, third]) + linesAt(300, 700, ['7', '8', '9']),
    ],
    ['one number in the margin', textAt(72, 700, upper) + textAt(40, 686, '[15]') + textAt(72, 686, lower)],
    ['a number that hangs out by a space', typed(93.6, 700, [upper]) + typed(72, 686, [`20 ${lower}`])],
    ['times', typed(72, 700, [`10:02:11 ${upper}`, `10:02:14 ${lower}`, `10:02:19 ${third}`])],
    ['quote signs', linesAt(72, 700, [`> > ${upper}`, `>>${lower}`])],
    ['initials before quote signs', linesAt(72, 700, [`Bob> ${upper}`, `Bob> ${lower}`])],
    [
      'line numbers padded with dots',
      typed(
        72,
        700,
        [`\xb72\xb7 \xb7 \xb7A.\xb7 \xb7${upper}`, `\xb73\xb7 \xb7${lower}`, `\xb74\xb7 \xb7${third}`],
        24,
      ),
    ],
    ['bullets', linesAt(72, 700, [`\x95 ${upper}`, `\x95 ${lower}`])],
    [
      'a column of section signs',
      typed(72, 700, ['THE ESTATE OF INES § No. 24-117', 'OKAFOR, deceased   § In Probate']),
    ],
    [
      'a table drawn with bars',
      typed(72, 700, ['| Sent | to Ines | by post |', '| late | Okafor  | today   |']),
    ],
  ])('%s', async (_, content) => {
    expect((await taken(content)).toLowerCase()).toBe('inesokafor');
  });

  test('a phrase over three numbered lines', async () => {
    const content = typed(72, 700, numbered(upper, lower, third), 24);
    expect(await found(onePage(content), { regex: ['by ines .{10,30} and sent'] })).toEqual([
      `by Ines ${lower} and sent`,
    ]);
  });

  test('a marker of a block', async () => {
    const content = typed(72, 700, numbered('we now go OFF THE', 'RECORD hush ON AGAIN and so', 'on'), 24);
    expect(await taken(content, { between: [['off the record', 'on again']] })).toContain(
      'RECORDhushONAGAIN',
    );
  });

  test('from the foot of one numbered page to the head of the next', async () => {
    const filler = Array(23).fill(third);
    const sheet = (number, lines) =>
      textAt(500, 750, `Page ${number}`) +
      typed(72, 720, numbered(...lines), 26) +
      textAt(240, 40, 'Acme Court Reporters');
    const pages = [sheet(1, [...filler, `   A.  ${upper}`]), sheet(2, [lower, ...filler])];
    expect(await taken(pages)).toBe('Ines|Okafor');
    expect(await found(buildPdf({ pages }), NAME)).toEqual(['Ines Okafor']);
  });

  test.each([
    ['down', 2],
    ['across', 1],
  ])('from one small page of a sheet to the next, going %s', async (_, next) => {
    const content = [0, 1, 2, 3].map((place) => {
      const [x, y] = [30 + 290 * (place % 2), place < 2 ? 740 : 360];
      const lines = [place === next ? lower : third, third, third, place === 0 ? upper : third];
      return textAt(x + 200, y + 14, `Page ${place + 1}`) + typed(x, y, numbered(...lines));
    });
    expect(await taken(content.join(''))).toBe('InesOkafor');
  });

  const testimony = (page) =>
    ['and then we went on to', 'look at what was left of', 'and talk for a while of'].map(
      (line) => `${line} ${['barns', 'mills', 'yards', 'sheds'][page]}`,
    );

  test('past a running head on the first numbered line', async () => {
    const sheet = (lines) => typed(72, 720, numbered('J. DOE - CONFIDENTIAL', ...lines), 26);
    expect(await taken([sheet([...testimony(0), upper]), sheet([lower, ...testimony(1)])])).toBe(
      'Ines|Okafor',
    );
  });

  test.each([
    [0, 1],
    [0, 2],
    [1, 2],
    [2, 1],
    [3, 4],
  ])('past the header and footer of small pages that touch, from %d to %d', async (from, to) => {
    const smallPage = (place) => {
      const [x, y] = [30 + 290 * (place % 2), place % 4 < 2 ? 740 : 628];
      const lines = testimony(place % 4);
      const body = numbered(place === to ? lower : lines[0], ...lines, place === from ? upper : lines[1]);
      return typed(x, y, [
        '    Doe against Roe, day one',
        `    Page ${place + 1}`,
        ...body,
        '    Acme Court Reporters',
      ]);
    };
    const pages = [
      [0, 1, 2, 3],
      [4, 5, 6, 7],
    ].map((places) => places.map(smallPage).join(''));
    // Letters come in the order that they are drawn in, which need not be that of the small pages.
    expect((await taken(pages)).replace('|', '')).toMatch(/^(InesOkafor|OkaforInes)$/);
  });

  test('a name on one line is still one match', async () => {
    expect(
      await found(onePage(typed(72, 700, numbered('for Ines Okafor and', lower, third))), NAME),
    ).toHaveLength(1);
  });
});

describe('cells', () => {
  const tight = [1, 2].map((row) => [`Lot ${row} was|sold on`, 'to our Ines|Okafor for', 'cash in|hand']);
  test.each([
    ['with rules', { byRows: true }],
    ['without rules', { ruled: false }],
  ])('a name wraps in a tight table %s', async (_, options) => {
    expect(await taken(grid(tight, [52, 52, 50], options))).toBe('InesOkaforInesOkafor');
  });

  test.each([{ presets: ['email'] }, { text: ['ines.okafor@lakeside.example'] }])(
    'an address that is broken twice: %j',
    async (options) => {
      const content = grid(
        [
          ['Contact', 'Town'],
          ['ines.okafor|@lakeside.e|xample', 'Bath'],
        ],
        [60, 60],
      );
      expect(await taken(content, options)).toBe('ines.okafor@lakeside.example');
    },
  );

  test('a long name that is broken with no hyphen', async () => {
    expect(
      await taken(grid([['Featherston|ehaugh', 'Bath']], [58, 60]), { text: ['Featherstonehaugh'] }),
    ).toBe('Featherstonehaugh');
  });

  test('a cell that goes on overleaf', async () => {
    const pages = [
      grid([['Held by Ines', 'Paid in']], [80, 80], { top: 100 }),
      grid([['Okafor', 'full']], [80, 80]),
    ];
    expect(await taken(pages)).toBe('Ines|Okafor');
  });

  test('a cell with a row under it does not go on overleaf', async () => {
    const pages = [
      grid(
        [
          ['Held by Ines', 'Paid'],
          ['Held by Tom', 'Due'],
        ],
        [80, 80],
        { top: 100 },
      ),
      grid([['Okafor Ltd', 'Void']], [80, 80]),
    ];
    expect(await taken(pages)).toBe('|');
  });

  test('the heading of a narrow column is no part of an address', async () => {
    const content = grid([['Email|in.ok|@a.be', 'Bath']], [30, 60]);
    expect(await taken(content, { presets: ['email'] })).toBe('in.ok@a.be');
  });

  test('each address in a column stays one of its own', async () => {
    const content = grid(
      [
        ['Correspondent', 'Town'],
        ['a@b.example', 'Bath'],
        ['c@d.example', 'Ely'],
      ],
      [90, 60],
      { ruled: false, byRows: true },
    );
    expect(await found(onePage(content), { presets: ['email'] })).toEqual(['a@b.example', 'c@d.example']);
  });

  test('bare digits under a heading that names them', async () => {
    const content = grid(
      [
        ['Order', 'SSN', 'Town'],
        ['318227465', '412738854', 'Ely'],
        ['318227466', '529614407', 'Ely'],
      ],
      [90, 90, 90],
    );
    expect(await found(onePage(content), { presets: ['ssn'] })).toEqual(['412738854', '529614407']);
  });
});

describe('addresses and numbers at a line end', () => {
  const urls = (...lines) => found(onePage(linesAt(72, 700, lines)), { presets: ['url'] });

  test('a web address takes its rest, but not the next word', async () => {
    expect(await urls('See https://a.example/d/', 'k39x/plan.pdf today')).toEqual([
      'https://a.example/d/k39x/plan.pdf',
    ]);
    expect(await urls('See https://a.example/d/', 'and/or ring us')).toEqual(['https://a.example/d/']);
    expect(await urls('See https://a.example/d.', 'Then ring us')).toEqual(['https://a.example/d']);
  });

  test('a number wraps past a line number', async () => {
    const content = typed(
      72,
      700,
      numbered('it went into account 7781 20', '4436 on the Friday', 'after that'),
      24,
    );
    expect(await taken(content, { text: ['7781204436'] })).toBe('7781204436');
  });

  test('two words do not make a third', async () => {
    expect(await taken(linesAt(72, 700, ['so it had to be', 'the last one']), { text: ['Beth'] })).toBe('');
  });
});

describe('large first letters and boxes', () => {
  test.each([2, 3])('a drop cap over %d lines', async (depth) => {
    const cap = textAt(72, 714 - 14 * depth, 'I', 18 * depth);
    const bytes = onePage(
      cap + linesAt(75 + 5 * depth, 700, ['nes Okafor came', 'to the town', 'in May'].slice(0, depth)),
    );
    const [{ text, quads }] = await matchesOf(bytes, NAME);
    expect([text, quads.length]).toEqual(['Ines Okafor', 2]);
    expect(quads[0].points[5]).toBeGreaterThan(714 - 14 * depth - 3);
  });

  test.each([
    ['in groups', boxed(72, 600, '412 73 8854', 22)],
    ['in wide boxes', boxed(72, 600, '412-73-8854', 43)],
    [
      'or a group between printed dashes',
      ['SSN', '412', '-', '73', '-', '8854'].map((part, at) => textAt(72 + 45 * at, 600, part)).join(''),
    ],
    ['with dashes', boxed(72, 600, '412-73-8854', 14)],
    ['under a caption', textAt(72, 620, 'Your social security number', 8) + boxed(72, 600, '412738854', 18)],
  ])('a digit to a box, %s', async (_, content) => {
    expect((await taken(content, { presets: ['ssn'] })).replaceAll('-', '')).toBe('412738854');
  });

  test('a name runs on into the next row of boxes', async () => {
    expect(await taken(boxed(72, 600, 'INES OKAF', 43) + boxed(72, 570, 'OR', 43))).toBe('INESOKAFOR');
  });

  test('digits that count up are no line numbers', async () => {
    const content = ['1234567', '2345678', '3456789']
      .map((row, index) => boxed(72, 600 - 24 * index, row, 13))
      .join('');
    expect(await taken(content, { text: ['2345678'] })).toBe('2345678');
  });
});

describe('what only lies near stays', () => {
  test.each([
    [
      'cells over one another',
      grid(
        [
          ['Bath', 'Ines', '3'],
          ['Ely', 'Okafor', '4'],
        ],
        [90, 90, 40],
      ),
    ],
    [
      'cells corner to corner',
      grid(
        [
          ['Bath', 'Kent', 'Ines'],
          ['Ely', 'Okafor', 'Tom'],
        ],
        [120, 120, 120],
      ),
    ],
    ['a house number', linesAt(72, 700, ['We sent the parcel to Ines', '40 Okafor Street is her address'])],
    [
      'the end of a sentence',
      typed(72, 700, numbered('We then spoke with Ines.', 'Okafor had left by then', 'for good')),
    ],
    [
      'two columns of prose',
      linesAt(72, 700, ['one two three four Ines', 'five six seven eight']) +
        linesAt(240, 700, ['Okafor nine ten eleven', 'twelve and so on']),
    ],
  ])('%s', async (_, content) => {
    expect(await taken(content)).toBe('');
  });

  test.each([
    [
      'in a row',
      grid(
        [
          ['7781', '20', '4436'],
          ['12', '13', '14'],
        ],
        [40, 30, 40],
      ),
    ],
    [
      'in a column',
      grid(
        [
          ['7781', '5'],
          ['20', '9'],
          ['4436', '2'],
        ],
        [60, 60],
        { ruled: false },
      ),
    ],
    ['as line numbers', typed(72, 700, numbered(...'abcdefg'))],
  ])('figures %s', async (_, content) => {
    expect(await taken(content, { text: ['7781204436', '123456'] })).toBe('');
  });
});

describe('near-match', () => {
  const warnings = async (content, options = NAME) =>
    (await warningsOf(onePage(content), options)).filter(({ code }) => code === 'near-match');

  test.each([
    ['turned round', textAt(72, 700, 'Witness: OKAFOR, Ines')],
    ['with a middle name', textAt(72, 700, 'by Ines B. Okafor today')],
    ['in an address', textAt(72, 700, 'write to ines.okafor@a.example')],
    ['after captions', linesAt(72, 700, ['Given name: Ines', 'Family name: Okafor'])],
    [
      'in cells over one another',
      grid(
        [
          ['Bath', 'Ines', '3'],
          ['Ely', 'Okafor', '4'],
        ],
        [90, 90, 40],
      ),
    ],
    ['in cells the wrong way round', grid([['Okafor', 'Ines']], [90, 90])],
    ['in printed boxes', textAt(72, 700, 'First Ines') + textAt(170, 700, 'Last Okafor')],
    ['in boxes after their captions', textAt(72, 700, 'Okafor VORNAME') + textAt(220, 700, 'Ines')],
    ['on a typed form', textAt(72, 700, 'Surname Okafor Forename Ines')],
  ])('is given for a name %s, with the page and without the text', async (_, content) => {
    const [warning, ...others] = await warnings(content);
    expect([warning.where, others]).toEqual(['page 1', []]);
    expect(warning.message).not.toMatch(/ines|okafor/i);
  });

  test.each([
    ['a match', textAt(72, 700, 'Ines Okafor and Ines Okafor')],
    ['two other people', textAt(72, 700, 'with Tom Okafor, Ines Bell and others')],
    ['two sentences', textAt(72, 700, 'We met Ines. Okafor was late.')],
    [
      'words on neighbouring lines',
      linesAt(72, 700, ['and so Ines went home to', 'tell Mr Okafor all about it']),
    ],
    ['a caption’s word in prose', textAt(72, 700, 'Ines was not the first Okafor to come')],
    ['words far apart', textAt(72, 700, 'Ines') + textAt(72, 600, 'Okafor')],
  ])('is not given for %s', async (_, content) => {
    expect(await warnings(content)).toEqual([]);
  });

  describe('for a long number', () => {
    const NUMBER = { text: ['7781204436'] };
    const list = (first) => typed(72, 700, [`Account ${first} is closed`, 'Account 5120  3391  07 is open']);

    test('is given if its groups stand close together in what may be columns', async () => {
      const content = list('7781  2044  36');
      const [warning, ...others] = await warnings(content, NUMBER);
      expect([await taken(content, NUMBER), warning.where, others]).toEqual(['', 'page 1', []]);
      expect(warning.message).not.toMatch(/7781|2044/);
    });

    test.each([
      ['it is taken', typed(72, 700, ['Account 7781  2044  36 is closed'])],
      ['it is made of parts of figures', list('7781  2044  369')],
      ['the columns are far apart', typed(72, 700, ['7781      2044      36', '5120      3391      07'])],
    ])('is not given if %s', async (_, content) => {
      expect(await warnings(content, NUMBER)).toEqual([]);
    });
  });

  test('is not given for common words, or for an exception', async () => {
    expect(await warnings(textAt(72, 700, 'Company, the other company'), { text: ['the company'] })).toEqual(
      [],
    );
    expect(
      await warnings(textAt(72, 700, 'at Ines Okafor Hall'), { ...NAME, except: ['Ines Okafor Hall'] }),
    ).toEqual([]);
  });
});
