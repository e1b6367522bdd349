import fc from 'fast-check';
import { readData } from '../../src/data/read-data.ts';
import { docx, p } from '../support/docx.ts';
import { workbook } from './workbook.ts';

const read = (name, content) => readData(Buffer.from(content), name);
const VALUES = { name: 'Stone, Bob', zip: '01234', fee: '1,50' };

test.each([
  ['commas', 'a.csv', 'name,"Stone, Bob"\nzip,01234\nfee,"1,50"'],
  ['semicolons', 'a.csv', 'name;Stone, Bob\r\nzip;01234\r\nfee;1,50\r\n'],
  ['tabs, by content alone', '-', 'name\tStone, Bob\rzip\t01234\rfee\t1,50\r'],
  ['a declared separator', 'a.csv', 'sep=|\nname|Stone, Bob\nzip|="01234"\nfee|1,50'],
  [
    'a title, a header and empty rows',
    'a.csv',
    'Clients, 2025;\n;\nKey;Value\nname;Stone, Bob\n\nzip;01234\nfee;1,50\n;\n',
  ],
  ['a bare title and a comment', 'a.csv', 'Clients\nname;Stone, Bob\n# checked\nzip;01234\nfee;1,50'],
  ['stray spaces and empty columns', 'a.csv', ', name , "Stone, Bob" ,\n,zip,\xa001234,\n,fee,"1,50",'],
  ['a column of notes', 'a.csv', 'Field;Value;Notes\nname;Stone, Bob;in full\nzip;01234\nfee;1,50;net'],
  ['the columns swapped', 'a.csv', 'value;key\nStone, Bob;name\n01234;zip\n1,50;fee'],
  ['JSON', 'a.json', '{"name": "Stone, Bob", "zip": "01234", "fee": "1,50"}'],
  ['JSON as typed', 'a.txt', '[{"name": "Stone, Bob", // full\n"zip": "01234", /* x */ "fee": "1,50",}]'],
  ['YAML', 'a.yml', '---\nname: Stone, Bob # full\nzip: 01234\nfee: 1,50\n'],
  ['YAML by content alone', '-', 'name: Stone, Bob\nzip: 01234\nfee: 1,50\n'],
  [
    'a workbook under another name',
    'a.csv',
    workbook([{ rows: [['Clients'], [], ['Key', 'Value'], ...Object.entries(VALUES)] }]),
  ],
])('reads %s', async (_, name, content) => expect(await read(name, content)).toEqual(VALUES));

test('when two separators fit every line, the first one is it', async () => {
  expect(await read('a.csv', 'fee;1,50\ntax;0,30')).toEqual({ fee: '1,50', tax: '0,30' });
  expect(await read('a.csv', 'to,Ann; Bob\ncc,Cy; Di')).toEqual({ to: 'Ann; Bob', cc: 'Cy; Di' });
});

test('keeps quotes, line breaks and empty values in CSV', async () => {
  expect(await read('a.csv', 'a,"1\r\n""2"""\nb,\nc,5" nail\nd,"Bud" Lee')).toEqual({
    a: '1\n"2"',
    b: '',
    c: '5" nail',
    d: '"Bud" Lee',
  });
});

test('JSON and YAML scalars stay as written', async () => {
  const expected = { fee: '1.50', id: '12345678901234567890', ok: 'true', none: '', deep: { list: ['1e3'] } };
  const json = '{"fee":1.50,"id":12345678901234567890,"ok":true,"none":null,"deep":{"list":[1e3]}}';
  expect(await read('a.json', json)).toEqual(expected);
  expect(await read('a.yaml', json)).toEqual(expected);
  expect(await read('a.yaml', 'country: no\nday: 2025-03-04\nempty:\ntext: |\n  a\n  b\n')).toEqual({
    country: 'no',
    day: '2025-03-04',
    empty: '',
    text: 'a\nb',
  });
});

test.each([
  ['a.csv', '__proto__,x'],
  ['a.json', '{"__proto__":"x"}'],
  ['a.yaml', '__proto__: x'],
])('__proto__ is a name like any other in %s', async (name, content) => {
  expect(Object.entries(await read(name, content))).toEqual([['__proto__', 'x']]);
});

describe('a cell gives what it shows', () => {
  const shown = async (cell, options) =>
    (await read('a.xlsx', workbook([{ rows: [['a', cell]] }], options))).a;

  test.each([
    [{ number: 1234, format: '00000' }, '01234'],
    [{ number: 45720, format: 'd mmmm yyyy' }, '4 March 2025'],
    [{ number: 45720, format: '[$-407]d\\. mmmm yyyy' }, '4. März 2025'],
    [{ number: 45720, format: 14 }, '2025-03-04'],
    [{ number: 0.395833333333, format: 20 }, '9:30'],
    [{ number: 0.15, format: 9 }, '15%'],
    [{ number: -1250.5, format: '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\)' }, '$(1,250.50)'],
    [0.1 + 0.2, '0.3'],
    [447700900123456, '447700900123456'],
    [{ type: 'b', xml: '<v>1</v>' }, 'TRUE'],
    [{ type: 'd', xml: '<v>2025-03-04</v>', format: 'dd/mm/yyyy' }, '04/03/2025'],
    [{ type: 'str', xml: '<f>A1</f><v>sum</v>' }, 'sum'],
    [{ type: 'inlineStr', xml: '<is><r><t>山</t></r><r><t>田</t></r><rPh><t>ヤマダ</t></rPh></is>' }, '山田'],
    ['a_x000D_\nb', 'a\nb'],
  ])('%j', async (cell, text) => expect(await shown(cell)).toBe(text));

  test('with dates counted from 1904', async () => {
    expect(await shown({ number: 44258, format: 14 }, { date1904: true })).toBe('2025-03-04');
  });
});

