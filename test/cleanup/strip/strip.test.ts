import { checkDocx, cleanDocx } from '../../../src/cleanup/clean-docx.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  docx,
  field,
  fieldChar,
  fieldStart,
  imagePart,
  instruction,
  p,
  picture,
  run,
  style,
  table,
  textBox,
  wordPart,
} from '../../support/docx.ts';
import { bodyXml, paragraphTexts, partNames, partXml, validationErrors } from '../../support/read-docx.ts';
import {
  appProperties,
  commented,
  comments,
  coreProperties,
  customProperty,
  customXml,
  deleted,
  deletedMark,
  deletedRuns,
  everythingIn,
  footnoteReference,
  footnotes,
  hidden,
  inserted,
  stamp,
  STORE,
  thumbnail,
} from '../../support/word-pieces.ts';

const ALL = ['comments', 'revisions', 'hidden', 'metadata'];
const HIDDEN_MARK = '<w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>';
const CENTRED = '<w:pPr><w:jc w:val="center"/></w:pPr>';
const stripped = async (kind, body, parts) => (await cleanDocx(docx(body, parts), { strip: [kind] })).bytes;
const deletedRow = (xml) => xml.replace('<w:tr>', `<w:tr><w:trPr><w:del ${stamp()}/></w:trPr>`);
const restricted = wordPart('settings', '<w:documentProtection w:edit="trackedChanges" w:enforcement="1"/>');

describe('revisions', () => {
  const moved = (side, id) =>
    `<w:move${side}RangeStart ${stamp().replace(/"\d+"/, `"${id}"`)} w:name="move1"/><w:move${side} ${stamp()}>${run('m')}</w:move${side}><w:move${side}RangeEnd w:id="${id}"/>`;

  test.each([
    ['insertions and deletions', p('a', inserted('b'), deleted('c')), p('a', 'b')],
    ['a deletion of an insertion', p('a', `<w:ins ${stamp()}>${deleted('b')}</w:ins>`), p('a')],
    ['a move', p(moved('From', 1), 'a', moved('To', 2)), p('a', 'm')],
    [
      'formatting',
      p(run('a', `<w:b/><w:rPrChange ${stamp()}><w:rPr/></w:rPrChange>`)),
      p(run('a', '<w:b/>')),
    ],
    [
      'deleted marks',
      p(deletedMark(), 'a') + p(deletedMark(), 'b') + p(CENTRED, 'c'),
      p(CENTRED, 'a', 'b', 'c'),
    ],
    ['a deleted mark before an empty paragraph', `${p(deletedMark(), 'a')}<w:p/>${p('b')}`, p('a') + p('b')],
    ['a deleted paragraph', p(deletedMark(), deleted('a')) + p(CENTRED, 'b'), p(CENTRED, 'b')],
    ['a deleted row', deletedRow(table([p('a')], [p('b')])) + p('c'), table([p('b')]) + p('c')],
    ['a deleted table', p(deletedMark(), 'a') + deletedRow(table([p('b')])) + p('c'), p('a', 'c')],
    ['a deleted field', p('a', deletedRuns(field('PAGE', '1'))), p('a')],
    [
      'half a deleted field',
      p(fieldStart('PAGE'), 'a', deletedRuns(run('b') + fieldChar('end'))),
      p(field('PAGE', 'a')),
    ],
    [
      'one end of a bookmark',
      p(deletedRuns(bookmarkStart(1, 'b') + run('x')), 'a', bookmarkEnd(1)),
      p(bookmarkStart(1, 'b'), 'a', bookmarkEnd(1)),
    ],
    ['a text box', p(textBox(p('a', deleted('b')))), p(textBox(p('a')))],
  ])('accepts %s', async (_, before, after) => {
    expect(bodyXml(await stripped('revisions', before))).toBe(after);
  });

  test('a cell keeps a paragraph, and two tables stay apart', async () => {
    const gone = () => p(deletedMark(), deleted('x'));
    const bytes = await stripped('revisions', table([gone()]) + gone() + table([p('a')]) + p('b'));
    expect(paragraphTexts(bytes)).toEqual(['', '', 'a', 'b']);
    expect(partXml(bytes)).not.toContain('w:del');
  });

  test('deleted pictures, notes and comments leave the file', async () => {
    const body = p('a', deletedRuns(picture('image') + footnoteReference + commented(1, run('b'))));
    const related = [imagePart('image'), footnotes('secret'), comments('secret')];
    expect(everythingIn(await stripped('revisions', body, { related }))).not.toMatch(
      /secret|media\/|commentRange/,
    );
  });

  test("with track, the document's changes are accepted and the new ones are not", async () => {
    const { bytes } = await cleanDocx(docx(p(inserted('{a}'), deleted('old'))), {
      strip: ALL,
      track: true,
      values: { a: 'b' },
    });
    expect(
      [...partXml(bytes).matchAll(/<w:(ins|del) [^>]*author="(\w+)"/g)].map(([, ...found]) => found),
    ).toEqual([
      ['del', 'cleancopy'],
      ['ins', 'cleancopy'],
    ]);
    expect(partXml(bytes)).not.toContain('old');
  });
});

