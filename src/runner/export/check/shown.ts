// The text that a document shows wherever its pages break.
import { type Shown, shownIn } from '../../../word/fields/shown.ts';
import type { FieldNode } from '../../../word/fields/tree.ts';
import { isHiddenRun } from '../../../word/hidden.ts';
import { documentPart } from '../../../word/package/open.ts';
import { rootOf } from '../../../word/package/parts.ts';
import { relationshipsOf, targetPart } from '../../../word/package/relationships.ts';
import { sectionsOf } from '../../../word/stories/document.ts';
import { describePlace, fieldType } from '../../../word/stories/places.ts';
import type { Story, WordDocument } from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, child, closest, isOn, isTrue, valueOf } from '../../../word/xml/read.ts';

interface Passage {
  where: string;
  parts: Shown[];
}

/** Of the headers and footers, only those of the first page are sure to show. */
function firstMargins({ file, body }: WordDocument): Set<string | undefined> {
  const [section] = sectionsOf(body);
  const settings = documentPart(file, 'settings');
  if (!section || isOn(child(settings && rootOf(settings), 'w:evenAndOddHeaders'))) return new Set();
  const type = isOn(child(section, 'w:titlePg')) ? 'first' : 'default';
  const ids = section.children
    .filter((next) => attribute(next, 'w:type') === type)
    .map((next) => attribute(next, 'r:id'));
  const used = relationshipsOf(file, body.part.name).filter(({ id }) => ids.includes(id));
  return new Set(used.map((relationship) => targetPart(file, body.part.name, relationship)?.name));
}

/** Word shows nothing of a hidden row or drawing, or of a cell that is merged into another. */
function isCovered(element: XmlElement | undefined, isHidden: (run: XmlElement) => boolean): boolean {
  if (!element) return false;
  const { name } = element;
  const isMerged = (kind: string): boolean => {
    const merge = child(element, 'w:tcPr', kind);
    return merge !== undefined && valueOf(merge) !== 'restart';
  };
  return (
    (name === 'w:tc' && (isMerged('w:vMerge') || isMerged('w:hMerge'))) ||
    (name === 'w:tr' && isOn(child(element, 'w:trPr', 'w:hidden'))) ||
    (name === 'w:r' && isHidden(element)) ||
    (name === 'wp:anchor' && isTrue(attribute(child(element, 'wp:docPr'), 'hidden'))) ||
    (name.startsWith('v:') && /visibility:\s*hidden/.test(attribute(element, 'style') ?? '')) ||
    isCovered(element.parent, isHidden)
  );
}

/** The converter works out what these show, and fills a bound control from its data, as Word does. */
const resultOf = ({ field }: FieldNode): string | undefined =>
  /^(HYPERLINK|TOC|INDEX|BIBLIOGRAPHY|FORMTEXT)$/.test(fieldType(field)) ? undefined : ' ';
const isBound = ({ piece }: Shown): boolean =>
  !!child(closest(piece?.element, 'w:sdt'), 'w:sdtPr', 'w:dataBinding');

export function readShown(document: WordDocument): Passage[] {
  const isHidden = isHiddenRun(document.file);
  const margins = firstMargins(document);
  const notes = new Set<string>();
  const noteKey = (name: string, element: XmlElement): string => `${name} ${attribute(element, 'w:id')}`;
  const isShown = ({ kind, root, part, isDuplicate }: Story): boolean =>
    kind.endsWith('note')
      ? notes.has(noteKey(`${root.name}Reference`, root))
      : !isDuplicate && (part === document.body.part || margins.has(part.name));
  // The body comes first, and says which notes are referred to.
  return document.stories.flatMap((story) =>
    (isShown(story) ? story.paragraphs : []).flatMap(({ element, index, text }) => {
      if (text === '' || isCovered(element, isHidden)) return [];
      const parts = shownIn(story, element, { isHidden, resultOf }).map((part) =>
        isBound(part) ? { text: ' ' } : part,
      );
      for (const { piece } of parts) {
        if (piece?.element.name.endsWith('noteReference'))
          notes.add(noteKey(piece.element.name, piece.element));
      }
      return { where: describePlace(story, index), parts };
    }),
  );
}
