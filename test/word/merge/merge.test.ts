import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { standsForBookmark } from '../../../src/word/merge/bookmark-names.ts';
import { danglingIds } from '../../support/dangling.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  docx,
  field,
  fieldChar,
  imagePart,
  instruction,
  link,
  p,
  picture,
  R,
  run,
  style,
  table,
  textBox,
  W,
  wordPart,
} from '../../support/docx.ts';
import { include } from '../../support/include.ts';
import {
  bodyXml,
  paragraphTexts,
  partDom,
  partNames,
  partXml,
  validationErrors,
} from '../../support/read-docx.ts';
import { rejectAll } from '../../support/revisions.ts';

const ONCE = p('#include "a.docx"');
const TWICE = ONCE + ONCE;
const all = (xml, pattern) => Array.from(xml.matchAll(pattern), (match) => match[1]);
const merge = (host, source, options) => include(host, { 'a.docx': source }, options);
const rewritten = (bytes, change) =>
  zipSync(
    Object.fromEntries(
      Object.entries(unzipSync(bytes)).map(([name, data]) => [
        name,
        /\.(xml|rels)$/.test(name) ? strToU8(change(strFromU8(data), name)) : data,
      ]),
    ),
  );

const styleXml = (id, name, rest = '', flags = 'w:type="paragraph"') =>
  `<w:style ${flags} w:styleId="${id}"><w:name w:val="${name}"/>${rest}</w:style>`;
const styles = (...list) => wordPart('styles', list.join(''));
const numbered = (id) => `<w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="${id}"/></w:numPr></w:pPr>`;
const definition = (id, level = '') =>
  `<w:abstractNum w:abstractNumId="${id}"><w:nsid w:val="0000000${id}"/><w:lvl w:ilvl="0"><w:start w:val="1"/>` +
  `<w:numFmt w:val="decimal"/>${level}<w:lvlText w:val="%1."/></w:lvl></w:abstractNum>`;
const list = (id, of, rest = '') => `<w:num w:numId="${id}"><w:abstractNumId w:val="${of}"/>${rest}</w:num>`;
const noteMark = (kind, id) => `<w:r><w:${kind}Reference w:id="${id}"/></w:r>`;
const notes = (kind, content, related) =>
  wordPart(`${kind}s`, `<w:${kind} w:id="1">${content}</w:${kind}>`, { related });

test('the checker of ids can fail', () => {
  const broken = p(style('None'), picture('none'), picture('none'), noteMark('footnote', 3)) + p(numbered(7));
  expect(danglingIds(docx(broken))).toEqual(
    expect.arrayContaining([
      'dangling style None',
      'dangling list 7',
      'dangling footnote 3',
      'repeated drawing 1',
      'dangling relationship none in word/document.xml',
    ]),
  );
});

describe('styles', () => {
  const DEFAULT = 'w:type="paragraph" w:default="1"';
  const host = docx(ONCE, {
    related: [
      styles(
        styleXml('Normal', 'Normal', '', DEFAULT),
        styleXml('Heading1', 'heading 1'),
        styleXml('Box', 'Other'),
      ),
    ],
  });

  test("are matched by name, and the host's stay as they are", async () => {
    const related = [
      styles(
        styleXml('Std', 'Standard', '', DEFAULT),
        styleXml('Overskrift1', 'Heading 1', '<w:rPr><w:b/></w:rPr>'),
      ),
    ];
    const { bytes } = await merge(
      host,
      docx(p(style('Overskrift1'), 'a') + p(style('Std'), 'b'), { related }),
    );
    expect(bodyXml(bytes)).toBe(p(style('Heading1'), 'a') + p(style('Normal'), 'b'));
    expect(partXml(bytes, 'word/styles.xml')).toBe(partXml(host, 'word/styles.xml'));
  });

  test('are copied with those they depend on, under ids that are free', async () => {
    const related = [
      styles(
        styleXml('Box', 'Box', '<w:basedOn w:val="Base"/>'),
        styleXml('Base', 'Base'),
        styleXml('Idle', 'Idle'),
      ),
    ];
    const { bytes } = await merge(host, docx(p(style('Box'), 'a') + p(style('Undefined'), 'b'), { related }));
    expect(all(partXml(bytes, 'word/styles.xml'), /styleId="(\w+)"/g).slice(3)).toEqual(['Base', 'Box_2']);
    expect(all(bodyXml(bytes), /pStyle w:val="(\w+)"/g)).toEqual(['Box_2']);
  });
});

