import { cleanDocx } from '../../../../src/cleanup/clean-docx.ts';
import { planIncludes } from '../../../../src/cleanup/rules/includes/plan.ts';
import { resolverOver } from '../../../../src/cleanup/rules/includes/resolver.ts';
import { openTemplate } from '../../../../src/cleanup/template.ts';
import { openPackage } from '../../../../src/word/package/open.ts';
import { readDocument } from '../../../../src/word/stories/document.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  docx,
  escape,
  field,
  fieldChar,
  fieldStart,
  instruction,
  p,
  run,
  style,
  table,
  textBox,
  wordPart,
} from '../../../support/docx.ts';
import { include } from '../../../support/include.ts';
import { bodyXml, paragraphTexts, partXml } from '../../../support/read-docx.ts';
import { acceptAll, rejectAll } from '../../../support/revisions.ts';

const MARKED =
  p('Before ', bookmarkStart(1, 'Word'), 'word', bookmarkEnd(1), ' after') +
  p(bookmarkStart(2, 'Terms'), 'First') +
  p('Second') +
  p(bookmarkEnd(2), 'Outside') +
  table([p('Key'), p(bookmarkStart(3, 'Cell'), 'Value', bookmarkEnd(3))]) +
  p('Last');
const FILES = {
  'one.docx': p('one'),
  'padded.docx': p('padded') + p(),
  'two.docx': p('A') + p('B'),
  'table.docx': table([p('cell')]),
  'empty.docx': p(),
  'marked.docx': MARKED,
  'boxed.docx': p('Outside', textBox(MARKED).replaceAll('w:txbxContent', 'wp:txbxContent')),
  'clauses/my clause.docx': p('clause'),
  'clauses/outer.docx': p('outer') + p('#include "one.docx"') + p('#include "two.docx"'),
  'clauses/one.docx': p('inner one'),
  'open.docx': p('kept') + p('#START#') + p('gone'),
  'close.docx': p('gone too') + p('#END#'),
  'letter.docx': p('Dear {name}'),
  'lines.txt': 'a <b> & c\r\n\r\n\tlast\r\n',
  'word.txt': 'word\n\n  \n',
  'nested.txt': 'text\n#include "two.docx"\n',
};
const simpleField = (code, result) => `<w:fldSimple w:instr="${escape(code)}">${run(result)}</w:fldSimple>`;
const TWO = ' INCLUDETEXT "two.docx" ';

