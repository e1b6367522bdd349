import { termsIn } from '../../../taskpane/redact/terms.ts';

test.each([
  ['a phrase', ' Ada Lovelace \r', ['Ada Lovelace']],
  [
    'paragraphs, lines and cells',
    'Ada\r\n12 Marsh Lane\vLondon\x07N1\tUK',
    ['Ada', '12 Marsh Lane', 'London', 'N1', 'UK'],
  ],
  ['a comment mark and Word’s hyphens', 'Ada\x05 King\x1eNoel, Love\x1flace', ['Ada King-Noel, Lovelace']],
  ['a note mark before a comma', 'Ada\x02,', ['Ada']],
  ['no words', ' \r', []],
])('the terms in %s', (_, text, terms) => {
  expect(termsIn(text)).toEqual(terms);
});
