// After each stage, Word's document is compared with what the engine made of the same tasks.
import { hasOwnDeletedMark } from '../../../src/word/edit/revisions.ts';
import { describePlace } from '../../../src/word/stories/places.ts';
import type { Story, WordDocument } from '../../../src/word/stories/types.ts';
import { significant } from './align.ts';

const textsOf = (stories: Story[]): string[] =>
  stories.flatMap(({ paragraphs }) => paragraphs.map(({ text }) => significant(text))).filter(Boolean);

/** Where the text first differs, if it does. Word numbers and shares headers and notes in its own way. */
export function firstDifference(
  expected: WordDocument,
  actual: WordDocument,
  edited: Story[],
): string | undefined {
  const text = textsOf([expected.body]).join('');
  let at = 0;
  for (const paragraph of actual.body.paragraphs) {
    const own = significant(paragraph.text);
    if (!text.startsWith(own, at)) return describePlace(actual.body, paragraph.index);
    at += own.length;
  }
  if (at < text.length) return 'the end of the document';
  return edited.find(({ kind, where }) => {
    if (kind === 'body') return false;
    const wanted = textsOf(expected.stories.filter((story) => story.where === where)).join('');
    return (
      wanted !== '' &&
      !actual.stories.some((story) => story.kind === kind && textsOf([story]).join('') === wanted)
    );
  })?.where;
}

/** How many more paragraphs Word's body has than it should. */
export function surplusParagraphs(expected: WordDocument, actual: WordDocument): number {
  const count = ({ body }: WordDocument): number =>
    body.paragraphs.filter(({ element }) => !hasOwnDeletedMark(element)).length;
  return count(actual) - count(expected);
}
