import { strToU8, zipSync } from 'fflate';
import { redactDocx } from '../../../src/redact/word/redact-docx.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  docx,
  escape,
  field,
  imagePart,
  link,
  p,
  picture,
  run,
  style,
  W,
  wordPart,
} from '../../support/docx.ts';
import {
  bodyXml,
  paragraphTexts,
  partDom,
  partNames,
  partXml,
  validationErrors,
} from '../../support/read-docx.ts';
import {
  appProperties,
  commented,
  comments,
  coreProperties,
  customProperty,
  customXml,
  everythingIn,
  inserted,
  STORE,
  thumbnail,
} from '../../support/word-pieces.ts';
import { BAR, redacted } from './redacted.ts';

const LINKS = 'word/_rels/document.xml.rels';
const styles = (...list) =>
  wordPart(
    'styles',
    list
      .map(
        ([id, name, more = '']) =>
          `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/>${more}</w:style>`,
      )
      .join(''),
  );
const bound = (path, content, prefixes = '') =>
  control(
    `<w:dataBinding w:prefixMappings="${prefixes}" w:xpath="${path}" w:storeItemID="${STORE}"/>`,
    content,
  );

test('authors, alt text, control data, variables and properties are covered, and the result is valid', async () => {
  const list =
    '<w:dropDownList><w:listItem w:displayText="Ada Lovelace" w:value="ada.lovelace"/></w:dropDownList>';
  const file = docx(
    p(commented(1, inserted('a', 'Ada Lovelace'))) +
      p(picture('image').replace('name="Picture 1"', 'name="Ada_Lovelace.png" descr="Ada Lovelace at 20"')) +
      p(control(`<w:alias w:val="Ada Lovelace"/><w:tag w:val="AdaLovelace"/>${list}`, run('b'))) +
      p('<w:r><w:pict><v:shape><v:textpath string="For Ada Lovelace"/></v:shape></w:pict></w:r>') +
      '<!-- Ada Lovelace -->',
    {
      related: [
        comments('c', 'Ada Lovelace'),
        imagePart('image'),
        wordPart('settings', '<w:docVars><w:docVar w:name="client" w:val="Ada Lovelace"/></w:docVars>'),
      ],
      rootRelated: [
        coreProperties('<dc:title>Notes of Ada Lovelace</dc:title>'),
        customProperty('Ada Lovelace', '<vt:lpwstr>Ada Lovelace</vt:lpwstr>'),
        thumbnail,
      ],
    },
  );
  const bytes = await redacted(file);
  expect(partXml(bytes)).toContain(`descr="${BAR} at 20"`);
  expect(partXml(bytes, 'docProps/core.xml')).toContain(`Notes of ${BAR}`);
  expect(partXml(bytes, 'word/comments.xml')).not.toContain('initials');
  expect(everythingIn(bytes)).not.toContain('thumbnail');
  expect(await validationErrors(bytes)).toEqual([]);
}, 60_000);

test('the words of the format are left alone', async () => {
  const body = p('<w:pPr><w:pStyle w:val="Heading1"/><w:jc w:val="center"/></w:pPr>', 'x');
  const file = docx(body, { related: [styles(['Heading1', 'heading 1'])] });
  const { bytes } = await redactDocx(file, {
    text: ['center', 'heading', 'document', 'word'],
    regex: ['\\d+'],
  });
  for (const name of ['[Content_Types].xml', 'word/document.xml', 'word/styles.xml', LINKS])
    expect(partXml(bytes, name)).toBe(partXml(file, name));
});

test('the label of a list keeps its number', async () => {
  const level =
    '<w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0"><w:lvlText w:val="Case 42-%1"/></w:lvl></w:abstractNum>';
  const { bytes } = await redactDocx(docx(p('x'), { related: [wordPart('numbering', level)] }), {
    regex: ['\\d+'],
  });
  expect(partXml(bytes, 'word/numbering.xml')).toContain(level.replace('42', BAR));
});

test('a font is not renamed, and the report says so', async () => {
  const file = docx(p(run('x', '<w:rFonts w:ascii="Lovelace Sans"/>')));
  const { bytes, report } = await redactDocx(file, { text: ['Lovelace'] });
  expect(partXml(bytes)).toContain('Lovelace Sans');
  expect(report.warnings.map(({ code }) => code)).toEqual(['font-name']);
});

