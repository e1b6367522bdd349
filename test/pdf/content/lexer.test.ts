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

test('the quick reader of shown text agrees with the lexer, or leaves it the operation', () => {
  const token = fc.constantFrom('(a)', '(\\))', '<4142>', '-12', '.5', ' ', '\n', '%c\n', '/N', '<<', 'x');
  fc.assert(
    fc.property(fc.array(token), (tokens) => {
      const cursor = { bytes: bytesOf(`[${tokens.join('')}] TJ`), at: 0 };
      const [quick, slow] = [new ShownText(), new ShownText()];
      if (!quick.read(cursor)) return expect(cursor.at).toBe(0);
      slow.fill([...readOperations(cursor.bytes)][0].operands);
      const summary = ({ codes, adjustments, count }) => [
        codes.bytes.slice(0, codes.length),
        adjustments
          .slice(0, count)
          .reduce((sum, one) => sum + one, 0)
          .toFixed(6),
      ];
      expect(summary(quick)).toEqual(summary(slow));
    }),
  );
});