describe('hidden text', () => {
  const numbered = '<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr><w:rPr><w:vanish/></w:rPr></w:pPr>';
  const entry = (fieldChar('begin') + instruction('XE "x"') + fieldChar('end')).replaceAll(
    '<w:r>',
    '<w:r><w:rPr><w:vanish/></w:rPr>',
  );
  const shown = run('b', '<w:vanish w:val="0"/><w:webHidden/>');
  const hiddenCode = (xml) => xml.replace('<w:r><w:instrText', '<w:r><w:rPr><w:vanish/></w:rPr><w:instrText');
  const hiddenRow = (xml) => xml.replace('<w:tr>', '<w:tr><w:trPr><w:hidden/></w:trPr>');
  const oldShape = (visibility) =>
    `<v:shape style="width:9pt;visibility:${visibility}"><v:textbox><w:txbxContent>${p(visibility)}</w:txbxContent></v:textbox></v:shape>`;
  const oldDrawing = (...shapes) => `<w:r><w:pict>${shapes.join('')}</w:pict></w:r>`;
  const SHAPE_TYPE = '<v:shapetype id="_x0000_t202"/>';
  const member = (flag) =>
    `<wps:wsp><wps:cNvPr id="2" name="a" hidden="${flag}"/><wps:txbx><w:txbxContent>${p(flag)}</w:txbxContent></wps:txbx></wps:wsp>`;
  const group = (...members) =>
    `<w:r><w:drawing><wp:inline><g:wgp xmlns:g="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup">${members.join('')}</g:wgp></wp:inline></w:drawing></w:r>`;

  test.each([
    ['runs', p('a', hidden('x'), shown), p('a', shown)],
    ['paragraphs', p(HIDDEN_MARK, hidden('x')) + p('a'), p('a')],
    ['rows', table([p(HIDDEN_MARK, hidden('x'))], [p('a')]) + p('b'), table([p('a')]) + p('b')],
    [
      'a hidden row with a field',
      hiddenRow(table([p(field('REF x', 'x'))], [p('a')])) + p('b'),
      table([p('a')]) + p('b'),
    ],
    [
      'the text of a hidden row that a field runs out of',
      hiddenRow(table([p(fieldStart('REF x'), 'x')])) + p('a', fieldChar('end')),
      hiddenRow(table([p(fieldStart('REF x'))])) + p('a', fieldChar('end')),
    ],
    ['an invisible old-style drawing', p('a', oldDrawing(oldShape('hidden'))), p('a')],
    [
      'no shape that shows',
      p(oldDrawing(SHAPE_TYPE, oldShape('hidden'), oldShape('visible'))),
      p(oldDrawing(SHAPE_TYPE, oldShape('visible'))),
    ],
    ['an invisible member of a group', p(group(member('1'), member('0'))), p(group(member('0')))],
    ['whole fields', p('a', entry), p('a')],
    ['invisible drawings', p('a', picture('i').replace('<wp:docPr', '<wp:docPr hidden="1"')), p('a')],
    ['no code of a field that shows', hiddenCode(p(field('PAGE', '1'))), hiddenCode(p(field('PAGE', '1')))],
    ['no paragraph that counts in a list', p(numbered, hidden('x')) + p('a'), p(numbered) + p('a')],
  ])('removes %s', async (_, before, after) => {
    expect(bodyXml(await stripped('hidden', before))).toBe(after);
  });

  test('a style can hide text, and a second one shows it again', async () => {
    const hiding = (type, id) =>
      `<w:style w:type="${type}" w:styleId="${id}"><w:rPr><w:vanish/></w:rPr></w:style>`;
    const related = [wordPart('styles', hiding('paragraph', 'P') + hiding('character', 'C'))];
    const styled = (text) => run(text, '<w:rStyle w:val="C"/>');
    const body = p(style('P'), 'x') + p('a', styled('x')) + p(style('P'), 'x', styled('b'));
    expect(paragraphTexts(await stripped('hidden', body, { related }))).toEqual(['a', 'b']);
  });

  test('hidden markers still remove their block', async () => {
    const body = p('a', hidden('#START#'), 'secret', hidden('#END#'), 'b');
    expect(paragraphTexts(await stripped('hidden', body))).toEqual(['ab']);
  });

  test('a protected region keeps it, with a warning', async () => {
    const body = p(control('<w:lock w:val="contentLocked"/>', run('a') + hidden('b')), 'c', hidden('d'));
    const { bytes, report } = await cleanDocx(docx(body), { strip: ['hidden'] });
    expect(paragraphTexts(bytes)).toEqual(['abc']);
    expect(report).toMatchObject({
      skipped: [{ rule: 'hidden', count: 1 }],
      warnings: [{ code: 'not-stripped' }],
    });
  });
});

