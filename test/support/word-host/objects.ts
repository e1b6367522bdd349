// Word's object model, as far as the pane uses it. Members have the names that Office.js sends.
import {
  deleteRange,
  deleteRow,
  endOf,
  paragraphsIn,
  piecesOf,
  replaceWithLines,
  revision,
  storyOf,
  trackMark,
  wholeOf,
} from './edits.ts';
import { flatPackage } from './flat.ts';
import { insertFile } from './insert-file.ts';
import { ancestors, attribute, childNamed, create, descendants, elements, R, remove } from './package.ts';
import { isDeleted, paragraphsOf, positionsOf, search, textOf, wordError } from './text.ts';

const HEADER_TYPES = { Primary: 'default', FirstPage: 'first', EvenPages: 'even' };
const PROPERTIES = {
  Title: 'title',
  Subject: 'subject',
  Author: 'creator',
  Keywords: 'keywords',
  Comments: 'description',
  Category: 'category',
  Company: 'Company',
  Manager: 'Manager',
};

export function rangeText(range, withDeleted) {
  return piecesOf(range)
    .map(({ paragraph, from, to }) => textOf(positionsOf(paragraph).slice(from, to), withDeleted))
    .join('\r');
}

/** `word` is the host's state; `word.edit` runs a change, and may make it fail. */
export function objectModel(word) {
  const { docx } = word;
  const collection = (items) => ({ items, GetFirst: () => items[0], GetLast: () => items.at(-1) });
  const find = (paragraphs, text, options) =>
    collection(search(paragraphs, text, { matchCase: options?.MatchCase }).map(range));
  const needs = (version) => {
    if (word.api < version) throw wordError('ApiNotFound', `This needs WordApi ${version}.`);
  };

  function part(bounds, location = 'Whole') {
    const { start, end } = bounds;
    const parts = {
      Whole: bounds,
      Content: { start, end },
      Start: { start, end: start },
      End: { start: end, end },
    };
    if (!parts[location]) throw new Error(`The simulator has no range location ${location}.`);
    return range(parts[location]);
  }

  function union(first, second) {
    const order = paragraphsOf(storyOf(first.start.paragraph));
    const rank = ({ paragraph, index }) => {
      if (!order.includes(paragraph)) throw wordError('ItemNotFound', 'The range has been deleted.');
      return order.indexOf(paragraph) * 1e7 + index;
    };
    const later = rank(first.end) > rank(second.end) ? first : second;
    return { ...later, start: rank(first.start) < rank(second.start) ? first.start : second.start };
  }

  function range(bounds) {
    const at = (location) => {
      if (location === 'Replace') deleteRange(bounds, word.tracking);
      return ['Replace', 'Start'].includes(location) ? bounds.start : bounds.end;
    };
    return {
      bounds,
      get Text() {
        return rangeText(bounds, word.listsDeletedText);
      },
      get Paragraphs() {
        return collection(paragraphsIn(bounds).map(paragraph));
      },
      GetRange: (location) => part(bounds, location),
      ExpandTo: (other) => range(union(bounds, other.bounds)),
      Select: () => void (word.selection = bounds),
      Delete: () => word.edit(() => deleteRange(bounds, word.tracking)),
      InsertText: (text, location) =>
        word.edit(() => {
          const target = location === 'Replace' ? bounds : { start: at(location), end: at(location) };
          return range(replaceWithLines(target, word.mistypes(text), word.tracking));
        }),
      InsertFileFromBase64: (file, location) =>
        word.edit(() =>
          range(
            insertFile(docx, at(location), file, {
              tracking: word.tracking,
              joinsLast: word.joinsLastParagraph,
            }),
          ),
        ),
    };
  }

  function paragraph(node) {
    const parent = (name) => {
      const found = ancestors(node).find(({ localName }) => localName === name);
      if (!found) throw wordError('ItemNotFound', `The paragraph is in no ${name}.`);
      return found;
    };
    return {
      get Text() {
        return textOf(positionsOf(node), word.listsDeletedText);
      },
      get ParentTableCell() {
        return { ParentRow: { Delete: () => word.edit(() => deleteRows([parent('tr')])) } };
      },
      get ParentTable() {
        return { Delete: () => word.edit(() => deleteRows(descendants(parent('tbl'), 'tr').reverse())) };
      },
      get ParentContentControl() {
        return { Delete: () => word.edit(() => deleteControl(parent('sdt'))) };
      },
      GetRange: (location) => part({ ...wholeOf(node), end: endOf(node) }, location),
      Search: (text, options) => storyOf(node) && find([node], text, options),
      Select: () => void (word.selection = wholeOf(node)),
      Delete: () => word.edit(() => deleteParagraph(node)),
    };
  }

  function dissolve(control) {
    if (!control?.parentNode || word.tracking) return;
    for (const block of elements(childNamed(control, 'sdtContent')))
      control.parentNode.insertBefore(block, control);
    remove(control);
  }

  /** The last paragraph of a content control takes the control along. */
  function deleteParagraph(node) {
    const holder = node.parentNode;
    const isLast = holder?.localName === 'sdtContent' && paragraphsOf(holder).at(-1) === node;
    deleteRange(wholeOf(node), word.tracking);
    if (isLast) dissolve(holder.parentNode);
  }

  function deleteRows(rows) {
    for (const row of rows) {
      for (const inside of paragraphsOf(row)) {
        deleteRange({ ...wholeOf(inside), withMark: false }, word.tracking);
        if (word.tracking) trackMark(inside, 'del');
      }
      deleteRow(row, word.tracking);
    }
  }

  /** A control inside another takes that one along. */
  function deleteControl(control) {
    if (word.keepsEmptyControls && control.textContent === '')
      throw wordError('NotImplemented', "The action isn't supported by Word in a browser.");
    const outer = ancestors(control).find(({ localName }) => localName === 'sdt');
    const inside = paragraphsOf(control);
    deleteRange(wholeOf(inside[0], inside.at(-1)), word.tracking);
    if (word.tracking) control.parentNode.insertBefore(revision(control, 'customXmlDelRangeStart'), control);
    dissolve(outer);
  }

  function notes(kind) {
    needs(1.5);
    if (word.notesFail) throw wordError('GeneralException', 'The notes cannot be loaded.');
    const name = docx.partOfType(`${kind}s`);
    const references = descendants(docx.body, `${kind}Reference`).filter((node) => !isDeleted(node));
    const noteOf = (reference) =>
      elements(docx.tree(name)).find((note) => attribute(note, 'id') === attribute(reference, 'id'));
    return collection(references.map((reference) => ({ Body: body(noteOf(reference)) })));
  }

  function body(story) {
    return {
      get Paragraphs() {
        return collection(
          paragraphsOf(story)
            .filter((_, index) => index !== word.unlisted)
            .map(paragraph),
        );
      },
      get Footnotes() {
        return notes('footnote');
      },
      get Endnotes() {
        return notes('endnote');
      },
      Search: (text, options) => find(paragraphsOf(story), text, options),
      GetOoxml() {
        if (word.ooxmlFails) throw wordError('GeneralException', 'The XML is malformed.');
        return flatPackage(word);
      },
      GetRange: (location) => part(wholeOf(paragraphsOf(story)[0], paragraphsOf(story).at(-1)), location),
      Clear: () =>
        word.edit(() => {
          elements(story)
            .filter(({ localName }) => localName !== 'sectPr')
            .forEach(remove);
          story.insertBefore(create(story, 'p'), story.firstChild);
          const comments = story === docx.body && docx.tree(docx.partOfType('comments'));
          if (comments) elements(comments).forEach(remove);
        }),
    };
  }

  /** Word makes a header that is asked for, and so changes the document. */
  function addMargin(section, kind, type) {
    const { id, root } = docx.addPart(kind, { header: 'hdr', footer: 'ftr' }[kind]);
    const reference = section.insertBefore(create(section, `${kind}Reference`, { type }), section.firstChild);
    reference.setAttributeNS(R, 'r:id', id);
    root.appendChild(create(root, 'p'));
    return root;
  }

  function sections() {
    const own = paragraphsOf(docx.body).map((node) => childNamed(childNamed(node, 'pPr'), 'sectPr'));
    const all = [...own.filter(Boolean), childNamed(docx.body, 'sectPr')];
    const storyAt = (index, kind, type) => {
      const reference = all
        .slice(0, index + 1)
        .flatMap((section) => (section ? elements(section) : []))
        .findLast(
          (node) => node.localName === `${kind}Reference` && attribute(node, 'type') === HEADER_TYPES[type],
        );
      if (!reference) return body(word.edit(() => addMargin(all[index], kind, HEADER_TYPES[type])));
      return body(
        docx.tree(docx.related(docx.mainName).find(({ id }) => id === attribute(reference, 'id')).name),
      );
    };
    return collection(
      all.map((_, index) => ({
        GetHeader: (type) => storyAt(index, 'header', type),
        GetFooter: (type) => storyAt(index, 'footer', type),
      })),
    );
  }

  const document = {
    Body: body(docx.body),
    get Sections() {
      return sections();
    },
    get ChangeTrackingMode() {
      needs(1.4);
      return word.tracking ? 'TrackAll' : 'Off';
    },
    set ChangeTrackingMode(mode) {
      needs(1.4);
      word.tracking = mode !== 'Off';
    },
    get Properties() {
      const stored = docx
        .related('')
        .filter(({ type }) => /^(core|extended)-properties$/.test(type))
        .flatMap(({ name }) => elements(docx.tree(name)));
      const valueOf = (name) => stored.find(({ localName }) => localName === name)?.textContent ?? '';
      const custom = docx
        .related('')
        .filter(({ type }) => type === 'custom-properties')
        .flatMap(({ name }) => elements(docx.tree(name)));
      return {
        ...Object.fromEntries(Object.entries(PROPERTIES).map(([key, name]) => [key, valueOf(name)])),
        CustomProperties: collection(
          custom.map((node) => ({ Key: node.getAttribute('name'), Value: node.textContent })),
        ),
      };
    },
    GetSelection: () => range(word.selection),
  };
  const application = {
    CreateDocument: (base64) => ({
      Open: () =>
        void (word.copiesToCloud ? word.cloudFiles : word.opened).push(
          new Uint8Array(Buffer.from(base64, 'base64')),
        ),
    }),
  };
  return { document, application };
}
