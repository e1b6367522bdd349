// Builds small Word files from XML strings. Shares no code with the engine.
import { strToU8, zipSync } from 'fflate';

export const W = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
export const R = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const NAMESPACES = Object.entries({
  w: W,
  r: R,
  m: 'http://schemas.openxmlformats.org/officeDocument/2006/math',
  mc: 'http://schemas.openxmlformats.org/markup-compatibility/2006',
  wp: 'http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing',
  a: 'http://schemas.openxmlformats.org/drawingml/2006/main',
  pic: 'http://schemas.openxmlformats.org/drawingml/2006/picture',
  wps: 'http://schemas.microsoft.com/office/word/2010/wordprocessingShape',
  w14: 'http://schemas.microsoft.com/office/word/2010/wordml',
  v: 'urn:schemas-microsoft-com:vml',
  o: 'urn:schemas-microsoft-com:office:office',
})
  .map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
  .join(' ');

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';
const WORD_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml';
const ROOTS = { header: 'hdr', footer: 'ftr' };

export const escape = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');

export const run = (text, properties = '') =>
  `<w:r>${properties && `<w:rPr>${properties}</w:rPr>`}<w:t xml:space="preserve">${escape(text)}</w:t></w:r>`;

/** A paragraph. Each piece is XML if it starts with `<w:`, `<m:` or `<mc:`, else the text of one run. */
export const p = (...pieces) =>
  `<w:p>${pieces.map((piece) => (/^<(w|m|mc):/.test(piece) ? piece : run(piece))).join('')}</w:p>`;

export const style = (id) => `<w:pPr><w:pStyle w:val="${id}"/></w:pPr>`;

/** A table from rows of cells, each cell the XML of its blocks. */
export const table = (...rows) =>
  `<w:tbl><w:tblPr><w:tblW w:w="0" w:type="auto"/></w:tblPr><w:tblGrid>${'<w:gridCol w:w="3000"/>'.repeat(rows[0].length)}</w:tblGrid>` +
  rows.map((cells) => `<w:tr>${cells.map((cell) => `<w:tc>${cell}</w:tc>`).join('')}</w:tr>`).join('') +
  '</w:tbl>';

export const fieldChar = (type) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
export const instruction = (text) =>
  `<w:r><w:instrText xml:space="preserve">${escape(text)}</w:instrText></w:r>`;
export const fieldStart = (code) => fieldChar('begin') + instruction(code) + fieldChar('separate');
export const field = (code, result) => fieldStart(code) + run(result) + fieldChar('end');

export const bookmarkStart = (id, name) => `<w:bookmarkStart w:id="${id}" w:name="${escape(name)}"/>`;
export const bookmarkEnd = (id) => `<w:bookmarkEnd w:id="${id}"/>`;

export const control = (properties, content) =>
  `<w:sdt><w:sdtPr>${properties}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;

/** An inline picture that shows the image with this relationship id. */
export const picture = (relationshipId, id = 1) =>
  `<w:r><w:drawing><wp:inline><wp:extent cx="914400" cy="914400"/><wp:docPr id="${id}" name="Picture ${id}"/>` +
  '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>' +
  `<pic:nvPicPr><pic:cNvPr id="${id}" name="Picture ${id}"/><pic:cNvPicPr/></pic:nvPicPr>` +
  `<pic:blipFill><a:blip r:embed="${relationshipId}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
  '<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="914400" cy="914400"/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>' +
  '</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>';

/** A text box as Word stores it: once as DrawingML and once more as VML. */
export const textBox = (blocks, id = 1) =>
  '<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing><wp:inline><wp:extent cx="1828800" cy="914400"/>' +
  `<wp:docPr id="${id}" name="Text Box ${id}"/><a:graphic>` +
  '<a:graphicData uri="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"><wps:wsp><wps:cNvSpPr txBox="1"/>' +
  '<wps:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="1828800" cy="914400"/></a:xfrm><a:prstGeom prst="rect"/></wps:spPr>' +
  `<wps:txbx><w:txbxContent>${blocks}</w:txbxContent></wps:txbx><wps:bodyPr/></wps:wsp></a:graphicData></a:graphic>` +
  `</wp:inline></w:drawing></mc:Choice><mc:Fallback><w:pict><v:shape id="box${id}" style="width:144pt;height:72pt">` +
  `<v:textbox><w:txbxContent>${blocks}</w:txbxContent></v:textbox></v:shape></w:pict></mc:Fallback></mc:AlternateContent></w:r>`;

/** A grey pixel. */
export const PNG = new Uint8Array(
  Buffer.from(
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==',
    'base64',
  ),
);

/** A WordprocessingML part (`header`, `footnotes`, `styles`, `settings`…) to list under `related`. */
export function wordPart(kind, content, { id = kind, related = [] } = {}) {
  const root = `w:${ROOTS[kind] ?? kind}`;
  return {
    id,
    type: kind,
    target: `${id}.xml`,
    contentType: `${WORD_TYPE}.${kind}+xml`,
    data: `${DECLARATION}<${root} ${NAMESPACES} mc:Ignorable="w14">${content}</${root}>`,
    related,
  };
}

export const imagePart = (id, data = PNG) => ({
  id,
  type: 'image',
  target: `media/${id}.png`,
  contentType: 'image/png',
  data,
});

export const link = (id, url) => ({ id, type: 'hyperlink', target: url });

function relationshipXml({ id, type, target, data }) {
  const mode = data === undefined ? ' TargetMode="External"' : '';
  return `<Relationship Id="${id}" Type="${type.includes(':') ? type : `${R}/${type}`}" Target="${escape(target)}"${mode}/>`;
}

/**
 * A .docx with this body. `related` lists what the main part links to, and `rootRelated` what the package
 * does: `{ id, type, target, contentType, data, related }`, external when it has no `data`.
 */
export function docx(body, { related = [], rootRelated = [], section = '', mainName = 'document' } = {}) {
  const files = {};
  const overrides = [];
  const addRelated = (owner, parts) => {
    if (parts.length === 0) return;
    const cut = owner.lastIndexOf('/') + 1;
    files[`${owner.slice(0, cut)}_rels/${owner.slice(cut)}.rels`] = strToU8(
      `${DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
        `${parts.map(relationshipXml).join('')}</Relationships>`,
    );
    for (const part of parts.filter(({ data }) => data !== undefined)) {
      const name = new URL(part.target, `file:///${owner}`).pathname.slice(1);
      if (!files[name]) overrides.push(`<Override PartName="/${name}" ContentType="${part.contentType}"/>`);
      files[name] = typeof part.data === 'string' ? strToU8(part.data) : part.data;
      addRelated(name, part.related ?? []);
    }
  };
  const main = wordPart('document', `<w:body>${body}<w:sectPr>${section}</w:sectPr></w:body>`, { related });
  addRelated('', [
    {
      ...main,
      type: 'officeDocument',
      target: `word/${mainName}.xml`,
      contentType: `${WORD_TYPE}.document.main+xml`,
    },
    ...rootRelated,
  ]);
  const contentTypes = strToU8(
    `${DECLARATION}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`,
  );
  return zipSync({ '[Content_Types].xml': contentTypes, ...files }, { mtime: '2020-01-01T12:00:00' });
}
