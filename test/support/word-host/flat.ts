import { create, descendants, elements, openPackage, remove, setTracking } from './package.ts';

/**
 * What `getOoxml()` returns. Like Word, it adds a last paragraph, omits the properties and the setting for
 * Track Changes, and its ids differ on every call.
 */
export function flatPackage({ docx: open, syncs, ooxmlOmits, ooxmlKeepsLinks }) {
  const docx = openPackage(open.save(0));
  setTracking(docx, false);
  const last = elements(docx.body).at(-1);
  const extra = create(docx.body, 'p', { rsidR: syncs.toString(16).padStart(8, '0') });
  docx.body.insertBefore(extra, last.localName === 'sectPr' ? last : null);
  for (const { type, name, node } of docx.related(docx.mainName)) {
    if (!ooxmlOmits.includes(type)) continue;
    delete docx.files[name];
    if (!ooxmlKeepsLinks) [node, ...descendants(docx.body, `${type}Reference`)].forEach(remove);
  }
  const parts = Object.keys(docx.files).flatMap((name) => {
    const type = docx.contentType(name);
    if (!type || name === '[Content_Types].xml' || name.startsWith('docProps/')) return [];
    const content = type.endsWith('xml')
      ? `<pkg:xmlData>${docx.xml(name)}</pkg:xmlData>`
      : `<pkg:binaryData>${Buffer.from(docx.files[name]).toString('base64').replace(/.{76}/g, '$&\r\n')}</pkg:binaryData>`;
    return `<pkg:part pkg:name="/${name}" pkg:contentType="${type}">${content}</pkg:part>`;
  });
  return (
    '<?xml version="1.0" standalone="yes"?>\r\n<?mso-application progid="Word.Document"?>\r\n' +
    `<pkg:package xmlns:pkg="http://schemas.microsoft.com/office/2006/xmlPackage">${parts.join('')}</pkg:package>`
  );
}