const bound = (content) => control(`<w:dataBinding w:xpath="/v" w:storeItemID="${STORE}"/>`, content);

test.each([
  ['hidden', p(bound(hidden('b')))],
  ['revisions', deletedRow(table([p(bound(deleted('b')))]))],
])("stripping %s takes a bound control's data with it, or else warns", async (kind, content) => {
  const withData = (xml) =>
    cleanDocx(docx(content + p('a'), { related: [customXml(xml)] }), { strip: [kind] });
  expect(partXml((await withData('<v>b</v>')).bytes, 'customXml/item1.xml')).toBe('<v></v>');
  expect((await withData('<v><rich>b</rich></v>')).report.warnings).toMatchObject([
    { code: 'not-stripped', where: 'custom XML' },
  ]);
});

describe('metadata', () => {
  test('authors of changes and comments become nobody, and what they wrote stays', async () => {
    const body = p(commented(1, inserted('a', 'Lovelace')));
    const bytes = await stripped('metadata', body, { related: [comments('note', 'Lovelace')] });
    expect(everythingIn(bytes)).not.toMatch(/Lovelace|2020|initials/);
    expect(partXml(bytes, 'word/comments.xml')).toMatch(/w:author="Author".*note/);
  });

  test.each(['comments', 'metadata'])(
    'stripping %s takes the tasks and reactions, which name people',
    async (kind) => {
      const OFFICE = 'http://schemas.microsoft.com/office';
      const user = 'userId="S::lovelace@example.com" userProvider="AD" userName="Lovelace"';
      const tasks = {
        id: 'tasks',
        type: `${OFFICE}/2019/05/relationships/documenttasks`,
        target: 'documenttasks/documenttasks1.xml',
        contentType: 'application/vnd.ms-office.documenttasks+xml',
        data: `<t:Tasks xmlns:t="${OFFICE}/tasks/2019/documenttasks"><t:Task><t:History><t:Event><t:Attribution ${user}/><t:SetTitle title="note"/></t:Event></t:History></t:Task></t:Tasks>`,
      };
      const reactions = {
        ...wordPart('commentsExtensible', ''),
        type: `${OFFICE}/2018/08/relationships/commentsExtensible`,
        data:
          `<x:commentsExtensible xmlns:x="${OFFICE}/word/2018/wordml/cex" xmlns:w16="${OFFICE}/word/2018/wordml" xmlns:cr="${OFFICE}/comments/2020/reactions">` +
          `<x:commentExtensible x:durableId="1"><x:extLst><w16:ext><cr:reactions><cr:reaction reactionType="1"><cr:reactionInfo><cr:user ${user}/></cr:reactionInfo></cr:reaction></cr:reactions></w16:ext></x:extLst></x:commentExtensible></x:commentsExtensible>`,
      };
      const bytes = await stripped(kind, p(commented(1, run('a'))), {
        related: [comments('note'), tasks, reactions],
      });
      expect(everythingIn(bytes)).not.toMatch(/lovelace|documenttasks/i);
    },
  );

  test('a control that shows a property keeps its text', async () => {
    const binding =
      '<w:dataBinding w:xpath="/a/title" w:storeItemID="{6C3C8BC8-F283-45AE-878A-BAB7291924A1}"/>';
    const rootRelated = [coreProperties('<dc:title>Notes</dc:title>')];
    const bytes = await stripped('metadata', p(control(binding, run('Notes'))), { rootRelated });
    expect(bodyXml(bytes)).toBe(p(control('', run('Notes'))));
  });
});