const CASES = [
  ['alone', p('x') + p('#include "two.docx"') + p('y'), ['x', 'A', 'B', 'y']],
  ['as the only paragraph', p(' #include "two.docx"\u00a0'), ['A', 'B']],
  ['over runs, with curly quotes', p('#Inc', 'lude “TWO', '.docx”') + p('y'), ['A', 'B', 'y']],
  [
    'with German and French quotes',
    p('#include „one.docx“') + p('#include «\u00a0one.docx\u00a0»'),
    ['one', 'one'],
  ],
  ['with a backslash', p('#include "Clauses\\My Clause.docx"'), ['clause']],
  ['in a sentence', p('See #include "one.docx" here.'), ['See one here.']],
  ['in a sentence, with an empty paragraph after its text', p('(#include "padded.docx")'), ['(padded)']],
  ['splitting a sentence', p('Start #include "two.docx" end'), ['Start ', 'A', 'B', ' end']],
  ['ending a sentence', p('Start: #include "two.docx" ') + p('y'), ['Start: ', 'A', 'B', 'y']],
  ['twice in a paragraph', p('#include "two.docx" #include "two.docx"'), ['A', 'B', 'A', 'B']],
  [
    'of both lengths',
    p('a #include "one.docx", #include "two.docx", #include "one.docx".'),
    ['a one, ', 'A', 'B', ', one.'],
  ],
  [
    'in a link',
    p(`<w:hyperlink w:anchor="x">${run('a #include "two.docx" b.')}</w:hyperlink>`),
    ['a ', 'A', 'B', ' b.'],
  ],
  ['in a control', p('a ', control('<w:id w:val="1"/>', run('#include "one.docx"'))), ['a one']],
  ['in a cell', table([p('#include "two.docx"'), p('z')]) + p('y'), ['A', 'B', 'z', 'y']],
  ['a table ending a cell', table([p('#include "table.docx"')]) + p('y'), ['cell', '', 'y']],
  ['a table before text', p('#include "table.docx"') + p('y'), ['cell', 'y']],
  [
    'a table between tables',
    table([p('1')]) + p('#include "table.docx"') + table([p('2')]) + p('y'),
    ['1', '', 'cell', '', '2', 'y'],
  ],
  ['two tables', p('#include "table.docx"') + p('#include "table.docx"') + p('y'), ['cell', '', 'cell', 'y']],
  ['an empty file', p('x') + p('#include "empty.docx"') + p('y'), ['x', 'y']],
  ['in a text box', p(textBox(p('#include "two.docx"')), '#include "one.docx"'), ['one', 'A', 'B', 'A', 'B']],
  ['nested, nearest folder first', p('#include "clauses/outer.docx"'), ['outer', 'inner one', 'A', 'B']],
  [
    'a block over two files',
    p('#include "open.docx"') + p('host') + p('#include "close.docx"') + p('y'),
    ['kept', 'y'],
  ],
  ['with tokens', p('#include "{kind}.docx"') + p('#include "{file}"'), ['Dear Ada', 'one']],
  ['a bookmark', p('#include "marked.docx" terms'), ['First', 'Second']],
  ['a bookmark in a sentence', p('A #include "marked.docx" Word here'), ['A word here']],
  ["a bookmark in a Strict file's text box", p('#include "boxed.docx" Terms'), ['First', 'Second']],
  ['a bookmark in a cell', p('#include "marked.docx" Cell'), ['Value']],
  ['plain text', p('#include "lines.txt"') + p('y'), ['a <b> & c', '', '\tlast', 'y']],
  ['one line of text', p('A #include "word.txt".'), ['A word.']],
  ['text that includes', p('#include "nested.txt"'), ['text', 'A', 'B']],
  ['a field', p(field(TWO, 'old')) + p('y'), ['A', 'B', 'y']],
  ['a simple field', p('a ', simpleField('INCLUDETEXT one.docx \\* MERGEFORMAT', 'old'), ' b'), ['a one b']],
  [
    'a field with no result',
    p(
      fieldChar('begin'),
      instruction('includetext "clauses\\\\my'),
      instruction(' clause.docx" \\!'),
      fieldChar('end'),
    ),
    ['clause'],
  ],
  [
    'a field with a bookmark',
    p(field('INCLUDETEXT "marked.docx" Terms \\c MSWord', 'old')),
    ['First', 'Second'],
  ],
  [
    'a field over blocks',
    p(fieldStart(TWO), 'old') + table([p('old')]) + p('#include "no.docx"') + p(fieldChar('end')) + p('y'),
    ['A', 'B', 'y'],
  ],
  [
    'a long field in a sentence',
    p('a ', fieldStart('INCLUDETEXT one.docx'), 'old') + p('old', fieldChar('end'), ' b'),
    ['a one b'],
  ],
  [
    'a long field after text',
    p('a ', fieldStart(TWO), 'old') + p('old', fieldChar('end'), ' b'),
    ['a ', 'A', 'B', ' b'],
  ],
];
const values = { kind: 'letter', name: 'Ada', file: 'one.docx' };

describe.each(CASES)('%s', (_, body, expected) => {
  test('is included, and only once', async () => {
    const { bytes, texts } = await include(body, FILES, { values });
    expect(texts).toEqual(expected);
    expect(partXml(bytes)).not.toMatch(/INCLUDETEXT|\ufdd0/i);
    expect((await include(bytes, FILES, { values })).bytes).toEqual(bytes);
  });

  test('can be accepted or rejected when tracked', async () => {
    const { bytes } = await include(body, FILES, { values, track: true });
    expect(paragraphTexts(acceptAll(bytes))).toEqual(expected);
    expect(paragraphTexts(rejectAll(bytes))).toEqual(paragraphTexts(docx(body)));
    expect((await include(bytes, FILES, { values, track: true })).bytes).toEqual(bytes);
  });
});

test('lines of source code are no directives', async () => {
  const host = docx(p('#include "stdio.h"') + p('#include <a.txt>') + p('#include "{header}"'));
  expect((await include(host, {})).bytes).toEqual(host);
});

test.each([
  ['UTF-8 with a mark', Buffer.from('\ufeffCafé €\n')],
  ['UTF-16', Buffer.from('\ufeffCafé €\r\n', 'utf16le')],
  ['Windows-1252', Buffer.from('Caf\xe9 \x80\r', 'latin1')],
])('text in %s reads the same', async (_, bytes) => {
  expect((await include(p('(#include "a.txt")'), { 'a.txt': bytes })).texts).toEqual(['(Café €)']);
});

