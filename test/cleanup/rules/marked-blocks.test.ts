import { blanks, clean } from '../../support/clean.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  field,
  fieldChar,
  fieldStart,
  imagePart,
  link,
  p,
  picture,
  run,
  style,
  table,
  textBox,
  wordPart,
} from '../../support/docx.ts';
import { paragraphTexts, partNames, partXml, validationErrors } from '../../support/read-docx.ts';
import { customXml, deletedRuns, everythingIn, STORE } from '../../support/word-pieces.ts';

const lines = (...texts) => texts.map((text) => p(text)).join('');
const row = (...texts) => texts.map((text) => (text ? p(text) : p()));

test.each([
  [['a #START#x#END#b #START#y#END#c'], ['a b c']],
  [
    ['a', '#START#', 'x', ' #END# ', 'b'],
    ['a', 'b'],
  ],
  [['a #START#x', 'y', 'z#END#b'], ['a b']],
  [
    ['a#START#x', '#END#', 'b'],
    ['a', 'b'],
  ],
  [['a#START#', '#END#b#START#', '#END#c'], ['abc']],
  [
    ['a', '#START#x#END##START#y#END#', 'b'],
    ['a', 'b'],
  ],
  [['a #START#x #START#y#END# z#END#b'], ['a b']],
  [['#START#', 'all', '#END#'], ['']],
])('removes the blocks of %j', async (before, after) => {
  expect((await clean(lines(...before))).texts).toEqual(after);
});

test('takes other markers: several pairs, overlapping, or one marker for both ends', async () => {
  const blocks = [
    ['[[', ']]'],
    ['(*', '*)'],
    ['%%', '%%'],
  ];
  const { texts } = await clean(p('a[[x(*y]]z*)b%%x%%c #START#'), { blocks });
  expect(texts).toEqual(['abc #START#']);
});

test('does not join a heading to the text after the block', async () => {
  const { xml } = await clean(p(style('Heading1'), 'Title#START#x') + p('y#END#Text'));
  expect(xml).toBe(p(style('Heading1'), 'Title') + p('Text'));
});

test('blanks that meet after a removal collapse, and its tokens raise no warning', async () => {
  const { texts, report } = await clean(p('a') + blanks(2) + p('#START#{secret}#END#') + blanks(2) + p('b'));
  expect(texts).toEqual(['a', '', '', 'b']);
  expect(report.warnings).toEqual([]);
});