test('the count of characters goes, as it would tell how many were removed', async () => {
  const file = docx(p('Ada Lovelace'), {
    rootRelated: [appProperties('<Pages>1</Pages><Characters>11</Characters>')],
  });
  expect(partXml(await redacted(file), 'docProps/app.xml')).toMatch(/><Pages>1<\/Pages><\/Properties>/);
});

test('a number among the properties becomes text', async () => {
  const file = docx(p('x'), { rootRelated: [customProperty('id', '<vt:i4>123456789</vt:i4>')] });
  const { bytes } = await redactDocx(file, { text: ['123456789'] });
  expect(partXml(bytes, 'docProps/custom.xml')).toContain(`<vt:lpwstr>${BAR}</vt:lpwstr>`);
});

test.each([
  ['https://x.org/Ada%20Lovelace/cv?a=1', `https://x.org/${encodeURIComponent(BAR)}/cv?a=1`],
  ['https://x.org/?to=Ada%2520%254Covelace', `https://x.org/?to=${encodeURIComponent(BAR)}`],
  ['https://x.org/?q=ada+lovelace', `https://x.org/?q=${encodeURIComponent(BAR)}`],
  ['https://ada-lovelace.org/cv', 'about:blank'],
  ['mailto:ada.lovelace@x.org', 'about:blank'],
])('the link %s becomes %s', async (before, after) => {
  const file = docx(p(`<w:hyperlink r:id="a">${run('x')}</w:hyperlink>`), { related: [link('a', before)] });
  expect(partXml(await redacted(file), LINKS)).toContain(`Target="${after}"`);
});

describe('names', () => {
  test('bookmarks get distinct new names, and their references follow', async () => {
    const marked = (id, name) => p(bookmarkStart(id, name), 'x', bookmarkEnd(id));
    const body =
      p(field('REF ada_lovelace_life \\h', 'x'), '<w:fldSimple w:instr=" PAGEREF _AdaLovelace "/>') +
      p(
        `<w:hyperlink w:anchor="_AdaLovelace">${run('x')}</w:hyperlink>`,
        field('HYPERLINK \\l "Ada_Lovelace_life"', 'x'),
      ) +
      marked(1, 'Ada_Lovelace_life') +
      marked(2, '_AdaLovelace') +
      marked(3, 'Redacted2');
    const renamed = body.replace(/ada_lovelace_life/gi, 'Redacted3').replaceAll('_AdaLovelace', '_Redacted1');
    expect(bodyXml(await redacted(docx(body)))).toBe(renamed.replaceAll('&quot;', '"'));
  });

  test('styles keep their users and their fields', async () => {
    const body = p(
      style('AdaLovelaceNote'),
      field('STYLEREF "Ada Lovelace Note"', 'x'),
      field('TOC \\t "Ada Lovelace Note,1"', 'y'),
    );
    const related = [
      styles(
        ['AdaLovelaceNote', 'Ada Lovelace Note'],
        ['Child', 'Child', '<w:basedOn w:val="AdaLovelaceNote"/>'],
      ),
    ];
    const bytes = await redacted(docx(body, { related }));
    const [, id, name] = /w:styleId="(\w+)"><w:name w:val="(\w+)"/.exec(partXml(bytes, 'word/styles.xml'));
    expect(partXml(bytes, 'word/styles.xml')).toContain(`<w:basedOn w:val="${id}"/>`);
    expect(partXml(bytes)).toContain(style(id));
    expect(partXml(bytes)).toContain(`STYLEREF "${name}"`);
    expect(partXml(bytes)).toContain(`TOC \\t "${name},1"`);
  });

  test('a part is renamed, with its relationship and its content type', async () => {
    const image = { ...imagePart('image'), target: 'media/Ada%20Lovelace.png' };
    const bytes = await redacted(docx(p(picture('image')), { related: [image] }));
    expect(partNames(bytes)).toContain('word/media/Redacted1.png');
    expect(partXml(bytes, LINKS)).toContain('Target="media/Redacted1.png"');
    expect(partXml(bytes, '[Content_Types].xml')).toContain('/word/media/Redacted1.png');
  });

  test('custom XML keeps its bindings when its elements are renamed', async () => {
    const data = customXml(
      '<r xmlns="urn:ada-lovelace"><AdaLovelace by="Ada Lovelace">1<b/>Ada Lovelace</AdaLovelace></r>',
    );
    const body = p(bound('/ns0:r[1]/ns0:AdaLovelace[1]', run('1'), "xmlns:ns0='urn:ada-lovelace'"));
    const bytes = await redacted(docx(body, { related: [data] }));
    const [, address, name] = /<r xmlns="(.*?)"><(\w+) by="█+">1<b\/>█+<\/\2>/.exec(
      partXml(bytes, 'customXml/item1.xml'),
    );
    expect(partXml(bytes)).toContain(`${address}&apos;" w:xpath="/ns0:r[1]/ns0:${name}[1]"`);
  });
});

