// After each stage, Word's document is compared with what the engine made of the same tasks.
import {
  describePlace,
  hasOwnDeletedMark,
  OBJECT,
  type Paragraph,
  type Story,
  type WordDocument,
} from '../../../src/pane/word.ts';
import type { Task } from '../../cleanup/stages.ts';
import { significant } from './align.ts';

type Reading = (paragraph: Paragraph) => string;

const textAlone: Reading = ({ text }) => significant(text);
const textAndObjects: Reading = ({ text }) => text.split(OBJECT).map(significant).join(OBJECT);

/** Where the text first differs, if it does. Word numbers and shares headers and notes in its own way. */
export function firstDifference(
  expected: WordDocument,
  actual: WordDocument,
  done: Task[],
): string | undefined {
  // Word merges a file's objects in its own way too.
  const read = done.some(({ include }) => include) ? textAlone : textAndObjects;
  const contentOf = ({ paragraphs }: Story): string => paragraphs.map(read).join('');
  const content = contentOf(expected.body);
  let at = 0;
  for (const paragraph of actual.body.paragraphs) {
    const own = read(paragraph);
    if (!content.startsWith(own, at)) return describePlace(actual.body, paragraph.index);
    at += own.length;
  }
  if (at < content.length) return 'the end of the document';
  const edited = new Set(done.map(({ story }) => story.where));
  const others = new Set(actual.stories.slice(1).map(contentOf));
  return expected.stories.slice(1).find((story) => edited.has(story.where) && !others.has(contentOf(story)))
    ?.where;
}

/** How many more paragraphs Word's body has than it should. */
export function surplusParagraphs(expected: WordDocument, actual: WordDocument): number {
  const count = ({ body }: WordDocument): number =>
    body.paragraphs.filter(({ element }) => !hasOwnDeletedMark(element)).length;
  return count(actual) - count(expected);
}
