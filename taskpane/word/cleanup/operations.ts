// Turns the engine's steps into things that Word's API can do.
import { groupBy } from '../../../src/pane/core.ts';
import {
  blockGaps,
  blocksIn,
  elementAt,
  findAll,
  formattingOf,
  hasOwnDeletedMark,
  isOwnDeletion,
  needsParagraph,
  outcomeOf,
  paragraphsIn,
  type Step,
  type Story,
  wrappedContent,
  type XmlElement,
} from '../../../src/pane/word.ts';
import { removesBlank } from '../../cleanup/choices.ts';
import type { Task } from '../../cleanup/stages.ts';
import { characterAt, characterBefore, type Edge, segmentsOf, type Stretch, stretchOf } from './edges.ts';

type Action =
  /** In `text`, "\v" is a line break and "\n" starts a paragraph. */
  | ({ type: 'replace'; text: string } & Stretch)
  /** Deletes the paragraph, or the innermost such thing around it. */
  | { type: 'delete'; what: 'paragraph' | 'row' | 'table' | 'control' }
  /** Deletes the paragraph's mark, and all up to the start of `next`. */
  | { type: 'join'; next: number }
  | { type: 'insert-file'; before: Edge; base64: string; startsParagraph: boolean };

/** `offset` only orders the operations of one paragraph. */
export type Operation = Action & { task: Task; paragraph: number; offset: number };

/** A task that cannot be done, with the reason. */
export type Refusals = Map<Task, string>;

/** A join comes after all else in its paragraph, which may not outlive it. */
const JOIN_OFFSET = -1;

/** How a paragraph that Word has to keep is dealt with. */
type Kept = Map<XmlElement, { joinTo?: number } | 'stays'>;

const indexOf = (story: Story, element: XmlElement): number => paragraphsIn(story, element).at(-1)!.index;

/**
 * Word never deletes the last paragraph of a story or cell, and would merge two tables with none between.
 * The last can go by taking over the text before it, which is safe only if both are formatted alike.
 */
function keptParagraphs(story: Story, tasks: readonly Task[]): Kept {
  const outcome = outcomeOf(
    story,
    tasks.flatMap(({ steps }) => steps.filter(({ type }) => /^remove-(paragraph|block)/.test(type))),
  );
  const isGone = (block: XmlElement): boolean =>
    (block.name !== 'w:p' || hasOwnDeletedMark(block)) && isOwnDeletion(block);
  const kept: Kept = new Map();
  for (const gap of blockGaps(outcome, [...outcome.removed], isGone)) {
    const last = gap.blocks.findLast(({ name }) => name === 'w:p');
    if (!last) continue;
    if (needsParagraph(gap)) kept.set(last, {});
    else if (!gap.after) {
      const canJoin = gap.before?.name === 'w:p' && formattingOf(gap.before) === formattingOf(last);
      kept.set(last, canJoin ? { joinTo: indexOf(story, gap.before!) } : 'stays');
    }
  }
  return kept;
}

function removeParagraph(task: Task, paragraph: number, kept: Kept): Operation[] {
  const { element, pieces } = task.story.paragraphs[paragraph];
  const fate = kept.get(element);
  if (!fate) return [{ type: 'delete', what: 'paragraph', task, paragraph, offset: 0 }];
  const operations: Operation[] = [];
  if (pieces.length > 0)
    operations.push({ type: 'replace', from: 'Start', to: 'End', text: '', task, paragraph, offset: 0 });
  if (fate !== 'stays' && fate.joinTo !== undefined) {
    operations.push({ type: 'join', next: paragraph, task, paragraph: fate.joinTo, offset: JOIN_OFFSET });
  }
  return operations;
}

/** Word finds a table, row or control from a paragraph that is directly in it, and a cell always ends with one. */
function removeBlock(task: Task, element: XmlElement): Operation[] {
  const { story } = task;
  if (paragraphsIn(story, element).length === 0) return [];
  const remove = (what: 'paragraph' | 'row' | 'table' | 'control', holder = element): Operation[] => [
    { type: 'delete', what, task, paragraph: indexOf(story, holder), offset: 0 },
  ];
  if (element.name === 'w:p') return remove('paragraph');
  if (element.name === 'w:tr') return remove('row');
  if (element.name === 'w:tbl') return remove('table');
  const blocks = blocksIn(wrappedContent(element) ?? element);
  const own = blocks.find((block) => block.name === 'w:p' && findAll(block, 'w:sdt').length === 0);
  return element.name === 'w:sdt' && own
    ? remove('control', own)
    : blocks.flatMap((block) => removeBlock(task, block));
}

function operationsFor(task: Task, step: Step, kept: Kept): Operation[] {
  const { paragraphs, root } = task.story;
  switch (step.type) {
    case 'replace-text':
      if (step.start === step.end) {
        // Word can find no empty place, so the character before it is written again.
        const { text } = characterBefore(paragraphs[step.paragraph], step.start);
        return operationsFor(
          task,
          { ...step, start: step.start - text.length, text: text + step.text },
          kept,
        );
      }
      return segmentsOf(paragraphs[step.paragraph], step).map((segment, index) => ({
        type: 'replace',
        ...stretchOf(paragraphs[step.paragraph], segment),
        text: index === 0 ? step.text.replace(/\r\n?|\n/g, '\v') : '',
        task,
        paragraph: step.paragraph,
        offset: segment.start,
      }));
    case 'remove-span': {
      const paragraph = paragraphs[step.paragraph];
      if (step.start === step.end) return [];
      const from =
        step.source.start <= paragraph.element.start ? 'Start' : characterAt(paragraph, step.start);
      const to = step.source.end >= paragraph.element.end ? 'End' : characterBefore(paragraph, step.end);
      return [{ type: 'replace', from, to, text: '', task, paragraph: step.paragraph, offset: step.start }];
    }
    case 'remove-paragraph':
      return removeParagraph(task, step.paragraph, kept);
    case 'remove-block':
      return removeBlock(task, elementAt(root, step.at));
    case 'join-paragraphs':
      return [{ type: 'join', next: step.next, task, paragraph: step.paragraph, offset: JOIN_OFFSET }];
    default:
      throw new Error(`Word cannot take the step ${step.type}.`);
  }
}

/** Tasks that turn out to be impossible go into `refusals`. */
export function operationsOf(all: readonly Task[], refusals: Refusals): Operation[] {
  const possible = all.filter((task) => !refusals.has(task));
  return [...groupBy(possible, ({ story }) => story)].flatMap(([story, tasks]) => {
    const kept = keptParagraphs(story, tasks);
    return tasks.flatMap((task) => {
      if (removesBlank(task) && kept.get(story.paragraphs[task.from.paragraph].element) === 'stays') {
        refusals.set(task, 'Word keeps the last paragraph of a document or a table cell.');
        return [];
      }
      return task.steps.flatMap((step) => operationsFor(task, step, kept));
    });
  });
}