test('the paragraphs around a directive keep their bytes', async () => {
  const odd = "<w:p  w:rsidR='00000001' ><w:r><w:t>&#120;</w:t></w:r></w:p>";
  const { bytes } = await include(odd + p('#include "one.docx"') + odd, FILES);
  expect(bodyXml(bytes)).toBe(odd + p('one') + odd);
});

test('plain text takes the look of its directive', async () => {
  const look = '<w:pPr><w:jc w:val="center"/></w:pPr>';
  const { bytes } = await include(p(look, run('#include "a.txt"', '<w:b/>')), { 'a.txt': '1\n2' });
  expect(bodyXml(bytes)).toBe(p(look, run('1', '<w:b/>')) + p(look, run('2', '<w:b/>')));
});

test('rejecting gives the last paragraph its own formatting back', async () => {
  const look = '<w:pPr><w:jc w:val="center"/></w:pPr>';
  const { bytes } = await include(p(look, '#include "two.docx"'), FILES, { track: true });
  expect(bodyXml(rejectAll(bytes))).toContain(look);
  expect(bodyXml(acceptAll(bytes))).not.toContain('center');
});

test('a bookmark around a directive goes around what replaces it', async () => {
  const { bytes } = await include(
    p(bookmarkStart(1, 'All'), '#include "two.docx"', bookmarkEnd(1)) + p('y'),
    FILES,
  );
  expect(bodyXml(bytes)).toBe(p(bookmarkStart(1, 'All'), 'A') + p('B', bookmarkEnd(1)) + p('y'));
});

test('headers and footers take includes', async () => {
  const related = ['header', 'footer'].map((kind) => wordPart(kind, p('#include "two.docx"')));
  const { bytes, report } = await include(docx(p('x'), { related }), FILES);
  expect(paragraphTexts(bytes, 'word/header.xml')).toEqual(['A', 'B']);
  expect(paragraphTexts(bytes, 'word/footer.xml')).toEqual(['A', 'B']);
  expect(report.changes).toEqual([{ rule: 'includes', count: 2 }]);
});

test('a protected directive is skipped and reported, and its file is never asked for', async () => {
  const locked = control('<w:lock w:val="contentLocked"/>', p('#include "secret.docx"'));
  const { texts, report } = await include(locked + p('#include "a.docx"'), { 'a.docx': locked + p('a') });
  expect(texts).toEqual(['#include "secret.docx"', '#include "secret.docx"', 'a']);
  expect(report.skipped.map(({ where }) => where)).toEqual(['paragraph 1', 'paragraph 1 of a.docx']);
});

test("a source's table of contents stays protected", async () => {
  const contents = p(fieldStart('TOC \\o'), '{name}') + p().repeat(4) + p(fieldChar('end')) + p('{name}');
  const { texts } = await include(p('#include "a.docx"'), { 'a.docx': contents }, { values });
  expect(texts).toEqual(['{name}', '', '', '', '', '', 'Ada']);
});

test("stripping revisions settles a source's own, and leaves the include tracked", async () => {
  const source = p('new', '<w:del w:id="1" w:author="Ada"><w:r><w:delText>old</w:delText></w:r></w:del>');
  const { bytes } = await include(
    p('#include "a.docx"'),
    { 'a.docx': source },
    { strip: ['revisions'], track: true },
  );
  expect(partXml(bytes)).not.toMatch(/Ada|>old</);
  expect(paragraphTexts(rejectAll(bytes))).toEqual(['#include "a.docx"']);
});

test('one template takes another file for each set of values', async () => {
  const fill = openTemplate(docx(p(style('x'), '#include "{file}.docx"')));
  const resolveInclude = (path) => docx(FILES[path]);
  const texts = async (file) => paragraphTexts((await fill({ values: { file }, resolveInclude })).bytes);
  expect([await texts('one'), await texts('two'), await texts('one')]).toEqual([
    ['one'],
    ['A', 'B'],
    ['one'],
  ]);
});

