import { emptyReport } from '../../../src/core/report.ts';
import { warnOfMissingText } from '../../../src/runner/export/check/missing-text.ts';

const LONG = 'the tenant keeps the berth clear and the ropes in good order';

// A bar is the end of a run of glyphs.
test.each([
  ['a word that is broken over two pages', ['an argument'], 'an argumen|37|t|', []],
  ['a word that is cut short', ['an argument'], 'an argumen| |', ['0']],
  ['one of two like paragraphs', ['sign here', 'sign here'], 'sign here|', ['1']],
  [
    'a lost paragraph beside one over two pages',
    [LONG, 'the end'],
    LONG.replace('clear ', 'clear|7|'),
    ['1'],
  ],
])('%s', (_, texts, printed, places) => {
  const report = emptyReport();
  const paragraphs = texts.map((text, index) => ({ text, where: `${index}` }));
  warnOfMissingText(paragraphs, { text: printed.toUpperCase(), fonts: new Set() }, report);
  expect(report.warnings.map(({ where }) => where)).toEqual(places);
});
