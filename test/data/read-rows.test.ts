import { readRows } from '../../src/data/read-rows.ts';
import { workbook } from './workbook.ts';

async function all(source, name) {
  const rows = [];
  for await (const row of readRows(source, name)) rows.push(row);
  return rows;
}

const read = (name, content) => all(Buffer.from(content), name);
const ROWS = [
  { name: 'Zoë', zip: '01234', city: 'Leeds, UK' },
  { name: 'Bob', zip: '90210', city: '' },
];
const CELLS = [Object.keys(ROWS[0]), ...ROWS.map(Object.values)];

test.each([
  ['CSV', 'a.csv', 'name,zip,city\nZoë,01234,"Leeds, UK"\nBob,90210'],
  [
    'Excel’s Unicode text',
    'a.txt',
    Buffer.from(`\ufeff${CELLS.map((row) => row.join('\t')).join('\r\n')}`, 'utf16le'),
  ],
  [
    'titles and empty rows',
    'a.csv',
    'Clients, all\n;;\nPerson;;\n name ;zip;city\nZoë;01234;Leeds, UK\n;;\nBob;90210;\n',
  ],
  ['a header that is repeated', 'a.csv', 'name;zip;city\nZoë;01234;Leeds, UK\nname;zip;city\nBob;90210;'],
  [
    'a dated title',
    'a.csv',
    'Clients\nExported:,4 March 2025\nname,zip,city\nZoë,01234,"Leeds, UK"\nBob,90210',
  ],
  [
    'a title and a date in two cells',
    'a.xlsx',
    workbook([{ rows: [['Clients', '2025-03-04'], [], ...CELLS] }]),
  ],
  ['notes below', 'a.xlsx', workbook([{ rows: [...CELLS, [], ['* Before tax'], ['Printed:', '4 March']] }])],
  [
    'a note with no separator',
    'a.csv',
    'name;zip;city\nZoë;01234;Leeds, UK\nBob;90210;\n\nSource: our files',
  ],
  ['row numbers', 'a.csv', ',name,zip,city\n0,Zoë,01234,"Leeds, UK"\n1,Bob,90210,'],
  ['a workbook', 'a.xlsx', workbook([{ rows: [['Clients'], [], ...CELLS.map((row) => [null, ...row])] }])],
  ['a JSON list', 'a.json', JSON.stringify(ROWS, null, 2)],
  ['a wrapped JSON list', 'a.json', JSON.stringify({ rows: ROWS })],
  ['JSON Lines', 'a.jsonl', ROWS.map((row) => `${JSON.stringify(row)}\r\n\r\n`).join('')],
  [
    'a YAML list',
    'a.yaml',
    '- {name: Zoë, zip: 01234, city: "Leeds, UK"}\n- name: Bob\n  zip: 90210\n  city:',
  ],
])('reads %s', async (_, name, content) => expect(await read(name, content)).toEqual(ROWS));

test('reads a single column', async () => {
  expect(await read('a.csv', 'name\nAda\n"Stone, Bob"\n')).toEqual([{ name: 'Ada' }, { name: 'Stone, Bob' }]);
});

test.each([
  ['a company called Total', 'name,city,fee\nAda,Leeds,5\nTotal,Paris,9\nTotal Care Ltd,,3'],
  ['a name with nothing beside it', 'name,city\nAda,Leeds\nJan van der Berg,\nBob,'],
  ['rows that all stand apart', 'name,city\n\nAda,Leeds\n\nBob,York\n\nCy,'],
  ['rows that all read as notes', 'name\nNote: one\nNote: two\nNote: three'],
  ['rows of numbers', 'name,fee\n1,5\n2,7\n3,12'],
  ['a year in the header', 'name,paid 2025\nAda,yes\nBob,no\nCy,no'],
])('keeps %s', async (_, content) => {
  expect((await read('a.csv', content)).filter((row) => 'name' in row)).toHaveLength(3);
});

