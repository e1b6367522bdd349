// Small PDFs that each keep the name "Ada Quill" in one place other than the text of a page.
import {
  buildPdf,
  flateStream,
  form,
  indirect,
  standardFont,
  stream,
  textAt,
  unicode,
} from '../../support/pdf.ts';

export const NAME = 'Ada Quill';
export const VISIBLE = 'Nothing to see here';

const shown = textAt(72, 700, VISIBLE);
const Resources = () => ({ Font: { F1: standardFont() } });
export const appearance = (text) =>
  form(textAt(2, 4, text), { BBox: [0, 0, 200, 20], Resources: Resources() });
export const annotation = (Subtype, entries = {}) =>
  indirect({ Type: '/Annot', Subtype, Rect: [300, 300, 500, 320], ...entries });

const withCatalog = (catalog, page = {}) => buildPdf({ pages: [{ content: shown, ...page }], catalog });
const withPage = (page) => withCatalog({}, page);
const withContent = (content, resources = {}) => withPage({ content: shown + content, resources });
const withAnnotation = (Subtype, entries) => withPage({ Annots: [annotation(Subtype, entries)] });
const withLink = (A) => withAnnotation('/Link', { A });

function withField(entries, form = {}) {
  const field = annotation('/Widget', { FT: '/Tx', T: '(field)', ...entries });
  return withCatalog({ AcroForm: { Fields: [field], ...form } }, { Annots: [field] });
}

function withTag(entries, rootEntries = {}) {
  const [ref, root] = [indirect(), indirect()];
  root.value = {
    Type: '/StructTreeRoot',
    K: [indirect({ S: '/P', P: root, Pg: ref, K: 0, ...entries })],
    ...rootEntries,
  };
  return withCatalog({ StructTreeRoot: root }, { ref, content: `/P <</MCID 0>> BDC ${shown} EMC` });
}

function withBookmark(Title) {
  const root = indirect();
  const item = indirect({ Title, Parent: root });
  root.value = { First: item, Last: item, Count: 1 };
  return withCatalog({ Outlines: root });
}

const xmp = (body) =>
  stream(
    `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF><rdf:Description ${body}</rdf:Description></rdf:RDF></x:xmpmeta>`,
    {
      Type: '/Metadata',
      Subtype: '/XML',
    },
  );
const file = (name, data) =>
  indirect({ Type: '/Filespec', F: name, EF: { F: flateStream(data, { Type: '/EmbeddedFile' }) } });
const script = { S: '/JavaScript', JS: '(app.alert("Ada Quill"))' };
const tint = { FunctionType: 2, Domain: [0, 1], C0: [1], C1: [0], N: 1 };

/** One grey pixel, with a comment and an Exif block. */
const jpeg = (comment, exif) =>
  stream(
    `\xff\xd8\xff\xfe\0${String.fromCharCode(comment.length + 2)}${comment}\xff\xe1\0${String.fromCharCode(exif.length + 8)}Exif\0\0${exif}` +
      `\xff\xdb\0\x43\0${'\x01'.repeat(64)}\xff\xc0\0\x0b\x08\0\x01\0\x01\x01\x01\x11\0` +
      `\xff\xc4\0\x14\0\x01${'\0'.repeat(16)}\xff\xc4\0\x14\x10\x01${'\0'.repeat(16)}\xff\xda\0\x08\x01\x01\0\0\x3f\0\x3f\xff\xd9`,
    {
      Subtype: '/Image',
      Width: 1,
      Height: 1,
      ColorSpace: '/DeviceGray',
      BitsPerComponent: 8,
      Filter: '/DCTDecode',
    },
  );
const withPicture = (picture) => withContent('q 9 0 0 9 9 9 cm /Im1 Do Q', { XObject: { Im1: picture } });

function withLayer(name, configuration) {
  const layer = indirect({ Type: '/OCG', Name: name });
  return withCatalog({ OCProperties: { OCGs: [layer], D: { Name: configuration, Order: [layer] } } });
}

