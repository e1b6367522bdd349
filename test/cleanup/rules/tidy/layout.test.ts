import fc from 'fast-check';
import { openTemplate } from '../../../../src/cleanup/template.ts';
import { cleanDocx } from '../../../../src/index.ts';
import { clean } from '../../../support/clean.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  docx,
  p,
  run,
  style,
  table,
  wordPart,
} from '../../../support/docx.ts';
import { bodyXml, paragraphTexts, validationErrors } from '../../../support/read-docx.ts';
import { acceptAll, rejectAll } from '../../../support/revisions.ts';

const TIDY = ['spaces', 'quotes', 'dashes', 'pasted-lines', 'blank-pages'];
const LINES = [
  'The tenant must keep the garden and the paths around the house in',
  'good order, and may not fell any tree without the written leave of',
  'Mrs Quennell, who will answer each request that reaches her office',
  'within a month.',
];
const paragraphs = (lines, ...start) => lines.map((line) => p(...start, line)).join('');

describe('pasted-lines', () => {
  const styles = wordPart('styles', '<w:style w:styleId="H"><w:name w:val="heading 1"/></w:style>');
  const joined = (body, options) =>
    clean(body, { tidy: ['pasted-lines'], ...options }, { related: [styles] });

  test('joins paragraphs and broken lines, but not the heading above or the paragraph below', async () => {
    const heading = 'What the tenant owes the owner of the house and the garden';
    const broken = p(...LINES.flatMap((line) => [`${line} `, '<w:r><w:br/></w:r>']).slice(0, -1));
    const { texts, report } = await joined(p(heading) + paragraphs(LINES) + broken);
    expect(texts).toEqual([heading, LINES.join(' '), LINES.join(' ')]);
    expect(report.changes).toContainEqual({ rule: 'pasted-lines', count: 6 });
  });

  test('joins a narrow column', async () => {
    const column = LINES.join(' ').match(/\S.{0,36}(?= |$)/g);
    expect((await joined(paragraphs(column))).texts).toEqual([LINES.join(' ')]);
  });

  test('keeps bookmarks, and tracks nothing but spaces and marks', async () => {
    const body = p(LINES[0]) + p(bookmarkStart(1, 'a'), LINES[1], bookmarkEnd(1)) + p('the owner.');
    expect((await joined(body)).xml).toMatch(/bookmarkStart.*bookmarkEnd/);
    const { bytes, xml } = await joined(body, { track: true });
    expect(xml).not.toContain('delText');
    expect(await validationErrors(bytes)).toEqual([]);
  });

  test.each([
    ['Our landlord', ['landlord agrees.']],
    ['Our land-lord', ['land-lord agrees.']],
    ['Nothing', ['land-', 'lord agrees.']],
  ])('a hyphen at a line’s end goes by the rest of the document: %s', async (other, ends) => {
    const { texts } = await joined(paragraphs([`${LINES[0]} land-`, 'lord agrees.', other]));
    expect(texts.slice(0, -1).map((text) => text.replace(`${LINES[0]} `, ''))).toEqual(ends);
  });

  test('a hyphen before a mere ending goes', async () => {
    const { texts } = await joined(paragraphs([`${LINES[0]} condi-`, 'tions of all kinds.']));
    expect(texts).toEqual([`${LINES[0]} conditions of all kinds.`]);
  });

  test.each([
    [
      'an address',
      paragraphs(['The Secretary of the Society for the Keeping of Old Gardens', '12 Fell Road', 'Leeds.']),
    ],
    [
      'verse',
      paragraphs([
        'The morning came across the hills and found the river still',
        'And all the birds that slept below were waking by the mill.',
      ]),
    ],
    [
      'verse in small letters',
      paragraphs([
        'The morning came across the hills and found the river still,',
        'and all the birds that slept below were waking by the mill.',
      ]),
    ],
    [
      'rhymed verse without commas',
      paragraphs([
        'I walked along the river where the willows touch the stream',
        'and thought of all the summers that had faded like a dream',
        'while no one on the water could remember how we ran',
        'before the mills were standing and the century began.',
      ]),
    ],
    [
      'items that start with the same word',
      paragraphs([
        'The supplier shall be responsible for each of these matters, namely',
        'the delivery of the goods to the premises at its own cost and risk',
        'the installation of the goods as the specification lays down and',
        'the training of the staff.',
      ]),
    ],
    [
      'a few narrow lines',
      paragraphs(['With the best wishes of all of the', 'people at the Fell Road office.']),
    ],
    [
      'a typed list',
      paragraphs([
        LINES[0],
        '(a) good order at all times of the year, whatever the weather; and',
        '(b) bloom.',
      ]),
    ],
    [
      'a list without marks',
      paragraphs(['Keep the garden and the paths around the house in order; and', 'pay the rent.']),
    ],
    [
      'a list that its first line announces',
      paragraphs([
        'Please bring the following items with you to the meeting',
        'a copy of your passport or other identity document',
        'two recent photographs signed on the back by a friend',
        'your completed application form with its fee in cash.',
      ]),
    ],
    ['a numbered list', paragraphs(LINES, '<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>')],
    ['headings', paragraphs(LINES, style('H'))],
    ['a bold line', p(run(LINES[0], '<w:b/>')) + p('good order.')],
    ['centred lines', paragraphs(LINES, '<w:pPr><w:jc w:val="center"/></w:pPr>')],
    ['a quoted email', paragraphs(LINES.map((line) => `> ${line}`))],
    ['two cells', table([p(LINES[0]), p('good order.')]) + p('End')],
  ])('leaves %s', async (_, body) => {
    expect((await joined(body)).xml).toBe(body);
  });
});

