import { clean } from '../../../support/clean.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  field,
  p,
  run,
  style,
  table,
  textBox,
  wordPart,
} from '../../../support/docx.ts';
import { paragraphTexts } from '../../../support/read-docx.ts';
import { deleted, hidden, inserted } from '../../../support/word-pieces.ts';

const ALL = { tidy: ['spaces', 'quotes', 'dashes'] };
const inLanguage = (tag, text) => run(text, `<w:lang w:val="${tag}"/>`);
const tidied = async (rule, text, tag = 'en-GB') =>
  (await clean(p(inLanguage(tag, text)) + p('End'), { tidy: [rule] })).texts[0];

function rule(name, { changes, keeps }) {
  describe(name, () => {
    test.each(changes)('%j becomes %j', async (...[text, expected, tag]) => {
      expect(await tidied(name, text, tag)).toBe(expected);
      expect(await tidied(name, expected, tag)).toBe(expected);
    });
    test.each(keeps.map((row) => [row].flat()))('%j stays', async (...[text, tag]) => {
      expect(await tidied(name, text, tag)).toBe(text);
    });
  });
}

rule('spaces', {
  changes: [
    ['One  two   three.   Four  ', 'One two three. Four'],
    ['Yes , no ; why ? So : this .', 'Yes, no; why? So: this.'],
    ['Quoi ? Oui  : ceci , cela .', 'Quoi ? Oui : ceci, cela.', 'fr-FR'],
    ['Wer ? Ich .', 'Wer? Ich.', 'de-DE'],
  ],
  keeps: [
    '    Indented',
    'Name:      Ada  Lovelace',
    'Name:   Ada',
    'Yes  No  Not sure',
    '(a)  The first item',
    'Signed ______  ______',
    'Tick [  ] or (  ), on 1 May 20  .',
    'N O T I C E  O F  S A L E',
    'We use .NET at .5 or 1 : 2 . . . and so on ...',
    'Run `a  b` now :)',
    '合  同',
    // French that still has the language of its template.
    'Nous vous prions de la signer : est-ce que vous le pouvez ?',
  ],
});

rule('quotes', {
  changes: [
    [`"It's 'odd'," he said ("twice").`, '“It’s ‘odd’,” he said (“twice”).'],
    [`"'Hi'"`, '“‘Hi’”'],
    [
      `The '90s, rock 'n' roll, the dogs' bowls, 'tis 1990's`,
      'The ’90s, rock ’n’ roll, the dogs’ bowls, ’tis 1990’s',
    ],
    ['"Route 66" and "a 6" nail"', '“Route 66” and “a 6" nail”'],
    ['“Half done" and "I was—" she said', '“Half done” and “I was—” she said'],
    [`See "www.example.org/o'neil".`, `See “www.example.org/o'neil”.`],
    ['"It goes on.', '“It goes on.'],
    [`Er rief "so geht's 'nicht'".`, 'Er rief „so geht’s ‚nicht‘“.', 'de-AT'],
    ['Er rief »ja« und "nein".', 'Er rief »ja« und »nein«.', 'de-DE'],
    ['"Grüezi"', '«Grüezi»', 'de-CH'],
    [`L'"ami" dit " oui ".`, 'L’«\u00a0ami\u00a0» dit «\u00a0oui\u00a0».', 'fr-FR'],
    ['Он сказал "да".', 'Он сказал «да».', 'ru-RU'],
    ['"Tak"', '„Tak”', 'pl-PL'],
    ['"Ja"', '”Ja”', 'sv-SE'],
    [`'s Morgens auto's`, '’s Morgens auto’s', 'nl-NL'],
  ],
  keeps: [
    `A 6'2" door, a 12" record, 30' of rope, at 51°30'26"N.`,
    `CHF 1'000 and f'(x)`,
    'Apples " 3',
    'Allowed are "!", "$", "(", ")" and "*".',
    `Write to o'neil@example.org`,
    'Call print("hi") with <a href="x"> or --name "Ada Byron"',
    `git commit -m "it's done"`,
    `const name = 'Ada';`,
    '"name": "Ada",',
    '{due | date:"d mmmm"}',
    'Der Vertrag ist nicht mit "dem" Kunden und der Firma.',
    'Он сказал "да".',
    ['אמר "שלום" 20 ק"ג', 'he-IL'],
    ['"Xin chào"', 'vi-VN'],
  ],
});

