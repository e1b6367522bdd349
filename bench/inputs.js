// The benchmark's inputs. They are made from a seed, so every run measures the same work.
import { strToU8, zipSync } from 'fflate';
import * as mupdf from 'mupdf';

export const NAME = 'Ada Lovelace';

const OPEN_XML = 'http://schemas.openxmlformats.org';
const WORDS = (
  'the supplier shall deliver each report within thirty days of written notice and client will pay all ' +
  'reasonable costs under this agreement unless either party has given consent to a change in scope or ' +
  'schedule provided that no liability arises for any delay caused by events beyond its control'
).split(' ');

/** A function that returns so many words of prose. */
export function writer(seed = 1) {
  let state = seed;
  const pick = () => WORDS[(state = (state * 48271) % 2147483647) % WORDS.length];
  return (count) => Array.from({ length: count }, pick).join(' ');
}

const run = (text, properties = '') =>
  `<w:r><w:rPr><w:sz w:val="22"/>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
const splitToken = (name) =>
  `${run('{')}<w:proofErr w:type="spellStart"/>${run(name)}<w:proofErr w:type="spellEnd"/>${run('} ')}`;
const paragraph = (content) => `<w:p><w:pPr><w:spacing w:after="160" w:line="276"/></w:pPr>${content}</w:p>`;

export function docx(body) {
  const files = {
    '[Content_Types].xml':
      `<Types xmlns="${OPEN_XML}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>',
    '_rels/.rels':
      `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">` +
      `<Relationship Id="rId1" Type="${OPEN_XML}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>`,
    'word/document.xml': `<w:document xmlns:w="${OPEN_XML}/wordprocessingml/2006/main"><w:body>${body}<w:sectPr/></w:body></w:document>`,
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(declaration + xml)])),
  );
}

/** The runs of so many passages. Every fourth has a token that is split over three runs. */
function passages(count) {
  const words = writer();
  return Array.from({ length: count }, (_, index) => {
    const middle = index % 4 === 0 ? splitToken('name') : run(`${words(2)} `, '<w:u w:val="single"/>');
    return run(`${words(35)} `) + middle + run(`${words(35)}. `);
  });
}

/** Text paragraphs, with four blank ones after every tenth. */
export function report(paragraphs) {
  const blanks = (index) => (index % 10 === 9 ? '<w:p/>'.repeat(4) : '');
  return docx(
    passages(paragraphs)
      .map((runs, index) => paragraph(runs) + blanks(index))
      .join(''),
  );
}

/** Paragraphs of 35 words in one run each, as a program writes them. Every fourth has a token. */
export function plainReport(paragraphs) {
  const words = writer();
  const text = (index) => `${words(17)} ${index % 4 === 0 ? '{name}' : words(1)} ${words(17)}.`;
  return docx(
    Array.from({ length: paragraphs }, (_, index) => `<w:p><w:r><w:t>${text(index)}</w:t></w:r></w:p>`).join(
      '',
    ),
  );
}

export function oneParagraph(count) {
  return docx(paragraph(passages(count).join('')));
}

export function oneTable(rows) {
  const row = (runs) => `<w:tr><w:tc>${paragraph(runs)}<w:p/></w:tc><w:tc><w:p/></w:tc></w:tr>`;
  return docx(
    `<w:tbl><w:tblPr/><w:tblGrid><w:gridCol/><w:gridCol/></w:tblGrid>${passages(rows).map(row).join('')}</w:tbl><w:p/>`,
  );
}

const cell = (...runs) =>
  `<w:tc><w:tcPr><w:tcW w:w="2000" w:type="dxa"/></w:tcPr>${paragraph(runs.join(''))}</w:tc>`;
const line = (text) => paragraph(run(text));

/** A table whose second row repeats. */
export function statement() {
  const heading = ['Name', 'Item', 'Count', 'Price'].map((text) => cell(run(text, '<w:u w:val="single"/>')));
  const row = [
    cell(run('{#items}'), splitToken('name'), run('Ltd')),
    cell(run('{item}')),
    cell(run('{count}')),
    cell(run('{price}{/items}')),
  ];
  const rows = [heading, row].map((cells) => `<w:tr>${cells.join('')}</w:tr>`).join('');
  return docx(
    `${line('Statement')}<w:tbl><w:tblPr/><w:tblGrid>${'<w:gridCol/>'.repeat(4)}</w:tblGrid>${rows}</w:tbl>${line('End')}`,
  );
}

