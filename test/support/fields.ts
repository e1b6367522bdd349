// Headings, numbered clauses and tables of contents, as Word stores them.
import { bookmarkEnd, bookmarkStart, field, fieldChar, fieldStart, p, run, wordPart } from './docx.ts';

let lastId = 500;
export const NEW_PAGE = '<w:pageBreakBefore/>';
export const TAB = '<w:r><w:tab/></w:r>';

export const marked = (name, content) =>
  bookmarkStart(++lastId, name) + (content.startsWith('<w:') ? content : run(content)) + bookmarkEnd(lastId);

export const styled = (id, look = '') => `<w:pPr><w:pStyle w:val="${id}"/>${look}</w:pPr>`;

export const heading = (title, name, level = 1, look = '') =>
  p(styled(`Heading${level}`, look), name ? marked(name, title) : title);

export const clause = (level, ...pieces) =>
  p(`<w:pPr><w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="1"/></w:numPr></w:pPr>`, ...pieces);

export const block = (content) => p('#START#') + content + p('#END#');

/** Each entry is its title, its bookmark and its page. */
export function contents(entries, switches = '\\o "1-3" \\h \\z \\u') {
  const line = ([title, name, page]) =>
    `<w:hyperlink w:anchor="${name}">${run(title)}${TAB}${field(` PAGEREF ${name} \\h `, page)}</w:hyperlink>`;
  const start = fieldStart(` TOC ${switches} `);
  if (entries.length === 0) return p(start, 'Right-click to update', fieldChar('end'));
  return (
    entries.map((entry, index) => p(styled('TOC1'), (index ? '' : start) + line(entry))).join('') +
    p(fieldChar('end'))
  );
}

const paragraphStyle = (id, name, look) =>
  `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/><w:pPr>${look}</w:pPr></w:style>`;
const DOTS = '<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="9000"/></w:tabs>';
const level = (index, format, text) =>
  `<w:lvl w:ilvl="${index}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${text}"/></w:lvl>`;

/** The styles and the list that the above use. */
export const PARTS = [
  wordPart(
    'styles',
    '<w:docDefaults><w:rPrDefault><w:rPr><w:lang w:val="en-GB"/></w:rPr></w:rPrDefault></w:docDefaults>' +
      [1, 2, 3]
        .map(
          (n) =>
            paragraphStyle(`Heading${n}`, `heading ${n}`, `<w:outlineLvl w:val="${n - 1}"/>`) +
            paragraphStyle(`TOC${n}`, `toc ${n}`, DOTS),
        )
        .join('') +
      paragraphStyle('Annex', 'Annex Title', ''),
  ),
  wordPart(
    'numbering',
    `<w:abstractNum w:abstractNumId="0">${level(0, 'decimal', '%1.')}${level(1, 'decimal', '%1.%2')}${level(2, 'lowerLetter', '(%3)')}</w:abstractNum>` +
      '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
  ),
];

export const locked = (xml) => xml.replace('"begin"', '"begin" w:fldLock="1"');
