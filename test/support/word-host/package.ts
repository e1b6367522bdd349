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

export function append(list, name, attributes) {
  const entry = list.appendChild(list.ownerDocument.createElementNS(list.namespaceURI, name));
  for (const [key, value] of Object.entries(attributes)) entry.setAttribute(key, value);
}

export const R = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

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
  const docx = {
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
    partOfType: (type) => related(mainName).find((link) => link.type === type)?.name,
    /** Adds an empty part, such as a header, that the main part links to. Returns the link's id and the root. */
    addPart(type, rootName = type) {
      const id = `added${Object.keys(files).length}`;
      const name = `word/${type}-${id}.xml`;
      files[name] = strToU8(`<w:${rootName} xmlns:w="${docx.body.namespaceURI}"/>`);
      append(docx.relationshipsOf(mainName), 'Relationship', {
        Id: id,
        Type: `${R}/${type}`,
        Target: `/${name}`,
      });
      append(tree('[Content_Types].xml'), 'Override', {
        PartName: `/${name}`,
        ContentType: `application/vnd.openxmlformats-officedocument.wordprocessingml.${type}+xml`,
      });
      return { id, root: tree(name) };
    },
    save(level = 1) {
      const edited = [...trees.keys()].map((name) => [name, strToU8(xml(name))]);
      return zipSync({ ...files, ...Object.fromEntries(edited) }, { level, mtime: '2020-01-01T12:00:00' });
    },
  };
  return docx;
}

const trackRevisions = (docx) => childNamed(docx.tree(docx.partOfType('settings')), 'trackRevisions');

export const isTracking = (docx) =>
  Boolean(trackRevisions(docx)) && !['0', 'false', 'off'].includes(attribute(trackRevisions(docx), 'val'));

export function setTracking(docx, isOn) {
  if (trackRevisions(docx)) remove(trackRevisions(docx));
  if (!isOn) return;
  const settings = docx.tree(docx.partOfType('settings')) ?? docx.addPart('settings').root;
  settings.appendChild(create(settings, 'trackRevisions'));
}
