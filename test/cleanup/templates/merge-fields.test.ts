import { clean } from '../../support/clean.ts';
import {
  control,
  escape,
  field,
  fieldChar,
  instruction,
  link,
  p,
  run,
  table,
  wordPart,
} from '../../support/docx.ts';
import { validationErrors } from '../../support/read-docx.ts';
import { everythingIn } from '../../support/word-pieces.ts';
import { fill } from './fill.ts';

const values = {
  Name: 'ida lee',
  'E-mail Address': 'i@a.example',
  Flat: '',
  Sum: '1234.5',
  Due: '2027-03-04',
  Sex: 'F',
  Odd: '" "{Name}',
};
const simple = (code, result) =>
  `<w:fldSimple w:instr="${escape(code)}">${run(result, '<w:i/>')}</w:fldSimple>`;
/** Inside another field's code, Word stores a result as code. */
const nested = (name) =>
  fieldChar('begin') +
  instruction(` MERGEFIELD ${name} `) +
  fieldChar('separate') +
  instruction(`«${name}»`) +
  fieldChar('end');
const [BEGIN, END] = [fieldChar('begin'), fieldChar('separate') + run('old') + fieldChar('end')];
const ifField = (...pieces) =>
  BEGIN + pieces.map((piece) => (piece.startsWith('<w:') ? piece : instruction(piece))).join('') + END;

test.each([
  ['Name \\* MERGEFORMAT', 'ida lee'],
  ['"name" \\* Caps', 'Ida Lee'],
  ['Email_Address', 'i@a.example'],
  ['Sum \\# "$#,##0.00"', '$1,234.50'],
  ['Due \\@ "d MMMM yyyy"', '4 March 2027'],
  ['Sex \\b "(" \\f ")"', '(F)'],
  ['Flat \\b "(" \\f ")"', ''],
  ['Odd', '" "{Name}'],
])('MERGEFIELD %s becomes plain text', async (code, expected) => {
  const { texts, xml, codes } = await fill(
    p('[', field(`MERGEFIELD ${code}`, '«x»'), '|', simple(`MERGEFIELD ${code}`, '«x»'), ']'),
    values,
  );
  expect(texts).toEqual([`[${expected}|${expected}]`]);
  expect(xml).not.toMatch(/fld|instrText/);
  expect(xml.includes('<w:i/>')).toBe(expected !== '');
  expect(codes).toEqual([]);
});

test.each([
  [ifField('IF ', nested('Sex'), ' = "F" "Ms" "Mr"'), 'Ms'],
  [ifField('IF "', nested('Flat'), '" <> "" "Flat ', nested('Flat'), '"'), ''],
  [
    ifField('IF ', nested('Sum'), ' > 999 "Dear ', nested('Name'), ', \\"hi\\"" "', nested('Unknown'), '"'),
    'Dear ida lee, "hi"',
  ],
  [ifField('IF ', nested('Sex'), ' = "M" "he" "', ifField('IF ', nested('Odd'), ' = "" "a" "b"'), '"'), 'b'],
  [ifField('IF ', nested('Sex'), ' = F "yes" \\* Upper'), 'YES'],
])('an IF field becomes its branch: %#', async (body, expected) => {
  const { texts, xml, codes } = await fill(p('[', body, ']'), values);
  expect({ texts, codes }).toEqual({ texts: [`[${expected}]`], codes: [] });
  expect(xml).not.toMatch(/fld|instrText/);
});

test.each([
  ['5%', '> 0.1', 'en', 'no'],
  ['$(40.00)', '> -100', 'en', 'yes'],
  ['$ -', '= 0', 'en', 'yes'],
  ['$.50', '< 1', 'en', 'yes'],
  ['999,50 €', '> 1000', 'de-DE', 'no'],
  ['TRUE', '= "True"', 'en', 'yes'],
  ['950 USD', '> 1000', 'en', 'old'],
])('an IF field reads %s %s as a spreadsheet means it', async (Cell, comparison, locale, expected) => {
  const body = p(ifField('IF ', nested('Cell'), ` ${comparison} "yes" "no"`));
  const { xml, codes } = await clean(body, { values: { Cell }, locale });
  expect(xml).toContain(`>${expected}</w:t>`);
  expect(codes).toEqual(expected === 'old' ? ['unknown-token'] : []);
});

