// Finds Word's paragraphs for the engine's stories.
import { groupBy } from '../../../src/pane/core.ts';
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
import { supportsWordApi } from '../host.ts';
import { alignParagraphs } from './align.ts';
import type { Snapshot } from './snapshot.ts';

/** Word's paragraph for one of a story's, if the two line up. */
export type Reach = (story: Story, paragraph: number) => Word.Paragraph | undefined;

const MARGIN_TYPES: Record<string, 'FirstPage' | 'EvenPages' | undefined> = {
  first: 'FirstPage',
  even: 'EvenPages',
};

export const isNote = ({ kind }: Story): boolean => kind === 'footnote' || kind === 'endnote';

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

type Listing = [Story, Word.Paragraph[]];

async function listed(
  context: Word.RequestContext,
  bodies: [Story, Word.Body | undefined][],
): Promise<Listing[]> {
  const lists = bodies.map(([, body]) => body?.paragraphs.load('items/text'));
  await context.sync();
  return bodies.map(([story], index) => [story, lists[index]?.items ?? []]);
}

async function listMargins(
  context: Word.RequestContext,
  document: WordDocument,
  stories: Story[],
): Promise<Listing[]> {
  const sections = context.document.sections.load('items');
  await context.sync();
  return listed(
    context,
    stories.map((story) => [story, marginBody(document, story, sections.items)]),
  );
}

async function listNotes(
  context: Word.RequestContext,
  document: WordDocument,
  stories: Story[],
): Promise<Listing[]> {
  const [{ kind }] = stories;
  const notes = context.document.body[kind === 'footnote' ? 'footnotes' : 'endnotes'].load('items');
  await context.sync();
  const byId = notesById(document, kind, notes.items);
  return listed(
    context,
    stories.map((story) => [story, byId.get(attribute(story.root, 'w:id'))?.body]),
  );
}

export async function reachStories(
  context: Word.RequestContext,
  { document, paragraphs }: Pick<Snapshot, 'document' | 'paragraphs'>,
  wanted: Story[],
): Promise<Reach> {
  const lists: Listing[] = [[document.body, paragraphs]];
  for (const [kind, stories] of groupBy([...new Set(wanted)], (story) => story.kind)) {
    const isMargin = kind === 'header' || kind === 'footer';
    if (!isMargin && !(isNote(stories[0]) && supportsWordApi('1.5'))) continue;
    // Each kind travels alone, so that one which Word fails to list does not hold up the rest.
    lists.push(...(await (isMargin ? listMargins : listNotes)(context, document, stories).catch(() => [])));
  }
  const aligned = new Map(
    lists.map(([story, inWord]) => {
      const indices = alignParagraphs(
        story.paragraphs,
        inWord.map(({ text }) => text),
      );
      return [story, (index: number) => inWord[indices.get(index) ?? -1]];
    }),
  );
  return (story, paragraph) => aligned.get(story)?.(paragraph);
}