describe('all four', () => {
  const body = p(commented(1, run('a')), deleted('secret'), hidden('secret')).replace(
    '<w:p>',
    '<w:p w:rsidR="00AB12CD">',
  );
  const file = docx(body, {
    related: [comments('secret'), wordPart('settings', '<w:rsids><w:rsid w:val="00AB12CD"/></w:rsids>')],
    rootRelated: [
      coreProperties('<dc:creator>secret</dc:creator>'),
      appProperties('<Company>secret</Company>'),
      customProperty('client', '<vt:lpwstr>secret</vt:lpwstr>'),
      thumbnail,
    ],
  });

  test('leave a valid file with nothing more to strip', async () => {
    const { bytes, report } = await cleanDocx(file, { strip: ALL });
    expect(bodyXml(bytes)).toBe(p('a'));
    expect(everythingIn(bytes)).not.toMatch(/secret|rsid|comment|thumbnail|Reviewer/);
    expect(report.changes.map(({ rule }) => rule).sort()).toEqual(ALL.toSorted());
    expect(await validationErrors(bytes)).toEqual([]);
    expect((await cleanDocx(bytes, { strip: ALL })).bytes).toEqual(bytes);
  }, 60_000);

  test('reach into included files', async () => {
    const { bytes } = await cleanDocx(docx(p('#include "a.docx"')), {
      strip: ALL,
      resolveInclude: () => file,
    });
    expect(paragraphTexts(bytes)).toEqual(['a']);
    expect(everythingIn(bytes)).not.toMatch(/secret|rsid/);
    expect(partNames(bytes)).not.toContain('word/comments.xml');
  });

  test.each([
    ['the host shows that style', p('#include "a.docx"'), ''],
    ['the host hides it too', p('#include "a.docx"'), '<w:vanish/>'],
    ['it joins a sentence', p('#include "a.docx".'), '<w:vanish/>'],
  ])('take what a style hides in an included file, when %s', async (_, host, look) => {
    const styles = (properties) => ({
      related: [
        wordPart(
          'styles',
          `<w:style w:type="paragraph" w:styleId="Note"><w:name w:val="Note"/><w:rPr>${properties}</w:rPr></w:style>`,
        ),
      ],
    });
    const source = docx(
      p(style('Note'), run('secret', '<w:b/><w:sz w:val="20"/>'), run('a', '<w:vanish w:val="0"/>')),
      styles('<w:vanish/>'),
    );
    const { bytes } = await cleanDocx(docx(host, styles(look)), { strip: ALL, resolveInclude: () => source });
    expect(paragraphTexts(bytes).join().replace('.', '')).toBe('a');
  });

  test('pass over a Word file that is imported as a chunk', async () => {
    const chunk = {
      ...wordPart('document.main', ''),
      id: 'chunk',
      type: 'aFChunk',
      target: 'a.docx',
      data: file,
    };
    const host = docx(`<w:altChunk r:id="chunk"/>${p('a', hidden('b'))}`, { related: [chunk] });
    expect(paragraphTexts((await cleanDocx(host, { strip: ALL })).bytes)).toEqual(['a']);
  });

  test('are listed by a check, without counting as changes', async () => {
    const report = await checkDocx(file);
    expect(report.changes).toEqual([]);
    expect(report.warnings.map(({ code }) => code)).toEqual(['has-comments', 'has-revisions', 'has-hidden']);
    expect(report.skipped).toMatchObject([{ rule: 'metadata' }]);
    expect((await checkDocx(file, { strip: ALL })).warnings).toEqual([]);
  });

  test('leave the content of a restricted document, unless told otherwise', async () => {
    const locked = docx(body, { related: [comments('secret'), restricted] });
    const { bytes, report } = await cleanDocx(locked, { strip: ['comments', 'revisions', 'hidden'] });
    expect(bytes).toEqual(locked);
    expect(report.warnings.map(({ code }) => code)).toEqual(Array(3).fill('not-stripped'));
    expect(bodyXml((await cleanDocx(locked, { strip: ALL, ignoreProtection: true })).bytes)).toBe(p('a'));
  });

  test('an unknown kind is an error', async () => {
    await expect(cleanDocx(file, { strip: ['macros'] })).rejects.toMatchObject({ code: 'bad-option' });
  });
});
