// The preview tries the rules on a copy whose paragraphs are labelled with where they stood. The labels survive
// the edits, so a later rule's item keeps its identity, and can still be shown in the untouched document.
import {
  attribute,
  closest,
  copyPackage,
  covers,
  readDocument,
  setAttribute,
  splicePart,
  type Story,
  type WordDocument,
} from '../../src/pane/word.ts';

const LABEL = 'cleancopy-origin';

interface Origin {
  /** An index into the original document's stories. */
  story: number;
  paragraph: number;
  /** For included text, which stands for its directive: how far into that text it is. */
  included?: number;
}

/** Word stores a text box twice, and both copies get the label of the first. */
function firstCopyOf(story: Story, stories: Story[]): Story {
  const fallback = closest(story.root, 'mc:Fallback');
  if (!fallback?.parent) return story;
  const pair = stories.filter(({ part, root }) => part === story.part && covers(fallback.parent!, root));
  return pair[pair.indexOf(story) - pair.filter(({ root }) => covers(fallback, root)).length] ?? story;
}

export function withOrigins({ file, stories }: WordDocument): WordDocument {
  const copy = copyPackage(file);
  for (const part of new Set(stories.map((story) => story.part))) {
    const splices = stories
      .filter((story) => story.part === part)
      .flatMap((story) => {
        const storyIndex = stories.indexOf(firstCopyOf(story, stories));
        return story.paragraphs.map(({ element, index }) =>
          setAttribute(element, LABEL, `${storyIndex} ${index}`),
        );
      });
    splicePart(copy, part, splices);
  }
  return readDocument(copy);
}

/** Undefined throughout a story that came with an included file, such as one of its footnotes. */
export function originsOf({ paragraphs, kind }: Story): (Origin | undefined)[] {
  const labels = paragraphs.map(({ element }) => attribute(element, LABEL)?.split(' ').map(Number));
  const story = labels.find(Boolean)?.[0] ?? (kind === 'body' ? 0 : undefined);
  let last = { paragraph: -1, index: -1 };
  return labels.map((label, index) => {
    if (story === undefined) return undefined;
    if (!label) return { story, paragraph: last.paragraph + 1, included: index - last.index };
    last = { paragraph: label[1], index };
    return { story, paragraph: label[1] };
  });
}
