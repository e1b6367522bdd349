import {
  applyRedactions,
  formatLog,
  markPdf,
  redactDocx,
  redactPdf,
  verifyRedaction,
} from '../../src/index.ts';
import { docx, p, wordPart } from '../support/docx.ts';
import { textPdf } from '../support/pdf.ts';
import { describeWith } from '../support/programs.ts';
import { paragraphTexts, partXml } from '../support/read-docx.ts';
import { coloursIn, PDF_READERS, pdfDictionaries, pdfText, renderPage } from '../support/read-pdf.ts';

const LINES = ['Marigold Quennell rang 202-555-0143.', 'Ms Quennell will name Project Heron.'];
const OPTIONS = {
  text: ['Project Heron'],
  groups: [
    { label: 'Witness A', fill: '#0000ff', names: ['Marigold Quennell'] },
    { label: '(b)(6)', presets: ['ssn', 'phone'] },
  ],
};
const WITNESS = { selector: 'name 1 of group 1', label: 'Witness A' };
const PHONE = { selector: 'preset 2 of group 2 (phone)', label: '(b)(6)' };
const PLAIN = { selector: 'text 1', label: '' };
const count = (text, part) => text.split(part).length - 1;

describeWith(PDF_READERS, 'groups in a PDF', () => {
  const input = textPdf([LINES[0]], [LINES[1]]);

  test('each has its own label and fill, and a line in the log', async () => {
    const { bytes, log } = await redactPdf(input, OPTIONS);
    const text = pdfText(bytes);
    expect([count(text, 'Witness A'), count(text, '(b)(6)')]).toEqual([2, 1]);
    expect(text).not.toMatch(/Quennell|Marigold|0143|Heron/);
    expect([...coloursIn(renderPage(bytes), [73, 86, 76, 92])]).toEqual(['0,0,255']);
    expect(log).toEqual([
      { page: 1, ...WITNESS },
      { page: 1, ...PHONE },
      { page: 2, ...WITNESS },
      { page: 2, ...PLAIN },
    ]);
    expect((await verifyRedaction(bytes, OPTIONS)).traces).toEqual([]);
    expect((await verifyRedaction(input, { groups: OPTIONS.groups })).traces).not.toEqual([]);
  });

  test('marks carry the labels to the program that applies them', async () => {
    const marked = await markPdf(input, OPTIONS);
    expect(count(JSON.stringify(pdfDictionaries(marked.bytes)), 'Witness A')).toBeGreaterThanOrEqual(2);
    const { bytes, log } = await applyRedactions(marked.bytes);
    expect(count(pdfText(bytes), 'Witness A')).toBe(2);
    expect(log.map(({ page, label }) => `${page} ${label}`)).toEqual([
      '1 Witness A',
      '1 (b)(6)',
      '2 Witness A',
      '2 ',
    ]);
  });

  test('a surname that two people share gets neither pseudonym', async () => {
    const groups = [
      { label: 'Witness A', names: ['Marigold Quennell'] },
      { label: 'Witness B', names: ['John Quennell'] },
    ];
    const { log } = await redactPdf(textPdf(['John Quennell met Marigold Quennell, and Quennell left.']), {
      groups,
    });
    expect(log.map(({ label }) => label)).toEqual(['Witness B', 'Witness A', '']);
  });

  test('a word that reads as a name only once its neighbour is gone is a warning, and no refusal', async () => {
    const options = { names: ['Will Brown'], text: ['envelopes'] };
    const { bytes } = await redactPdf(textPdf(['Send them soon. Brown', 'envelopes, please.']), options);
    expect(pdfText(bytes)).toBe('Send them soon. Brown , please.');
    const { traces, report } = await verifyRedaction(bytes, options);
    expect([traces, report.warnings.map(({ code }) => code)]).toEqual([[], ['possible-name']]);
    expect((await verifyRedaction(textPdf(['Ask Mr Brown.']), options)).traces).toHaveLength(1);
    const word = await redactDocx(docx(p('Brown envelopes, please.')), options);
    expect(paragraphTexts(word.bytes)).toEqual(['Brown █████, please.']);
  });

  test('an everyday name that stays in a heading or a cell is warned of, and one in a sentence is not', async () => {
    const pdf = textPdf(
      ['Will Brown signed.', 'Will you sign? Brown envelopes went to Brown University.', 'LAST WILL'],
      ['Head Of Sales', 'Brown', 'Legal Department'],
      ['BROWN IN SUPPORT'],
    );
    const warned = async (options) =>
      (await redactPdf(pdf, { groups: [{ names: ['Will Brown'] }], ...options })).report.warnings.map(
        ({ code, where }) => `${code} ${where}`,
      );
    expect(await warned()).toEqual(['possible-name page 2', 'possible-name page 3']);
    expect(await warned({ except: ['Brown in support'] })).toEqual(['possible-name page 2']);
  });

  test('a phrase with a label has near matches as a plain one has', async () => {
    const groups = [{ label: '(b)(4)', text: ['Project Heron'] }];
    const { report } = await redactPdf(textPdf(['Project Heron'], ['See Heron, Project']), { groups });
    expect(report.warnings).toMatchObject([
      { code: 'near-match', where: 'page 2', message: expect.stringContaining('text selector 1 of group 1') },
    ]);
  });

  test('the log counts pages as the recipient sees them', async () => {
    const { log } = await redactPdf(textPdf(['Heron'], ['A Heron flew']), {
      text: ['Heron'],
      dropEmptyPages: true,
    });
    expect(log.map(({ page, place }) => page ?? place)).toEqual([
      'page 1 of the original, which was dropped',
      1,
    ]);
  });
});

