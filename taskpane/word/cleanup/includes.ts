// Word merges an included file itself, in front of the directive. Whether the file's last paragraph then stands
// alone or joins what follows differs between versions. So the file ends with a marker, and after reading the
// document again all from the marker to the end of the directive is removed.
import {
  appendTo,
  blocksIn,
  declareWordPrefix,
  fieldType,
  insertAt,
  isBlank,
  openPackage,
  overlaps,
  type Paragraph,
  paragraphsIn,
  type Position,
  readDocument,
  savePackage,
  sectionBreakIn,
  sourceOf,
  splicePart,
  type Step,
  type Story,
  type WordDocument,
} from '../../../src/pane/word.ts';
import type { Task } from '../../cleanup/stages.ts';
import { toBase64 } from '../file.ts';
import { stretchOf } from './edges.ts';
import type { Operation, Refusals } from './operations.ts';

const MAX_FILE_BYTES = 4 * 1024 * 1024;

const markerFor = (index: number): string => `[end of included file ${index + 1}]`;

const joinsSentence = ({ include }: Task): boolean => include!.source.isOneParagraph && !include!.isAlone;

function endedWithMarker(task: Task, marker: string): Uint8Array {
  const { file, body } = readDocument(openPackage(task.include!.source.docx()));
  const run = `<w:r><w:t>${marker}</w:t></w:r>`;
  const end = blocksIn(body.root).at(-1)?.end ?? body.root.contentStart;
  const splice =
    joinsSentence(task) && body.paragraphs.length > 0
      ? appendTo(body.paragraphs[0].element, run)
      : insertAt(end, `<w:p>${run}</w:p>`);
  splicePart(file, body.part, [splice, ...declareWordPrefix(body.part)]);
  return savePackage(file);
}

export function insertions(tasks: readonly Task[], refusals: Refusals): Operation[] {
  return tasks.flatMap((task, index): Operation | [] => {
    const { story, from, to } = task;
    const { field, isAlone, source } = task.include!;
    const paragraph = story.paragraphs[from.paragraph];
    const startsParagraph = !joinsSentence(task) && !isBlank(paragraph.text.slice(0, from.offset));
    const place = { task, ...from };
    const directive =
      field === undefined ? stretchOf(paragraph, { start: from.offset, end: to.offset }) : undefined;
    if (source.lines?.length && directive) {
      const endsParagraph = !joinsSentence(task) && !isBlank(paragraph.text.slice(to.offset));
      const text = `${startsParagraph ? '\n' : ''}${source.lines.join('\n')}${endsParagraph ? '\n' : ''}`;
      return { type: 'replace', ...directive, text, ...place };
    }
    const bytes = endedWithMarker(task, markerFor(index));
    if (bytes.length > MAX_FILE_BYTES) {
      refusals.set(task, 'Word does not let the pane insert a file larger than 4 MB.');
      return [];
    }
    const before = isAlone || !directive ? 'Start' : directive.from;
    return { type: 'insert-file', before, base64: toBase64(bytes), startsParagraph, ...place };
  });
}

function removeSpan(paragraph: Paragraph, start: number, end: number): Step {
  const { element, text, index } = paragraph;
  const isWhole = start === 0 && end === text.length;
  return {
    type: 'remove-span',
    paragraph: index,
    start,
    end,
    source: isWhole ? element : sourceOf(paragraph, { start, end }),
  };
}

function removalSteps(story: Story, task: Task, from: Position, to: Position): Step[] {
  const [first, last] = [story.paragraphs[from.paragraph], story.paragraphs[to.paragraph]];
  const lastGoes =
    !joinsSentence(task) && isBlank(last.text.slice(to.offset)) && !sectionBreakIn(last.element);
  const lastStep: Step = lastGoes
    ? { type: 'remove-paragraph', paragraph: last.index }
    : removeSpan(last, first === last ? from.offset : 0, to.offset);
  if (first === last) return [lastStep];
  if (joinsSentence(task)) {
    const join: Step = { type: 'join-paragraphs', paragraph: first.index, next: last.index };
    return [removeSpan(first, from.offset, first.text.length), lastStep, join];
  }
  const before = { start: first.element.start, end: last.element.start };
  const blocks = blocksIn(first.element.parent!).filter((block) => overlaps(block, before));
  return [
    ...blocks.map((block): Step => {
      const indices = paragraphsIn(story, block).map(({ index }) => index);
      if (block.name === 'w:p') return { type: 'remove-paragraph', paragraph: indices[0] };
      return {
        type: 'remove-block',
        block: 'other',
        at: block.start,
        first: indices[0],
        last: indices.at(-1)!,
      };
    }),
    lastStep,
  ];
}

/** Where the directive that follows a marker ends. */
function directiveEnd(story: Story, { include }: Task, marker: Position): Position | undefined {
  if (include!.field !== undefined) {
    return story.fields.find(
      (field) => fieldType(field) === 'INCLUDETEXT' && field.from.paragraph >= marker.paragraph,
    )?.to;
  }
  for (const { text, index } of story.paragraphs.slice(marker.paragraph, marker.paragraph + 3)) {
    const at = text.indexOf(include!.text, index === marker.paragraph ? marker.offset : 0);
    if (at >= 0) return { paragraph: index, offset: at + include!.text.length };
  }
  return undefined;
}

/** For the document as it is after the `insertions` of `tasks`: the removal of each marker and its directive. */
export function directiveRemovals({ stories }: WordDocument, tasks: readonly Task[]): Task[] {
  return tasks.flatMap((task, index): Task | [] => {
    const marker = markerFor(index);
    const hasMarker = ({ text }: Paragraph): boolean => text.includes(marker);
    const story = stories.find(({ paragraphs }) => paragraphs.some(hasMarker));
    const paragraph = story?.paragraphs.find(hasMarker);
    if (!story || !paragraph) return [];
    const from = { paragraph: paragraph.index, offset: paragraph.text.indexOf(marker) };
    const to = directiveEnd(story, task, from);
    if (!to || story.paragraphs[to.paragraph].element.parent !== paragraph.element.parent) return [];
    return { ...task, story, from, to, steps: removalSteps(story, task, from, to) };
  });
}