test('a row of numbers alone is a record when another follows it, and a sum when a gap does', async () => {
  const rows = await read('a.csv', 'name,fee\nAda,1\nBob,2\n,3\nCy,4');
  expect(rows.map(({ fee }) => fee)).toEqual(['1', '2', '3', '4']);
  await expect(read('a.csv', 'name,fee\nAda,1\nBob,2\n,3\n\nCy,4')).rejects.toThrow(/line 4: .*totals/);
});

test('a cell merged down a column counts for each of its rows', async () => {
  const rows = [
    ['team', 'name'],
    ['Red', 'Ada'],
    [null, 'Bob'],
    [null, 'Cy'],
  ];
  const teams = (await read('a.xlsx', workbook([{ rows, merge: 'A2:A3' }]))).map(({ team }) => team);
  expect(teams).toEqual(['Red', 'Red', '']);
});

test.each([
  ['a.csv', 'a,b\n1,2\n1,Stone, Bob\n3,4', /line 3: column C has a value, but no name.*line 1/],
  ['a.csv', 'name\nAda\nStone, Bob\nCy\nDi', /line 3: column B/],
  ['a.csv', 'a,b,a\n1,2,3', /two columns are named "a"/],
  ['a.csv', 'a,b\n1,2\n3,4\n5;6', /line 4: this is not split into columns/],
  ['a.csv', 'Ada,ada@example.com\nBob,bob@example.com', /looks like data/],
  ['a.csv', 'name,city,fee\nAda,Leeds,5\nTotal,,5', /line 3: .*totals/],
  ['a.csv', 'name,fee\nAda,5\nGesamt:,"EUR 5,00"', /line 3: .*totals/],
  ['a.csv', 'city,name,fee\nLeeds,Ada,5\nLeeds Total,,5', /line 3: .*totals/],
  ['a.csv', 'name,city,fee\nAda,Leeds,5\nBob,York,7\n,,12', /line 4: .*totals/],
  ['a.csv', 'name,city\nAda,Leeds\nFees are due in March,', /line 3: .*note.*fill its other cells/],
  ['a.csv', 'name,city\nAda,Leeds\n,\nConfidential,', /line 4: .*note.*empty row above/],
  ['a.csv', 'name,fee\n,$\nAda,5', /line 2: .*units/],
  ['a.csv', 'a,b\n', /has no rows/],
  ['a.csv', '', /has no rows/],
  ['a.json', '[]', /has no rows/],
  ['a.json', '[{"a":1}, 2]', /item 2: expected names with values/],
  ['a.json', '{"count": 1, "rows": [{"a": 1}]}', /could be one row, or hold its rows under "rows"/],
  ['a.jsonl', '{"a":1}\n{"a":}\n', /line 2: expected a value/],
  ['a.xlsx', workbook([{ rows: CELLS, hiddenRow: 3 }]), /row 3: the row is hidden/],
])('names the cause: %s, case %#', async (name, content, message) => {
  await expect(read(name, content)).rejects.toThrow(message);
});

describe.each([
  [
    'a.csv',
    (rows) =>
      `id,text\r\n${rows.map(({ id, text }) => `${id},"${text.replaceAll('"', '""')}"\r\n`).join('')}`,
  ],
  ['a.json', (rows) => JSON.stringify(rows.map(({ id, text }) => ({ id: Number(id), text })))],
  ['a.jsonl', (rows) => rows.map((row) => JSON.stringify(row)).join('\n')],
])('a long %s', (name, write) => {
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ id: `${id}`, text: `é "${id}",\n\\ 😀` }));
  const bytes = Buffer.from(write(rows));

  async function* chunks(size, seen = {}) {
    try {
      for (seen.bytes = 0; seen.bytes < bytes.length; seen.bytes += size)
        yield bytes.subarray(seen.bytes, seen.bytes + size);
    } finally {
      seen.isClosed = true;
    }
  }

  test.each([4099, 65_537, 70_001])('is the same in chunks of %i bytes', async (size) => {
    expect(await all(chunks(size), name)).toEqual(rows);
  });

  test('is read only as far as needed, and closed', async () => {
    const seen = {};
    for await (const row of readRows(chunks(4096, seen), name)) if (row.id === '100') break;
    expect(seen.bytes).toBeLessThan(bytes.length / 3);
    expect(seen.isClosed).toBe(true);
  });
});