test.each([
  [
    lines('a', 'Notes #START# keep out'),
    'unclosed-block',
    /#START# in paragraph 2 has no #END#.*"Notes #START# keep out"/,
  ],
  [lines('#START# a #START# b #END#'), 'unclosed-block', /paragraph 1/],
  [lines('secret #END#'), 'unopened-block', /#END# in paragraph 1 has no #START#/],
])('refuses a marker without its partner', async (body, code, message) => {
  await expect(clean(body)).rejects.toMatchObject({
    code,
    status: 2,
    message: expect.stringMatching(message),
  });
});

describe('tables', () => {
  const kept = table(row('k'));

  test.each([
    ['a whole table', lines('#START#') + table(row('x')) + lines('#END#'), ''],
    ['a table that the markers fill', table(row('#START#', 'x'), row('y', '#END#')), ''],
    [
      'rows',
      table(row('a', 'b'), row('#START#', ''), row('x', 'y'), row('#END#', ''), row('c', 'd')),
      table(row('a', 'b'), row('c', 'd')),
    ],
    [
      'parts of rows',
      table(row('a', 'b#START#'), row('x', '#END#c')),
      table(row('a', 'b'), ['<w:p/>', p('c')]),
    ],
    ['the text of one cell', table(row('#START#x#END#')), table(['<w:p/>'])],
    [
      'from the body into a table',
      lines('#START#') + table(row('x'), row('#END#'), row('a')),
      table(row('a')),
    ],
    ['what is between two tables', kept + lines('#START#', '#END#') + kept, kept + '<w:p/>' + kept],
  ])('removes %s', async (_, body, expected) => {
    const { xml, bytes } = await clean(p('top') + body + p('end'));
    expect(xml).toBe(p('top') + expected + p('end'));
    expect(await validationErrors(bytes)).toEqual([]);
  });

  test('a cell that continued a removed one starts its own merge', async () => {
    const merged = (value, text) => `<w:tcPr><w:vMerge${value}/></w:tcPr>${p(text)}`;
    const body = table(
      row('a', 'b'),
      [merged(' w:val="restart"', '#START#'), p('#END#')],
      [merged('', ''), p('c')],
    );
    expect((await clean(body + p('end'))).xml).toContain(merged(' w:val="restart"', ''));
  });
});

test('removes content controls whole, and text boxes with any markers in them', async () => {
  const body = p('a#START#', control('', run('x')), textBox(p('#END#'))) + control('', p('y')) + p('#END#');
  expect((await clean(body)).xml).toBe(p('a'));
});

test('removes a block inside a text box from both its copies', async () => {
  const { texts, report } = await clean(p(textBox(p('a#START#x#END#'))));
  expect(texts).toEqual(['', 'a', 'a']);
  expect(report.changes).toEqual([{ rule: 'marked-blocks', count: 1 }]);
});

test('keeps the marks of a field that reaches out of the block', async () => {
  const body = p('#START#', field('PAGE', '1')) + p(fieldStart('QUOTE x'), 'x#END#a', fieldChar('end'));
  expect((await clean(body)).xml).toBe(p(fieldStart('QUOTE x'), 'a', fieldChar('end')));
});

test('moves the end of a bookmark that begins outside, and drops one that is all inside', async () => {
  const body =
    p(bookmarkStart(1, 'Outer'), 'a') +
    p('#START#', bookmarkEnd(1)) +
    bookmarkStart(2, 'Inner') +
    p(bookmarkEnd(2), '#END#') +
    p(field('REF Inner', 'old'));
  const { xml, codes } = await clean(body);
  expect(xml).toBe(p(bookmarkStart(1, 'Outer'), 'a') + bookmarkEnd(1) + p(field('REF Inner', 'old')));
  expect(codes).toEqual(['broken-reference']);
});

test("a block goes from a Strict file's text box, and a token there is filled", async () => {
  const box = textBox(p('{a}#START#secret#END#'))
    .replace(/<mc:Fallback>.*<\/mc:Fallback>/, '')
    .replace(
      '<w:txbxContent>',
      '<n:txbxContent xmlns:n="http://schemas.microsoft.com/office/word/2006/wordml">',
    )
    .replace('</w:txbxContent>', '</n:txbxContent>');
  const { xml } = await clean(p(box), { values: { a: 'filled' } });
  expect(xml).toBe(p(box.replace('{a}#START#secret#END#', 'filled')));
});

describe('what only the block used', () => {
  const note = (id) => `<w:r><w:footnoteReference w:id="${id}"/></w:r>`;
  const from = (id) => `<w:commentRangeStart w:id="${id}"/>`;
  const to = (id) => `<w:commentRangeEnd w:id="${id}"/><w:r><w:commentReference w:id="${id}"/></w:r>`;
  const comments = (...ids) =>
    wordPart(
      'comments',
      ids.map((id) => `<w:comment w:id="${id}" w:author="Ada">${p(`comment ${id}`)}</w:comment>`).join(''),
    );

  test('leaves the file, and what other text uses stays', async () => {
    const notes = `<w:footnote w:id="1">${p('kept')}</w:footnote><w:footnote w:id="2">${p('secret', picture('inNote', 9))}</w:footnote>`;
    const related = [
      imagePart('shared'),
      imagePart('private'),
      link('site', 'https://secret.example/'),
      wordPart('footnotes', notes, { related: [imagePart('inNote')] }),
      comments(1),
    ];
    const inside = p(
      picture('shared', 2),
      picture('private', 3),
      `<w:hyperlink r:id="site">${run('x')}</w:hyperlink>`,
      note(2),
      from(1),
      'y',
      to(1),
    );
    const { bytes } = await clean(
      p('a', picture('shared'), note(1)) + p('#START#') + inside + p('#END#'),
      {},
      { related },
    );
    expect(partNames(bytes).filter((name) => name.includes('media'))).toEqual(['word/media/shared.png']);
    expect(partXml(bytes, '[Content_Types].xml')).not.toMatch(/private|inNote/);
    expect(partXml(bytes, 'word/_rels/document.xml.rels')).not.toMatch(/secret|private/);
    expect(paragraphTexts(bytes, 'word/footnotes.xml')).toEqual(['kept']);
    expect(paragraphTexts(bytes, 'word/comments.xml')).toEqual([]);
    expect(await validationErrors(bytes)).toEqual([]);
  });

  test('includes the task of a comment, and not that of another', async () => {
    const OFFICE = 'http://schemas.microsoft.com/office';
    const each = (make) => [1, 2].map(make).join('');
    const comment = (id) =>
      `<w:comment w:id="${id}" w:author="Ada"><w:p w14:paraId="0000000${id}"/></w:comment>`;
    const durable = (id) => `<c:commentId c:paraId="0000000${id}" c:durableId="000000A${id}"/>`;
    const task = (id) =>
      `<t:Task><t:Anchor><t:Comment id="${0xa0 + id}"/></t:Anchor><t:History><t:Event><t:SetTitle title="task ${id}"/></t:Event></t:History></t:Task>`;
    const related = [
      wordPart('comments', each(comment)),
      {
        ...wordPart('commentsIds', ''),
        type: `${OFFICE}/2016/09/relationships/commentsIds`,
        data: `<c:commentsIds xmlns:c="${OFFICE}/word/2016/wordml/cid">${each(durable)}</c:commentsIds>`,
      },
      {
        ...wordPart('documenttasks', ''),
        type: `${OFFICE}/2019/05/relationships/documenttasks`,
        data: `<t:Tasks xmlns:t="${OFFICE}/tasks/2019/documenttasks">${each(task)}</t:Tasks>`,
      },
    ];
    const body = p('#START#', from(1), 'x', to(1), '#END#') + p(from(2), 'y', to(2));
    expect(everythingIn((await clean(body, {}, { related })).bytes).match(/task \d/g)).toEqual(['task 2']);
  });

  const bound = (content) => control(`<w:dataBinding w:xpath="/v" w:storeItemID="${STORE}"/>`, content);

  test.each([
    ['a rich-text control', bound(run('secret')), '&lt;pkg:package>secret&lt;/pkg:package>'],
    ['a control in a tracked deletion', deletedRuns(bound(run('secret'))), 'secret'],
  ])('includes the data of %s', async (_, content, data) => {
    const related = [customXml(`<v>${data}</v>`)];
    const { bytes, codes } = await clean(p('a#START#', content, '#END#'), {}, { related });
    expect(everythingIn(bytes)).not.toContain('secret');
    expect(codes).toEqual([]);
  });

  test('includes a comment around the block, but not one that is also about other text', async () => {
    const body =
      p('a', from(1), '#START#x#END#', to(1), from(2), 'b') + p('#START#y', to(2), '#END#') + p('c');
    const { bytes, xml } = await clean(body, {}, { related: [comments(1, 2)] });
    expect(xml).toBe(p('a', from(2), 'b', to(2)) + p('c'));
    expect(paragraphTexts(bytes, 'word/comments.xml')).toEqual(['comment 2']);
  });
});

describe('section breaks', () => {
  const PORTRAIT = '<w:pgSz w:w="11906" w:h="16838"/>';
  const LANDSCAPE = '<w:pgSz w:w="16838" w:h="11906"/>';
  const HEADER = '<w:headerReference w:type="default" r:id="header"/>';
  const breakOf = (layout) => p(`<w:pPr><w:sectPr>${layout}</w:sectPr></w:pPr>`);

  test('the text before the block keeps its layout', async () => {
    const { xml } = await clean(
      lines('a', '#START#') + breakOf(LANDSCAPE) + lines('#END#', 'b'),
      {},
      { section: PORTRAIT },
    );
    expect(xml).toBe(p('a') + breakOf(LANDSCAPE) + p('b'));
  });

  test('a section inside the block goes with both its breaks', async () => {
    const body =
      lines('a', '#START#') + breakOf(PORTRAIT) + p('x') + breakOf(LANDSCAPE) + lines('#END#', 'b');
    expect((await clean(body, {}, { section: PORTRAIT })).xml).toBe(lines('a', 'b'));
  });

  test('a block that ends the document leaves no empty page', async () => {
    const { bytes } = await clean(
      lines('a', '#START#') + breakOf(PORTRAIT) + p('#END#'),
      {},
      { section: LANDSCAPE },
    );
    expect(partXml(bytes)).toContain(`<w:body>${p('a')}<w:sectPr>${PORTRAIT}</w:sectPr></w:body>`);
  });

  test('a later section keeps the header that it inherited', async () => {
    const parts = { related: [wordPart('header', p('Head'))], section: PORTRAIT };
    const { bytes } = await clean(
      p('#START#') + breakOf(HEADER + LANDSCAPE) + lines('#END#', 'b'),
      {},
      parts,
    );
    expect(partXml(bytes)).toContain(`<w:body>${p('b')}<w:sectPr>${HEADER}${PORTRAIT}</w:sectPr></w:body>`);
    expect(partNames(bytes)).toContain('word/header.xml');
  });
});
