import { strToU8, unzipSync, zipSync } from 'fflate';
import { redactDocx } from '../../../src/redact/word/redact-docx.ts';
import { verifyDocx } from '../../../src/redact/word/verify-docx.ts';
import { docx, imagePart, p, picture, PNG, R } from '../../support/docx.ts';
import { paragraphTexts, partNames, partXml, validationErrors } from '../../support/read-docx.ts';
import { everythingIn } from '../../support/word-pieces.ts';
import { BAR, NAME, redacted } from './redacted.ts';

const DRAWING = 'http://schemas.openxmlformats.org/drawingml/2006';
const SHEET = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const WORKBOOK = 'word/embeddings/book.xlsx';

function workbook(parts) {
  const files = {
    '[Content_Types].xml':
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/></Types>',
    '_rels/.rels': `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="rId1" Type="${R}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    'xl/workbook.xml': `<workbook ${SHEET}><sheets><sheet name="Ada Lovelace" sheetId="1"/></sheets></workbook>`,
    ...parts,
  };
  const data = zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
  return {
    id: 'object',
    type: 'package',
    target: 'embeddings/book.xlsx',
    contentType: 'application/zip',
    data,
  };
}

/** A metafile that draws each of the strings. */
function metafile(...strings) {
  const header = Buffer.alloc(88);
  [
    [0, 1],
    [4, 88],
    [40, 0x464d4520],
  ].forEach(([at, value]) => header.writeUInt32LE(value, at));
  const records = strings.map((text) => {
    const record = Buffer.alloc(76 + 4 * text.length);
    [
      [0, 84],
      [4, record.length],
      [44, text.length],
      [48, 76],
    ].forEach(([at, value]) => record.writeUInt32LE(value, at));
    record.write(text, 76, 'utf16le');
    return record;
  });
  return {
    ...imagePart('preview', Buffer.concat([header, ...records])),
    target: 'media/image1.emf',
    contentType: 'image/x-emf',
  };
}

const OBJECT = p(
  '<w:r><w:object><v:shape id="s1" style="width:9pt;height:9pt"><v:imagedata r:id="preview"/></v:shape>' +
    '<o:OLEObject Type="Embed" ProgID="Package" ShapeID="s1" DrawAspect="Content" ObjectID="_1" r:id="object"/></w:object></w:r>',
);
const OLE = {
  id: 'object',
  type: 'oleObject',
  target: 'embeddings/oleObject1.bin',
  contentType: 'application/vnd.openxmlformats-officedocument.oleObject',
  data: Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 1, 2, 3),
};
const withChunk = (name, contentType, data) =>
  docx(`${p('x')}<w:altChunk r:id="chunk"/>`, {
    related: [{ id: 'chunk', type: 'aFChunk', target: name, contentType, data }],
  });

describe('a part that cannot be searched', () => {
  const file = docx(p('Ada Lovelace') + OBJECT, { related: [OLE, metafile('Total')] });

  test('is a refusal that names it', async () => {
    await expect(redactDocx(file, NAME)).rejects.toMatchObject({
      code: 'embedded-part',
      status: 3,
      message: expect.stringMatching(/word\/embeddings\/oleObject1\.bin.*--embedded drop/),
    });
  });

  test('can be dropped, which leaves its picture', async () => {
    const bytes = await redacted(file, { embedded: 'drop' });
    expect(everythingIn(bytes)).not.toMatch(/oleObject/i);
    expect(partNames(bytes)).toContain('word/media/image1.emf');
    expect(await validationErrors(bytes)).toEqual([]);
  }, 60_000);

  test('can be kept, with a warning, which verification repeats', async () => {
    const { bytes, report } = await redactDocx(file, { ...NAME, embedded: 'keep' });
    expect(unzipSync(bytes)['word/embeddings/oleObject1.bin']).toEqual(OLE.data);
    expect(report.warnings).toMatchObject([{ code: 'embedded-kept' }]);
    expect(await verifyDocx(bytes, NAME)).toMatchObject({
      traces: [],
      report: { warnings: [{ code: 'not-searched' }] },
    });
  });

  test('is not named by a name that is itself the secret', async () => {
    const named = docx(OBJECT, { related: [{ ...OLE, target: 'embeddings/Ada_Lovelace.bin' }, metafile()] });
    await expect(redactDocx(named, NAME)).rejects.toThrow('word/embeddings/….bin');
  });

  test.each([
    ['Rich Text', withChunk('a.rtf', 'application/rtf', '{\\rtf1 x}')],
    ['a web archive', withChunk('a.mht', 'message/rfc822', 'MIME-Version: 1.0')],
    ['a page in an unknown encoding', withChunk('a.html', 'text/html', Uint8Array.of(0x4d, 0xfc, 0x6c))],
    ['damaged XML', withChunk('a.xml', 'application/xml', '<a>')],
    [
      'a damaged workbook',
      docx(OBJECT, { related: [{ ...workbook(), data: strToU8('PK\x03\x04 cut') }, metafile()] }),
    ],
  ])('may be %s', async (_, other) => {
    await expect(redactDocx(other, NAME)).rejects.toMatchObject({ code: 'embedded-part' });
    const { bytes } = await redactDocx(other, { ...NAME, embedded: 'drop' });
    expect(partXml(bytes)).not.toMatch(/altChunk|OLEObject/);
  });
});

describe('workbooks and charts', () => {
  const book = workbook({
    'xl/sharedStrings.xml': `<sst ${SHEET}><si><r><t>Ada Love</t></r><r><t>lace</t></r></si></sst>`,
    'xl/worksheets/sheet1.xml': `<worksheet ${SHEET}><sheetData><row><c t="s"><v>0</v></c><c><v>4711</v></c></row></sheetData></worksheet>`,
  });

  test("a chart's text, its cache and its workbook agree afterwards", async () => {
    const chart = {
      id: 'chart',
      type: 'chart',
      target: 'charts/chart1.xml',
      contentType: 'application/vnd.openxmlformats-officedocument.drawingml.chart+xml',
      data:
        `<c:chartSpace xmlns:c="${DRAWING}/chart" xmlns:a="${DRAWING}/main">` +
        '<c:style val="4711"/><c:rich><a:p><a:r><a:t>By Ada Lo</a:t></a:r><a:r><a:t>velace</a:t></a:r></a:p></c:rich>' +
        "<c:strRef><c:f>'Ada Lovelace'!$A$1</c:f><c:strCache><c:pt><c:v>Ada Lovelace</c:v></c:pt></c:strCache></c:strRef>" +
        '<c:numCache><c:pt><c:v>4711</c:v></c:pt><c:pt><c:v>2</c:v></c:pt></c:numCache></c:chartSpace>',
      related: [{ ...book, target: '../embeddings/book.xlsx' }],
    };
    const bytes = await redacted(docx(p('x'), { related: [chart] }), { regex: ['4711'] });
    expect(partXml(bytes, 'word/charts/chart1.xml')).toContain('<c:style val="4711"/>');
    const inner = unzipSync(bytes)[WORKBOOK];
    const [, sheet] = /<sheet name="(\w+)"/.exec(partXml(inner, 'xl/workbook.xml'));
    expect(partXml(bytes, 'word/charts/chart1.xml').replace(/<[^>]*>|&apos;/g, '')).toBe(
      `By ${BAR}'${sheet}'!$A$1${BAR}2`,
    );
    expect(partXml(inner, 'xl/worksheets/sheet1.xml')).toContain(
      `<c t="s"><v>0</v></c><c t="str"><v>${BAR}</v></c>`,
    );
  });

  test('the preview of a redacted object is greyed out', async () => {
    const bytes = await redacted(docx(OBJECT, { related: [book, metafile('Ada Lovelace')] }));
    expect(partNames(bytes).filter((name) => name.includes('media'))).toEqual(['word/media/image1.png']);
  });

  test('a workbook that redaction would damage is a refusal', async () => {
    const columns = '<tableColumn name="Ada"/><tableColumn name="Bob"/>';
    const related = [workbook({ 'xl/tables/table1.xml': `<table ${SHEET}>${columns}</table>` }), metafile()];
    await expect(redactDocx(docx(OBJECT, { related }), { text: ['Ada', 'Bob'] })).rejects.toThrow(WORKBOOK);
  });
});

describe('imported chunks', () => {
  test('a web page is redacted across its tags and entities', async () => {
    const html =
      '<p title="Ada Lovelace">By Ada&nbsp;<b>L&#111;ve</b>lace &amp; Ren&eacute;e</p><!-- Ada Lovelace -->';
    const bytes = await redacted(withChunk('a.html', 'text/html', html), { regex: ['Renée'], label: '<x>' });
    expect(partXml(bytes, 'word/a.html')).toBe(
      '<p title="&lt;x&gt;">By &lt;x&gt;<b></b> &amp; &lt;x&gt;</p>',
    );
  });

  test.each([
    '<!-- {"author": "Ada Lovelace"} -->',
    '<p><![CDATA[Ada Lovelace]]></p>',
    '<?author Ada Lovelace?>',
    '<style>p::after { content: "Ada Lovelace" }</style>',
    '<style>p { background: url(ada_lovelace.png) }</style>',
    '<p style="background: url(ada_lovelace.png)">a</p>',
    '<!--[if gte mso 9]><xml><o:Author>Ada Lovelace</o:Author></xml><![endif]-->',
  ])('a match goes from %s', async (html) => {
    await redacted(withChunk('a.html', 'text/html', html));
  });

  test('the words of a style sheet are not text', async () => {
    const html =
      '<style>p { text-align: center }</style><!--[if mso]><style>b { text-align: center }</style><![endif]--><p style="text-align: center">a</p>';
    const { bytes } = await redactDocx(withChunk('a.html', 'text/html', html), { text: ['center'] });
    expect(partXml(bytes, 'word/a.html')).toBe(html);
  });

  test('plain text and Word files are redacted', async () => {
    const text = await redacted(withChunk('a.txt', 'text/plain', 'To Ada Lovelace.'));
    expect(partXml(text, 'word/a.txt')).toBe(`To ${BAR}.`);
    const type = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml';
    const word = await redacted(withChunk('a.docx', type, docx(p('To Ada ', 'Lovelace.'))));
    expect(paragraphTexts(unzipSync(word)['word/a.docx'])).toEqual([`To ${BAR}.`]);
  });
});

describe('pictures', () => {
  test('a match that a metafile draws in pieces is a refusal, and dropping leaves a grey box', async () => {
    const file = docx(p(picture('preview')), { related: [metafile('Ada', 'Love', 'lace')] });
    await expect(redactDocx(file, NAME)).rejects.toThrow(/image1\.emf.*has a match of text selector 1/);
    const bytes = await redacted(file, { embedded: 'drop' });
    expect(partXml(bytes, 'word/_rels/document.xml.rels')).toContain('media/image1.png');
  });

  test('a match in an SVG is a refusal, and dropping takes its spare bitmap too', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg"><text>Ada <tspan>Lovelace</tspan></text></svg>';
    const blip =
      '<a:blip r:embed="spare"><a:extLst><a:ext uri="{96DAC541-7B7A-43D3-8B79-37D633B846F1}"><s:svgBlip xmlns:s="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="svg"/></a:ext></a:extLst></a:blip>';
    const related = [
      imagePart('spare'),
      { ...imagePart('svg', svg), target: 'media/a.svg', contentType: 'image/svg+xml' },
    ];
    const file = docx(p(picture('spare').replace('<a:blip r:embed="spare"/>', blip)), { related });
    await expect(redactDocx(file, NAME)).rejects.toMatchObject({ code: 'embedded-part' });
    const names = partNames(await redacted(file, { embedded: 'drop' }));
    expect(names.filter((name) => name.includes('media'))).toEqual(['word/media/image1.png']);
  });

  const withSvg = (content) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`;
    const related = [{ ...imagePart('svg', svg), target: 'media/a.svg', contentType: 'image/svg+xml' }];
    return docx(p(picture('svg')), { related });
  };

  test.each([
    '<g><!-- Ada Lovelace --><path d="M0 0"/></g>',
    '<flowRoot><flowPara>Ada Lovelace</flowPara></flowRoot>',
    '<a href="mailto:ada.lovelace@example.com"><path d="M0 0"/></a>',
    '<path data-owner="Ada Lovelace"/>',
    '<image xmlns:e="urn:editor" e:absref="/home/ada_lovelace/a.png"/>',
    '<script>alert("Ada Lovelace")</script>',
  ])('a match is found in the SVG %s', async (content) => {
    await redacted(withSvg(content), { embedded: 'drop' });
  });

  test('the words and numbers that draw an SVG are not text', async () => {
    const file = withSvg(
      '<style>a { fill: black }</style><path fill="black" d="M 212-555-0123 z"/><image href="data:image/png;base64,black"/>',
    );
    expect((await verifyDocx(file, { text: ['black'], presets: ['phone'] })).traces).toEqual([]);
  });

  test.each([
    [
      'a private chunk',
      [PNG.subarray(0, 33), Buffer.from('\0\0\0\x0cprVtAda Lovelace\0\0\0\0'), PNG.subarray(33)],
    ],
    ['what follows its end', [PNG, Buffer.from('Ada Lovelace')]],
  ])('a match in a PNG goes with %s', async (_, pieces) => {
    const bytes = await redacted(docx(p(picture('a')), { related: [imagePart('a', Buffer.concat(pieces))] }));
    expect(unzipSync(bytes)['word/media/a.png']).toEqual(PNG);
  });

  test('metadata with a match goes, and the pixels stay', async () => {
    const chunk = Buffer.from('\0\0\0\x13tEXtAuthor\0Ada Lovelace\0\0\0\0', 'latin1');
    const tagged = Buffer.concat([PNG.subarray(0, 33), chunk, PNG.subarray(33)]);
    const bytes = await redacted(docx(p(picture('a')), { related: [imagePart('a', tagged)] }));
    expect(unzipSync(bytes)['word/media/a.png']).toEqual(PNG);
  });

  const COMMENT = '\xff\xfe\0\x0eAda Lovelace';
  const [START, SCAN, END] = ['\xff\xd8', '\xff\xda\0\x02pi\xff\0xels', '\xff\xd9'];

  test.each([
    ['before the pixels', START + COMMENT + SCAN + END],
    ['between two scans', START + SCAN + COMMENT + SCAN + END],
    ['after a fill byte', `${START}\xff${COMMENT}${SCAN}${END}`],
    ['after the end', `${START}${SCAN}${END}Taken by Ada Lovelace`],
  ])('a match in a JPEG goes when it stands %s', async (_, jpeg) => {
    const part = {
      ...imagePart('a', Buffer.from(jpeg, 'latin1')),
      target: 'media/a.jpg',
      contentType: 'image/jpeg',
    };
    const bytes = await redacted(docx(p(picture('a')), { related: [part] }));
    const left = Buffer.from(unzipSync(bytes)['word/media/a.jpg']).toString('latin1');
    expect(left).toBe(jpeg.replace(COMMENT, '').replace('Taken by Ada Lovelace', ''));
  });
});
