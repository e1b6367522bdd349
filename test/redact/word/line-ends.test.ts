import { redactDocx } from '../../../src/redact/word/redact-docx.ts';
import { readAgain } from '../../../src/redact/word/second-reading/read-again.ts';
import { docx, p, run, table } from '../../support/docx.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { BAR } from './redacted.ts';

const SECRETS = { text: ['Ines Okafor', '7781204436'], presets: ['ssn'] };
const lines = (...texts) => texts.map((text) => p(text)).join('');
const broken = (upper, lower) => p(run(upper), '<w:r><w:br/></w:r>', run(lower));
const cells = (texts) => table([[...texts].map((text) => (text === ' ' ? '<w:p/>' : p(text)))]);

const traces = async (bytes) =>
  (await readAgain(bytes, { selectors: SECRETS, placeholders: [BAR], passed: new Set() })).matches;
const left = (bytes) => paragraphTexts(bytes).join('|').replaceAll(BAR, '#');

test.each([
  ['a drop cap', lines('I', 'nes Okafor came'), '#|# came'],
  ['a letter to a cell', cells('INES OKAFOR'), '#|#|#|#||#|#|#|#|#|#'],
  ['a digit to a cell', cells('412-73-8854'), '#|#|#|#|#|#|#|#|#|#|#'],
  ['a line break in a number', broken('account 7781 20', '4436 is closed'), 'account # is closed'],
  ['quote signs', lines('> > signed by Ines', '> > Okafor today'), '> > signed by #|> > # today'],
  ['typed line numbers', lines('11  signed by Ines', '12  Okafor today'), '11  signed by #|12  # today'],
])('both readings go on past %s', async (_, body, expected) => {
  expect(await traces(docx(body))).not.toEqual([]);
  expect(left((await redactDocx(docx(body), SECRETS)).bytes)).toBe(expected);
});

test.each([
  ['figures in cells', cells(['Invoice 7781', '204436'])],
  ['a column of figures', broken('7781', '204436')],
  ['a house number', lines('We sent it to Ines', '40 Okafor Street')],
])('%s stay', async (_, body) => {
  expect(left((await redactDocx(docx(body), SECRETS)).bytes)).not.toContain('#');
});

test('an expression still sees a line feed at a line break', async () => {
  const { bytes } = await redactDocx(docx(broken('code 12', '34 left')), { regex: ['12\\n34'] });
  expect(left(bytes)).toBe('code # left');
});