describe('lists', () => {
  const RESTART = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>';

  test('keep their own counts and restarts, in the order that Word needs', async () => {
    const own = wordPart('numbering', `${definition(1)}${list(1, 1)}<w:numIdMacAtCleanup w:val="1"/>`);
    const related = [wordPart('numbering', definition(1) + list(1, 1) + list(2, 1, RESTART))];
    const source = docx(p(numbered(1), 'a') + p(numbered(2), 'b') + p(numbered(1), 'c'), { related });
    const { bytes } = await merge(docx(p(numbered(1), 'host') + TWICE, { related: [own] }), source);
    expect(all(bodyXml(bytes), /numId w:val="(\d+)"/g).join('')).toBe('1232454');
    const numbering = partXml(bytes, 'word/numbering.xml');
    expect(numbering).toContain(
      list(1, 1) + list(2, 2) + list(3, 2, RESTART) + list(4, 3) + list(5, 3, RESTART),
    );
    expect(await validationErrors(bytes)).toEqual([]);
  });

  test.each([
    ['List Number', ['2']],
    ['Clause', []],
    ['heading 1', []],
  ])('in the style %s, which the host numbers too, get the lists %j', async (name, lists) => {
    const related = [
      styles(styleXml('S', name, numbered(1))),
      wordPart('numbering', definition(1, '<w:pStyle w:val="S"/>') + list(1, 1)),
    ];
    const { bytes } = await merge(docx(ONCE, { related }), docx(p(style('S'), 'a'), { related }));
    expect(all(bodyXml(bytes), /numId w:val="(\d+)"/g)).toEqual(lists);
    expect(all(partXml(bytes, 'word/numbering.xml'), /pStyle w:val="(\w+)"/g)).toEqual(['S']);
  });
});

describe('notes', () => {
  const LINKED = p(`<w:hyperlink r:id="site">${run('note')}</w:hyperlink>`);

  test.each(['footnote', 'endnote'])('each %s is copied with its links', async (kind) => {
    const source = docx(p('a', noteMark(kind, 1)), {
      related: [notes(kind, LINKED, [link('site', 'https://example.com/')])],
    });
    const host = docx(p(noteMark(kind, 1)) + TWICE, { related: [notes(kind, p('own'))] });
    const { bytes } = await merge(host, source);
    expect(all(bodyXml(bytes), /Reference w:id="(\d+)"/g)).toEqual(['1', '2', '3']);
    expect(paragraphTexts(bytes, `word/${kind}s.xml`)).toEqual(['own', 'note', 'note']);
    expect(await validationErrors((await merge(ONCE, source)).bytes)).toEqual([]);
  });

  test('stand in the order of the text, by place and by id', async () => {
    const source = docx(p('a', noteMark('footnote', 1)), { related: [notes('footnote', p('theirs'))] });
    const host = docx(ONCE + p(noteMark('footnote', 1)), { related: [notes('footnote', p('own'))] });
    const { bytes } = await merge(host, source);
    expect(all(bodyXml(bytes) + partXml(bytes, 'word/footnotes.xml'), /w:id="(\d+)"/g).join('')).toBe('1212');
    expect(paragraphTexts(bytes, 'word/footnotes.xml')).toEqual(['theirs', 'own']);
  });

  test('cannot go in a header', async () => {
    const source = docx(p('a', noteMark('footnote', 1)), { related: [notes('footnote', p('note'))] });
    const host = docx(p(), { related: [wordPart('header', ONCE)] });
    await expect(merge(host, source)).rejects.toMatchObject({ code: 'include-misplaced' });
  });

  test('comments keep their replies', async () => {
    const comment = (id) =>
      `<w:comment w:id="${id}" w:author="A"><w:p w14:paraId="0000000${id}">${run(`c${id}`)}</w:p></w:comment>`;
    const details = {
      ...wordPart('commentsExtended', ''),
      type: 'http://schemas.microsoft.com/office/2011/relationships/commentsExtended',
      data: '<x:commentsEx xmlns:x="http://schemas.microsoft.com/office/word/2012/wordml"><x:commentEx x:paraId="00000001"/><x:commentEx x:paraId="00000002" x:paraIdParent="00000001"/></x:commentsEx>',
    };
    const body = p(
      '<w:commentRangeStart w:id="1"/>',
      'a',
      '<w:commentRangeEnd w:id="1"/>',
      noteMark('comment', 1),
      noteMark('comment', 2),
    );
    const { bytes } = await merge(
      TWICE,
      docx(body, { related: [wordPart('comments', comment(1) + comment(2)), details] }),
    );
    const ids = all(partXml(bytes, 'word/comments.xml'), /paraId="(\w+)"/g);
    expect(all(partXml(bytes, 'word/commentsExtended.xml'), /paraIdParent="(\w+)"/g)).toEqual([
      ids[0],
      ids[2],
    ]);
  });
});