rule('dashes', {
  changes: [
    ['Now--or never -- she said - twice---no.', 'Now—or never – she said – twice—no.'],
    ['Pages 10--12 of Annex B - Fees', 'Pages 10–12 of Annex B – Fees'],
    ['"Wait--" he said', '"Wait—" he said'],
    ['A. I was -- no, I --', 'A. I was – no, I –'],
    ['But I never--', 'But I never—'],
    ['Use --force - with care', 'Use --force – with care'],
    ['Москва - столица', 'Москва — столица', 'ru-RU'],
  ],
  keeps: [
    '- an item',
    '5 - 3, x - y and 020 - 7946 0000',
    'income - costs = profit',
    'It fell to - 5 degrees, at a cost of - £40',
    'a well-known -5 ------ rule',
    'See https://example.org/a--b, my--file.txt and C:\\Ada - Copy\\a',
    'git checkout -- file',
    'Send an e - mail about non - payment',
    'Open Budget - final draft.xlsx with Tr0ub4dor--x',
    '<!-- note --> and i--;',
    ['Preis 10,-- EUR, Ein- und Ausgang', 'de-DE'],
  ],
});

const MESSY = 'It\'s  "so" - yes';
const styles = wordPart(
  'styles',
  '<w:docDefaults><w:rPrDefault><w:rPr><w:lang w:val="de-DE"/></w:rPr></w:rPrDefault></w:docDefaults>' +
    '<w:style w:styleId="A"><w:name w:val="Source Code"/></w:style>' +
    '<w:style w:styleId="B"><w:name w:val="Swiss"/><w:rPr><w:lang w:val="de-CH"/></w:rPr></w:style>',
);

test('no rule is on by default', async () => {
  expect((await clean(p(MESSY))).report.changes).toEqual([]);
});

test('the language comes from the style, and then from the defaults', async () => {
  const { texts } = await clean(p('"a"') + p(style('B'), '"b"'), ALL, { related: [styles] });
  expect(texts).toEqual(['„a“', '«b»']);
});

test.each([
  ['a font of fixed width', p(run(MESSY, '<w:rFonts w:ascii="Courier New"/>'))],
  ['a style for code', p(style('A'), MESSY)],
  ['a placeholder', p(control('<w:showingPlcHdr/>', run(MESSY)))],
  ['a choice from a list', p(control('<w:dropDownList/>', run(MESSY)))],
  ['the result of a field', p(field('REF a', MESSY))],
  ['hidden text', p(hidden(MESSY))],
  ['someone’s insertion', p(inserted(MESSY))],
  ['spaces around someone’s deletion', p('one ', deleted('two'), ' three')],
  ['spaces around a check box', p('one ', field('FORMCHECKBOX', ''), ' three')],
  ['spaces around an empty bookmark', p('Dear ', bookmarkStart(1, 'Name'), bookmarkEnd(1), ', hello')],
  [
    'underlined spaces',
    p('Name', run('  ', '<w:u w:val="single"/>'), 'here', run('  ', '<w:u w:val="single"/>')),
  ],
  ['columns of spaces', p('Pears  12') + p('Plums  7')],
  ['the space before a hidden paragraph mark', p('<w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>', 'Scope. ')],
])('%s is left alone', async (_, body) => {
  expect((await clean(body + p('End'), ALL, { related: [styles] })).report.changes).toEqual([]);
});

test('a protected region is skipped and reported', async () => {
  const { texts, report } = await clean(p(field('TOC', MESSY)), ALL);
  expect(texts[0]).toContain(MESSY);
  expect(report.skipped.map(({ rule }) => rule)).toEqual(['spaces', 'dashes', 'quotes']);
});

test('cells, headers and text boxes are tidied, over runs, and a text box counts once', async () => {
  const body = table([p('a ', run(' b', '<w:b/>'))]) + p(textBox(p('c  d')));
  const { bytes, texts, report } = await clean(body, ALL, { related: [wordPart('header', p('e  f'))] });
  expect(texts.join()).not.toContain('  ');
  expect(paragraphTexts(bytes, 'word/header.xml')).toEqual(['e f']);
  expect(report.changes).toEqual([{ rule: 'spaces', count: 3 }]);
});

describe('a control that shows its prompt', () => {
  const prompt = (text) => control('<w:showingPlcHdr/>', p(text) + p());

  test('keeps its trailing space and its blank paragraph, and stays a prompt', async () => {
    const body =
      table([p('x')]).replace(
        /<w:tc>.*<\/w:tc>/,
        control('<w:showingPlcHdr/>', `<w:tc>${p('[Firm] ')}${p()}</w:tc>`),
      ) + p('End');
    expect((await clean(body, ALL)).xml).toBe(body);
  });

  test('is ordinary text once a token in it is filled', async () => {
    const { xml, texts } = await clean(prompt('{a}') + p('End'), { values: { a: 'b' }, maxBlank: 0 });
    expect(xml).not.toContain('showingPlcHdr');
    expect(texts).toEqual(['b', 'End']);
  });
});