export const HIDING_PLACES = {
  'a comment in the content': withContent('% for Ada Quill\n'),
  'a comment among operands': withContent('1 0 0 % for Ada Quill\n1 0 0 cm'),
  'inline alternate text': withContent('/Figure <</Alt (Ada Quill)>> BDC 9 9 9 9 re f EMC'),
  'named properties': withContent('/Figure /MC0 BDC 9 9 9 9 re f EMC', {
    Properties: { MC0: { E: '(Ada Quill)' } },
  }),
  'the name of a resource': withContent('/Ada#20Quill Do', {
    XObject: { 'Ada#20Quill': form('9 9 9 9 re f') },
  }),
  'the name of a spot colour': withContent('/CS0 cs 1 scn 9 9 9 9 re f', {
    ColorSpace: { CS0: ['/Separation', '/Ada#20Quill', '/DeviceGray', tint] },
  }),
  'a form that is never drawn': withContent('', { XObject: { Fm0: appearance(NAME) } }),
  'a tiling pattern': withContent('/Pattern cs /P0 scn 0 0 200 20 re f', {
    Pattern: {
      P0: stream(textAt(2, 4, NAME), {
        PatternType: 1,
        PaintType: 1,
        TilingType: 1,
        BBox: [0, 0, 200, 20],
        XStep: 200,
        YStep: 20,
        Resources: Resources(),
      }),
    },
  }),
  'a soft mask': withContent('/GS0 gs 0 0 200 20 re f', {
    ExtGState: { GS0: { SMask: { S: '/Alpha', G: appearance(NAME) } } },
  }),
  'a comment in a JPEG': withPicture(jpeg(NAME, 'camera')),
  'the Exif block of a JPEG': withPicture(jpeg('photo', NAME)),
  "a tag's actual text": withTag({ ActualText: unicode(NAME) }),
  "a tag's alternate text": withTag({ Alt: '(A picture of Ada Quill)' }),
  "a tag's title": withTag({ T: '(Ada Quill)' }),
  "a tag's identifier": withTag({ ID: '(ada-quill)' }),
  "a table's summary": withTag({ A: { O: '/Table', Summary: '(Payments to Ada Quill)' } }),
  'the name of a style': withTag({ S: '/Ada#20Quill' }, { RoleMap: { 'Ada#20Quill': '/P' } }),
  "a note's contents": withAnnotation('/Text', { Contents: '(Ask ADA\\040QUILL)' }),
  "a note's author, in UTF-8": withAnnotation('/Text', { T: `<efbbbf${Buffer.from(NAME).toString('hex')}>` }),
  "a note's subject and name": withAnnotation('/Text', { Subj: '(Ada Quill)', NM: '(Ada Quill 1)' }),
  'rich text, split and escaped': withAnnotation('/FreeText', {
    DA: '(/F1 9 Tf)',
    RC: '(<p>Ad<b>a</b> &#81;uill</p>)',
  }),
  'rich text in a stream': withAnnotation('/FreeText', {
    DA: '(/F1 9 Tf)',
    RC: flateStream('<p>Ada Quill</p>'),
  }),
  "a stamp's appearance": withAnnotation('/Stamp', { AP: { N: appearance('Seen by Ada Quill') } }),
  'the appearance of a state that is not shown': withField({
    FT: '/Btn',
    AS: '/Off',
    AP: { D: { Yes: appearance(NAME) } },
  }),
  'the name of a state': withField({
    FT: '/Btn',
    V: '/Ada#20Quill',
    AS: '/Ada#20Quill',
    AP: { N: { 'Ada#20Quill': appearance('x') } },
  }),
  'a mark that was never applied': withAnnotation('/Redact', {
    OverlayText: '(Ada Quill)',
    RO: appearance(NAME),
  }),
  "a field's value": withField({ V: '(Ada Quill)', DV: '(Ada Quill)', AP: { N: appearance(NAME) } }),
  "a field's name and tooltip": withField({ T: '(AdaQuill)', TU: '(For Ada Quill)', TM: '(ada_quill)' }),
  "a list's options": withField({ FT: '/Ch', Opt: [['(1)', '(Ada Quill)'], '(Other)'] }),
  "a button's caption": withField({ FT: '/Btn', MK: { CA: '(Ada Quill)' } }),
  'XFA beside ordinary fields': withField(
    {},
    { XFA: ['(datasets)', flateStream('<data><name>Ada Quill</name></data>')] },
  ),
  'a dynamic XFA form': withCatalog({
    NeedsRendering: true,
    AcroForm: { Fields: [], XFA: flateStream('<data by="Ada Quill"><name>Ada Quill</name></data>') },
  }),
  'a signature': withField({ FT: '/Sig', V: indirect({ Type: '/Sig', Name: '(Ada Quill)' }) }),
  'an address with escapes': withLink({ S: '/URI', URI: '(https://example.org/?q=%41da%20%51uill)' }),
  'a mail address': withLink({ S: '/URI', URI: '(mailto:ada.quill@example.org)' }),
  'the path of another file': withLink({ S: '/GoToR', F: { F: '(Ada Quill.pdf)' }, D: [0, '/Fit'] }),
  'a script on opening': withCatalog({ OpenAction: script }),
  'a script on a page': withPage({ AA: { O: script } }),
  'a named script': withCatalog({ Names: { JavaScript: { Names: ['(one)', script] } } }),
  'a bookmark': withBookmark(unicode('About Ada\u00a0Quill')),
  'a named destination': withCatalog({ Names: { Dests: { Names: ['(Ada_Quill)', [0, '/Fit']] } } }),
  'a destination of the older kind': withCatalog({ Dests: { 'Ada#20Quill': [0, '/Fit'] } }),
  'a language': withCatalog({ Lang: '(Ada Quill)' }),
  'a page label': withCatalog({ PageLabels: { Nums: [0, { P: '(Ada Quill )', S: '/D' }] } }),
  'an article thread': withCatalog({ Threads: [indirect({ I: { Title: '(Ada Quill)' } })] }),
  'the name of a layer': withLayer('(Ada Quill)', '(Default)'),
  'the name of a layer configuration': withLayer('(Notes)', '(Ada Quill)'),
  'the document properties': buildPdf({ pages: [shown], info: { Author: '(Ada Quill)' } }),
  'the key of a custom property': buildPdf({ pages: [shown], info: { 'Ada#20Quill': '(yes)' } }),
  'XMP on the catalog': withCatalog({ Metadata: xmp('><dc:title>Ada&#x20;Quill</dc:title>') }),
  'an XMP attribute on a page': withPage({ Metadata: xmp('pdf:Keywords="Ada Quill">') }),
  'private data': withPage({ PieceInfo: { Editor: { Private: flateStream('Ada Quill') } } }),
  'a stream under an unknown key': withCatalog({ Mystery: flateStream(Buffer.from(NAME, 'utf16le')) }),
  'an attachment': withCatalog({ Names: { EmbeddedFiles: { Names: ['(a)', file('(a.txt)', NAME)] } } }),
  "an attachment's name": withAnnotation('/FileAttachment', { FS: file('(Ada Quill.txt)', 'text') }),
  'an associated file': withCatalog({ AF: [file('(source.xml)', NAME)] }),
  'a page template': withCatalog({
    Names: {
      Templates: {
        Names: ['(spare)', indirect({ Type: '/Template', Contents: stream(textAt(9, 9, NAME)) })],
      },
    },
  }),
};