test('cross-references follow a bookmark that had to be renamed', async () => {
  const target = p(bookmarkStart(1, '_Ref1'), 'here', bookmarkEnd(1));
  const references = p(
    fieldChar('begin') + instruction(' REF _Re') + instruction('f1 \\h') + fieldChar('end'),
    `<w:fldSimple w:instr="PAGEREF _Ref1"/><w:hyperlink w:anchor="_Ref1">${run('link')}</w:hyperlink>`,
    field('HYPERLINK \\l "_Ref1"', 'x') + field('REF OfTheHost', 'y'),
  );
  const { bytes } = await merge(target + ONCE, target + references);
  expect(all(bodyXml(bytes), /(_Ref\w*|OfThe\w+)/g)).toEqual([
    '_Ref1',
    ...Array(5).fill('_Ref1_incl2'),
    'OfTheHost',
  ]);
});

test.each(['Terms', 'A_name_of_the_forty_letters_Word_allows_'])(
  '%s can be told from its new names, however often it clashes',
  async (name) => {
    const marked = p(bookmarkStart(1, name), 'a', bookmarkEnd(1));
    const { bytes } = await include(marked + TWICE, {
      'a.docx': marked + p('#include "b.docx"'),
      'b.docx': marked,
    });
    const names = all(bodyXml(bytes), /w:name="(\w+)"/g);
    expect(names.map((next) => next.length <= 40 && standsForBookmark(next, name.toUpperCase()))).toEqual(
      Array(5).fill(true),
    );
    expect([`${name}_2`, 'Other_incl2'].some((next) => standsForBookmark(next, name))).toBe(false);
  },
);

test('a protected bookmark stays protected under its new name, also in a second cleanup', async () => {
  const marked = (name) => p(bookmarkStart(name.length, name), '{a}', bookmarkEnd(name.length));
  const options = { protect: { bookmarks: ['terms'] }, values: { a: 'filled' } };
  const once = await merge(marked('Terms') + marked('Terms_2') + ONCE, marked('Terms'), options);
  expect(once.texts).toEqual(['{a}', 'filled', '{a}']);
  expect((await include(once.bytes, {}, options)).texts).toEqual(once.texts);
});

test('a bookmark that cuts through a field brings its text and none of its marks', async () => {
  const source = p(
    fieldChar('begin'),
    instruction('DATE'),
    fieldChar('separate'),
    'no',
    bookmarkStart(1, 'B'),
    'yes',
    fieldChar('end'),
    '!',
    bookmarkEnd(1),
  );
  expect((await merge(p('#include "a.docx" B'), source)).texts).toEqual(['yes!']);
});

