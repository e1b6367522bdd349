import fc from 'fast-check';
import { LIKELY_SPACE, LINE_HYPHEN, UNLIKELY_SPACE } from '../../src/match/joints.ts';
import { compileSelectors, hasTextSelectors } from '../../src/match/matcher.ts';
import { mergeRanges, replaceRanges } from '../../src/match/ranges.ts';

const found = (text, selectors, options?) =>
  compileSelectors(selectors)
    .find(text, options)
    .map(({ start, end }) => text.slice(start, end));

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

describe('literals', () => {
  test.each([
    ['any case, inside words', 'Ann, ANNA, joanna', 'ann', ['Ann', 'ANN', 'ann']],
    ['a sharp s', 'İİ Straße STRASSE x', 'strasse', ['Straße', 'STRASSE']],
    ['Turkish capitals', 'YILMAZ İpek', 'yılmaz ipek', ['YILMAZ İpek']],
    ['a final sigma', 'ΟΔΟΣ οδος', 'οδος', ['ΟΔΟΣ', 'οδος']],
    ['ligatures', 'the oﬃce', 'office', ['oﬃce']],
    ['accents in either form', 'Jose\u0301 José Jose', 'josé', ['Jose\u0301', 'José']],
    ['Hangul in either form', '김 \u1100\u1175\u11b7', '김', ['김', '\u1100\u1175\u11b7']],
    ['curly quotes', `O’Neil O'Neil “x”`, `O'Neil`, ['O’Neil', `O'Neil`]],
    ['straight quotes', '"x"', '“x”', ['"x"']],
    ['any white space', 'a\u00a0b a \n\tb ab', 'a  b', ['a\u00a0b', 'a \n\tb']],
    ['invisible characters', '\u200bse\u00adcr\u200det\u200b', 'secret', ['se\u00adcr\u200det']],
    ['non-breaking hyphens', 'a\u2011b', 'a-b', ['a\u2011b']],
    ['Arabic with vowels and stretching', 'مُحَمّـد', 'محمد', ['مُحَمّـد']],
    ['characters beyond the basic plane', '😀 𠮷田 😀', '𠮷田', ['𠮷田']],
    ['signs that expressions treat specially', 'a.c abc', 'a.c', ['a.c']],
    ['without overlaps', 'aaaaa', 'aa', ['aa', 'aa']],
  ])('%s', (_, text, term, expected) => {
    expect(found(text, { text: [term] })).toEqual(expected);
  });

  test('heeds case when asked', () => {
    expect(found('Émile émile', { text: ['Émile'], caseSensitive: true })).toEqual(['Émile']);
  });

  test.each([
    ["Ann Anna Ann's __Ann__ éAnn", 'ann', 3],
    ['Иван Иванов', 'иван', 1],
    ['שלום השלום', 'שלום', 1],
    ['राम रामायण', 'राम', 1],
    ['请联系Ann谢谢', 'ann', 1],
    ['私は東京に住む', '東京', 1],
    ['私は東京に住む', '京', 0],
  ])('whole words in %s', (text, term, count) => {
    expect(found(text, { text: [term], wholeWord: true })).toHaveLength(count);
    expect(found(text, { regex: [term], wholeWord: true })).toHaveLength(count);
  });

  test('finds ten thousand terms at once, each under its own selector', () => {
    const terms = Array.from({ length: 10_000 }, (_, index) => `name${index}x`);
    const matches = compileSelectors({ text: terms }).find(terms.join(' '));
    expect(matches.map(({ selector }) => selector.index)).toEqual([...terms.keys()]);
  });

  test('reads a doubtful space either way', () => {
    const text = `a${LIKELY_SPACE}b${UNLIKELY_SPACE}c`;
    for (const term of ['abc', 'a bc', 'ab c', 'a b c'])
      expect(found(text, { text: [term] })).toEqual([text]);
    expect(found(text, { regex: ['a bc'] })).toEqual([text]);
  });

  test('finds a term whatever stands after its first letter, and at the very end', () => {
    const text = `A${UNLIKELY_SPACE}da a${LINE_HYPHEN}da aé a1 ]^ x`;
    expect(found(text, { text: ['ada', 'aé', 'a1', ']^', 'x'] }).join(' ')).toBe(text);
  });

  test('treats a hyphen at a line end by whether the selector has one', () => {
    const text = `powerful pow${LINE_HYPHEN}${UNLIKELY_SPACE}erful`;
    const counts = ['powerful', 'pow-erful', 'power-ful', 'pow erful'].map(
      (term) => found(text, { text: [term] }).length,
    );
    expect(counts).toEqual([2, 1, 0, 0]);
    expect(found(text, { regex: ['pow-{0,1}erful'] })).toHaveLength(2);
  });

  test('keeps line ends apart from spaces when raw', () => {
    expect(found('a\nb a b', { text: ['a b'], raw: true })).toEqual(['a b']);
    expect(found('a\nb a b', { text: ['a\r\nb'], raw: true })).toEqual(['a\nb']);
  });
});

