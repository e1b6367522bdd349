// node bench/agreement.js [COUNT]: fills seeded random templates with cleancopy and with docxtemplater, and
// compares the text of every paragraph and cell. The manual lists where they differ by design.
import Docxtemplater from 'docxtemplater';
import PizZip from 'pizzip';
import { cleanDocx } from '../dist/index.js';
import { docx } from './inputs.js';

const DEEPEST = 3;

function generator(seed) {
  let state = (seed * 2654435761) % 2147483647 || 1;
  const below = (count) => (state = (state * 48271) % 2147483647) % count;
  const pick = (choices) => choices[below(choices.length)];
  const some = (most, make, least = 1) => Array.from({ length: least + below(most - least + 1) }, make);
  const word = () => pick(['rent', 'due', 'Zoë', 'a&b', '<x>', '12.50', 'σ', '“so”']);

  /** Each depth has names of its own, and `shared` is in some of its items. */
  function values(depth) {
    const own = { [`text${depth}`]: word(), [`flag${depth}`]: pick([true, false, '', 'yes', 1, 0]) };
    if (depth === 0 || below(2)) own.shared = word();
    if (depth === DEEPEST) return own;
    return {
      ...own,
      [`list${depth}`]: some(3, () => values(depth + 1), 0),
      [`object${depth}`]: values(depth + 1),
      [`words${depth}`]: some(3, word, 0),
    };
  }

  /** As Word saves text: cut anywhere, with proofing marks between the runs. */
  function paragraph(text) {
    let xml = '';
    for (let at = 0, end; at < text.length; at = end) {
      end = at + 1 + below(14);
      const escaped = text
        .slice(at, end)
        .replaceAll('&', '&amp;')
        .replaceAll('<', '&lt;')
        .replaceAll('>', '&gt;');
      xml += `<w:r>${pick(['', '<w:rPr><w:b/></w:rPr>'])}<w:t xml:space="preserve">${escaped}</w:t></w:r>${pick(['', '', '<w:proofErr w:type="spellEnd"/>'])}`;
    }
    return `<w:p>${xml}</w:p>`;
  }

  /** Two tags, and the depth of the names between them. */
  function section(depth) {
    const level = below(depth + 1);
    const kind =
      depth < DEEPEST
        ? pick(['#list', '#list', '#object', '^list', '#flag', '^flag'])
        : pick(['#flag', '^flag']);
    const name = kind.slice(1) + (kind.endsWith('flag') ? level : depth);
    return [`{${kind[0]}${name}}`, pick([`{/${name}}`, '{/}']), depth + Number(/#(list|object)/.test(kind))];
  }

  function phrase(depth, room) {
    const piece = () => {
      const kind = below(room > 0 ? 6 : 3);
      if (kind < 3) return [` ${word()}`, `{text${below(depth + 1)}}`, '{shared}'][kind];
      if (kind === 3 && depth < DEEPEST) return `{#words${depth}}{.},{/words${depth}}`;
      const [open, close, inner] = section(depth);
      return open + phrase(inner, room - 1) + close;
    };
    return some(3, piece).join('');
  }

  const sentence = (depth) => word() + phrase(depth, 2);
  const row = (cells) => `<w:tr>${cells.map((text) => `<w:tc>${paragraph(text)}</w:tc>`).join('')}</w:tr>`;

  function table(depth) {
    const [open, close, inner] = section(depth);
    const cells = some(2, () => [sentence(inner), sentence(inner)]);
    cells[0][0] = open + cells[0][0];
    cells.at(-1)[1] += close;
    const rows = [...some(1, () => [sentence(depth), word()], 0), ...cells].map(row).join('');
    return `<w:tbl><w:tblPr/><w:tblGrid><w:gridCol/><w:gridCol/></w:tblGrid>${rows}</w:tbl>${paragraph(word())}`;
  }

  function blocks(depth, room) {
    const block = () => {
      const kind = below(room > 0 ? 6 : 3);
      if (kind < 3) return kind < 2 ? paragraph(sentence(depth)) : table(depth);
      const [open, close, inner] = section(depth);
      const [before, after] =
        kind === 5 ? [sentence(depth) + open + word(), word() + close + sentence(depth)] : [open, close];
      return paragraph(before) + blocks(inner, room - 1) + paragraph(after);
    };
    return some(3, block).join('');
  }

  return { template: docx(blocks(0, 3) + paragraph('End')), values: values(0) };
}

function textOf(bytes) {
  const xml = new PizZip(bytes).file('word/document.xml').asText();
  const marked = xml
    .replace(/<w:p\/>|<\/w:p>/g, '¶')
    .replaceAll('</w:tc>', '|')
    .replaceAll('</w:tr>', '↵');
  return marked.replace(/<[^>]*>/g, '');
}

const count = Number(process.argv[2] ?? 2000);
let differing = 0;
for (let seed = 1; seed <= count; seed++) {
  const { template, values } = generator(seed);
  const peer = new Docxtemplater(new PizZip(template), { paragraphLoop: true, linebreaks: true });
  const [theirs, ours] = [peer.render(values).toBuffer(), (await cleanDocx(template, { values })).bytes].map(
    textOf,
  );
  if (ours === theirs || ++differing > 5) continue;
  console.log(
    `Seed ${seed}\n  template      ${textOf(template).trim()}\n  docxtemplater ${theirs.trim()}\n  cleancopy     ${ours.trim()}`,
  );
}
console.log(`${count - differing} of ${count} templates give the same text.`);
process.exitCode = Number(differing > 0);
