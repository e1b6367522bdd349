// The tracked changes that cleancopy itself writes.
import { xmlOf } from '../package/parts.ts';
import { readContent } from '../stories/content.ts';
import type { Paragraph, WordDocument } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child } from '../xml/read.ts';

export const REVISION_AUTHOR = 'cleancopy';

export interface Reviser {
  /** An id that no annotation in the document has. */
  nextId(): number;
  /** The attributes of a new revision, with a space before each. */
  stamp(): string;
}

function idsIn(xml: string): number[] {
  return Array.from(xml.matchAll(/:id=["'](\d+)["']/g), ([, id]) => Number(id));
}

export function reviserFor({ stories }: Pick<WordDocument, 'stories'>): Reviser {
  const parts = new Set(stories.map(({ part }) => part));
  const taken = new Set([...parts].flatMap((part) => idsIn(xmlOf(part))));
  const date = new Date().toISOString().replace(/:\d\d\.\d+Z/, ':00Z');
  let id = 0;
  const nextId = (): number => {
    while (taken.has(++id));
    return id;
  };
  return { nextId, stamp: () => ` w:id="${nextId()}" w:author="${REVISION_AUTHOR}" w:date="${date}"` };
}

export function isOwnRevision(revision: XmlElement | undefined): boolean {
  return attribute(revision, 'w:author') === REVISION_AUTHOR;
}

export function hasOwnDeletedMark(paragraph: XmlElement): boolean {
  return isOwnRevision(child(paragraph, 'w:pPr', 'w:rPr', 'w:del'));
}

/** Whether nothing of a paragraph, table or control is left once cleancopy's deletions are accepted. */
export function isOwnDeletion(block: XmlElement): boolean {
  const { paragraphs } = readContent({ ...block, children: [block] });
  const isGone = ({ element, text }: Paragraph): boolean => hasOwnDeletedMark(element) && text === '';
  return paragraphs.length > 0 && paragraphs.every(isGone);
}