export function items(count) {
  const words = writer();
  return Array.from({ length: count }, (_, index) => ({
    name: NAME,
    item: words(5),
    count: String(index),
    price: (index * 1.07).toFixed(2),
  }));
}

/** An address and a page of prose, with these lines before its end. */
export function letter(...lines) {
  const address = ['{street}', '{flat}', '{district}', '{town}'].map(line).join('');
  return docx(
    address + passages(8).map(paragraph).join('') + [...lines, 'Yours faithfully'].map(line).join(''),
  );
}

export const clause = () => docx(line(`Terms for {town}: ${writer()(60)}.`));

/** With `gaps`, some rows lack parts of the address. */
export function clients(count, gaps = false) {
  return people(count).map((person, index) => ({
    ...person,
    street: `${index} Fell Road`,
    flat: gaps && index % 2 ? '' : `Flat ${index % 9}`,
    district: gaps && index % 3 ? '' : 'Northside',
    town: `Town ${index % 50}`,
    member: index % 5 > 1,
    orders: Array.from({ length: index % 4 }, (_, order) => ({ number: `${index}-${order}` })),
  }));
}

export function people(count) {
  return Array.from({ length: count }, (_, index) => ({ id: `letter-${index}`, name: `Person ${index}` }));
}

/** Names that are in no document, and then the one that is. */
export function terms(count) {
  const letters = (number) =>
    [...number.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26)));
  const invented = Array.from(
    { length: count - 1 },
    (_, index) => `${WORDS[index % WORDS.length]} Q${letters(index * 7919).join('')}`,
  );
  return [...invented, NAME].join('\n');
}

/** A single page of small print, with the name in every fourth line. */
export function onePage(lines) {
  const words = writer();
  const document = new mupdf.PDFDocument();
  const shown = Array.from(
    { length: lines },
    (_, index) => `(${words(6)} ${index % 4 ? words(2) : NAME} ${words(6)})'`,
  );
  const font = document.addObject({ Type: 'Font', Subtype: 'Type1', BaseFont: 'Helvetica' });
  const height = lines * 6 + 40;
  const content = `BT /F1 5 Tf 6 TL 20 ${height - 20} Td ${shown.join('\n')} ET`;
  document.insertPage(0, document.addPage([0, 0, 400, height], 0, { Font: { F1: font } }, content));
  return document.saveToBuffer('compress').asUint8Array();
}

/** The pages of a PDF so many times over, each copy with streams of its own. */
export function repeated(bytes, times) {
  const source = new mupdf.PDFDocument(bytes);
  const document = new mupdf.PDFDocument();
  for (let copy = 0; copy < times; copy++) {
    const map = document.newGraftMap();
    for (let page = 0; page < source.countPages(); page++) map.graftPage(-1, source, page);
  }
  return document.saveToBuffer('compress').asUint8Array();
}

/** Pages of minutes, with a person in every third line: 1,500 different ones in three forms, and a place. */
export function minutes(pages) {
  const words = writer();
  const given = 'Anna Omar Ione Peter Femi Maria Thanh David Zofia Grace'.split(' ');
  const syllables = 'quen tarn thra oko berg naka whit har gre lock'.split(' ');
  function person(number) {
    const stem = [...String(1000 + (number % 1500))]
      .slice(1)
      .map((digit) => syllables[digit])
      .join('');
    const surname = stem[0].toUpperCase() + stem.slice(1) + (number % 1500 < 1000 ? '' : 'son');
    const first = given[(number % 1500) % given.length];
    return [`${first} ${surname}`, `Ms ${surname}`, `${first[0]}. ${surname}`][Math.floor(number / 1500) % 3];
  }
  const document = new mupdf.PDFDocument();
  const font = document.addObject({ Type: 'Font', Subtype: 'Type1', BaseFont: 'Helvetica' });
  for (let page = 0; page < pages; page++) {
    const lines = Array.from({ length: 45 }, (_, line) => {
      const middle = [person(page * 15 + Math.floor(line / 3)), 'in London', `the Agreement. The`][line % 3];
      return `(${words(6)} ${line === 1 ? NAME : middle} ${words(5)})'`;
    });
    const content = `BT /F1 10 Tf 14 TL 72 720 Td ${lines.join('\n')} ET`;
    document.insertPage(-1, document.addPage([0, 0, 612, 792], 0, { Font: { F1: font } }, content));
  }
  return document.saveToBuffer('compress').asUint8Array();
}
