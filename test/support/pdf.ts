// Builds small PDFs byte by byte, with no code from the product or from its PDF library.
import { deflateSync } from 'node:zlib';

/**
 * Values are written as follows. A string is PDF source, so '/Name' is a name and '(text)' a string.
 * Numbers, booleans, null, arrays and plain objects are what they look like; undefined entries are left out.
 * `stream(…)` and `indirect(…)` become numbered objects, written once however often they are used.
 */
class Indirect {
  constructor(value, data?) {
    Object.assign(this, { value, data });
  }
}

const bytesOf = (data) => (typeof data === 'string' ? Buffer.from(data, 'latin1') : Buffer.from(data));

/** For a cycle, set `.value`, or an entry of it, afterwards. */
export const indirect = (value?) => new Indirect(value);

export const stream = (data, dict = {}) => new Indirect({ ...dict }, bytesOf(data));

export const flateStream = (data, dict = {}) =>
  stream(deflateSync(bytesOf(data)), { ...dict, Filter: '/FlateDecode' });

/** A literal string of Latin-1 text. */
export const literal = (text) => `(${text.replace(/[\\()]/g, '\\$&')})`;

const utf16 = (text) => Buffer.from(text, 'utf16le').swap16().toString('hex');

/** A text string in UTF-16. */
export const unicode = (text) => `<feff${utf16(text)}>`;

export const standardFont = (name = 'Helvetica', entries = {}) =>
  indirect({
    Type: '/Font',
    Subtype: '/Type1',
    BaseFont: `/${name}`,
    Encoding: '/WinAnsiEncoding',
    ...entries,
  });

/** A ToUnicode stream from pairs of code and text. */
export function toUnicode(pairs, codeBytes = 1) {
  const code = (value) => `<${value.toString(16).padStart(2 * codeBytes, '0')}>`;
  return stream(
    `/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Test def /CMapType 2 def
1 begincodespacerange ${code(0)} ${code(256 ** codeBytes - 1)} endcodespacerange
${pairs.map(([value, text]) => `1 beginbfchar ${code(value)} <${utf16(text)}> endbfchar`).join('\n')}
endcmap CMapName currentdict /CMap defineresource pop end end`,
  );
}

/** A Type0 font that is not embedded. */
export function compositeFont(entries = {}, descendant = {}, ordering = 'Identity') {
  const FontDescriptor = indirect({
    Type: '/FontDescriptor',
    FontName: '/Test',
    Flags: 4,
    FontBBox: [0, -200, 1000, 800],
    ItalicAngle: 0,
    Ascent: 800,
    Descent: -200,
    CapHeight: 700,
    StemV: 80,
  });
  const CIDSystemInfo = { Registry: '(Adobe)', Ordering: `(${ordering})`, Supplement: 0 };
  const common = { Type: '/Font', BaseFont: '/Test' };
  const DescendantFonts = [
    indirect({ ...common, Subtype: '/CIDFontType2', CIDSystemInfo, FontDescriptor, ...descendant }),
  ];
  return indirect({ ...common, Subtype: '/Type0', Encoding: '/Identity-H', DescendantFonts, ...entries });
}

/** A font for text in any script, half an em to a glyph. `hex(text)` is the string that shows the text. */
export function unicodeFont(alphabet, entries = {}) {
  const glyphs = [...new Set(alphabet)];
  const ToUnicode = toUnicode(
    glyphs.map((text, index) => [index + 1, text]),
    2,
  );
  const hex = (text) =>
    `<${[...text].map((glyph) => (glyphs.indexOf(glyph) + 1).toString(16).padStart(4, '0')).join('')}>`;
  return { font: compositeFont({ ToUnicode, ...entries }, { DW: 500 }), hex };
}

export const form = (content, dict = {}) =>
  stream(content, { Type: '/XObject', Subtype: '/Form', BBox: [0, 0, 612, 792], ...dict });

/** Content that shows one line of Latin-1 text. */
export const textAt = (x, y, text, size = 12, font = 'F1') =>
  `BT /${font} ${size} Tf ${x} ${y} Td ${literal(text)} Tj ET\n`;

/** Content that shows lines downwards from (x, y). */
export const linesAt = (x, y, lines, leading = 14) =>
  lines.map((line, index) => textAt(x, y - leading * index, line)).join('');

/**
 * A page is its content, or `{ content, resources, ref, …page entries }`. Content is a string, a stream or
 * a list of them. Every page has Helvetica as F1 and Courier as F2. To point at a page, give it `ref: indirect()`.
 */
export function buildPdf({ pages, resources = {}, catalog = {}, info = undefined, version = '1.7' }) {
  const fonts = { F1: standardFont(), F2: standardFont('Courier') };
  const tree = indirect();
  const Kids = pages.map((page) => {
    const {
      content = '',
      resources: own = {},
      ref = indirect(),
      ...entries
    } = typeof page === 'string' ? { content: page } : page;
    const asStream = (part) => (part instanceof Indirect ? part : stream(part));
    ref.value = {
      Type: '/Page',
      Parent: tree,
      MediaBox: [0, 0, 612, 792],
      Resources: { ...resources, ...own, Font: { ...fonts, ...resources.Font, ...own.Font } },
      Contents: Array.isArray(content) ? content.map(asStream) : asStream(content),
      ...entries,
    };
    return ref;
  });
  tree.value = { Type: '/Pages', Kids, Count: Kids.length };
  return serialise(
    { Root: indirect({ Type: '/Catalog', Pages: tree, ...catalog }), Info: info && indirect(info) },
    version,
  );
}

/** One page for each list of lines, in 12 point Helvetica from (72, 700) down, 14 points apart. */
export const textPdf = (...pages) =>
  buildPdf({ pages: pages.map((lines) => linesAt(72, 700, [lines].flat())) });

function serialise(trailer, version) {
  const numbers = new Map();
  function write(value) {
    if (value instanceof Indirect) {
      if (!numbers.has(value)) numbers.set(value, numbers.size + 1);
      return `${numbers.get(value)} 0 R`;
    }
    if (Array.isArray(value)) return `[${value.map(write).join(' ')}]`;
    if (value === null || typeof value !== 'object') return String(value);
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return `<< ${entries.map(([key, item]) => `/${key} ${write(item)}`).join(' ')} >>`;
  }

  write(trailer);
  let file = `%PDF-${version}\n%\xe2\xe3\xcf\xd3\n`;
  let table = '0000000000 65535 f \n';
  for (const [{ value, data }, number] of numbers) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    const body = data
      ? `${write({ ...value, Length: data.length })}\nstream\n${data.toString('latin1')}\nendstream`
      : write(value);
    file += `${number} 0 obj\n${body}\nendobj\n`;
  }
  const Size = numbers.size + 1;
  file += `xref\n0 ${Size}\n${table}trailer\n${write({ ...trailer, Size })}\nstartxref\n${file.length}\n%%EOF\n`;
  return new Uint8Array(Buffer.from(file, 'latin1'));
}
