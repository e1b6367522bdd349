import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { findInPdf } from '../../../taskpane/redact/worker/find.ts';
import { textPdf } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { PDF_READERS, pdfText } from '../../support/read-pdf.ts';

const bytes = textPdf(['Ada met Ada Lovelace.', 'BEGIN one Ada two'], ['three END four']);
const NESTED = { text: ['Ada', 'Ada Lovelace'], between: [['BEGIN', 'END']] };

test('each match has its own surroundings, though they hold the same words', async () => {
  const { matches } = await findInPdf({ bytes }, { text: ['ada'] });
  expect(matches.slice(0, 2).map(({ before, text, after }) => [before, text, after.slice(0, 8)])).toEqual([
    ['', 'Ada', ' met Ada'],
    ['Ada met ', 'Ada', ' Lovelac'],
  ]);
});

test('a match keeps its id when the list of terms changes', async () => {
  const [few, more] = await Promise.all(
    [{ text: ['Ada'] }, NESTED].map((wanted) => findInPdf({ bytes }, wanted)),
  );
  expect(new Set(few.matches.map(({ id }) => id)).size).toBe(3);
  expect(more.matches.map(({ id }) => id)).toEqual(expect.arrayContaining(few.matches.map(({ id }) => id)));
});

describeWith(PDF_READERS, 'unticking one of two matches that overlap', () => {
  test.each([
    ['the inner ones', (text) => text === 'Ada', 'Ada met four'],
    ['the longer name', (text) => text === 'Ada Lovelace', 'met Lovelace four'],
    ['a block over two pages', (text) => text.startsWith('BEGIN'), 'met BEGIN one two three END four'],
  ])('%s', async (_, isUnticked, left) => {
    const { matches } = await findInPdf({ bytes }, NESTED);
    const result = await redactPdf(bytes, {
      ...NESTED,
      keep: matches.filter(({ text }) => isUnticked(text)),
    });
    expect(pdfText(result.bytes).match(/\w+/g).sort()).toEqual(left.split(' ').sort());
  });
});