test('a plan lists places, missing files and expanded sources', async () => {
  const host = readDocument(openPackage(docx(p('See #include "a.docx"') + p('#include "b.docx"'))));
  const files = {
    'a.docx': p('#include "one.docx"'),
    'b.docx': p('#include "gone.txt"'),
    'one.docx': p('one'),
  };
  const resolveInclude = resolverOver(
    new Map(Object.entries(files).map(([name, body]) => [name, docx(body)])),
  );
  const { includes, missing } = await planIncludes(host, { resolveInclude });
  expect(missing).toEqual(['gone.txt']);
  expect(includes).toMatchObject([
    { from: { paragraph: 0, offset: 4 }, isAlone: false, source: { isOneParagraph: true } },
    { isAlone: true, source: undefined },
  ]);
  expect(paragraphTexts(includes[0].source.docx())).toEqual(['one']);
});

describe('bad input', () => {
  const failure = (body, files = FILES) =>
    include(body, files).then(
      () => ({}),
      (error) => error,
    );

  test.each([
    ['#include "no.docx"', 'include-not-found', '#include "no.docx" in paragraph 1: no.docx was not found'],
    ['#include "https://example.com/a.docx"', 'include-url', 'never fetched'],
    ['#include "marked.docx" Tems', 'include-bookmark', 'Did you mean "Terms"?'],
    ['#include "{who}.docx"', 'include-token', '"who" has no value'],
  ])('%s', async (text, code, message) => {
    expect(await failure(p(text))).toMatchObject({
      code,
      status: 2,
      message: expect.stringContaining(message),
    });
  });

  test('a file that is no Word file is named by its directive', async () => {
    const error = await failure(p('#include "a.docx"'), {
      'a.docx': p('#include "b.docx"'),
      'b.docx': new Uint8Array(9),
    });
    expect(error.message).toMatch(/^#include "b.docx" in paragraph 1 of a.docx: This is not a Word file/);
  });

  test('a library caller is told about the resolver', async () => {
    await expect(cleanDocx(docx(p('#include "a.docx"')))).rejects.toThrow('resolveInclude');
  });

  test.each(['no.docx', 'http://example.com/a.docx', 'a.xml'])(
    'a field for %s keeps its result',
    async (path) => {
      const host = docx(p(field(`INCLUDETEXT "${path}"`, 'old')));
      const { bytes, report } = await include(host, FILES);
      expect(bytes).toEqual(host);
      expect(report.warnings).toMatchObject([{ message: expect.stringContaining('was kept') }]);
    },
  );

  test('a field with neither file nor result is an error', async () => {
    expect(await failure(p(field('INCLUDETEXT no.docx', '')))).toMatchObject({ code: 'include-not-found' });
  });

  test('a doubtful bookmark in a sentence is a warning', async () => {
    const { report } = await include(p('See #include "marked.docx" Tems here'), FILES);
    expect(report.warnings).toMatchObject([{ code: 'include-bookmark' }]);
  });

  test('control characters in a text are left out, with a warning', async () => {
    const { texts, report } = await include(p('#include "a.txt"'), { 'a.txt': 'a\x1bb' });
    expect([texts, report.warnings[0].code]).toEqual([['ab'], 'control-characters']);
  });

  test('a cycle prints its chain', async () => {
    const files = {
      'main.docx': p('#include "a.docx"'),
      'a.docx': p('#include "b.docx"'),
      'b.docx': p('#include "MAIN.docx"'),
    };
    expect((await failure(files['main.docx'], files)).message).toContain(
      'main.docx → a.docx → b.docx → main.docx',
    );
    expect((await failure(p('See #include "b.docx"'), files)).message).toContain(
      'b.docx → main.docx → a.docx → b.docx',
    );
  });

  test('a file may include a bookmark of itself', async () => {
    const own = p(bookmarkStart(1, 'Name'), 'Ada', bookmarkEnd(1)) + p('#include "a.docx" Name');
    expect((await include(own, { 'a.docx': own })).texts).toEqual(['Ada', 'Ada']);
  });

  test.each([
    [10, 10, '5,000 files'],
    [1, 17, '16 deep'],
  ])(
    '%i includes a file, %i deep, are refused with each file read once at most',
    async (width, depth, limit) => {
      const level = (number) =>
        docx(number < depth ? p(`#include "${number + 1}.docx"`).repeat(width) : p('end'));
      const asked = [];
      const resolveInclude = (path) => asked.push(path) && level(parseInt(path));
      await expect(cleanDocx(level(0), { resolveInclude })).rejects.toThrow(limit);
      expect(asked).toHaveLength(depth);
    },
  );
});