test('a picture is stored once, a chart once for each use, and shapes get ids of their own', async () => {
  const workbook = {
    id: 'data',
    type: 'package',
    target: '../embeddings/data.xlsx',
    contentType: 'application/zip',
    data: 'cells',
  };
  const chart = {
    id: 'chart',
    type: 'chart',
    target: 'charts/chart1.xml',
    contentType: 'application/xml',
    data: '<chart/>',
    related: [workbook],
  };
  const chartRun =
    '<w:r><w:drawing><c:chart xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" r:id="chart"/></w:drawing></w:r>';
  const source = docx(p(picture('image'), textBox(p('box'), 2), chartRun), {
    related: [imagePart('image'), chart],
  });
  const host = docx(p(picture('image')) + TWICE, { related: [imagePart('image', new Uint8Array([1]))] });
  const { bytes } = await merge(host, source);
  expect(
    partNames(bytes)
      .filter((name) => /png$|xlsx$|chart\d.xml$/.test(name))
      .map((name) => name.replace(/.*\//, ''))
      .sort(),
  ).toEqual(['chart1.xml', 'chart2.xml', 'data.xlsx', 'data1.xlsx', 'image.png', 'image1.png']);
  expect(unzipSync(bytes)['word/media/image.png']).toEqual(new Uint8Array([1]));
});

test('a shape id that the source repeats is not repeated in the host', async () => {
  const shape = '<w:r><w:pict><v:shape id="same"/></w:pict></w:r>';
  expect(all(bodyXml((await merge(ONCE, p(shape, shape))).bytes), / id="(\w+)"/g)).toEqual([
    'same',
    'same_2',
  ]);
});

test('a drawing brings its theme only to a host that has none', async () => {
  const theme = (name) => ({
    id: 'theme',
    type: 'theme',
    target: 'theme/theme1.xml',
    contentType: 'application/xml',
    data: `<${name}/>`,
  });
  const source = docx(p(textBox(p('box'))), { related: [theme('theirs')] });
  const themesIn = ({ bytes }) =>
    partNames(bytes)
      .filter((name) => name.includes('theme'))
      .map((name) => partXml(bytes, name));
  expect(themesIn(await merge(TWICE, source))).toEqual(['<theirs/>']);
  expect(themesIn(await merge(docx(ONCE, { related: [theme('ours')] }), source))).toEqual(['<ours/>']);
});

test("a bound control brings its data, which never replaces the host's", async () => {
  const ID = '{11111111-2222-3333-4444-555555555555}';
  const bound = (text, id = ID) =>
    control(`<w:id w:val="5"/><w:dataBinding w:xpath="/v" w:storeItemID="${id}"/>`, p(text));
  const store = (text) => ({
    id: 'store',
    type: 'customXml',
    target: '../customXml/item1.xml',
    contentType: 'application/xml',
    data: `<v>${text}</v>`,
    related: [
      {
        id: 'props',
        type: 'customXmlProps',
        target: 'itemProps1.xml',
        contentType: 'application/xml',
        data: `<ds:datastoreItem ds:itemID="${ID}" xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>`,
      },
    ],
  });
  const source = docx(bound('theirs') + bound('title', '{6C3C8BC8-F283-45AE-878A-BAB7291924A1}'), {
    related: [store('theirs')],
  });
  const { bytes } = await merge(docx(bound('ours') + ONCE, { related: [store('ours')] }), source);
  const ids = all(bodyXml(bytes), /storeItemID="(.*?)"/g);
  expect(ids).toEqual([ID, all(partXml(bytes, 'customXml/itemProps2.xml'), /itemID="(.*?)"/g)[0]]);
  expect([1, 2].map((number) => partXml(bytes, `customXml/item${number}.xml`))).toEqual([
    '<v>ours</v>',
    '<v>theirs</v>',
  ]);
});

describe('namespaces', () => {
  const toStrict = (bytes) =>
    rewritten(bytes, (xml) =>
      xml.replace(
        /http:\/\/schemas.openxmlformats.org\/(\w+ml|officeDocument)\/2006\//g,
        'http://purl.oclc.org/ooxml/$1/',
      ),
    );

  test('a prefix that the host lacks, or uses for something else, is declared and ignorable', async () => {
    const withPrefix = (body, address) =>
      rewritten(docx(body), (xml) =>
        xml.replace('mc:Ignorable="w14"', `xmlns:new="${address}" mc:Ignorable="w14 new"`),
      );
    const { bytes } = await merge(
      withPrefix(ONCE, 'urn:host'),
      withPrefix(`<w:p new:mark="1">${run('a')}</w:p>`, 'urn:source'),
    );
    expect(partXml(bytes)).toMatch(
      /xmlns:new_1="urn:source".*Ignorable="w14 new new_1".*<w:p new_1:mark="1">/,
    );
  });

  test('a source may spell the prefixes otherwise', async () => {
    const source = rewritten(docx(p(run('a', '<w:b/>'))), (xml) =>
      xml.replace(/\bw:/g, 'x:').replace('xmlns:w=', 'xmlns:x='),
    );
    expect(bodyXml((await merge(ONCE, source)).bytes)).toBe(p(run('a', '<w:b/>')));
  });

  test('Strict becomes Transitional', async () => {
    const look = '<w:pPr><w:ind w:start="36pt"/><w:jc w:val="end"/></w:pPr>';
    const { bytes } = await merge(
      ONCE,
      toStrict(docx(p(look, picture('image')), { related: [imagePart('image')] })),
    );
    expect(bodyXml(bytes)).toContain('<w:ind w:left="720"/><w:jc w:val="right"/>');
    expect(partXml(bytes) + partXml(bytes, 'word/_rels/document.xml.rels')).not.toContain('purl.oclc.org');
    expect(await validationErrors(bytes)).toEqual([]);
  });

  test("a Strict file's shapes, groups and text effects become those of Word 2010", async () => {
    const OFFICE = 'http://schemas.microsoft.com/office/word';
    const effect =
      '<w14:textFill><w14:solidFill><w14:schemeClr w14:val="tx1"><w14:lumMod w14:val="75%"/></w14:schemeClr></w14:solidFill></w14:textFill>';
    const box = textBox(p(run('box', effect)))
      .replace(/<mc:Fallback>.*<\/mc:Fallback>/, '')
      .replace(/(?<=<\/?)wps:/g, 'wp:')
      .replace('<w:txbxContent>', `<wne:txbxContent xmlns:wne="${OFFICE}/2006/wordml">`)
      .replace('</w:txbxContent>', '</wne:txbxContent>');
    const within = (kind, opening, closing) =>
      box
        .replace('wordprocessingShape', `wordprocessing${kind}`)
        .replace(/<wp:wsp>.*<\/wp:wsp>/, `${opening}$&${closing}`);
    const GROUP = '<wp:wgp><wp:cNvGrpSpPr/><wp:grpSpPr/>';
    const body = p(
      box,
      within('Group', GROUP, '</wp:wgp>'),
      within('Canvas', `<wp:wpc><wp:bg/><wp:whole/>${GROUP}`, '</wp:wgp></wp:wpc>'),
    );
    const { bytes } = await merge(ONCE, toStrict(docx(body)));
    const count = (address, name) => partDom(bytes).getElementsByTagNameNS(address, name).length;
    expect([
      count(W, 'txbxContent'),
      count(`${OFFICE}/2010/wordprocessingShape`, 'bodyPr'),
      count(`${OFFICE}/2010/wordprocessingGroup`, 'grpSpPr'),
      count(`${OFFICE}/2010/wordprocessingCanvas`, 'bg'),
    ]).toEqual([3, 3, 2, 1]);
    expect(await validationErrors(bytes)).toEqual([]);
    await expect(merge(p(textBox(ONCE)), toStrict(docx(p(box))))).rejects.toMatchObject({
      code: 'include-misplaced',
    });
  });

  test('lists, tables and text boxes are valid in a Strict host', async () => {
    const levels = definition(1).replace(
      '</w:lvl>',
      '<w:lvlJc w:val="left"/><w:pPr><w:ind w:left="720"/></w:pPr></w:lvl>',
    );
    const bordered = table([p('cell')]).replace(
      '</w:tblPr>',
      '<w:tblBorders><w:left w:val="single"/></w:tblBorders></w:tblPr>',
    );
    const source = docx(p(numbered(1), 'a') + bordered + p(textBox(p('box'))), {
      related: [wordPart('numbering', levels + list(1, 1))],
    });
    const { bytes } = await merge(toStrict(docx(ONCE)), source);
    expect(partXml(bytes, 'word/numbering.xml')).toContain(
      '<w:lvlJc w:val="left"/><w:pPr><w:ind w:start="720"/>',
    );
    expect(await validationErrors(bytes)).toEqual([]);
  });

  test('Transitional becomes Strict', async () => {
    const source = docx(p('<w:pPr><w:jc w:val="right"/></w:pPr>', picture('image')), {
      related: [imagePart('image')],
    });
    const { bytes } = await merge(toStrict(docx(ONCE)), source);
    const xml = partXml(bytes) + partXml(bytes, 'word/_rels/document.xml.rels');
    expect([xml.includes(W), xml.includes(R), xml.includes('<w:jc w:val="end"/>')]).toEqual([
      false,
      false,
      true,
    ]);
  });
});

describe('sections', () => {
  const PORTRAIT = '<w:pgSz w:w="11906" w:h="16838"/>';
  const LANDSCAPE = '<w:pgSz w:w="16838" w:h="11906"/>';
  const HEADER = '<w:headerReference w:type="default" r:id="header"/>';
  const withHeader = (body, text, section) =>
    docx(body, { related: [wordPart('header', p(text))], section: HEADER + section });
  const ending = (text, section) => p(`<w:pPr><w:sectPr>${section}</w:sectPr></w:pPr>`, text);
  const host = (body) => withHeader(body, 'host', `${PORTRAIT}<w:pgNumType w:start="5"/>`);
  const AMID = host(p('x') + ONCE + p('y'));

  /** Each section as its text, its orientation and its header. */
  function layout(bytes) {
    const relationships = partXml(bytes, 'word/_rels/document.xml.rels');
    return all(partXml(bytes), /(.*?<\/w:sectPr>(?:<\/w:pPr>.*?<\/w:p>)?)/gs).map((xml) => {
      const id = /headerReference w:type="default" r:id="(\w+)"/.exec(xml)[1];
      const header = new RegExp(`Id="${id}"[^>]*Target="(.*?)"`).exec(relationships)[1];
      const text = all(xml, /<w:t [^>]*>(.*?)</g).join('');
      return `${text} ${xml.includes(LANDSCAPE) ? 'wide' : 'tall'} ${paragraphTexts(bytes, `word/${header}`)}`;
    });
  }

  test("one section flows into the host's", async () => {
    const { bytes } = await merge(AMID, withHeader(p('a'), 'source', LANDSCAPE));
    expect(layout(bytes)).toEqual(['xay tall host']);
    expect(partNames(bytes)).toEqual(partNames(AMID));
  });

  test.each([
    [PORTRAIT, LANDSCAPE, ['xa tall host', 'b wide host', 'y tall host']],
    [LANDSCAPE, PORTRAIT, ['x tall host', 'a wide host', 'by tall host']],
  ])("several keep their layout under the host's headers", async (first, second, expected) => {
    const source = withHeader(ending('a', HEADER + first) + p('b'), 'source', second);
    const { bytes } = await merge(AMID, source);
    expect(layout(bytes)).toEqual(expected);
    expect(all(partXml(bytes), /w:start="(\d)"/g)).toEqual(['5']);
    expect(await validationErrors(bytes)).toEqual([]);
    const tracked = await merge(AMID, source, { track: true });
    expect(paragraphTexts(rejectAll(tracked.bytes))).toEqual(paragraphTexts(AMID));
    expect(await validationErrors(tracked.bytes)).toEqual([]);
  });

  test('columns on the same page inherit the header', async () => {
    const SAME_PAGE = '<w:type w:val="continuous"/>';
    const source = docx(ending('a', '') + ending('b', `${SAME_PAGE}<w:cols w:num="2"/>`) + p('c'), {
      section: SAME_PAGE,
    });
    const { bytes } = await merge(AMID, source);
    expect(all(partXml(bytes), /<w:(headerReference|cols|sectPr)/g).join(' ')).toBe(
      'sectPr headerReference sectPr cols sectPr',
    );
  });

  test('a source at the very end leaves no empty page', async () => {
    const { bytes } = await merge(
      host(p('x') + ONCE),
      docx(ending('a', PORTRAIT) + p('b'), { section: LANDSCAPE }),
    );
    expect(layout(bytes)).toEqual(['xa tall host', 'b wide host']);
  });

  test('a directive that carries a section break keeps it', async () => {
    const { bytes } = await merge(
      host(ending('#include "a.docx"', HEADER + LANDSCAPE) + p('y')),
      p('a') + p('b'),
    );
    expect(layout(bytes)).toEqual(['ab wide host', 'y tall host']);
  });

  test('a source can keep its own headers', async () => {
    const { bytes } = await merge(AMID, withHeader(p('a'), 'source', LANDSCAPE), {
      keepIncludedHeaders: true,
    });
    expect(layout(bytes)).toEqual(['x tall host', 'a wide source', 'y tall host']);
    expect(await validationErrors(bytes)).toEqual([]);
  });

  test('a cell takes no section break', async () => {
    const { bytes } = await merge(host(table([ONCE]) + p('y')), ending('a', LANDSCAPE) + p('b'));
    expect(layout(bytes)).toEqual(['aby tall host']);
  });
});
