// The small documents that the check writes. Their text is made of `WORDS` alone.
import { strToU8, zipSync } from 'fflate';

export const WORDS = ['alpha', 'beta', 'gamma', 'delta'];

const OPEN_XML = 'http://schemas.openxmlformats.org';
const W = `xmlns:w="${OPEN_XML}/wordprocessingml/2006/main"`;
const STAMP = 'w:author="cleancopy check" w:date="2020-01-01T00:00:00Z"';

const run = (text: string): string => `<w:r><w:t xml:space="preserve">${text}</w:t></w:r>`;
/** Each piece is XML, or the text of a run. */
export const p = (...pieces: string[]): string =>
  `<w:p>${pieces.map((piece) => (piece.startsWith('<') ? piece : run(piece))).join('')}</w:p>`;
export const hidden = (text: string): string => `<w:r><w:rPr><w:vanish/></w:rPr><w:t>${text}</w:t></w:r>`;
export const deleted = (text: string): string =>
  `<w:del w:id="9" ${STAMP}><w:r><w:delText>${text}</w:delText></w:r></w:del>`;
export const control = (blocks: string): string =>
  `<w:sdt><w:sdtPr/><w:sdtContent>${blocks}</w:sdtContent></w:sdt>`;

/** One column: each cell, given as its content, is a row. */
export const table = (...cells: string[]): string =>
  `<w:tbl><w:tblPr/><w:tblGrid><w:gridCol w:w="3000"/></w:tblGrid>${cells.map((cell) => `<w:tr><w:tc>${cell}</w:tc></w:tr>`).join('')}</w:tbl>`;

export const TAB = '<w:r><w:tab/></w:r>';
/** A footnote and a comment, which both say "delta". */
export const FOOTNOTE = '<w:r><w:footnoteReference w:id="1"/></w:r>';
export const COMMENT =
  '<w:commentRangeStart w:id="1"/><w:commentRangeEnd w:id="1"/><w:r><w:commentReference w:id="1"/></w:r>';

function relationships(targets: [type: string, target: string][]): string {
  const links = targets.map(
    ([type, target]) =>
      `<Relationship Id="${type}" Type="${OPEN_XML}/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${links.join('')}</Relationships>`;
}

/** A .docx with this body. */
export function sample(blocks: string): Uint8Array {
  const parts = Object.entries({
    document: `<w:body>${blocks}</w:body>`,
    ...(blocks.includes(FOOTNOTE) && { footnotes: `<w:footnote w:id="1">${p('delta')}</w:footnote>` }),
    ...(blocks.includes(COMMENT) && { comments: `<w:comment w:id="1" ${STAMP}>${p('delta')}</w:comment>` }),
  });
  const types = parts.map(
    ([name]) =>
      `<Override PartName="/word/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${name === 'document' ? 'document.main' : name}+xml"/>`,
  );
  const files = [
    [
      '[Content_Types].xml',
      `<Types xmlns="${OPEN_XML}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types.join('')}</Types>`,
    ],
    ['_rels/.rels', relationships([['officeDocument', 'word/document.xml']])],
    ['word/_rels/document.xml.rels', relationships(parts.slice(1).map(([name]) => [name, `${name}.xml`]))],
    ...parts.map(([name, content]) => [`word/${name}.xml`, `<w:${name} ${W}>${content}</w:${name}>`]),
  ];
  return zipSync(Object.fromEntries(files.map(([name, xml]) => [name, strToU8(xml)])));
}
