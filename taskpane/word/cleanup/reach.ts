// Finds Word's paragraphs for the engine's stories, in at most two round trips.
import {
  attribute,
  closest,
  findAll,
  relationshipsOf,
  sectionsOf,
  type Story,
  targetPart,
  type WordDocument,
} from '../../../src/pane/word.ts';
import type { Task } from '../../cleanup/stages.ts';
import { supportsWordApi } from '../host.ts';
import { alignParagraphs } from './align.ts';
import type { Snapshot } from './snapshot.ts';

/** Word's paragraph for one of a story's, if the two line up. */
export type Reach = (story: Story, paragraph: number) => Word.Paragraph | undefined;

const MARGIN_TYPES: Record<string, 'FirstPage' | 'EvenPages' | undefined> = {
  first: 'FirstPage',
  even: 'EvenPages',
};

const isNote = ({ kind }: Story): boolean => kind === 'footnote' || kind === 'endnote';

/** Why Word's API cannot carry out a task, where that is known without asking Word. */
export function obstacleTo({ story, steps, include }: Task): string | undefined {
  if (story.kind === 'text-box') return 'Word does not let the pane edit text boxes.';
  if (isNote(story) && !supportsWordApi('1.5'))
    return 'This version of Word does not let the pane edit notes.';
  if (steps.some(({ type }) => type === 'replace-link' || type === 'replace-field-code')) {
    return 'The pane cannot change the address of a link in Word.';
  }
  if (steps.some(({ type }) => type === 'end-with-section')) {
    return 'Word would change the page layout if the pane removed the last section.';
  }
  if (include?.field !== undefined && !include.isAlone)
    return 'The pane cannot replace a field inside a sentence.';
  return undefined;
}

/** Asking Word for a header that does not exist creates it, so only one that a section names is asked for. */
function marginBody(
  { file, body }: WordDocument,
  story: Story,
  sections: Word.Section[],
): Word.Body | undefined {
  const ids = relationshipsOf(file, body.part.name)
    .filter((link) => link.kind === story.kind && targetPart(file, body.part.name, link) === story.part)
    .map(({ id }) => id);
  for (const [index, section] of sectionsOf(body).entries()) {
    const reference = section.children.find((element) => ids.includes(attribute(element, 'r:id') ?? ''));
    if (!reference) continue;
    const type = MARGIN_TYPES[attribute(reference, 'w:type') ?? ''] ?? 'Primary';
    return story.kind === 'header' ? sections[index]?.getHeader(type) : sections[index]?.getFooter(type);
  }
  return undefined;
}

/** Word lists notes in the order of their references. */
function notesById(
  { body }: WordDocument,
  kind: string,
  notes: Word.NoteItem[],
): Map<unknown, Word.NoteItem> {
  const all = findAll(body.root, `w:${kind}Reference`);
  const listed = all.length === notes.length ? all : all.filter((reference) => !closest(reference, 'w:del'));
  if (listed.length !== notes.length) return new Map();
  return new Map(listed.map((reference, index) => [attribute(reference, 'w:id'), notes[index]]));
}

async function listParagraphs(
  context: Word.RequestContext,
  document: WordDocument,
  stories: Story[],
): Promise<[Story, Word.Paragraph[]][]> {
  if (stories.length === 0) return [];
  const { body, sections } = context.document;
  const kinds = [...new Set(stories.filter(isNote).map(({ kind }) => kind))];
  const noteLists = kinds.map((kind) => (kind === 'footnote' ? body.footnotes : body.endnotes).load('items'));
  sections.load('items');
  await context.sync();
  const notes = new Map(
    kinds.map((kind, index) => [kind, notesById(document, kind, noteLists[index].items)]),
  );
  const lists = stories.map((story) => {
    const found = isNote(story)
      ? notes.get(story.kind)?.get(attribute(story.root, 'w:id'))?.body
      : marginBody(document, story, sections.items);
    return found?.paragraphs.load('items/text');
  });
  await context.sync();
  return stories.map((story, index) => [story, lists[index]?.items ?? []]);
}

export async function reachStories(
  context: Word.RequestContext,
  snapshot: Snapshot,
  wanted: Story[],
): Promise<Reach> {
  const { document } = snapshot;
  const others = [...new Set(wanted)].filter(
    (story) =>
      story.kind === 'header' || story.kind === 'footer' || (isNote(story) && supportsWordApi('1.5')),
  );
  const lists = [
    [document.body, snapshot.paragraphs] as const,
    ...(await listParagraphs(context, document, others)),
  ];
  const aligned = new Map(
    lists.map(([story, paragraphs]) => {
      const indices = alignParagraphs(
        story.paragraphs,
        paragraphs.map(({ text }) => text),
      );
      return [story, (index: number) => paragraphs[indices.get(index) ?? -1]];
    }),
  );
  return (story, paragraph) => aligned.get(story)?.(paragraph);
}