test('a percentage keeps its size under a picture with a percent sign', async () => {
  const body = p(field('MERGEFIELD Rate \\# 0.00%', '«Rate»'));
  expect((await fill(body, { Rate: '15.5%' })).texts).toEqual(['15.50%']);
});

test('a branch keeps its formatting, paragraphs and tables, and the other one goes', async () => {
  const bold = '<w:r><w:rPr><w:b/></w:rPr><w:instrText>bold</w:instrText></w:r>';
  const body =
    p('Start ', BEGIN, instruction('IF '), nested('Sex'), instruction(' = "F" "one '), bold) +
    p(instruction('two" "three')) +
    table([p(instruction('cell'))]) +
    p(instruction('four"'), END, ' end');
  const first = await fill(body, values);
  expect(first.texts).toEqual(['Start one bold', 'two end']);
  expect(first.xml).toMatch(/<w:b\/><\/w:rPr><w:t[^>]*>bold/);
  expect((await fill(body, { Sex: 'M' })).texts).toEqual(['Start three', 'cell', 'four end']);
  expect([...(await validationErrors(first.bytes)), ...(await validationErrors(first.tracked))]).toEqual([]);
});

test('a field with no value stays, with a warning only if there are values', async () => {
  const body = p(field('MERGEFIELD Nme', '«Nme»'), ifField('IF ', nested('Nme'), ' = "" "a" "b"'));
  expect(await clean(body)).toMatchObject({ xml: body, codes: [] });
  const { xml, report } = await clean(body, { values });
  expect(xml).toBe(body);
  expect(report.warnings).toMatchObject([
    { code: 'unknown-token', message: expect.stringMatching(/"Nme".*"Name"/) },
  ]);
});

test('fields that only Word can work out are warned of, and protected ones are skipped', async () => {
  const body =
    p(field('GREETINGLINE \\f "x"', '«GreetingLine»')) +
    control('<w:lock w:val="contentLocked"/>', p(simple('MERGEFIELD Name', '«Name»')));
  expect((await clean(body, { values })).report).toMatchObject({
    changes: [],
    warnings: [{ code: 'unknown-token' }],
    skipped: [{ count: 1 }],
  });
});

test('merge fields see the item of a list, and their empty lines can go', async () => {
  const body =
    p('{#all}') +
    p(field('MERGEFIELD Name', '«Name»')) +
    p(simple('MERGEFIELD Flat', '«Flat»')) +
    p('{/all}') +
    p('end');
  const all = [
    { Name: 'Ana', Flat: '' },
    { Name: 'Bo', Flat: '4' },
  ];
  expect((await fill(body, { all }, { dropEmptyLines: true })).texts).toEqual(['Ana', 'Bo', '4', 'end']);
});

test('the link to the list of recipients goes with the last merge field', async () => {
  const merge =
    '<w:mailMerge><w:mainDocumentType w:val="formLetters"/><w:dataType w:val="native"/><w:dataSource r:id="list"/></w:mailMerge>';
  const related = [
    wordPart('settings', merge, {
      related: [{ ...link('list', 'file:///C:/clients.xlsx'), type: 'mailMergeSource' }],
    }),
  ];
  const filled = async (name) =>
    everythingIn(
      (
        await clean(
          p(simple('MERGEFIELD Sex', 'x'), simple(`MERGEFIELD ${name}`, 'x')),
          { values },
          { related },
        )
      ).bytes,
    );
  expect(await filled('Name')).not.toMatch(/mailMerge|clients/);
  expect(await filled('Other')).toContain('clients.xlsx');
});
