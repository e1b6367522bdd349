import fc from 'fast-check';
import { readOperations } from '../../../src/pdf/content/lexer.ts';
import { ShownText } from '../../../src/pdf/content/shown-text.ts';

const bytesOf = (text) => new Uint8Array(Buffer.from(text, 'latin1'));

function plain(operand) {
  if (operand instanceof Uint8Array) return `(${Buffer.from(operand).toString('latin1')})`;
  if (operand instanceof Map)
    return Object.fromEntries([...operand].map(([key, value]) => [key, plain(value)]));
  return Array.isArray(operand) ? operand.map(plain) : operand;
}

const read = (text) =>
  [...readOperations(bytesOf(text))].map(({ operator, operands }) => [operator, ...plain(operands)]);

test.each([
  ['1 -2.5 +.5 4. --3 1.5-2 re', [['re', 1, -2.5, 0.5, 4, -3, 1.5]]],
  ['(a(b)\\)\\n\\101\\0618\\\nc) Tj', [['Tj', '(a(b))\nA18c)']]],
  ['<41 4>Tj', [['Tj', '(A@)']]],
  ['/A#20b<</K[true null]/D<</E 1>>>>BDC', [['BDC', 'A b', { K: [true, null], D: { E: 1 } }]]],
  ['q % (not) Tj\rQ', [['q'], ['Q']]],
  ['ETQ q1 w', [['ET'], ['Q'], ['q'], ['w', 1]]],
  [
    '[(a) 5 TJ (b)Tj',
    [
      ['TJ', ['(a)', 5]],
      ['Tj', '(b)'],
    ],
  ],
  ['fancy ] ) q', [['fancy'], ['q']]],
])('reads %j', (text, expected) => {
  expect(read(text)).toEqual(expected);
});

test('an operation spans its operands and its operator', () => {
  const text = ' q  1 0 Td\n(a)Tj ';
  expect([...readOperations(bytesOf(text))].map(({ start, end }) => text.slice(start, end))).toEqual([
    'q',
    '1 0 Td',
    '(a)Tj',
  ]);
});

describe('inline images', () => {
  test('data of a known size may look like its own end', () => {
    expect(read('BI /W 6 /H 1 /BPC 8 /CS /G ID  EI Q \nEI q')).toEqual([
      ['BI', { W: 6, H: 1, BPC: 8, CS: 'G' }, '( EI Q )'],
      ['q'],
    ]);
  });

  test('packed data ends at the EI that content follows', () => {
    const [image, next] = read('BI /F /Fl ID \x01 EI \x90\x02 EI xyz \nEI\n(caf\xe9) Tj');
    expect([image[2], next[0]]).toEqual(['(\x01 EI \x90\x02 EI xyz )', 'Tj']);
  });

  test('one with no end is an error, since text might follow it', () => {
    expect(() => read('BI /F /Fl ID abc (text) Tj')).toThrow(
      expect.objectContaining({ code: 'damaged-content' }),
    );
  });
});

test('endless nesting meets the limit', () => {
  expect(() => read('['.repeat(100_000))).toThrow(expect.objectContaining({ code: 'limit-exceeded' }));
});

describe('the quick reader of shown text', () => {
  /** Each code, after how far the adjustments before it have moved the pen. */
  function placed({ codes, adjustments, ends, count }) {
    const places = [];
    let moved = 0;
    for (let string = 0; string < count; string++) {
      moved += adjustments[string];
      for (const code of codes.bytes.subarray(ends[string - 1] ?? 0, ends[string]))
        places.push(`${moved.toFixed(4)} ${code}`);
    }
    return [...places, moved.toFixed(4)];
  }

  /** Whether it took the operation. */
  function expectAsLexer(text) {
    const cursor = { bytes: bytesOf(text), at: 0 };
    const [quick, slow] = [new ShownText(), new ShownText()];
    if (!quick.read(cursor)) {
      expect(cursor.at).toBe(0);
      return false;
    }
    const [{ operands, end }] = readOperations(cursor.bytes);
    slow.fill(operands);
    expect([cursor.at, placed(quick)]).toEqual([end, placed(slow)]);
    return true;
  }

  const strings = [
    '(a)',
    '()',
    '(\\))',
    '(a(b))',
    '(\\n\\\\\\q)',
    '(\\101\\7)',
    '(a\\\r\nb)',
    '(\xe9\\\xe9)',
  ];
  const hexStrings = ['<4142>', '<aF0>', '<>', '<41 42>', '<4x1>'];
  const numbers = ['-12', '7', '0', '-', '--3', '+4', '.5', '1.25', '3-1'];
  const wellFormed = fc.constantFrom(...strings, ...hexStrings, ...numbers, ' ', '\n');

  test('agrees with the lexer on strings and numbers', () => {
    fc.assert(
      fc.property(fc.array(wellFormed, { maxLength: 12 }), (tokens) =>
        expectAsLexer(`[${tokens.join('')}]TJ`),
      ),
      { numRuns: 1000 },
    );
  });

  test('agrees with it on anything else, or leaves it the operation', () => {
    const token = fc.oneof(wellFormed, fc.constantFrom('%c\n', '/N', '<<', 'x', '(', '<', '\\'));
    fc.assert(fc.property(fc.array(token), (tokens) => void expectAsLexer(`[${tokens.join('')}] TJ`)));
  });

  test.each(['(ab)-5', '<6162>12', '(\\n)3'])('reads %s on past the end of its buffer', (pair) => {
    for (let lead = 0; lead < 9; lead++)
      expect(expectAsLexer(`[(${'x'.repeat(1016 + lead)})${pair.repeat(700)}]TJ`)).toBe(true);
  });

  test('takes nothing of an operation that is cut short', () => {
    const whole = '[(a\\n)-12<4142>3(b)]TJ';
    for (let length = 0; length < whole.length; length++)
      expect(expectAsLexer(whole.slice(0, length))).toBe(false);
  });
});
