import { formatTerms, readTermsFile } from '../../src/data/term-table.ts';
import { suggest } from '../../src/index.ts';
import { compileSelectors } from '../../src/match/matcher.ts';
import { addTerms } from '../../src/match/terms.ts';
import { mergeSuggestions } from '../../src/redact/suggest/people.ts';
import { suggestionsIn } from '../../src/redact/suggest/suggestions.ts';
import { docx, p, run, wordPart } from '../support/docx.ts';
import { buildPdf, textAt, textPdf } from '../support/pdf.ts';

const peopleIn = (suggestions) =>
  suggestions.flatMap(({ kind, text }) => (kind === 'person' ? text : [])).sort();

test.each([
  ['Dear Ms Quennell,', ['Quennell']],
  ['Yours sincerely,\nRose Hill\nChief Executive Officer', ['Rose Hill']],
  ['OSRIC TARN, an individual,\nPlaintiff,\nv.\nTHRALE HOLDINGS, LLC', ['OSRIC TARN']],
  ['Defendant Tarn signed the Purchase Agreement. See Tarn Decl. at 4.', ['Tarn']],
  ["PLAINTIFF'S MOTION FOR SUMMARY JUDGMENT", []],
  ['/s/ Ione Thrale-Pike, Esq.', ['Ione Thrale-Pike']],
  ['MR. OKONKWO: Thank you, Your Honor.\nTHE COURT: Go on.', ['OKONKWO']],
  ['To: Nguyen, Thanh; Oyelaran, Femi A.; José Núñez', ['Femi A. Oyelaran', 'José Núñez', 'Thanh Nguyen']],
  ['However, Will Brown will not. Brown envelopes are cheap.', ['Will Brown']],
  ['Yesterday Anna van der Berg of Leeds rang J.-L. Moreau.', ['Anna van der Berg', 'J.-L. Moreau']],
  ['She reads Tort Law, and no other law at all.', []],
  ['Mr Fielding met Ms Park in Hyde Park.', ['Fielding', 'Park']],
  ['The Tenant shall pay on Monday. Either Party may end this Agreement in March.', []],
])('the people in %j', (text, people) => {
  expect(peopleIn(suggestionsIn(text))).toEqual(people);
});

test('forms go together, kinds apart, and the most frequent first', () => {
  const text =
    'Marigold Quennell left Thrale Holdings for London. Ms Quennell wrote from mq@example.org in London.\nQUENNELL, M.';
  expect(suggestionsIn(text)).toEqual([
    {
      kind: 'person',
      text: 'Marigold Quennell',
      count: 3,
      forms: ['Marigold Quennell', 'M. QUENNELL', 'Quennell'],
    },
    { kind: 'place', text: 'London', count: 2 },
    { kind: 'organisation', text: 'Thrale Holdings', count: 1 },
    { kind: 'email', text: 'mq@example.org', count: 1 },
  ]);
});

test('two people with one surname stay two, and a person in two files becomes one', () => {
  expect(peopleIn(suggestionsIn('John Quennell met Mary Quennell.'))).toEqual([
    'John Quennell',
    'Mary Quennell',
  ]);
  const merged = mergeSuggestions(['Dear Ms Quennell,', 'Mary Quennell wrote.'].flatMap(suggestionsIn));
  expect(merged).toMatchObject([{ text: 'Mary Quennell', count: 2 }]);
});

test('in a PDF a name runs over the end of a full line, but not from line to line of an address', async () => {
  const lines = [
    'Osric Tarn',
    'Elmhurst',
    'We write about the lease that was signed last spring by Marigold',
    'Quennell and by nobody else at all, as far as we are able to tell.',
  ];
  expect(peopleIn((await suggest(textPdf(lines))).suggestions)).toEqual(['Marigold Quennell', 'Osric Tarn']);
});

test('the cells of a PDF are apart, and a page without text is told of', async () => {
  const row = (y, ...cells) => cells.map((cell, at) => textAt(72 + 150 * at, y, cell)).join('');
  const pages = [row(700, 'Osric Tarn', 'Ione Thrale') + row(686, 'Femi Oyelaran', 'Zofia Nowak'), ''];
  const { suggestions, report } = await suggest(buildPdf({ pages }));
  expect(peopleIn(suggestions)).toEqual(['Femi Oyelaran', 'Ione Thrale', 'Osric Tarn', 'Zofia Nowak']);
  expect(report.warnings).toMatchObject([{ code: 'no-text', where: 'page 2' }]);
});

test('a Word file gives its headers, deleted text and authors too', async () => {
  const deleted =
    '<w:del w:id="1" w:author="Ione Thrale"><w:r><w:delText>Osric Tarn</w:delText></w:r></w:del>';
  const input = docx(p(run('Ask '), deleted, run('Mari'), run('gold Quennell.')), {
    related: [wordPart('header', p('Dr Nakagawa'))],
  });
  expect(peopleIn((await suggest(input)).suggestions)).toEqual([
    'Ione Thrale',
    'Marigold Quennell',
    'Nakagawa',
    'Osric Tarn',
  ]);
});

describe('the terms file', () => {
  const TERMS = [
    { text: 'Núñez, José', kind: 'person', label: 'Witness A' },
    { text: '+44 20 7946 0018', kind: 'phone', label: '=1' },
    { text: '4111111111111111', kind: 'credit-card' },
  ];
  const csv = formatTerms(TERMS.map((term) => ({ ...term, count: 2 })));
  const read = (text, name = 'terms.txt') => readTermsFile(new TextEncoder().encode(text), name);

  test('holds nothing that a spreadsheet would work out or round', () => {
    expect(csv.split('\r\n').slice(2, 4)).toEqual([
      "'+44 20 7946 0018,phone,'=1,2",
      "'4111111111111111,credit-card,,2",
    ]);
  });

  test.each([
    ['as written', csv],
    ['without its header', csv.replace(/^.*\r\n/, '')],
    ['with semicolons', csv.replace(/,(?! )/g, ';')],
  ])('is read back %s', async (_, text) => {
    expect(await read(text)).toEqual(TERMS);
  });

  test('takes a bare line that was added, and names the line of a wrong kind', async () => {
    expect((await read(`${csv}Project Heron\n`)).at(-1)).toEqual({ text: 'Project Heron', kind: 'text' });
    await expect(read(`${csv}Tarn, Osric\n`, 'a.csv')).rejects.toThrow(/^a\.csv, line 5: its kind is not/);
  });

  test('a short place does not take pieces of other words', () => {
    const { lists } = addTerms({}, [{ kind: 'place', text: 'Ada' }]);
    expect(
      compileSelectors(lists)
        .find('Ada, ADA, Canada, Adam, ada')
        .map(({ start }) => start),
    ).toEqual([0, 5]);
  });
});
