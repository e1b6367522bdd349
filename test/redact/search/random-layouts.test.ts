import fc from 'fast-check';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { buildPdf, textAt } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { PDF_READERS, pdfWords } from '../../support/read-pdf.ts';

const NAME = ['Ines', 'Okafor'];
const WORDS = 'a we so the and was deed sent late paid again Friday harbour morning'.split(' ');
const SIZE = 8;
const LETTER = 0.6 * SIZE;

const layouts = fc.record({
  columns: fc.integer({ min: 1, max: 3 }),
  rows: fc.integer({ min: 1, max: 3 }),
  /** In letters. */
  width: fc.integer({ min: 7, max: 28 }),
  gutter: fc.integer({ min: 1, max: 6 }),
  leading: fc.constantFrom(1.15, 1.5, 2, 2.4),
  ruled: fc.boolean(),
  align: fc.constantFrom(0, 0, 0.5, 1),
  margin: fc.constantFrom('none', 'left', 'right', 'fifth', 'quote'),
  order: fc.constantFrom('cells', 'lines', 'backwards', 'shuffled'),
  cell: fc.nat(8),
  at: fc.nat(12),
  wraps: fc.boolean(),
  dice: fc.array(fc.nat(1000), { minLength: 50, maxLength: 50 }),
});

function linesOf(words, width, breakBefore) {
  const lines = [''];
  for (const word of words) {
    const line = `${lines.at(-1)} ${word}`.trim();
    if (line.length > width || word === breakBefore) lines.push(word);
    else lines[lines.length - 1] = line;
  }
  return lines;
}

function draw({ columns, rows, width, gutter, leading, ruled, align, margin, order, cell, at, wraps, dice }) {
  let thrown = 0;
  const roll = () => dice[thrown++ % dice.length] + thrown;
  const room = margin === 'none' ? 0 : 4;
  const pitch = (width + room + gutter) * LETTER;
  const [texts, rules] = [[], []];
  let top = 770;
  for (let row = 0; row < rows; row++) {
    let deepest = 0;
    for (let column = 0; column < columns; column++) {
      const words = Array.from({ length: 3 + (roll() % 8) }, () => WORDS[roll() % WORDS.length]);
      if (row * columns + column === cell % (rows * columns)) words.splice(at % words.length, 0, ...NAME);
      const lines = linesOf(words, width, wraps && NAME[1]);
      const left = 20 + column * pitch + (gutter / 2) * LETTER;
      lines.forEach((line, index) => {
        const y = top - SIZE - index * leading * SIZE;
        const number = String(index + 4).padStart(2);
        if (margin === 'left' || (margin === 'fifth' && number % 5 === 0)) texts.push([left, y, number]);
        if (margin === 'quote') texts.push([left + 2 * LETTER, y, '>']);
        texts.push([
          left + ((margin === 'right' ? 0 : room) + align * (width - line.length)) * LETTER,
          y,
          line,
        ]);
        if (margin === 'right') texts.push([left + (width + 2) * LETTER, y, number]);
      });
      deepest = Math.max(deepest, lines.length);
    }
    const height = deepest * leading * SIZE + 4;
    for (let column = 0; ruled && column < columns; column++)
      rules.push(`0.3 w ${20 + column * pitch} ${top - height} ${pitch} ${height} re S\n`);
    top -= height;
  }
  if (order === 'lines') texts.sort((one, other) => other[1] - one[1]);
  if (order === 'backwards') texts.reverse();
  const drawn =
    order === 'shuffled'
      ? texts
          .map((text) => [roll() % 97, text])
          .sort(([one], [other]) => one - other)
          .map(([, text]) => text)
      : texts;
  return buildPdf({
    pages: [
      rules.join('') +
        drawn.map(([x, y, text]) => textAt(x.toFixed(2), y.toFixed(2), text, SIZE, 'F2')).join(''),
    ],
  });
}

const wordsOf = (bytes) =>
  pdfWords(bytes)
    .map(({ text, box }) => `${text} ${box[0].toFixed(1)} ${box[1].toFixed(1)}`)
    .sort();
const isName = (word) => NAME.includes(word.split(' ')[0]);

describeWith(PDF_READERS, 'a name in a random layout', () => {
  test('is removed or warned of, and no other letter is lost', async () => {
    const counts = { removed: 0, warned: 0 };
    const property = fc.asyncProperty(layouts, async (layout) => {
      const input = draw(layout);
      const { bytes, report } = await redactPdf(input, { text: [NAME.join(' ')] });
      const [before, after] = [wordsOf(input), wordsOf(bytes)];
      const isWarned = report.warnings.some(({ code }) => code === 'near-match');
      expect(before.filter(isName)).toHaveLength(2);
      expect(after).toEqual(isWarned ? before : before.filter((word) => !isName(word)));
      counts[isWarned ? 'warned' : 'removed']++;
    });
    await fc.assert(property, {
      seed: 20261,
      numRuns: 120,
      endOnFailure: true,
    });
    expect(counts.warned).toBeLessThan(0.05 * counts.removed);
  });
});
