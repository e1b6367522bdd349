// Lays documents that were made from one template end to end. Each starts a page, and keeps its own headers,
// page numbers and list numbers.
import { addToGroup } from '../../core/groups.ts';
import { checkLimit } from '../../core/limits.ts';
import { declareWordPrefix } from '../edit/apply.ts';
import { reviserFor } from '../edit/revisions.ts';
import { textElement } from '../edit/run-text.ts';
import { documentPart, mainPart } from '../package/open.ts';
import { type Package, type Part, splicePart, xmlOf } from '../package/parts.ts';
import { relationshipsOf, targetPart } from '../package/relationships.ts';
import { isContent } from '../stories/content.ts';
import { readDocument } from '../stories/document.ts';
import { fieldType } from '../stories/places.ts';
import { appendTo, removeElement, replaceElement, setAttribute, type Splice } from '../xml/splice.ts';
import { findAll } from '../xml/read.ts';
import { adopt } from './adopt.ts';
import { writeAll } from './draft.ts';
import { commitHost, draftOf, openHost } from './host.ts';
import { blankMargin, copyMargin, REFERENCES } from './margins.ts';
import { copyOf, descendants, find, node, prune, removeChildren, valueAt, type XmlNode } from './nodes.ts';
import { orderNotes } from './note-order.ts';
import { endWithBreak, replaceProperties, startAs } from './sections.ts';
import { mapped, type Transfer } from './transfer.ts';

export interface Combiner {
  add(next: Package): void;
  /** The first document then holds them all. */
  finish(): void;
}

const LAST_PAGE = '_LastPage';
/** A header with one of these means something else in each document, even if its XML is the same. */
const OWN_TO_DOCUMENT = /REF\b|numId|anchor=|bookmarkStart/;

/** NUMPAGES would count the pages of them all, so it becomes the number of the document's own last page. */
function countOwnPages(file: Package): void {
  const { body, stories } = readDocument(file);
  const splices = new Map<Part, Splice[]>();
  for (const { part, fields } of stories) {
    for (const field of fields.filter((next) => fieldType(next) === 'NUMPAGES')) {
      const code = field.code.replace(/NUMPAGES/i, `PAGEREF ${LAST_PAGE}`);
      const [first, ...others] = field.codeElements;
      addToGroup(
        splices,
        part,
        first
          ? replaceElement(first, textElement('w:instrText', code))
          : setAttribute(field.marks[0], 'w:instr', code),
      );
      for (const other of others) addToGroup(splices, part, removeElement(other));
    }
  }
  const last = body.paragraphs.at(-1);
  if (splices.size === 0 || !last) return;
  const id = reviserFor({ stories }).nextId();
  addToGroup(
    splices,
    body.part,
    appendTo(
      last.element,
      `<w:bookmarkStart w:id="${id}" w:name="${LAST_PAGE}"/><w:bookmarkEnd w:id="${id}"/>`,
    ),
  );
  for (const [part, own] of splices) splicePart(file, part, [...own, ...declareWordPrefix(part)]);
}

function startsAfresh(section: XmlNode): void {
  if (!/^(odd|even)Page$/.test(valueAt(section, 'w:type') ?? '')) startAs(section, 'nextPage');
  const numbers = find(section, 'w:pgNumType') ?? node('w:pgNumType');
  numbers.attributes['w:start'] ??= '1';
  replaceProperties(section, ['w:pgNumType'], [numbers]);
}

const slotOf = ({ name, attributes }: XmlNode): string => `${name} ${attributes['w:type']}`;
const referencesIn = ({ children }: XmlNode): XmlNode[] =>
  children.filter(({ name }) => REFERENCES.includes(name));
const kindOf = ({ name }: XmlNode): string => (name === 'w:headerReference' ? 'header' : 'footer');

/** What tells a header or footer from another. Undefined if it cannot be shared. */
function contentOf(file: Package, id: string): string | undefined {
  const owner = mainPart(file).name;
  const relationship = relationshipsOf(file, owner).find((next) => next.id === id);
  const part = relationship && targetPart(file, owner, relationship);
  if (!part || OWN_TO_DOCUMENT.test(xmlOf(part))) return undefined;
  const related = relationshipsOf(file, part.name);
  const isShareable = related.every(({ kind, isExternal }) => isExternal || kind === 'image');
  return isShareable ? xmlOf(part) + related.map(({ id: own, target }) => own + target).join() : undefined;
}

