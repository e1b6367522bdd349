import { readTerms } from '../../src/data/read-terms.ts';
import { workbook } from './workbook.ts';

const read = (name, content) => readTerms(Buffer.from(content), name);
const NAMES = ['Ada King', 'Stone, Bob'];

test('a plain list loses blanks, repeats, and what a spreadsheet or pasting adds', async () => {
  const list = '\ufeff Ada King \r\n\r\n"Stone, Bob"\rAda King\n\u200bHeron;;\n,,\n"Bud" Lee\v#42';
  expect(await read('a.txt', Buffer.from(list, 'utf16le'))).toEqual([...NAMES, 'Heron', '"Bud" Lee', '#42']);
});

test.each([
  ['Word’s bullets', 'a.txt', '•\tAda King\no\tStone, Bob'],
  ['bullets of a symbol font', 'a.txt', '\uf0b7 Ada King\n\uf0a7Stone, Bob'],
  ['Markdown', 'a.md', '- Ada King\n  * [x] Stone, Bob'],
  ['hyphens with no space', 'a.txt', '-Ada King\n-Stone, Bob'],
  ['numbers', 'a.txt', '7. Ada King\n(8) Stone, Bob'],
  ['numbers and tabs, on two levels', 'a.txt', '1.\tAda King\n\ta)\tStone, Bob'],
  ['bare numbers that count', 'a.txt', 'Names:\n1 Ada King\n2 Stone, Bob'],
  ['capitals that count', 'a.txt', 'A. Ada King\nB. Stone, Bob'],
  ['Roman numbers', 'a.txt', 'I. Ada King\nII. Stone, Bob'],
  ['curly quotes', 'a.txt', '“Ada King”\n“Stone, Bob”'],
  ['one column with a heading', 'a.csv', 'Name\nAda King\nStone, Bob'],
  ['the second column', 'a.csv', ',Ada King\n,"Stone, Bob"'],
  ['a column of row numbers', 'a.csv', '1,Ada King\n2,"Stone, Bob"'],
  ['a column of remarks', 'a.csv', 'Role,Full name\nclient,Ada King\nwitness,"Stone, Bob"'],
  ['spaces after the commas', 'a.txt', 'Name, Role\nAda King, client\n"Stone, Bob", witness'],
  ['a title and semicolons', 'a.csv', 'Case 7;;\n\nNo.;Name;Notes\n4;Ada King;\n9;Stone, Bob;late, twice'],
  ['a named separator', 'a.csv', 'sep=;\nName;Role\nAda King;client\nStone, Bob;witness'],
  ['a pasted table', '-', 'Term\tReason\nAda King\tprivacy\nStone, Bob\tprivacy'],
  ['a Markdown table', 'a.md', '| Name | Role |\n| --- | :-: |\n| Ada King | x |\n| Stone, Bob | y |'],
  ['a quoted cell of two lines', 'a.csv', 'sep=,\nName\n""\n"Ada King\nStone, Bob"'],
  ['a fenced block', 'a.md', '```\nAda King\nStone, Bob\n```'],
  ['a JSON list', 'a.json', '[\n "Ada King",\n "Stone, Bob"\n]'],
  ['a workbook', 'a.xlsx', workbook([{ rows: NAMES.map((name) => [null, name]) }])],
  [
    'a cell of two lines',
    'a.xlsx',
    workbook([
      {
        rows: [
          ['Name', 'Role'],
          [NAMES.join('\n'), 'client'],
        ],
      },
    ]),
  ],
])('reads %s', async (_, name, content) => expect(await read(name, content)).toEqual(NAMES));

test.each([
  ['Name,E-mail,Role\nAda King,ada@example.com,client'],
  ['Ada King <ada@example.com>'],
  ['"Ada King" <ada@example.com>;'],
])('reads a name and an address from %j', async (content) => {
  expect(await read('a.csv', content)).toEqual(['Ada King', 'ada@example.com']);
});

test.each([
  [['A. Smith', 'B. Jones']],
  [['1 Marsh Lane', '2 Marsh Lane']],
  [['4. März 2025', '(11) 91234-5678', '+44 20 7946 0958', '-12.50', '3.14']],
  [['1,250.00', '$3,000,000', '12,50 €']],
  [['12 Marsh Lane, London, N1', 'Acme (UK)', 'Dewey, Cheatham, Howe']],
  [['Berg, Anna van der', 'Garcia Lopez, Maria', 'Gogh, van']],
  [['Name']],
])('leaves %j as it is', async (terms) => expect(await read('a.csv', terms.join('\n'))).toEqual(terms));

test.each([
  ['a.txt', ' \n', /is empty/],
  ['a.txt', '{\\rtf1 Quennell}', /Rich Text/],
  ['a.txt', 'redact:\n  text: [Quennell]', /is a recipe/],
  ['a.json', '[{"name": "Quennell"}]', /not a JSON list of texts/],
  ['a.csv', 'Ada King\nQuennell,client', /line 2: there are several columns/],
  ['a.txt', 'Quennell\tclient\nAda King\twitness', /line 1: there are several columns/],
  ['a.txt', 'Quennell; Ada King; Bob Stone', /line 1: there are several columns/],
  ['a.csv', 'Name,Quennell\nAda King,Leeds', /line 1: it is unclear whether column B holds terms/],
  ['a.csv', 'Name,Role\nAda King,client\nQuennell, Bob', /line 3: a comma and a space/],
  ['a.txt', 'Ada King, Bob Stone, Marigold Quennell', /line 1: .*several names/],
  ['a.txt', 'Ada King - client\nQuennell (witness)', /line 1: .*remark/],
  ['a.txt', 'Ada King, client\nMarigold Quennell, expert witness', /line 1: .*remark/],
  ['a.txt', 'Ada King      555-0143\nQuennell      555-0144', /line 1: .*remark/],
  ['a.xlsx', workbook([{ rows: [['Quennell', 'client']] }]), /row 1: there are several columns/],
])('refuses %s, case %#, and quotes no term', async (name, content, message) => {
  const error = await read(name, content).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain('Quennell');
});
