import { APART } from '../../src/match/joints.ts';
import { compileSelectors } from '../../src/match/matcher.ts';
import { redactDocx } from '../../src/redact/word/redact-docx.ts';
import { docx, p } from '../support/docx.ts';
import { paragraphTexts } from '../support/read-docx.ts';

const found = (term, text, options = {}) =>
  compileSelectors({ text: [term], ...options })
    .find(text)
    .map(({ start, end }) => text.slice(start, end));

test.each([
  ['7781204436', '7781 2044 36'],
  ['7781 20 4436', '7781204436'],
  ['7781-20-4436', '77.81.20.44.36'],
  ['7781204436', '7781 – 20 – 4436'],
  ['7781204436', '7781\u00a020\u202f4436'],
  ['1250000', '1,250,000'],
  ['1250000.50', '1,250,000.50'],
  ['(202) 555-0143', '202.555.0143'],
  ['AB 123456 C', 'ab 12 34 56 c'],
  ['31926819', '31 9268 19'],
  ['Smith-Jones', 'Smith—Jones'],
  ['A–17', 'A-17'],
])('%s matches %s', (term, text) => {
  expect(found(term, `see ${text} there`)).toEqual([text]);
});

test.each([
  ['12345', '123 45'],
  ['100000', '1,000.00'],
  ['1,000.00', '100,000'],
  ['123456', '12, 34, 56'],
  ['123456', '123\t456'],
  ['123456', '123\n456'],
  ['123456', `123${APART}456`],
  ['1/12/2026', '11/2/2026'],
  ['192.168.1.10', '192.168.11.0'],
])('%s does not match %j', (term, text) => {
  expect(found(term, text)).toEqual([]);
});

test('a short number is not regrouped because a long one begins with it', () => {
  const matches = compileSelectors({ text: ['1234', '12345678'] }).find('12 34 and 12 34 56 78');
  expect(matches.map(({ selector, start }) => [selector.index, start])).toEqual([[1, 10]]);
});

test('a number that the text so far may be the start of is left undecided', () => {
  const { finds, settled } = compileSelectors({ text: ['123456'] }).scan('pay 123-', 0, false);
  expect([finds, settled]).toEqual([[], 4]);
});

test('in a Word file too', async () => {
  const input = docx(p('Account 7781 ', '2044 36, claim 55–1902.') + p('7781') + p('204436'));
  const { bytes } = await redactDocx(input, { text: ['7781204436', '55-1902'], label: 'X' });
  expect(paragraphTexts(bytes)).toEqual(['Account X, claim X.', '7781', '204436']);
});