describe('data behind the text', () => {
  const SCHEMA = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

  test.each([
    ['formatted text', `<r>${escape('<div>Ada <b>Love</b>lace</div>')}</r>`],
    ['text with entities', `<r>${escape('<div>Ada&nbsp;L&#111;velace</div>')}</r>`],
    ['text after a tag', `<r>${escape('<br/>Ada Lovelace<!-- -->')}</r>`],
    ["a library's name for a column", '<r><Ada_x0020_Lovelace/></r>'],
    ['the path of a schema', `<r ${SCHEMA} xsi:noNamespaceSchemaLocation="C:/Ada Lovelace/a.xsd"/>`],
  ])('a match is found in %s', async (_, xml) => {
    const bytes = await redacted(docx(p('x'), { related: [customXml(xml)] }));
    expect(partDom(bytes, 'customXml/item1.xml').documentElement.tagName).toBe('r');
    expect(partXml(bytes, 'customXml/item1.xml')).not.toContain('Ada');
  });

  test('a prefix is renamed wherever it is spelled', async () => {
    const xml = (prefix) =>
      `<${prefix}:r xmlns:${prefix}="urn:a" ${SCHEMA}><b ${prefix}:c="d" xsi:type="${prefix}:T"/></${prefix}:r>`;
    const bytes = await redacted(docx(p('x'), { related: [customXml(xml('AdaLovelace'))] }));
    expect(partXml(bytes, 'customXml/item1.xml')).toBe(xml('Redacted1'));
  });

  test("a passage clears a bound control's data, or else there is a warning", async () => {
    const body = p('[[') + p(bound('/r', run('secret'))) + p(']]');
    const withData = (xml) =>
      redactDocx(docx(body, { related: [customXml(xml)] }), { between: [['[[', ']]']] });
    expect(everythingIn((await withData('<r>secret</r>')).bytes)).not.toContain('secret');
    expect((await withData('<r><rich>secret</rich></r>')).report.warnings).toMatchObject([
      { code: 'bound-control' },
    ]);
  });

  test('a bound control that holds part of a match does not get it back from its store', async () => {
    const file = docx(p('Ada ', bound('/r/last', run('Lovelace'))), {
      related: [customXml('<r><last>Lovelace</last></r>')],
    });
    expect(paragraphTexts(await redacted(file))).toEqual([BAR]);
  });

  test('a document that is stored as a value is redacted as a document', async () => {
    const inner = `<w:document xmlns:w="${W}"><w:body>${p('Ada Love', 'lace wrote')}</w:body></w:document>`;
    const bytes = await redacted(docx(p('x'), { related: [customXml(`<r>${escape(inner)}</r>`)] }));
    expect(partXml(bytes, 'customXml/item1.xml')).toMatch(/█.* wrote/);
    expect(partXml(bytes, 'customXml/item1.xml')).not.toContain('Ada');
  });

  test('custom XML in UTF-16 is searched', async () => {
    await redacted(
      docx(p('x'), { related: [customXml(Buffer.from('\ufeff<r>Ada Lovelace</r>', 'utf16le'))] }),
    );
  });

  test('encoded copies of a shape and of a citation go', async () => {
    const base64 = (bytes) => Buffer.from(bytes).toString('base64');
    const shape = base64(zipSync({ 'drs/e2oDoc.xml': strToU8('<shape descr="Ada Lovelace"/>') }));
    const body = p(
      `<w:r><w:pict><v:rect o:gfxdata="${shape}"/></w:pict></w:r>`,
      `<w:r><w:fldChar w:fldCharType="begin"><w:fldData>${base64('<a>Ada Lovelace</a>')}</w:fldData></w:fldChar></w:r>`,
    );
    expect(bodyXml(await redacted(docx(body)))).not.toMatch(/gfxdata|fldData/);
  });
});