const BREAK = '<w:r><w:br w:type="page"/></w:r>';
const BLOCKS = {
  a: p('a'),
  _: '<w:p/>',
  '/': p(BREAK),
  'a/': p('a', BREAK),
  '/a': p(BREAK, 'a'),
  '//': p(BREAK, BREAK),
  Page: p('<w:pPr><w:pageBreakBefore/></w:pPr>', 'b'),
  Section: p('<w:pPr><w:sectPr/></w:pPr>'),
  Table: table([p('c')]),
  Cover: control('', p('d') + p(BREAK)),
  Gap: control('', p(BREAK)),
  Marked: p(bookmarkStart(1, 'here'), BREAK, bookmarkEnd(1)),
};
const bodyOf = (names) =>
  names
    .split(' ')
    .map((name) => BLOCKS[name])
    .join('');

describe('blank-pages', () => {
  const tidied = async (names, parts) => (await clean(bodyOf(names), { tidy: ['blank-pages'] }, parts)).xml;

  test.each([
    ['a / _ / _ a', 'a / _ a'],
    ['a // a', 'a / a'],
    ['a/ / a', 'a/ a'],
    ['a / /a', 'a /a'],
    ['a _ _ / a', 'a / a'],
    ['a _ / _ Page', 'a Page'],
    ['a/ Page', 'a Page'],
    ['a _ / Section a', 'a Section a'],
    ['a Section / a', 'a Section a'],
    ['a Section _ Page', 'a Section Page'],
    ['a _ / _', 'a'],
    ['a/', 'a'],
    ['Table / / Table /', 'Table / Table _'],
    ['Table _ Gap a', 'Table Gap a'],
    ['Cover / a', 'Cover a'],
    ['a / Marked a', 'a Marked a'],
  ])('%s becomes %s', async (names, expected) => {
    expect(await tidied(names)).toBe(bodyOf(expected));
  });

  test.each(['a / _ _ a', '_ / a', 'a Section / Section a', 'a _ a'])('%s stays', async (names) => {
    expect(await tidied(names)).toBe(bodyOf(names));
  });

  test.each([
    ['a / Section a', '<w:type w:val="continuous"/>'],
    ['a _ _ / a', '<w:vAlign w:val="center"/>'],
  ])('%s stays in a section with %s', async (names, section) => {
    expect(await tidied(names, { section })).toBe(bodyOf(names));
  });
});

test('together they change no letter, change nothing twice, and track what they would do', async () => {
  const { Marked, ...blocks } = BLOCKS;
  const texts = ['"One  two ', ' three , it\'s" - so  ', `${LINES[0]} "all`, 'of  it" -- always.'];
  const block = fc.constantFrom(
    ...Object.values(blocks),
    paragraphs(LINES),
    paragraphs(texts.slice(2)),
    ...texts.map((text) => p(text)),
  );
  const letters = (bytes) =>
    paragraphTexts(bytes)
      .join('')
      .replace(/[^\p{L}\d]/gu, '');
  const shown = (bytes) => [paragraphTexts(bytes), bodyXml(bytes).split('w:type="page"').length];
  const property = fc.asyncProperty(fc.array(block, { minLength: 1, maxLength: 7 }), async (list) => {
    const input = docx(list.join('') + (/(tbl|sdt|sectPr\/><\/w:pPr><\/w:p)>$/.test(list.at(-1)) ? p() : ''));
    const plain = await cleanDocx(input, { tidy: TIDY });
    const tracked = await cleanDocx(input, { tidy: TIDY, track: true });
    expect(letters(plain.bytes)).toBe(letters(input));
    expect((await cleanDocx(plain.bytes, { tidy: TIDY })).report.changes).toEqual([]);
    expect((await cleanDocx(tracked.bytes, { tidy: TIDY, track: true })).report.changes).toEqual([]);
    expect(shown(acceptAll(tracked.bytes))).toEqual(shown(plain.bytes));
    expect(shown(rejectAll(tracked.bytes))).toEqual(shown(input));
  });
  await fc.assert(property, { numRuns: 40 });
});

test('each row of a template is tidied with its values in it', async () => {
  const fill = openTemplate(docx(p('Dear {title} {name} , "hello"')), { tidy: TIDY });
  const textFor = async (values) => paragraphTexts((await fill({ values })).bytes);
  expect(await textFor({ title: '', name: "O'Neil" })).toEqual(['Dear O’Neil, “hello”']);
  expect(await textFor({ title: 'Dr', name: 'Lee' })).toEqual(['Dear Dr Lee, “hello”']);
});
