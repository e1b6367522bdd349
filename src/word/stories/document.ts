import { memoized } from '../../core/memo.ts';
import { mainPart } from '../package/open.ts';
import { type Package, type Part, rootOf } from '../package/parts.ts';
import { relatedParts, relationshipsOf, targetPart } from '../package/relationships.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, childrenNamed, closest } from '../xml/read.ts';
import { readContent } from './content.ts';
import type { Story, StoryKind, WordDocument } from './types.ts';

/** A part that has not changed is not read again, which is what makes a template cheap to reuse. */
const contentOf = memoized(readContent);

/** The story and then those of the text boxes in it. */
export function storiesOf(part: Part, root: XmlElement, kind: StoryKind, where: string): Story[] {
  const { paragraphs, fields, textBoxes } = contentOf(root);
  const isDuplicate = closest(root, 'mc:Fallback') !== undefined;
  const story = {
    id: `${part.name}#${root.start}`,
    kind,
    where,
    part,
    root,
    isDuplicate,
    paragraphs,
    fields,
  };
  const boxWhere = kind === 'text-box' ? where : `text box in the ${where}`;
  return [story, ...textBoxes.flatMap((box) => storiesOf(part, box, 'text-box', boxWhere))];
}

/** The properties of each section, in order. */
export function sectionsOf(body: Story): XmlElement[] {
  const breaks = body.paragraphs.flatMap(({ element }) => child(element, 'w:pPr', 'w:sectPr') ?? []);
  return [...breaks, ...childrenNamed(body.root, 'w:sectPr')];
}

const PAGE_KINDS: Record<string, string> = { first: 'first-page ', even: 'even-page ' };

function marginStories(file: Package, body: Story): Story[] {
  const relationships = relationshipsOf(file, body.part.name).filter(
    ({ kind }) => kind === 'header' || kind === 'footer',
  );
  if (relationships.length === 0) return [];
  const places = new Map<string, (kind: string) => string>();
  sectionsOf(body).forEach((section, index) => {
    for (const reference of section.children) {
      const id = attribute(reference, 'r:id');
      const pages = PAGE_KINDS[attribute(reference, 'w:type') ?? ''] ?? '';
      if (id && !places.has(id)) places.set(id, (kind) => `${pages}${kind} of section ${index + 1}`);
    }
  });
  const seen = new Set<Part>();
  return relationships.flatMap((relationship) => {
    const part = targetPart(file, body.part.name, relationship);
    if (!part || seen.has(part)) return [];
    seen.add(part);
    const kind = relationship.kind as StoryKind;
    return storiesOf(part, rootOf(part), kind, places.get(relationship.id)?.(kind) ?? `unused ${kind}`);
  });
}

function noteStories(file: Package, body: Story, kind: 'footnote' | 'endnote'): Story[] {
  return relatedParts(file, body.part.name, `${kind}s`).flatMap((part) =>
    childrenNamed(rootOf(part), `w:${kind}`)
      .filter((note) => (attribute(note, 'w:type') ?? 'normal') === 'normal')
      .flatMap((note, index) => storiesOf(part, note, kind, `${kind} ${index + 1}`)),
  );
}

export function readDocument(file: Package): WordDocument {
  const main = mainPart(file);
  const inBody = storiesOf(main, child(rootOf(main), 'w:body') ?? rootOf(main), 'body', 'body');
  const [body] = inBody;
  const notes = [...noteStories(file, body, 'footnote'), ...noteStories(file, body, 'endnote')];
  return { file, body, stories: [...inBody, ...marginStories(file, body), ...notes] };
}