test('groups in a Word file', async () => {
  const input = docx(LINES.map((line) => p(line)).join(''), {
    related: [wordPart('header', p('QUENNELL, M.'))],
    section: '<w:headerReference w:type="default" r:id="header"/>',
  });
  const { bytes, log } = await redactDocx(input, OPTIONS);
  expect(paragraphTexts(bytes)).toEqual(['Witness A rang (b)(6).', 'Ms Witness A will name █████.']);
  expect(paragraphTexts(bytes, 'word/header.xml')).toEqual(['Witness A']);
  expect(count(partXml(bytes), 'w:fill="0000FF"')).toBe(2);
  expect(log).toHaveLength(5);
  expect(log).toContainEqual({ place: expect.stringMatching(/, paragraph 2$/), ...PLAIN });
});

test.each([
  [redactPdf, textPdf(LINES)],
  [redactDocx, docx(p(LINES[0]))],
])('a label that gives the name away is refused (%#)', async (redact, input) => {
  const groups = [{ label: 'Ms Quennell', names: ['Marigold Quennell'] }];
  await expect(redact(input, { groups })).rejects.toThrow(/label/);
});

describe('the log as a file', () => {
  const rowOf = (file, label, selectors?) =>
    formatLog([{ file, log: [{ page: 1, selector: 'text 1', label }] }], selectors).split('\r\n')[1];

  test.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1'])('%s is no formula', (text) => {
    expect(rowOf(`${text}.pdf`, text)).toBe(`'${text}.pdf,1,,text 1,'${text}`);
  });

  test('a result in place of a list is an error', () => {
    expect(() => formatLog({ log: [] })).toThrow('The option "files" must be a list');
  });

  test('a separator stays inside its cell', () => {
    expect(rowOf('a.pdf', 'x;=1,"y"')).toBe('a.pdf,1,,text 1,"x;=1,""y"""');
  });

  test.each(['Quennell_Marigold', 'marigold-quennell', 'quennell', 'MQuennell'])(
    'a file called %s is not named',
    (name) => {
      expect(rowOf(`${name} notes.pdf`, '', OPTIONS)).toBe('… notes.pdf,1,,text 1,');
    },
  );

  test.each([
    ['will resume.pdf', '… resume.pdf'],
    ['Letter_Brown_Signed.pdf', 'Letter_…_Signed.pdf'],
    ['Browning.pdf', 'Browning.pdf'],
  ])('a file name is no sentence, so an everyday name always goes: %s', (name, shown) => {
    expect(rowOf(name, '', { names: ['Will Brown'] })).toBe(`${shown},1,,text 1,`);
  });
});