describe('regular expressions', () => {
  test.each([
    [String.raw`\Aab`, 'ab\nab', ['ab']],
    [String.raw`a\d\z`, 'a1\na2', ['a2']],
    ['^a.$', 'a1\na2', ['a1', 'a2']],
    ['(?i)abc', 'ABC', ['ABC']],
    ['a(?i)b', 'aB AB', ['aB']],
    ['(?i:[a-c]é)x', 'BÉx BÉX', ['BÉx']],
    ['(?i)[^a](?-i)x', 'Ax Bx BX', ['Bx']],
    ['(?x) a  b # note', 'ab', ['ab']],
    ['(?s)a.b', 'a\nb', ['a\nb']],
    ['[[:upper:]][[:alpha:]]+[[:digit:]]', 'Émile7 émile7', ['Émile7']],
    ['[^[:^digit:]5]+', '3456', ['34', '6']],
    [String.raw`\bJosé\b`, 'José Josée', ['José']],
    [String.raw`\w+`, 'Müller', ['Müller']],
    [String.raw`\Qa.b\E+`, 'a.bb axb', ['a.bb']],
    [String.raw`(?P<c>\w)(?P=c)(x)\2`, 'aaxx abxx', ['aaxx']],
    [String.raw`\p{Greek}\x{263A}\h`, 'α☺ ', ['α☺ ']],
    ['a++a|(?>b+)c', 'aaa bbc', ['bbc']],
    [String.raw`\#\-[\w-.]{,2}{`, '#--.{', ['#--.{']],
    ['[]a]+', 'a]', ['a]']],
    ['it’s|["]', `it's ”`, [`it's`, '”']],
    ['m²', 'm²', ['m²']],
    ['x*', 'axxb', ['xx']],
    [String.raw`S((.|\r\n)*?)E`, 'S a\nb E S\r\nE', ['S a\nb E', 'S\r\nE']],
  ])('%s', (pattern, text, expected) => {
    expect(found(text, { regex: [pattern], caseSensitive: true })).toEqual(expected);
  });

  test('a string ignores case by default, and a RegExp keeps its flags', () => {
    expect(found('Ab ab', { regex: ['ab'] })).toEqual(['Ab', 'ab']);
    expect(found('Ab ab', { regex: [/ab/] })).toEqual(['ab']);
    expect(found('Ab ab', { regex: [/ab/i] })).toEqual(['Ab', 'ab']);
  });

  test.each([
    'secret(',
    'secret)',
    '[secret',
    'secret\\',
    'secret**',
    'secret{3,1}',
    'secret\\K',
    'secret\\1',
  ])('rejects %s without quoting it', (pattern) => {
    const error = errorOf(() => compileSelectors({ regex: ['ok', pattern] }));
    expect(error).toMatchObject({ code: 'bad-regex', message: expect.stringContaining('regex selector 2') });
    expect(error.message).not.toContain('secret');
  });
});

describe('blocks and exceptions', () => {
  const between = [['<a', 'a>']];

  test('takes each block with its markers, and the outermost of nested ones', () => {
    expect(found('1 <a 2 a> 3 <a <a 4 a> 5 a> 6', { between })).toEqual(['<a 2 a>', '<a <a 4 a> 5 a>']);
  });

  test('takes markers that are equal, or part of one another', () => {
    expect(found('**a** b **c**', { between: [['**', '**']] })).toEqual(['**a**', '**c**']);
    expect(found('KEY x END KEY y', { between: [['KEY', 'END KEY']] })).toEqual(['KEY x END KEY']);
  });

  test('an unclosed block is an error unless the caller says otherwise', () => {
    expect(errorOf(() => found('x <a y', { between })).code).toBe('unclosed-block');
    expect(found('x <a y', { between }, { unclosed: 'ignore' })).toEqual([]);
    expect(found('x <a y', { between }, { unclosed: 'to-end' })).toEqual(['<a y']);
  });

  test('an exception spares only the matches that lie within it', () => {
    expect(found('Ann Arbor, Ann Lee', { text: ['Ann'], except: ['ann arbor'] })).toHaveLength(1);
    expect(found('a@b.org xa@b.org', { presets: ['email'], except: ['a@b.org'] })).toEqual(['xa@b.org']);
  });
});

test.each([
  [{ text: [' '] }, 'empty-selector'],
  [{ regex: [''] }, 'empty-selector'],
  [{ between: [['a', '']] }, 'empty-selector'],
  [{ text: 'abc' }, 'bad-selector'],
  [{ between: ['ab', 'cd'] }, 'bad-selector'],
  [{ presets: ['emial'] }, 'unknown-preset'],
])('rejects %j', (selectors, code) => {
  expect(errorOf(() => compileSelectors(selectors)).code).toBe(code);
});

test('exceptions alone select nothing', () => {
  expect(hasTextSelectors({ except: ['a'], text: [] })).toBe(false);
  expect(hasTextSelectors({ presets: ['ip'] })).toBe(true);
});

test('ranges merge and are replaced once', () => {
  const ranges = [
    { start: 3, end: 5 },
    { start: 0, end: 1 },
    { start: 2, end: 4 },
  ];
  expect(mergeRanges(ranges)).toEqual([
    { start: 0, end: 1 },
    { start: 2, end: 5 },
  ]);
  expect(replaceRanges('abcdef', ranges, '_')).toBe('_b_f');
});

test('text that arrives in pieces gives the same finds as the whole', () => {
  const matcher = compileSelectors({
    text: ['ab a', 'bb', 'fi'],
    regex: ['a+b?', 'c(.|\\n)*?c', 'b(?= a*c)', '\\bab\\b', 'a(?!bc)', '^b.$', '(a|b)\\1', 'a\\z'],
    except: ['abb'],
  });
  const piece = fc.string({
    unit: fc.constantFrom('a', 'b', 'c', ' ', '\n', 'ﬁ', LINE_HYPHEN),
    maxLength: 8,
  });
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1 }), (pieces) => {
      const finds = [];
      let [text, from] = ['', 0];
      pieces.forEach((more, index) => {
        const scan = matcher.scan((text += more), from, index === pieces.length - 1);
        finds.push(...scan.finds);
        from = scan.settled;
      });
      expect(finds).toEqual(matcher.find(text));
    }),
    { numRuns: 500 },
  );
});
