import { clean } from '../../support/clean.ts';
import { field, fieldChar, instruction, p, run, table, wordPart } from '../../support/docx.ts';
import { block, clause, heading, locked, marked, PARTS } from '../../support/fields.ts';
import { validationErrors } from '../../support/read-docx.ts';
import { coreProperties, customProperty, deletedMark, deleted } from '../../support/word-pieces.ts';

const parts = { related: PARTS };
const update = (body, more = parts) => clean(body, { updateFields: true }, more);
const caption = (code = '') => p('Figure ', field(`SEQ Figure ${code}`, '9'));

describe('a reference to a clause', () => {
  const CLAUSES =
    clause(0, 'Parties') +
    clause(0, 'Fees') +
    clause(1, 'Rates') +
    clause(2, 'Day') +
    clause(2, marked('Night', 'By night'));

  test.each([
    ['', 'By night'],
    ['\\n', '(b)'],
    ['\\w', '2.1(b)'],
    ['\\r', '2.1(b)'],
    ['\\p', 'above'],
    ['\\* Upper', 'BY NIGHT'],
  ])('REF %s shows %s', async (switches, result) => {
    const { texts, codes } = await update(CLAUSES + p(field(`REF Night ${switches}`, 'below')));
    expect([texts.at(-1), codes]).toEqual([result, []]);
  });

  test('leaves out the context that it shares with the clause', async () => {
    const { texts } = await update(CLAUSES + clause(2, field('REF Night \\r', '?')));
    expect(texts.at(-1)).toBe('(b)');
  });

  test('does not count a clause that a tracked change deletes', async () => {
    const gone = p(deletedMark('<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>'), deleted('Old'));
    expect((await update(gone + CLAUSES + p(field('REF Night \\w', '?')))).texts.at(-1)).toBe('2.1(b)');
  });
});

test('captions count on, repeat, restart and take their format, and references follow', async () => {
  const { texts, xml, bytes } = await update(
    p(field('REF Crane', 'Figure 9')) +
      caption() +
      p(marked('Crane', run('Figure ') + field('SEQ Figure', '9'))) +
      caption('\\c') +
      caption('\\* ROMAN') +
      heading('Next') +
      caption('\\s 1') +
      caption('\\r 7'),
  );
  expect(texts.join().replaceAll('Figure ', '')).toBe('2,1,2,2,III,Next,1,7');
  expect(xml.match(/SEQ Figure/g)).toHaveLength(6);
  expect(await validationErrors(bytes)).toEqual([]);
});

test('NOTEREF, STYLEREF, IF and properties are worked out', async () => {
  const note = (id) => `<w:r><w:footnoteReference w:id="${id}"/></w:r>`;
  const condition = [
    fieldChar('begin'),
    instruction('IF '),
    field('REF Sum', '1'),
    instruction(' > 500 "large" "small"'),
  ];
  const { texts } = await update(
    heading('Anchors') +
      p(marked('Sum', '900'), note(1), marked('Note', note(2))) +
      p(field('NOTEREF Note', '?')) +
      p(field('STYLEREF "Heading 1"', '?')) +
      p(field('TITLE', '?'), ' ', field('DOCPROPERTY Matter', '?')) +
      p(...condition, fieldChar('separate'), 'small', fieldChar('end')),
    {
      related: [
        ...PARTS,
        wordPart('footnotes', [1, 2].map((id) => `<w:footnote w:id="${id}">${p('n')}</w:footnote>`).join('')),
      ],
      rootRelated: [
        coreProperties('<dc:title>A &lt; B</dc:title>'),
        customProperty('Matter', '<vt:lpwstr>M-77</vt:lpwstr>'),
      ],
    },
  );
  expect(texts.slice(2)).toEqual(['2', 'Anchors', 'A < B M-77', 'large']);
});

describe('after a block with a clause is removed', () => {
  const body = (reference) => block(clause(0, 'Draft')) + clause(0, marked('Pay', 'Payment')) + p(reference);
  const REFERENCE = field('REF Pay \\r \\h', '2');

  test('a plain cleanup leaves the number, and warns', async () => {
    const { texts, report } = await clean(body(REFERENCE), {}, parts);
    expect(texts).toEqual(['Payment', '2']);
    expect(report.warnings).toMatchObject([{ code: 'stale-field', where: 'paragraph 2' }]);
  });

  test('an update renumbers it', async () => {
    const { texts, report } = await update(body(REFERENCE));
    expect([texts, report.warnings]).toEqual([['Payment', '1'], []]);
    expect(report.changes).toContainEqual({ rule: 'fields', count: 1 });
  });

  test.each([
    ['is locked', locked(REFERENCE)],
    ['\\q', field('REF Pay \\r \\q', '2')],
  ])('one that cannot be updated stays, and the warning says "%s"', async (reason, reference) => {
    const { texts, report } = await update(body(reference));
    expect(texts.at(-1)).toBe('2');
    expect(report.warnings).toMatchObject([
      { code: 'stale-field', message: expect.stringContaining(reason) },
    ]);
  });
});

test('a number that was wrong before the cleanup gets no warning', async () => {
  const body = clause(0, marked('Pay', '{a}')) + p(field('REF Pay \\r', '7'));
  expect((await clean(body, { values: { a: 'Payment' } }, parts)).codes).toEqual([]);
});

describe('a filled token', () => {
  const condition = (...code) =>
    p(
      fieldChar('begin'),
      instruction('IF '),
      ...code,
      instruction(' > 500 "large" "small"'),
      fieldChar('separate'),
      'small',
      fieldChar('end'),
    );
  const sum = p(marked('Sum', '{sum}'));
  const values = { sum: '900', item: 'Rope 2' };

  test.each([
    ['a reference', field('REF Sum', '1')],
    ['the name of a bookmark', instruction('Sum')],
  ])('puts out of date an IF that tests it by %s', async (_, operand) => {
    const body = sum + condition(operand);
    expect((await clean(body, { values }, parts)).codes).toEqual(['stale-field']);
    expect((await clean(body, { values, updateFields: true }, parts)).texts).toEqual(['900', 'large']);
  });

  const total = [p('Total'), p(field('=SUM(ABOVE)', '5'))];
  test.each([
    ['its column', table([p('Rope'), p('{sum}')], total) + p('End'), ['stale-field']],
    ['its bookmark', sum + p(field('= Sum * 2', '0')), ['stale-field']],
    ['another column', table([p('{item}'), p('5')], total) + p('End'), []],
  ])('gives a formula a warning only if it draws on it: %s', async (_, body, codes) => {
    expect((await clean(body, { values }, parts)).codes).toEqual(codes);
  });
});

test('an update warns of an IF that tests the date', async () => {
  const code = [instruction('IF '), field('DATE \\@ yyyy', '2020'), instruction(' > 2024 "late" "early"')];
  const { codes } = await update(
    p(fieldChar('begin'), ...code, fieldChar('separate'), 'early', fieldChar('end')),
  );
  expect(codes).toEqual(['stale-field']);
});

test('references that lead round in a circle keep their text', async () => {
  const { texts } = await update(p(marked('A', field('REF B', 'x'))) + p(marked('B', field('REF A', 'x'))));
  expect(texts).toEqual(['x', 'x']);
});
