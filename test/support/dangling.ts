// Finds the broken and repeated ids that the validator misses. Shares no code with the engine.
import { unzipSync } from 'fflate';
import { partDom } from './read-docx.ts';

const elementsOf = (dom) => Array.from(dom.getElementsByTagName('*'));
const attribute = (element, name) =>
  Array.from(element.attributes).find(({ localName }) => localName === name)?.value;
const isWord = ({ namespaceURI }) => /wordprocessingml\/(2006\/)?main$/.test(namespaceURI);

/** Each kind of id: the element and attribute that define one, and those that use one. */
const IDS = {
  style: [
    'style@styleId',
    'pStyle@val rStyle@val tblStyle@val basedOn@val next@val link@val numStyleLink@val',
  ],
  list: ['num@numId', 'numId@val'],
  definition: ['abstractNum@abstractNumId', 'abstractNumId@val'],
  bullet: ['numPicBullet@numPicBulletId', 'lvlPicBulletId@val'],
  footnote: ['footnote@id', 'footnoteReference@id'],
  endnote: ['endnote@id', 'endnoteReference@id'],
  comment: ['comment@id', 'commentReference@id commentRangeStart@id commentRangeEnd@id'],
  bookmark: ['bookmarkStart@id', 'bookmarkEnd@id'],
  'bookmark end': ['bookmarkEnd@id', 'bookmarkStart@id'],
  'bookmark name': ['bookmarkStart@name', ''],
  nsid: ['nsid@val', ''],
  control: ['id@val', ''],
  drawing: ['docPr@id', ''],
  shape: ['shape@id', 'OLEObject@ShapeID'],
  paragraph: ['p@paraId', 'commentEx@paraId commentEx@paraIdParent'],
  store: ['datastoreItem@itemID', 'dataBinding@storeItemID'],
};

function idFaults(elements) {
  const byName = new Map();
  for (const element of elements) {
    if (!byName.get(element.localName)?.push(element)) byName.set(element.localName, [element]);
  }
  const valuesOf = (places) =>
    places.split(' ').flatMap((place) => {
      const [name, key] = place.split('@');
      return (byName.get(name) ?? []).flatMap((element) => attribute(element, key) ?? []);
    });
  return Object.entries(IDS).flatMap(([kind, [definer, users]]) => {
    const defined = new Set(kind === 'list' ? ['0'] : []);
    const repeated = valuesOf(definer).filter((id) => defined.size === defined.add(id).size);
    const dangling = valuesOf(users).filter((id) => !defined.has(id));
    return [
      ...repeated.map((id) => `repeated ${kind} ${id}`),
      ...dangling.map((id) => `dangling ${kind} ${id}`),
    ];
  });
}

function relationshipFaults(name, doms, parts) {
  const list = doms.get(name.replace(/([^/]*)$/, '_rels/$1.rels'));
  const relationships = list ? Array.from(list.getElementsByTagNameNS('*', 'Relationship')) : [];
  const ids = relationships.map((next) => next.getAttribute('Id'));
  const missing = relationships
    .filter(
      (next) =>
        next.getAttribute('TargetMode') !== 'External' && !next.getAttribute('Target').startsWith('#'),
    )
    .map((next) => decodeURI(new URL(next.getAttribute('Target'), `file:///${name}`).pathname.slice(1)))
    .filter((target) => !parts[target]);
  const used = elementsOf(doms.get(name))
    .flatMap((element) => Array.from(element.attributes))
    .filter(({ namespaceURI, localName }) => /\/relationships$/.test(namespaceURI) || localName === 'relid')
    .map(({ value }) => value);
  return [
    ...missing.map((target) => `missing part ${target}`),
    ...ids
      .filter((id, index) => ids.indexOf(id) < index)
      .map((id) => `repeated relationship ${id} in ${name}`),
    ...used.filter((id) => id && !ids.includes(id)).map((id) => `dangling relationship ${id} in ${name}`),
  ];
}

function prefixFaults(elements) {
  return elements.flatMap((element) =>
    (attribute(element, 'Ignorable') ?? attribute(element, 'Requires') ?? '')
      .split(' ')
      .filter((prefix) => prefix && !element.lookupNamespaceURI(prefix))
      .map((prefix) => `undeclared prefix ${prefix}`),
  );
}

function untypedParts(parts, types) {
  const known = elementsOf(types).map((next) =>
    (attribute(next, 'PartName') ?? attribute(next, 'Extension'))?.toLowerCase(),
  );
  return Object.keys(parts)
    .filter((name) => !name.endsWith('/') && name !== '[Content_Types].xml')
    .filter(
      (name) => ![`/${name}`, name.replace(/.*\./, '')].some((key) => known.includes(key.toLowerCase())),
    )
    .map((name) => `no content type for ${name}`);
}

function unbalancedFields(elements) {
  const count = (type) =>
    elements.filter((next) => isWord(next) && attribute(next, 'fldCharType') === type).length;
  return count('begin') === count('end') ? [] : ['unbalanced field'];
}

export function danglingIds(bytes) {
  const parts = unzipSync(bytes);
  const names = Object.keys(parts).filter(
    (name) => /\.(xml|rels)$/.test(name) && !/glossary|item\d*\.xml|WithEffects/.test(name),
  );
  const doms = new Map(names.map((name) => [name, partDom(bytes, name)]));
  const elements = [...doms.values()].flatMap(elementsOf);
  return [
    ...idFaults(
      elements.filter(({ namespaceURI }) => !/drawingml\/(2006\/)?(chart|diagram)$/.test(namespaceURI)),
    ),
    ...names.flatMap((name) => relationshipFaults(name, doms, parts)),
    ...prefixFaults(elements),
    ...untypedParts(parts, doms.get('[Content_Types].xml')),
    ...unbalancedFields(elements),
  ];
}
