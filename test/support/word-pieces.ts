// Tracked changes, comments and other parts for tests of what a Word file hides.
import { strFromU8, unzipSync } from 'fflate';
import { escape, p, R, run, wordPart } from './docx.ts';

let lastId = 100;
export const stamp = (author = 'Reviewer') =>
  `w:id="${++lastId}" w:author="${author}" w:date="2020-01-01T00:00:00Z"`;
export const inserted = (text, author) => `<w:ins ${stamp(author)}>${run(text)}</w:ins>`;
export const deletedRuns = (runs, author) =>
  `<w:del ${stamp(author)}>${runs.replace(/(<\/?w:)t\b/g, '$1delText').replaceAll('w:instrText', 'w:delInstrText')}</w:del>`;
export const deleted = (text, author) => deletedRuns(run(text), author);
export const deletedMark = (properties = '') =>
  `<w:pPr>${properties}<w:rPr><w:del ${stamp()}/></w:rPr></w:pPr>`;
export const hidden = (text) => run(text, '<w:vanish/>');

export const commented = (id, content) =>
  `<w:commentRangeStart w:id="${id}"/>${content}<w:commentRangeEnd w:id="${id}"/><w:r><w:commentReference w:id="${id}"/></w:r>`;
export const comments = (text, author = 'Reviewer') =>
  wordPart(
    'comments',
    `<w:comment w:id="1" w:author="${escape(author)}" w:initials="AL" w:date="2020-01-01T00:00:00Z">${p(text)}</w:comment>`,
  );
export const footnoteReference = '<w:r><w:footnoteReference w:id="1"/></w:r>';
export const footnotes = (text) => wordPart('footnotes', `<w:footnote w:id="1">${p(text)}</w:footnote>`);

export const coreProperties = (content) => ({
  id: 'core',
  type: 'http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties',
  target: 'docProps/core.xml',
  contentType: 'application/vnd.openxmlformats-package.core-properties+xml',
  data: `<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">${content}</cp:coreProperties>`,
});

const properties = (kind, name, content) => ({
  id: name,
  type: `${kind}-properties`,
  target: `docProps/${name}.xml`,
  contentType: `application/vnd.openxmlformats-officedocument.${kind}-properties+xml`,
  data: `<Properties xmlns="${R.replace('relationships', `${kind}-properties`)}" xmlns:vt="${R.replace('relationships', 'docPropsVTypes')}">${content}</Properties>`,
});
export const appProperties = (content) => properties('extended', 'app', content);
export const customProperty = (name, value) =>
  properties(
    'custom',
    'custom',
    `<property fmtid="{D5CDD505-2E9C-101B-9397-08002B2CF9AE}" pid="2" name="${name}">${value}</property>`,
  );

export const thumbnail = {
  id: 'thumbnail',
  type: 'http://schemas.openxmlformats.org/package/2006/relationships/metadata/thumbnail',
  target: 'docProps/thumbnail.jpeg',
  contentType: 'image/jpeg',
  data: Uint8Array.of(0xff, 0xd8, 0xff, 0xd9),
};

export const STORE = '{11111111-2222-3333-4444-555555555555}';
export const customXml = (data) => ({
  id: 'data',
  type: 'customXml',
  target: '../customXml/item1.xml',
  contentType: 'application/xml',
  data,
  related: [
    {
      id: 'props',
      type: 'customXmlProps',
      target: 'itemProps1.xml',
      contentType: 'application/vnd.openxmlformats-officedocument.customXmlProperties+xml',
      data: `<ds:datastoreItem xmlns:ds="${R.replace('relationships', 'customXml')}" ds:itemID="${STORE}"/>`,
    },
  ],
});

/** Every name and every byte in a zip and the zips in it, and the same without tags. */
export function everythingIn(bytes) {
  return Object.entries(unzipSync(bytes))
    .map(([name, data]) => {
      if (data[0] === 0x50 && data[1] === 0x4b) return `${name}\n${everythingIn(data)}`;
      const text = strFromU8(data).replaceAll('\0', '');
      return `${name}\n${text}\n${text.replace(/<[^>]*>/g, '')}`;
    })
    .join('\n');
}