export function openCombiner(first: Package): Combiner {
  countOwnPages(first);
  const host = openHost(first);
  const draft = draftOf(host, host.main);
  const { root } = readDocument(first).body;
  const margins = new Map<string | undefined, string>();
  /** Each kind of header and footer that has been in use. A section that names none shows the last one. */
  const inUse = new Map<string, XmlNode>();
  for (const reference of findAll(root, ...REFERENCES).map(copyOf)) {
    const id = reference.attributes['r:id'] ?? '';
    inUse.set(slotOf(reference), reference);
    margins.set(contentOf(first, id), id).delete(undefined);
  }
  // The end of each document waits for the next, which decides whether its last section needs a break.
  const ending = root.children.slice(root.children.findLastIndex(isContent));
  const isRewritten = ending[0]?.name === 'w:p';
  const start = ending[Number(!isRewritten)]?.start ?? root.contentEnd;
  let waiting = node('w:body', {}, ending.slice(Number(!isRewritten)).map(copyOf));
  const written: string[] = [];
  let size = 0;

  function marginFor(transfer: Transfer, reference: XmlNode): XmlNode {
    const [kind, sourceId] = [kindOf(reference), reference.attributes['r:id'] ?? ''];
    const content = contentOf(transfer.source, sourceId);
    const id =
      margins.get(content) ??
      mapped(transfer, 'margin', sourceId, () => copyMargin(transfer, kind, sourceId)) ??
      blankMargin(host, kind);
    if (content !== undefined) margins.set(content, id);
    return { ...reference, attributes: { ...reference.attributes, 'r:id': id } };
  }

  function add(source: Package): void {
    countOwnPages(source);
    const transfer: Transfer = {
      host,
      source,
      isSibling: true,
      ids: new Map(),
      adopt(content, from, to) {
        // Word would fill every copy of a bound control with the first document's text.
        prune(content, ({ name }) => !name.endsWith(':dataBinding'));
        adopt(transfer, content, from, to);
      },
      markInserted: () => undefined,
      warn: () => undefined,
    };
    const body = copyOf(readDocument(source).body.root);
    if (!find(body, 'w:sectPr')) body.children.push(node('w:sectPr'));
    const sections = [...descendants(body, 'w:pPr'), body].flatMap(
      (holder) => find(holder, 'w:sectPr') ?? [],
    );
    const references = sections.map(referencesIn);
    for (const section of sections) removeChildren(section, ...REFERENCES);
    transfer.adopt(body, mainPart(source), draft);
    const blanks = [...inUse.values()]
      .filter((other) => !references[0].some((own) => slotOf(own) === slotOf(other)))
      .map((other) => ({
        ...other,
        attributes: { ...other.attributes, 'r:id': blankMargin(host, kindOf(other)) },
      }));
    sections.forEach((section, index) => {
      const own = references[index].map((reference) => marginFor(transfer, reference));
      replaceProperties(section, REFERENCES, index === 0 ? [...own, ...blanks] : own);
      for (const reference of own) inUse.set(slotOf(reference), node(reference.name, reference.attributes));
    });
    startsAfresh(sections[0]);

    const section = find(waiting, 'w:sectPr') ?? node('w:sectPr');
    removeChildren(waiting, 'w:sectPr');
    endWithBreak(waiting, section);
    size += written[written.push(writeAll(draft, waiting.children)) - 1].length;
    waiting = body;
    checkLimit('partBytes', size);
    checkLimit('parts', first.parts.size);
  }

  return {
    add,
    finish() {
      if (written.length === 0) return;
      draft.splices.push({
        start,
        end: root.contentEnd,
        xml: written.join('') + writeAll(draft, waiting.children),
      });
      commitHost(host);
      for (const kind of ['footnote', 'endnote'] as const) {
        if (host.drafts.has(documentPart(first, `${kind}s`)?.name ?? '')) orderNotes(first, kind);
      }
    },
  };
}