test('passes over sheets that are hidden, empty or notes', async () => {
  const sheets = [
    { title: 'Read me', rows: [['Fill in the next sheet']] },
    { title: 'Old', state: 'hidden', rows: [['a', 'old']] },
    { title: 'Blank', rows: [] },
    { rows: [['a', 'new']] },
  ];
  expect(await read('a.xlsx', workbook(sheets))).toEqual({ a: 'new' });
});

const oneCell = (cell) => workbook([{ rows: [['a', cell]] }]);

test.each([
  ['a.csv', 'a,1\nb,"two\nlines"\na,2', /a\.csv, line 4: "a" already has another value, on line 1/],
  ['a.csv', 'a,1\nb,Stone, Bob', /line 2: expected two columns.*quotes/],
  ['a.csv', 'name,city,zip\nAda,Leeds,1', /--each/],
  ['a.csv', 'a,1\nb;2\nc,3', /line 2: .*same separator/],
  ['a.csv', 'a,1\n,2', /line 2: this value has no name/],
  ['a.csv', 'a,1\nb,"open\nc,3', /line 2: a quotation mark is not closed/],
  ['a.csv', '\n\n', /is empty/],
  ['a.json', '{"a":1,\n"a":2}', /line 2: "a" is given twice/],
  ['a.json', '{\n“a”: 1}', /line 2: expected a name in straight double quotes/],
  ['a.json', '{"a":"C:\\x"}', /backslash/],
  ['a.json', '{"a":1', /cut short/],
  ['a.json', '[{"a":1},{"a":2}]', /2 sets of values.*--each/],
  ['a.json', `{"a":${'['.repeat(100_000)}`, /nested more than/],
  ['a.yaml', `a: ${'['.repeat(100_000)}`, /nested more than 500/],
  [
    'a.yaml',
    Array.from({ length: 600 }, (_, depth) => `${' '.repeat(depth)}a:`).join('\n'),
    /nested more than 500/,
  ],
  ['a.yaml', 'a: 1\na: 2', /line 2: this name is given twice/],
  ['a.yaml', 'a: 1\nflat: Flat #4', /line 2: .*comment.*quotes/],
  ['a.yaml', 'a:\n\tb: 1', /tabs/],
  ['a.yaml', 'a:1', /space after the colon/],
  ['a.yaml', 'a: &x [*x]', /alias/],
  ['a.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls workbook, or has a password/],
  ['a.xls', '<html><table>', /web page/],
  ['a.docx', docx(p('x')), /not an Excel workbook/],
  ['a.xlsx', oneCell('x').subarray(0, 300), /damaged workbook/],
  ['a.xlsx', oneCell({ type: 'e', xml: '<v>#N/A</v>' }), /cell B1: .*#N\/A/],
  ['a.xlsx', oneCell({ xml: '<f>1+1</f><v/>' }), /cell B1: the formula has no saved result/],
  ['a.xlsx', workbook([{ rows: [['a'], ['b']] }]), /no row has both/],
  [
    'a.xlsx',
    workbook(['EU', 'US'].map((title) => ({ title, rows: [['a', title]] }))),
    /several sheets \("EU", "US"\)/,
  ],
])('names the cause: %s, case %#', async (name, content, message) => {
  await expect(read(name, content)).rejects.toMatchObject({
    name: 'CleancopyError',
    status: 2,
    message: expect.stringMatching(message),
  });
});

test.each([
  ['a.csv', 'key,value\na,"b ""c"""\nd,e\n'],
  ['a.json', '{"a": [1.5, null, {"b": "c\\n"}]}'],
  ['a.yaml', 'a: &x\n  - b: "c"\nd: *x\ne: |\n  f\n'],
  ['a.xlsx', oneCell({ number: 1, format: '0.0' })],
])('damage to %s gives values or our own error', async (name, content) => {
  const changes = fc.array(fc.tuple(fc.nat(content.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const survives = fc.asyncProperty(changes, async (bytes) => {
    const damaged = Buffer.from(content);
    for (const [at, byte] of bytes) damaged[at] = byte;
    await readData(damaged, name).catch((error) => expect(error.name).toBe('CleancopyError'));
  });
  await fc.assert(survives, { seed: 1, numRuns: 300 });
});
