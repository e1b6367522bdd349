// After each stage, a fresh reading of Word's document is compared with what the engine made of the same tasks.
import {
  child,
  closest,
  describePlace,
  findAll,
  OBJECT,
  type Story,
  type WordDocument,
} from '../../../src/pane/word.ts';
import type { Task } from '../../cleanup/stages.ts';

export interface Comparison {
  /** Where Word's document first differs, by more than an empty paragraph. */
  difference?: string;
  /** The places of empty paragraphs that should have gone. */
  kept: string[];
}

/** A paragraph as it reads once the tracked changes are accepted. */
interface Line {
  text: string;
  index: number;
}

function linesOf({ paragraphs }: Story, withObjects: boolean): Line[] {
  const lines: Line[] = [];
  let text = '';
  for (const paragraph of paragraphs) {
    const { element, index } = paragraph;
    if (child(closest(element, 'w:tr'), 'w:trPr', 'w:del')) continue;
    text += withObjects ? paragraph.text : paragraph.text.replaceAll(OBJECT, '');
    // Without its mark a paragraph joins the next. The last has none to join, and goes only if it is empty.
    const canGo = index < paragraphs.length - 1 || text === '';
    if (canGo && child(element, 'w:pPr', 'w:rPr', 'w:del')) continue;
    lines.push({ text, index });
    text = '';
  }
  return lines;
}

function compareStories(expected: Story, actual: Story, withObjects: boolean): Comparison {
  const wanted = linesOf(expected, withObjects);
  const kept: string[] = [];
  let at = 0;
  for (const { text, index } of linesOf(actual, withObjects)) {
    if (text === wanted[at]?.text) at++;
    else if (text === '') kept.push(describePlace(actual, index));
    else return { difference: describePlace(actual, index), kept: [] };
  }
  if (at === wanted.length) return { kept };
  return { difference: actual.kind === 'body' ? 'the end of the document' : `the ${actual.where}`, kept: [] };
}

const controlsIn = ({ root }: Story): number => findAll(root, 'w:sdt').length;

/** Word names headers and notes as it reads them, so any story of the same kind will do if the name is gone. */
function counterpartsOf({ kind, where }: Story, { stories }: WordDocument): Story[] {
  const named = stories.filter((story) => story.where === where);
  return named.length > 0 ? named : stories.filter((story) => story.kind === kind);
}

/** Compares the body and each story that `tasks` edit, paragraph by paragraph, spaces included. */
export function compare(expected: WordDocument, actual: WordDocument, tasks: readonly Task[]): Comparison {
  // Word merges a file's objects in its own way.
  const withObjects = !tasks.some(({ include }) => include);
  const edited = new Set(['body', ...tasks.map(({ story }) => story.where)]);
  const results = expected.stories
    .filter(({ where, kind }) => edited.has(where) && kind !== 'text-box')
    .map((story): Comparison => {
      const found = counterpartsOf(story, actual).map((other) => {
        const result = compareStories(story, other, withObjects);
        const lacksControl = !result.difference && controlsIn(other) < controlsIn(story);
        return lacksControl ? { difference: `the content controls in the ${other.where}`, kept: [] } : result;
      });
      return (
        found.find(({ difference }) => !difference) ??
        found[0] ?? { difference: `the ${story.where}`, kept: [] }
      );
    });
  return {
    difference: results.find(({ difference }) => difference)?.difference,
    kept: results.flatMap(({ kept }) => kept),
  };
}
