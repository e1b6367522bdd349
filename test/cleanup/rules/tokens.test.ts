import { clean } from '../../support/clean.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  field,
  link,
  p,
  run,
  table,
  textBox,
  wordPart,
} from '../../support/docx.ts';
import { paragraphTexts, partXml, validationErrors } from '../../support/read-docx.ts';

const fill = async (text, values, options = {}) => (await clean(p(text), { values, ...options })).texts[0];

test.each([
  ['{name} and {{name}} and {{ name }}', { name: 'Ada' }, 'Ada and Ada and Ada'],
  ['{crm:id} {a.b} {list.1}', { 'crm:id': 7, a: { b: true }, list: ['x', 'y'] }, '7 true y'],
  ['{名前} {имя} {नाम}', { 名前: '愛', имя: 'Ада', नाम: 'अदा' }, '愛 Ада अदा'],
  ['{First Name} {firstname}', { 'First Name': 'Ada' }, 'Ada Ada'],
  ['{name} {NAME}', { name: 'lower', NAME: 'upper' }, 'lower upper'],
  ['{a}{b}', { a: '{b}', b: '$& #START#' }, '{b}$& #START#'],
  ['{{a}', { a: 'x' }, '{x'],
  ['<{a}>', { a: '</w:t>&"' }, '<</w:t>&">'],
  ['a{gap}b', { gap: ' ' }, 'a b'],
  ['{lines}.', { lines: 'one\r\ntwo\n\tthree' }, 'one\ntwo\n\tthree.'],
])('fills %s', async (text, values, expected) => {
  expect(await fill(text, values)).toBe(expected);
});

test.each([
  [['<<', '>>'], '<<a>> {a}', 'x {a}'],
  [['%', '%'], '5% of %a%', '5% of x'],
  [['[', ']'], '[a] [see below] [1]', 'x [see below] [1]'],
])('takes the delimiters %j', async (delimiters, text, expected) => {
  expect(await fill(text, { a: 'x' }, { delimiters })).toBe(expected);
});

test('leaves braces around what is no name in peace', async () => {
  const text = '{ x } {1, 2} {} {"a": 1} {0} {ABCDEF12-1234-1234-1234-123456789012}';
  const { texts, report } = await clean(p(text));
  expect(texts).toEqual([text]);
  expect(report.warnings).toEqual([]);
});

test('keeps an unknown token, and suggests the nearest key once', async () => {
  const { texts, report } = await clean(p('{nmae} {nmae} {constructor}'), { values: { name: 'Ada' } });
  expect(texts).toEqual(['{nmae} {nmae} {constructor}']);
  expect(report.warnings).toEqual([
    { code: 'unknown-token', where: 'paragraph 1', message: expect.stringContaining('Did you mean "name"?') },
    { code: 'unknown-token', where: 'paragraph 1', message: expect.stringContaining('constructor') },
  ]);
});

test('refuses to choose between two keys that both nearly match', async () => {
  await expect(fill('{Name}', { name: 'a', NAME: 'b' })).rejects.toMatchObject({ code: 'ambiguous-token' });
});

test('drops what XML forbids, and says so', async () => {
  const { texts, codes } = await clean(p('{a}'), { values: { a: 'x\u001dy\ud800' } });
  expect(texts).toEqual(['xy']);
  expect(codes).toEqual(['control-characters']);
});

test('uses the first run’s formatting and keeps the markers between the pieces', async () => {
  const between = bookmarkStart(1, 'Mark') + '<w:proofErr w:type="spellStart"/>';
  const body = p(run('Dear {n', '<w:b/>'), between, run('am', '<w:i/>'), bookmarkEnd(1), 'e}, hello');
  const { xml } = await clean(body, { values: { name: 'Ada' } });
  expect(xml).toBe(p(run('Dear Ada', '<w:b/>'), between, bookmarkEnd(1), ', hello'));
});

