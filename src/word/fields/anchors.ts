// Bookmarks of our own, for a link or a page number to point at.
import { groupBy } from '../../core/groups.ts';
import { reviserFor } from '../edit/revisions.ts';
import { isContent } from '../stories/content.ts';
import { covers } from '../stories/places.ts';
import type { Paragraph } from '../stories/types.ts';
import { child, outerXml } from '../xml/read.ts';
import { appendTo, insertAt, type Splice } from '../xml/splice.ts';
import type { FieldChange } from './changes.ts';
import { isInCodeAt } from './shown.ts';
import { paragraphAt, type Place, type Survey } from './survey.ts';

/** Puts XML between runs, ahead of the first text from `from` on. A page break before that text stays before it. */
function insertBeforeText({ story, paragraph }: Place, from: number, xml: string): Splice {
  const { element, pieces } = paragraph;
  const first = from === 0 && element.children.find(isContent);
  if (first) return insertAt(first.start, xml);
  const candidates = pieces.filter(
    (piece) => piece.element.start >= from && !isInCodeAt(story, piece.element.start),
  );
  const piece = candidates.find(({ kind }) => kind === 'text')?.element;
  const run = piece?.parent;
  if (!piece || !run) return appendTo(element, xml);
  if (run.children.find(isContent) === piece) return insertAt(run.start, xml);
  const look = child(run, 'w:rPr');
  return insertAt(piece.start, `</w:r>${xml}<w:r>${look ? outerXml(look) : ''}`);
}

export interface Anchors {
  /** The new bookmark's name. */
  add(place: Place, from: number): string;
  /** The same, ahead of any page break that the paragraph begins with. */
  addAtStart(place: Place): string;
  /** The name of a bookmark that Word made for a table of contents, or of one of `preferred`. Else of a new one. */
  nameFor(place: Place, from: number, preferred: ReadonlySet<string | undefined>): string;
  /** What adds the new ones. */
  changes(): FieldChange[];
}

export function createAnchors({ document, bookmarks }: Survey, stem = '_Toc9'): Anchors {
  const reviser = reviserFor(document);
  const existing = groupBy(bookmarks.values(), ({ story, start }) => paragraphAt(story, start));
  const added = new Map<string, { place: Place; from: number; name: string }>();
  let count = 0;
  const add = (place: Place, from: number): string => {
    const key = `${place.story.id} ${place.paragraph.index} ${place.paragraph.pieces.length > 0 ? from : ''}`;
    let name = added.get(key)?.name;
    while (!name || bookmarks.has(name.toLowerCase())) name = stem + String(++count).padStart(8, '0');
    added.set(key, { place, from, name });
    return name;
  };
  const markers = (name: string): string => {
    const id = reviser.nextId();
    return `<w:bookmarkStart w:id="${id}" w:name="${name}"/><w:bookmarkEnd w:id="${id}"/>`;
  };
  const inParagraph = ({ element }: Paragraph, offset: number): boolean =>
    covers(element, { start: offset, end: offset });
  return {
    add,
    addAtStart: (place) => add(place, 0),
    nameFor(place, from, preferred) {
      const here = existing.get(place.paragraph) ?? [];
      const found =
        here.find(({ name }) => preferred.has(name.toLowerCase())) ??
        here.findLast(({ name, start }) => /^_Toc\d+$/.test(name) && inParagraph(place.paragraph, start));
      return found?.name ?? add(place, from);
    },
    changes: () =>
      [...added.values()].map(({ place, from, name }) => [
        place.story.part,
        [insertBeforeText(place, from, markers(name))],
      ]),
  };
}
