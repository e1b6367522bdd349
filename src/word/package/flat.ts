// Flat OPC: a whole package as one XML document, which is what Word gives an add-in.
import { latin1Bytes } from '../../core/bytes.ts';
import { badInput } from '../../core/errors.ts';
import { escapeAttribute } from '../../core/xml-text.ts';
import { NAMESPACES } from '../xml/namespaces.ts';
import { parseXml, type XmlElement } from '../xml/parse.ts';
import { attribute, attributes, child, childrenNamed, textOf } from '../xml/read.ts';
import { applySplices, setAttribute } from '../xml/splice.ts';
import { CONTENT_TYPES_PART } from './content-types.ts';
import { type Package, type Part, putPart, putXml } from './parts.ts';
import { XML_DECLARATION } from './relationships.ts';

/** The element as a document of its own, with the namespaces that it inherited. */
function standalone(element: XmlElement): string {
  const declared = new Set(attributes(element).map(({ name }) => name));
  const inherited = [...element.scope.namespaces]
    .filter(([prefix, address]) => prefix !== 'xml' && address !== '' && address !== NAMESPACES.pkg[0])
    .map(([prefix, address]) => [prefix ? `xmlns:${prefix}` : 'xmlns', address])
    .filter(([name]) => !declared.has(name));
  const splices = inherited.map(([name, address]) => setAttribute(element, name, address));
  return XML_DECLARATION + applySplices(element.scope.source, splices, element.start, element.end);
}

function readPart(name: string, element: XmlElement): Part {
  const root = child(element, 'pkg:xmlData')?.children[0];
  if (root) return { name, xml: standalone(root) };
  return { name, bytes: latin1Bytes(atob(textOf(element))) };
}

export function openFlatPackage(xml: string): Package {
  const root = parseXml(xml, 'the document');
  if (root.name !== 'pkg:package')
    throw badInput('not-a-word-file', 'Word did not hand over a whole document.');
  const parts = childrenNamed(root, 'pkg:part');
  const nameOf = (element: XmlElement): string => (attribute(element, 'pkg:name') ?? '').replace(/^\//, '');
  const types = parts.map(
    (element) =>
      `<Override PartName="/${escapeAttribute(nameOf(element))}" ContentType="${escapeAttribute(attribute(element, 'pkg:contentType') ?? '')}"/>`,
  );
  const file: Package = { parts: new Map() };
  putXml(
    file,
    CONTENT_TYPES_PART,
    `${XML_DECLARATION}<Types xmlns="${NAMESPACES.ct[0]}">${types.join('')}</Types>`,
  );
  for (const element of parts) putPart(file, readPart(nameOf(element), element));
  return file;
}
