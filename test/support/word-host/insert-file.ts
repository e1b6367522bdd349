// `insertFileFromBase64`, as far as text, links, pictures, notes and comments go. Merging styles and lists is Word's work.
import { endOf, splitParagraph, trackMark, trackRow, wrapInRevision } from './edits.ts';
import { append, attribute, descendants, elements, openPackage, remove } from './package.ts';
import { paragraphsOf, positionsOf, runsOf, wordError } from './text.ts';

const MAX_BYTES = 4 * 1024 * 1024;
let copies = 0;

function copyRelationships(source, blocks, docx, owner) {
  const related = source.related(source.mainName);
  for (const element of blocks.flatMap((block) => descendants(block, '*'))) {
    for (const reference of Array.from(element.attributes).filter((a) =>
      /relationships$/.test(a.namespaceURI),
    )) {
      const { node, name } = related.find(({ id }) => id === reference.value);
      const list = docx.relationshipsOf(owner);
      const copy = list.appendChild(list.ownerDocument.importNode(node, true));
      copy.setAttribute('Id', `rIdCopy${++copies}`);
      element.setAttributeNS(reference.namespaceURI, reference.name, copy.getAttribute('Id'));
      if (!source.files[name]) continue;
      const copyName = `word/copy${copies}-${name.split('/').pop()}`;
      docx.files[copyName] = source.files[name];
      copy.setAttribute('Target', `/${copyName}`);
      const type = { PartName: `/${copyName}`, ContentType: source.contentType(name) };
      append(docx.tree('[Content_Types].xml'), 'Override', type);
    }
  }
}

function copyAnnotations(source, blocks, docx) {
  for (const kind of ['footnote', 'endnote', 'comment']) {
    for (const reference of blocks.flatMap((block) => descendants(block, `${kind}Reference`))) {
      const list = docx.tree(docx.partOfType(`${kind}s`)) ?? docx.addPart(`${kind}s`).root;
      const original = elements(source.tree(source.partOfType(`${kind}s`))).find(
        (item) => attribute(item, 'id') === attribute(reference, 'id'),
      );
      const id = String(70_000 + ++copies);
      for (const node of [reference, list.appendChild(list.ownerDocument.importNode(original, true))])
        node.setAttributeNS(node.namespaceURI, `${node.prefix}:id`, id);
    }
  }
}

function join(first, second) {
  for (const child of elements(second)) if (child.localName !== 'pPr') first.appendChild(child);
  remove(second);
}

/** Desktop Word brings the file's last paragraph mark along, which adds a paragraph; with `joinsLast` it does not. */
export function insertFile(docx, point, base64, { tracking, joinsLast }) {
  const bytes = Buffer.from(base64, 'base64');
  if (bytes.length > MAX_BYTES) throw wordError('InvalidArgument', 'The file is larger than 4 MB.');
  const source = openPackage(bytes);
  const head = point.paragraph;
  const blocks = elements(source.body)
    .filter(({ localName }) => localName !== 'sectPr')
    .map((block) => head.ownerDocument.importNode(block, true));
  const owner = [docx.mainName, ...docx.related(docx.mainName).map(({ name }) => name)].find(
    (name) => name.endsWith('.xml') && docx.tree(name)?.ownerDocument === head.ownerDocument,
  );
  copyRelationships(source, blocks, docx, owner);
  copyAnnotations(source, blocks, docx);
  const tail = splitParagraph(point);
  for (const block of blocks) head.parentNode.insertBefore(block, tail);
  const paragraphs = blocks.flatMap((block) => (block.localName === 'p' ? [block] : paragraphsOf(block)));
  if (tracking) for (const run of paragraphs.flatMap(runsOf)) wrapInRevision(run, 'ins');
  if (tracking) for (const row of blocks.flatMap((block) => descendants(block, 'tr'))) trackRow(row, 'ins');

  const last = paragraphs.at(-1);
  if (tracking)
    for (const paragraph of joinsLast ? paragraphs.slice(0, -1) : paragraphs) trackMark(paragraph, 'ins');
  if (joinsLast) join(last, tail);
  if (positionsOf(head).length === 0) remove(head);
  else if (blocks[0].localName === 'p') {
    join(head, blocks[0]);
    if (tracking && !(joinsLast && blocks.length === 1)) trackMark(head, 'ins');
  }
  const start = head.parentNode ? point : { paragraph: paragraphs[0], index: 0 };
  return { start, end: endOf(last.parentNode ? last : head) };
}
