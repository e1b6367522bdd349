// A document that links to the outside in every way that Word offers.
import { crc32, deflateSync } from 'node:zlib';
import {
  docx,
  escape,
  field,
  fieldChar,
  imagePart,
  instruction,
  p,
  picture,
  run,
  wordPart,
} from '../../support/docx.ts';

/** A black square, which its size identifies in a PDF. */
export function square(size) {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from([0, 0, 0, size, 0, 0, 0, size, 8, 0, 0, 0, 0])),
    chunk('IDAT', deflateSync(Buffer.alloc(size * (size + 1)))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Older versions of LibreOffice export only the links that have Word's style for them. */
export const hyperlink = (id, text) =>
  `<w:hyperlink r:id="${id}">${run(text, '<w:rStyle w:val="Hyperlink"/>')}</w:hyperlink>`;
export const LINK_STYLE = wordPart(
  'styles',
  '<w:style w:type="character" w:styleId="Hyperlink"><w:name w:val="Hyperlink"/></w:style>',
);

const linkedPicture = (id) => picture(id).replace('r:embed', 'r:link');
const shape = (content) => `<v:shape style="width:50pt;height:50pt">${content}</v:shape>`;

export const importedPart = (id, data, extension = 'docx') => ({
  id,
  type: 'aFChunk',
  target: `${id}.${extension}`,
  contentType:
    extension === 'docx'
      ? 'application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml'
      : 'text/html',
  data,
});

/** `base` is a URL that has picture.png and text.docx under it. The document's own picture is 3 by 3. */
export function linkedDocument(base) {
  const outside = (id, type, file = 'picture.png') => ({ id, type, target: `${base}/${file}` });
  const [image, text] = [`${base}/picture.png`, `${base}/text.docx`];
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="9" height="9"><image width="9" height="9" xlink:href="${image}"/></svg>`;
  const inner = docx(p('Imported', linkedPicture('linked')), { related: [outside('linked', 'image')] });

  const body = [
    p(hyperlink('disguised', 'Link')),
    p(picture('own')),
    p(linkedPicture('linked'), linkedPicture('disguised'), picture('linked'), picture('svg')),
    p(
      `<w:r><w:pict>${shape('<v:imagedata r:id="linked"/>')}${shape(`<v:imagedata src="${image}"/>`)}</w:pict></w:r>`,
    ),
    p(
      `<w:r><w:object>${shape('')}<o:OLEObject Type="Link" ProgID="Word.Document.12" r:id="object" UpdateMode="Always"/></w:object></w:r>`,
    ),
    p(field(`INCLUDEPICTURE "${image}" \\d`, 'Stored1')),
    p(field(`INCLUDETEXT "${text}"`, 'Stored2')),
    p(field(`LINK Word.Document.12 "${text}" "" \\a \\t`, 'Stored3')),
    p(field(`DDEAUTO soffice "${text}" all`, 'Stored4')),
    p(`<w:fldSimple w:instr="${escape(`includePicture "${image}"`)}">${run('Stored5')}</w:fldSimple>`),
    p(
      fieldChar('begin') + instruction(' INCLUDE') + instruction('TEXT ') + field(`QUOTE "${text}"`, text),
      fieldChar('separate') + run('Stored6') + fieldChar('end'),
    ),
    p('<w:subDoc r:id="sub"/>'),
    ...['chunk', 'html', 'inner'].map((id) => `<w:altChunk r:id="${id}"/>`),
    p('End'),
  ];
  const merge = `<w:mailMerge><w:mainDocumentType w:val="formLetters"/><w:linkToQuery/><w:dataType w:val="native"/><w:query w:val="SELECT * FROM ${text}"/><w:dataSource r:id="source"/></w:mailMerge>`;
  return docx(body.join(''), {
    section: '<w:headerReference w:type="default" r:id="header"/>',
    related: [
      LINK_STYLE,
      imagePart('own', square(3)),
      { id: 'svg', type: 'image', target: 'media/a.svg', contentType: 'image/svg+xml', data: svg },
      outside('linked', 'image'),
      outside('disguised', 'hyperlink'),
      outside('object', 'oleObject', 'text.docx'),
      outside('sub', 'subDocument', 'text.docx'),
      outside('chunk', 'aFChunk', 'text.docx'),
      importedPart('html', `<html><img src="${image}"></html>`, 'html'),
      importedPart('inner', inner),
      wordPart('header', p(linkedPicture('linked')), { related: [outside('linked', 'image')] }),
      wordPart('settings', `<w:attachedTemplate r:id="template"/><w:linkStyles/>${merge}<w:updateFields/>`, {
        related: [
          outside('template', 'attachedTemplate', 'text.docx'),
          outside('source', 'mailMergeSource', 'text.docx'),
        ],
      }),
      {
        id: 'vba',
        type: 'http://schemas.microsoft.com/office/2006/relationships/vbaProject',
        target: 'vbaProject.bin',
        contentType: 'application/vnd.ms-office.vbaProject',
        data: 'macros',
      },
    ],
  });
}