test('a raw line end in edited text stays what XML readers take it for', async () => {
  const { xml } = await clean(p('one\r\n{a}'), { values: { a: 'two' } });
  expect(xml).not.toMatch(/<w:br|&#13;/);
  expect(xml).toContain('one\n<');
});

test('asks the function once for each name that the values lack', async () => {
  const asked = [];
  const resolveToken = async (name) => (asked.push(name), name === 'b' ? 2 : undefined);
  expect(await fill('{a} {b} {b} {c} { d }', { a: 1 }, { resolveToken })).toBe('1 2 2 {c} { d }');
  expect(asked).toEqual(['b', 'c']);
});

test('fills tables, text boxes, headers, footers and notes, and counts a text box once', async () => {
  const related = [
    wordPart('header', p('{a}'), { id: 'top' }),
    wordPart('footer', p('{a} {b}')),
    wordPart('footnotes', `<w:footnote w:id="1">${p('{a}')}</w:footnote>`),
    wordPart('endnotes', `<w:endnote w:id="1">${p('{a}')}</w:endnote>`),
  ];
  const section =
    '<w:headerReference w:type="default" r:id="top"/><w:footerReference w:type="first" r:id="footer"/>';
  const body = table([p('{a}')]) + p(textBox(p('{a}')));
  const { bytes, texts, report } = await clean(body, { values: { a: 'x' } }, { related, section });
  expect(texts).toEqual(['x', '', 'x', 'x']);
  const others = ['top', 'footer', 'footnotes', 'endnotes'].flatMap((name) =>
    paragraphTexts(bytes, `word/${name}.xml`),
  );
  expect(others).toEqual(['x', 'x {b}', 'x', 'x']);
  expect(report.changes).toEqual([{ rule: 'tokens', count: 6 }]);
  expect(report.warnings[0].where).toBe('first-page footer of section 1');
  expect(await validationErrors(bytes)).toEqual([]);
});

test('a paragraph that a value leaves blank collapses with the rest', async () => {
  const { texts } = await clean(p('a') + p() + p('{gone}') + p('b {gone}'), {
    values: { gone: '' },
    maxBlank: 1,
  });
  expect(texts).toEqual(['a', '', 'b']);
});

describe('links', () => {
  const targetAfter = async (address, values) => {
    const body = p(`<w:hyperlink r:id="site">${run('here')}</w:hyperlink>`);
    const { bytes, codes } = await clean(body, { values }, { related: [link('site', address)] });
    return [/Target="([^"]*)"/.exec(partXml(bytes, 'word/_rels/document.xml.rels'))[1], ...codes];
  };

  test.each([
    [
      'https://example.com/%7bid%7d?q={q}',
      { id: 'a/b', q: 'x&y=é' },
      'https://example.com/a%2Fb?q=x%26y%3D%C3%A9',
    ],
    ['mailto:%7B%D0%B8%D0%BC%D1%8F%7D', { имя: 'ada@example.com' }, 'mailto:ada@example.com'],
    ['%7Burl%7D', { url: 'https://example.com/a b?c=1' }, 'https://example.com/a%20b?c=1'],
  ])('fills %s', async (address, values, expected) => {
    expect(await targetAfter(address, values)).toEqual([expected]);
  });

  test.each(['javascript:go()', 'file:///secret', '\\\\server\\share'])(
    'does not link to %s',
    async (url) => {
      expect(await targetAfter('{url}', { url })).toEqual(['{url}', 'unsafe-link']);
    },
  );

  test('fills link fields, where a value cannot add a switch', async () => {
    const simple = `<w:fldSimple w:instr='HYPERLINK "https://example.com/{id}"'>${run('b')}</w:fldSimple>`;
    const { xml } = await clean(p(field('HYPERLINK "https://example.com/{id}"', 'a'), simple), {
      values: { id: '" \\o' },
    });
    expect(xml.match(/example.com\/%22%20%5Co/g)).toHaveLength(2);
  });
});

test('offers the document’s properties and the date, but only under a namespace', async () => {
  const core = {
    id: 'core',
    type: 'http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties',
    target: 'docProps/core.xml',
    contentType: 'application/vnd.openxmlformats-package.core-properties+xml',
    data: '<c xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Lease</dc:title><dc:creator>Ada</dc:creator></c>',
  };
  const { texts } = await clean(
    p('{doc:title} {doc:Author} {title} {date}') + p('{sys:date}'),
    {},
    { rootRelated: [core] },
  );
  expect(texts).toEqual(['Lease Ada {title} {date}', new Date().toLocaleDateString('sv')]);
});

describe('a control bound to custom XML', () => {
  const STORE = '{11111111-2222-3333-4444-555555555555}';
  const store = {
    id: 'store',
    type: 'customXml',
    target: '../customXml/item1.xml',
    contentType: 'application/xml',
    data: '<deal xmlns="urn:deal"><party>Other</party><party>To {name}</party></deal>',
    related: [
      {
        id: 'properties',
        type: 'customXmlProps',
        target: 'itemProps1.xml',
        contentType: 'application/vnd.openxmlformats-officedocument.customXmlProperties+xml',
        data: `<ds:datastoreItem ds:itemID="${STORE}" xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>`,
      },
    ],
  };
  const bound = (path) =>
    control(
      `<w:showingPlcHdr/><w:dataBinding w:xpath="${path}" w:storeItemID="${STORE}"/>`,
      run('To {name}'),
    );
  const cleanBound = (body) => clean(body, { values: { name: 'A&B' } }, { related: [store] });

  test('gets its stored value updated, and stops being a prompt', async () => {
    const { bytes, xml } = await cleanBound(p('Sent ', bound('/ns0:deal[1]/ns0:party[2]')));
    expect(partXml(bytes, 'customXml/item1.xml')).toContain('<party>Other</party><party>To A&amp;B</party>');
    expect(xml).not.toContain('showingPlcHdr');
  });

  test('loses its stored value when a block removes it', async () => {
    const { bytes } = await cleanBound(p('a #START#', bound('/ns0:deal[1]/ns0:party[2]'), '#END#'));
    expect(partXml(bytes, 'customXml/item1.xml')).toContain('<party>Other</party><party></party>');
  });

  test('gives a warning when its path cannot be followed', async () => {
    expect((await cleanBound(p(bound('//party[last()]')))).codes).toEqual(['bound-control']);
  });
});
