// Plain text as a Word document, so that it is included like any other.
import { escapeText } from '../../core/xml-text.ts';
import { openFlatPackage } from '../package/flat.ts';
import type { Package } from '../package/parts.ts';
import { NAMESPACES } from '../xml/namespaces.ts';

const MAIN_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml';
const SPECIAL: Record<string, string | undefined> = {
  '\t': '<w:tab/>',
  '\v': '<w:br/>',
  '\f': '<w:br w:type="page"/>',
};

/** Without the blank lines at the end, which editors add and nobody sees. */
export function linesOf(text: string): string[] {
  const lines = text.split(/\r{0,2}\n|[\r\u0085\u2028\u2029]/);
  return lines.slice(0, lines.findLastIndex((line) => /[\S\f]/.test(line)) + 1);
}

function paragraphXml(line: string): string {
  const pieces = line.match(/[\t\v\f]|[^\t\v\f]+/g) ?? [];
  const content = pieces.map(
    (piece) => SPECIAL[piece] ?? `<w:t xml:space="preserve">${escapeText(piece)}</w:t>`,
  );
  return line === '' ? '<w:p/>' : `<w:p><w:r>${content.join('')}</w:r></w:p>`;
}

export function packageOfLines(lines: readonly string[]): Package {
  const part = (name: string, type: string, xml: string): string =>
    `<pkg:part pkg:name="${name}" pkg:contentType="${type}"><pkg:xmlData>${xml}</pkg:xmlData></pkg:part>`;
  const relationships = part(
    '/_rels/.rels',
    'application/vnd.openxmlformats-package.relationships+xml',
    `<Relationships xmlns="${NAMESPACES.rel[0]}">` +
      `<Relationship Id="rId1" Type="${NAMESPACES.r[0]}/officeDocument" Target="word/document.xml"/></Relationships>`,
  );
  const body = `<w:body>${lines.map(paragraphXml).join('')}</w:body>`;
  const main = part(
    '/word/document.xml',
    MAIN_TYPE,
    `<w:document xmlns:w="${NAMESPACES.w[0]}">${body}</w:document>`,
  );
  return openFlatPackage(
    `<pkg:package xmlns:pkg="${NAMESPACES.pkg[0]}">${relationships}${main}</pkg:package>`,
  );
}
