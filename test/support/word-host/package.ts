// The .docx that the simulated Word has open: DOM trees for what it edits, bytes for the rest.
import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { strToU8, unzipSync, zipSync } from 'fflate';
import path from 'node:path';

export const elements = (node) => Array.from(node.childNodes).filter((child) => child.nodeType === 1);
export const childNamed = (node, name) => node && elements(node).find((child) => child.localName === name);
export const descendants = (node, name) => Array.from(node.getElementsByTagNameNS('*', name));
export const attribute = (node, name) =>
  node && Array.from(node.attributes).find((candidate) => candidate.localName === name)?.value;

export function ancestors(node) {
  const found = [];
  for (let parent = node.parentNode; parent?.nodeType === 1; parent = parent.parentNode) found.push(parent);
  return found;
}

/** A new element in the same namespace as `neighbour`. */
export function create(neighbour, name, attributes = {}) {
  const qualify = (local) => `${neighbour.prefix}:${local}`;
  const element = neighbour.ownerDocument.createElementNS(neighbour.namespaceURI, qualify(name));
  for (const [key, value] of Object.entries(attributes)) {
    element.setAttributeNS(neighbour.namespaceURI, qualify(key), value);
  }
  return element;
}

export const remove = (node) => node.parentNode?.removeChild(node);

const decode = (bytes) => new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
const relationshipsName = (owner) =>
  path.posix.join(path.posix.dirname(owner), '_rels', `${path.posix.basename(owner)}.rels`);

export function openPackage(bytes) {
  const files = unzipSync(bytes);
  const trees = new Map();
  const tree = (name) => {
    if (!files[name]) return undefined;
    if (!trees.has(name)) trees.set(name, new DOMParser().parseFromString(decode(files[name]), 'text/xml'));
    return trees.get(name).documentElement;
  };
  const xml = (name) =>
    trees.has(name)
      ? new XMLSerializer().serializeToString(tree(name)).replaceAll('\r', '&#13;')
      : decode(files[name]).replace(/^<\?xml.*?\?>\s*/s, '');

  const related = (owner) =>
    (files[relationshipsName(owner)] ? elements(tree(relationshipsName(owner))) : []).map((node) => ({
      node,
      id: node.getAttribute('Id'),
      type: node.getAttribute('Type').split('/').pop(),
      name: path.posix.resolve('/', path.posix.dirname(owner), node.getAttribute('Target')).slice(1),
    }));

  const contentType = (name) => {
    const entries = elements(tree('[Content_Types].xml'));
    const has = (key, value) => (entry) => entry.getAttribute(key)?.toLowerCase() === value.toLowerCase();
    const entry =
      entries.find(has('PartName', `/${name}`)) ?? entries.find(has('Extension', name.split('.').pop()));
    return entry?.getAttribute('ContentType');
  };

  const mainName = related('').find(({ type }) => type === 'officeDocument').name;
  return {
    files,
    tree,
    xml,
    related,
    contentType,
    mainName,
    body: childNamed(tree(mainName), 'body'),
    relationshipsOf(owner) {
      const namespace = 'http://schemas.openxmlformats.org/package/2006/relationships';
      files[relationshipsName(owner)] ??= strToU8(`<Relationships xmlns="${namespace}"/>`);
      return tree(relationshipsName(owner));
    },
    save() {
      const edited = [...trees.keys()].map((name) => [name, strToU8(xml(name))]);
      return zipSync({ ...files, ...Object.fromEntries(edited) }, { level: 1, mtime: '2020-01-01T12:00:00' });
    },
  };
}

/** What `getOoxml()` returns. Like Word, it adds a last paragraph and omits the properties, and its ids differ on every call. */
export function flatPackage(docx, { call, omit = [] }) {
  const last = elements(docx.body).at(-1);
  const extra = create(docx.body, 'p', { rsidR: call.toString(16).padStart(8, '0') });
  docx.body.insertBefore(extra, last.localName === 'sectPr' ? last : null);
  const omitted = docx.related(docx.mainName).filter(({ type }) => omit.includes(type));
  const parts = Object.keys(docx.files).flatMap((name) => {
    const type = docx.contentType(name);
    if (
      !type ||
      name === '[Content_Types].xml' ||
      name.startsWith('docProps/') ||
      omitted.some((part) => part.name === name)
    )
      return [];
    const content = type.endsWith('xml')
      ? `<pkg:xmlData>${docx.xml(name)}</pkg:xmlData>`
      : `<pkg:binaryData>${Buffer.from(docx.files[name]).toString('base64').replace(/.{76}/g, '$&\r\n')}</pkg:binaryData>`;
    return `<pkg:part pkg:name="/${name}" pkg:contentType="${type}">${content}</pkg:part>`;
  });
  remove(extra);
  return (
    '<?xml version="1.0" standalone="yes"?>\r\n<?mso-application progid="Word.Document"?>\r\n' +
    `<pkg:package xmlns:pkg="http://schemas.microsoft.com/office/2006/xmlPackage">${parts.join('')}</pkg:package>`
  );
}
